import test from "node:test";
import { krigingOf, meanOver } from "../../../../dashboard/climsketch_dashboard/web/statistics/kriging.js";
import { assertClose } from "../support.js";

/** Of five cells in a Markov chain, in which neighbours correlate by a half. */
function area(...cells) {
  const weights = cells.map(() => 1 / cells.length);
  const covariance = new Float64Array(5).map((_, other) => cells.reduce((sum, cell) => sum + 0.5 ** Math.abs(cell - other), 0) / cells.length);
  return { cells, weights, covariance };
}

test("a chain's mean is that of the textbook, between two known cells and beyond them", () => {
  const mean = krigingOf([area(1), area(3)], 1e-11)(new Float64Array(5), [2, 1]);
  assertClose(mean, [1, 2, (0.5 * (2 + 1)) / 1.25, 1, 0.5]);
});

test("an area that its cells already fix is left out, even if rounding hides that", () => {
  const both = area(1, 3);
  both.covariance[1] += 1e-7;
  const bent = krigingOf([both, area(1), area(3)], 1e-5);
  assertClose(bent(new Float64Array(5), [1.5, 2, 1]), [1, 2, 1.2, 1, 0.5], 1e-5);
  const conflicting = bent(new Float64Array(5), [1.6, 2, 2]);
  const misses = [meanOver(both, conflicting) - 1.6, conflicting[1] - 2, conflicting[3] - 2].map(Math.abs).sort((a, b) => a - b);
  assertClose(misses.slice(0, 2), [0, 0], 1e-5);
});
