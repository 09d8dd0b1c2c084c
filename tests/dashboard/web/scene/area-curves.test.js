import assert from "node:assert/strict";
import { test } from "node:test";
import { areaCurves } from "../../../../dashboard/climsketch_dashboard/web/scene/area-curves.js";
import { assertClose, samplesOf } from "../support.js";

test("the shares of a range are those of its three variances", () => {
  const curves = [1, 1, 3, 3].map((warming) => [0, warming]);
  const run = { first: 0, pathway: { idealised: true }, samples: samplesOf(0, curves), warming: Float64Array.of(0, 2) };
  const modes = (step) => ({ maps: [Int16Array.of(1)], steps: [step], scores: [1, -1, 1, -1] });
  const field = { quantity: {}, hasWeather: true, mean: [2], offsetMean: [0], modes: modes(0.5), offsetModes: modes(0) };
  const area = { cells: [0], weights: [1], sd20: 0.5 };
  const { shares, mean } = areaCurves({ weatherScores: [1, -1, -1, 1] }, field, area, run, [], [], "");
  const variances = [2 ** 2 * 1, 0.5 ** 2 * 5, 0.5 ** 2];
  assertClose(shares.map((curve) => curve[1]), variances.map((variance) => variance / 5.5));
  assert.deepEqual([mean[1], shares[2][0]], [4, 1]);
});
