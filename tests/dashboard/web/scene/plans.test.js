import assert from "node:assert/strict";
import { test } from "node:test";
import { stroked, yearly } from "../../../../dashboard/climsketch_dashboard/web/model/path.js";
import {
  cumulative,
  netZeroKnots,
  netZeroYear,
  planOf,
  smoothedEmissions,
} from "../../../../dashboard/climsketch_dashboard/web/scene/plans.js";
import { assertClose, seeded } from "../support.js";

const TODAY = [2025, 40];
const pathway = { lastFixed: 2025, idealised: false };
const track = { first: 2000, ...pathway, emissions: true, values: new Float64Array(201).fill(40) };
const runOf = (knots) => ({ first: 2000, pathway, emissions: yearly(track, knots, 2200) });

test("any plan peaks, reaches zero and removes as it says, and is read back", () => {
  const random = seeded(5);
  const upTo = (most) => Math.floor(random() ** 2 * (most + 1));
  for (let trial = 0; trial < 200; trial++) {
    const peak = 2025 + upTo(55);
    const plan = { peak, zero: peak + 5 + upTo(2095 - peak), removals: upTo(20) };
    const run = runOf(netZeroKnots(TODAY, plan));
    assert.equal(2000 + run.emissions.lastIndexOf(Math.max(...run.emissions)), peak);
    assert.equal(netZeroYear(run), plan.zero);
    assertClose(run.emissions.at(-1), -plan.removals);
    assert.deepEqual(planOf(TODAY, netZeroKnots(TODAY, plan)), plan);
  }
});

test("a plan changed by hand is no plan", () => assert.equal(planOf(TODAY, [[2035, 20], [2050, 0]]), null));

test("the total counts from the start of history's last year", () => {
  const sums = cumulative(runOf([[2045, 0]]));
  assertClose([sums[23], sums[24], sums[25], sums[200]], [-40, 0, 40, (40 * 21) / 2]);
  assert.equal(netZeroYear(runOf([[2045, 0.1]])), null);
});

test("smoothing calms history, meets today, and leaves the future alone", () => {
  const emissions = track.values.map((_, t) => (t % 2 ? 50 : 30));
  const shown = smoothedEmissions({ first: 2000, pathway, emissions });
  assertClose(shown.subarray(5, 15), new Float64Array(10).fill(40), 1);
  assert.deepEqual(shown.subarray(25), emissions.subarray(25));
});

test("after a stroke to zero or below, later emissions stay there", () => {
  for (const level of [0, -6]) {
    const stroke = new Map([[2049, level + 1], [2050, level]]);
    const knots = stroked(track, [[2070, 30], [2100, 10]], stroke, { gap: 3, tolerance: 1, limit: (gt) => gt });
    assert.deepEqual(knots.slice(-2), [[2070, level], [2100, level]]);
  }
});
