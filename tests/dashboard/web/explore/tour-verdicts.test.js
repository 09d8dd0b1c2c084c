import assert from "node:assert/strict";
import { test } from "node:test";
import { onLand, onMemory, onMisfit, onTheArctic, onZeroEmissions } from "../../../../dashboard/climsketch_dashboard/web/explore/tour-verdicts.js";
import { UNITS } from "../../../../dashboard/climsketch_dashboard/web/shared/format.js";

test("zero emissions are said to stop the warming only where they do", () => {
  assert.match(onZeroEmissions(1.5, 1.9, UNITS.C), /goes on/);
  assert.match(onZeroEmissions(1.5, 1.52, UNITS.C), /^Zero emissions stop/);
  assert.match(onZeroEmissions(1.5, 1.6, UNITS.C), /all but stop/);
  assert.match(onZeroEmissions(1.5, 1.1, UNITS.C), /undoes part/);
});

test("no cause is given for a contrast that the numbers do not show", () => {
  for (const verdict of [onLand, onTheArctic]) {
    assert.doesNotMatch(verdict(3, 2, UNITS.C), /not here/);
    for (const [more, less] of [[2, 3], [2.02, 2], [-1, -2]]) assert.match(verdict(more, less, UNITS.C), /not here/);
  }
  assert.match(onMisfit(5, 0.04), /cannot follow/);
  assert.match(onMisfit(29, 0.8), /no local detail/);
  assert.doesNotMatch(onMisfit(1.4, 0), /cannot follow/);
  assert.deepEqual([-0.1, 0.15, 0.76].map((left) => onMemory(left).startsWith("The ocean")), [false, true, false]);
});
