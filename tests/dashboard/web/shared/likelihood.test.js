import assert from "node:assert/strict";
import { test } from "node:test";
import { chanceInWords, roundedChance } from "../../../../dashboard/climsketch_dashboard/web/shared/likelihood.js";

test("chances are rounded, and never certain", () => {
  assert.deepEqual([0, 0.049, 0.05, 0.424, 0.95, 0.951, 1].map(roundedChance), ["<5%", "<5%", "5%", "40%", "95%", ">95%", ">95%"]);
});

test("one figure always has the same words", () => {
  const words = new Map();
  for (let chance = 0; chance <= 1; chance += 0.001) {
    const figure = roundedChance(chance);
    assert.equal(chanceInWords(chance), words.get(figure) ?? chanceInWords(chance));
    words.set(figure, chanceInWords(chance));
  }
  assert.deepEqual(["10%", "30%", "50%", "70%", "90%"].map((figure) => words.get(figure)), ["very unlikely", "unlikely", "about even", "likely", "very likely"]);
});
