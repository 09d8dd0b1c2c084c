import assert from "node:assert/strict";
import { test } from "node:test";
import { answerOver, asPerCent, changeBetween, worldOf } from "../../../../dashboard/climsketch_dashboard/web/model/fields.js";
import { assertClose, samplesOf } from "../support.js";

const curves = [0.02, 0.03, 0.05].map((pace) => Array.from({ length: 60 }, (_, t) => pace * t));
const run = { first: 1990, samples: samplesOf(1990, curves), warming: Float64Array.from(curves[1]) };
const modes = (values, scores) => ({ maps: [Int16Array.from(values)], steps: [0.01], scores });
const field = (variable) => ({
  quantity: { reference: variable === "pr" ? [1995, 2014] : null, isShare: variable === "pr" },
  mean: Float32Array.of(0.5, -0.25),
  offsetMean: Float32Array.of(0, 0.125),
  amount: variable === "pr" ? Float32Array.of(100, 900) : undefined,
  modes: modes([10, -4], [-1, 0, 1]),
  offsetModes: modes([3, 5], [1, -1, 0]),
});
const area = { cells: [0, 1], weights: [0.75, 0.25] };
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function cellByCell(variable, world, warming) {
  const { slopes, offsets } = worldOf(field(variable), world);
  return [0, 1].map((cell) => warming * slopes[cell] + Math.tanh(warming) * offsets[cell]);
}

test("a place's temperature is the mean of its cells", () => {
  const { samples } = answerOver(field("tas"), area, run, [1990, 1990]);
  const [west, east] = cellByCell("tas", 2, curves[2][59]);
  assertClose(samples.rows[59][2], 0.75 * west + 0.25 * east, 1e-6);
});

test("a place's rain is its change in total, and is not given before 1995", () => {
  const { samples, best } = answerOver(field("pr"), area, run, [1995, 2014]);
  const [west, east] = cellByCell("pr", 0, curves[0][59] - mean(curves[0].slice(5, 25)));
  assertClose(samples.rows[59][0], (100 * (75 * west + 225 * east)) / 300, 1e-5);
  assert.deepEqual([...best.subarray(4, 6)].map(Number.isNaN), [true, false]);
});

test("rain never falls by all of itself", () => {
  assertClose([-0.25, -0.5, -1, -250].map(asPerCent), [-25, -50, -75, -99.9]);
});

test("a moment between two years lies between their changes", () => {
  const { best, ofWorlds } = changeBetween(field("tas"), run, [1990, 1992], 2000.25);
  assertClose(best, 0.03 * 9.25);
  assertClose(ofWorlds().warming, [0.02 * 9.25, 0.03 * 9.25, 0.05 * 9.25]);
});
