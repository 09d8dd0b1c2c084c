// Each world's slope and offset of a field over some cells: `Field.at` of climsketch.response.earth.field.
/** @import { Spot, Weights } from "./types.js" */
import { dot } from "../shared/tools.js";

/** @typedef {{slopes: Float64Array, offsets: Float64Array}} Pattern */

/** @param {Spot[]} spots @param {number[]} shares @returns {Weights} */
export function weightsOf(spots, shares) {
  const byCell = new Map();
  spots.forEach(({ cell }, i) => byCell.set(cell, (byCell.get(cell) ?? 0) + shares[i]));
  return { cells: [...byCell.keys()], weights: [...byCell.values()] };
}

/**
 * A share is weighted by its amount too. It is null where the field is not given.
 * @param {any} field its packet
 * @param {Weights} area
 * @returns {Pattern | null}
 */
export function patternOf({ mean, offsetMean, modes, offsetModes, amount, masked }, { cells, weights }) {
  const counting = Array.from(weights, (weight, i) => weight * (amount ? amount[cells[i]] : Number(!masked?.[cells[i]])));
  const total = counting.reduce((sum, weight) => sum + weight, 0);
  if (!total) return null;
  const over = (/** @type {ArrayLike<number>} */ map) => counting.reduce((sum, weight, i) => sum + weight * map[cells[i]], 0) / total;
  /** @param {Float32Array} centre @param {{maps: Int16Array[], steps: Float64Array, scores: Float32Array}} spread */
  function byWorld(centre, { maps, steps, scores }) {
    const [middle, loadings] = [over(centre), maps.map((map, mode) => steps[mode] * over(map))];
    return Float64Array.from({ length: scores.length / maps.length }, (_, world) => middle + dot(scores, loadings, world * maps.length));
  }
  return { slopes: byWorld(mean, modes), offsets: byWorld(offsetMean, offsetModes) };
}
