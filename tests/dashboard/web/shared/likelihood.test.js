import assert from "node:assert/strict";
import { test } from "node:test";
import { chanceInWords, roundedChance } from "../../../../dashboard/climsketch_dashboard/web/shared/likelihood.js";

test("chances are rounded, and never certain", () => {
  assert.deepEqual([0, 0.049, 0.05, 0.424, 0.95, 0.951, 1].map(roundedChance), ["<5%", "<5%", "5%", "40%", "95%", ">95%", ">95%"]);
});

test("the words are chosen before rounding", () => {
  assert.deepEqual([0.1, 0.12, 0.329, 0.33, 0.659, 0.66, 0.67, 0.876, 0.9].map(chanceInWords), [
    "very unlikely", "unlikely", "unlikely", "as likely as not", "as likely as not", "likely", "likely", "likely", "very likely",
  ]);
});
