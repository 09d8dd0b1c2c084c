// Simple kriging: a Gaussian field's mean, given its means over a few areas. See variability/conditioning/kriging.py.

/** @typedef {{cells: number[], weights: number[], covariance: Float64Array}} Area `covariance` is of its mean with each cell */

/** @param {Area} area @param {ArrayLike<number>} field */
export const meanOver = ({ cells, weights }, field) => cells.reduce((sum, cell, i) => sum + weights[i] * field[cell], 0);

/**
 * The areas are taken in turn, the least known first, and one that the others fix is left out.
 * @param {Area[]} areas
 * @param {number} rounding the share of its variance below which an area counts as fixed
 * @returns {(field: ArrayLike<number>, values: number[]) => Float64Array} bends a field so that its areas have those means
 */
export function krigingOf(areas, rounding) {
  const waiting = areas.map((area, number) => ({ area, number, variance: meanOver(area, area.covariance), left: area.covariance }));
  const shareLeft = (/** @type {(typeof waiting)[0]} */ { area, left, variance }) => meanOver(area, left) / variance;
  /** @type {{area: Area, number: number, gain: Float64Array}[]} */
  const steps = [];
  while (waiting.length) {
    const next = waiting.sort((a, b) => shareLeft(a) - shareLeft(b)).pop();
    if (!next || shareLeft(next) <= rounding) break;
    const variance = meanOver(next.area, next.left);
    const gain = next.left.map((value) => value / variance);
    steps.push({ area: next.area, number: next.number, gain });
    for (const other of waiting) {
      const between = meanOver(next.area, other.left);
      other.left = other.left.map((value, cell) => value - between * gain[cell]);
    }
  }
  return (field, values) =>
    steps.reduce((bent, { area, number, gain }) => {
      const miss = values[number] - meanOver(area, bent);
      return bent.map((value, cell) => value + miss * gain[cell]);
    }, Float64Array.from(field));
}
