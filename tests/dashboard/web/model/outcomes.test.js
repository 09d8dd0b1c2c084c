import { test } from "node:test";
import { chanceMap, grouped, outcomeMap } from "../../../../dashboard/climsketch_dashboard/web/model/outcomes.js";
import { rangeOf } from "../../../../dashboard/climsketch_dashboard/web/model/ranges.js";
import { assertClose, normals } from "../support.js";

const normal = normals(7);
const warming = Float64Array.from({ length: 200_000 }, () => 2.7 * Math.exp(0.15 * normal()));
const groups = grouped({ warming, ramp: warming.map(Math.tanh) });
// An ocean, the Arctic, and a place that dries.
const spread = { mean: [0.7, 2.8, -0.05], slopeSd: [0.02, 0.5, 0.04], offsetMean: [0, 0, 0.02], offsetSd: [0.01, 0.6, 0.03] };
const drawn = spread.mean.map((mean, cell) =>
  warming.map(
    (value) =>
      value * (mean + spread.slopeSd[cell] * normal()) +
      Math.tanh(value) * (spread.offsetMean[cell] + spread.offsetSd[cell] * normal()),
  ),
);

test("the ends of the range are those of many draws", () => {
  assertClose(outcomeMap(spread, groups, false), drawn.map((values) => rangeOf(values).low), 0.02);
  assertClose(outcomeMap(spread, groups, true), drawn.map((values) => rangeOf(values).high), 0.02);
});

test("a chance is the share of many draws, weather included", () => {
  const weather = [0.3, 3, 1];
  const shares = drawn.map((values, cell) => values.filter((value) => value + weather[cell] * normal() > 2).length / values.length);
  assertClose(chanceMap(spread, groups, weather, 2), shares, 0.005);
});

test("with no warming there is no range", () => {
  const none = new Float64Array(24);
  assertClose(outcomeMap(spread, grouped({ warming: none, ramp: none }), true), [0, 0, 0], 1e-5);
});
