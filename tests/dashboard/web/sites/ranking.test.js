import assert from "node:assert/strict";
import { test } from "node:test";
import { UNITS } from "../../../../dashboard/climsketch_dashboard/web/shared/format.js";
import { formatOf, ordered, periodsOf, variableOf } from "../../../../dashboard/climsketch_dashboard/web/sites/ranking.js";

test("sites with no value stay last, and names sort by their numbers", () => {
  const ranking = { sites: ["Plant 10", "Plant 9", "Depot"].map((name) => ({ name })), median: Float64Array.of(1, NaN, 3) };
  assert.deepEqual(ordered(ranking, { by: "median", falling: true }), [2, 0, 1]);
  assert.deepEqual(ordered(ranking, { by: "median", falling: false }), [0, 2, 1]);
  assert.deepEqual(ordered(ranking, { by: "name", falling: false }), [2, 1, 0]);
});

test("the periods end within the scenario, and its own last years come last", () => {
  assert.deepEqual(periodsOf({ first: 1850, last: 2050, pathway: {} }), [[2021, 2040], [2031, 2050]]);
  assert.deepEqual(periodsOf({ first: 0, last: 150, pathway: { idealised: true } }), [[131, 150]]);
});

test("only the quantity on the globe brings its season or its threshold", () => {
  const field = { quantity: { name: "cold" }, season: "annual", threshold: 0 };
  assert.deepEqual([variableOf("cold", field), variableOf("wet", field)], ["cold:0", "wet"]);
});

test("a length is in inches with °F, in a site's note too", () => {
  const { number, note } = formatOf({ isLength: true, symbol: "m", decimals: 0 }, UNITS.F);
  assert.deepEqual([number(0.254), note("It spans -0.51 to 1.27 m.")], ["+10", "It spans −20 to +50 inches."]);
});
