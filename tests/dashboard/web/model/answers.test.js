import assert from "node:assert/strict";
import { test } from "node:test";
import {
  crossing,
  exceedanceChance,
  peak,
  windowMeans,
} from "../../../../dashboard/climsketch_dashboard/web/model/answers.js";

const ramp = Array.from({ length: 100 }, (_, t) => t / 8);

test("a 20-year mean of a ramp is its middle", () => {
  assert.deepEqual(windowMeans(ramp).slice(0, 2), [9.5 / 8, 10.5 / 8]);
});

test("a ramp peaks in its last 20 years, which are dated by their tenth", () => {
  assert.deepEqual(peak(2001, ramp), { year: 2090, value: 89.5 / 8 });
});

test("noise widens a crossing both ways", () => {
  assert.deepEqual(crossing(2001, ramp, 2, 0.25), { year: 2017, earliest: 2014, latest: 2020 });
});

test("a year two standard deviations short has the normal tail's chance", () => {
  assert.ok(Math.abs(exceedanceChance(1, 2, 0.5) - 0.02275013) < 1e-7);
});
