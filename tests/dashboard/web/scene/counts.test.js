import assert from "node:assert/strict";
import { test } from "node:test";
import { countUnit, countWords, countedWords } from "../../../../dashboard/climsketch_dashboard/web/scene/counts.js";
import { UNITS } from "../../../../dashboard/climsketch_dashboard/web/shared/format.js";

const spaced = (text) => text.replaceAll("\u00a0", " ");

test("a count has no more figures than it deserves", () => {
  const written = [0.01, 0.3, 17.4, 1237, 48_700, 999_000, 3.14e9, -12.2].map(countWords).map(spaced);
  assert.deepEqual(written, ["0", "<1", "17", "1,240", "49,000", "1 million", "3.1 billion", "−12"]);
});

test("°F changes a threshold and degree days, but not a number of days", () => {
  const days = { symbol: "days a year", count: { words: "days that reach {}" } };
  const degreeDays = { symbol: "°C days a year", count: { inDegrees: true } };
  assert.equal(spaced(countedWords({ quantity: days, threshold: 35 }, UNITS.F)), "days that reach 95 °F");
  assert.deepEqual([days, degreeDays].map((each) => spaced(countUnit(each, UNITS.F).size(100))), ["100 days a year", "180 °F days a year"]);
  assert.equal(countUnit(days, UNITS.C, true).range(-3, 0.2), "−3 to 0");
  assert.deepEqual([1.3e8, 2e9].map((high) => spaced(countUnit(days, UNITS.C).range(7.9e7, high))), ["79–130 million", "79 million–2 billion"]);
});
