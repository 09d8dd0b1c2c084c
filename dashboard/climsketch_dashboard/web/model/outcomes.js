// Every cell's range and chances at once. tests/support/outcomes.py is their reference.
//
// Given a world's global warming, a cell's change is normal. Worlds of like warming are grouped,
// which makes each cell a mixture of a few normals, and a whole map quick enough to play.
import { Z90, exceedanceChance } from "./answers.js";

/**
 * @typedef {object} Spread What one kelvin of global warming does to each cell.
 * @property {Float32Array} mean
 * @property {Float32Array} slopeSd
 * @property {Float32Array} offsetMean Of the part that follows the ramp, tanh(warming).
 * @property {Float32Array} offsetSd
 *
 * @typedef {object} Groups
 * @property {Float64Array} weight Its share of the worlds.
 * @property {Float64Array} warming The group's mean.
 * @property {Float64Array} variance Of its warming.
 * @property {Float64Array} ramp The mean of its ramp.
 */

// The shares of all worlds at which a group ends. They are finer in the tails, where a range ends.
const EDGES = [0.01, 0.025, 0.045, 0.07, 0.12, 0.22, 0.4, 0.6, 0.78, 0.88, 0.93, 0.955, 0.975, 0.99, 1];
const GROUPS = EDGES.length;
const NEWTON_STEPS = 2;
const LEAST_VARIANCE = 1e-12;

/**
 * @param {{ warming: Float64Array, ramp: Float64Array }} worlds Since the reference period.
 * @returns {Groups}
 */
export function grouped({ warming, ramp }) {
  const order = Array.from(warming.keys()).sort((a, b) => warming[a] - warming[b]);
  const [mean, square, rampSum] = [0, 1, 2].map(() => new Float64Array(GROUPS));
  const sizes = new Float64Array(GROUPS);
  order.forEach((world, rank) => {
    const group = EDGES.findIndex((edge) => rank + 0.5 < edge * order.length);
    sizes[group] += 1;
    mean[group] += warming[world];
    square[group] += warming[world] ** 2;
    rampSum[group] += ramp[world];
  });
  const averaged = (/** @type {Float64Array} */ sums) => sums.map((sum, g) => sum / (sizes[g] || 1));
  const means = averaged(mean);
  return {
    weight: sizes.map((size) => size / order.length),
    warming: means,
    variance: averaged(square).map((value, g) => Math.max(value - means[g] ** 2, 0)),
    ramp: averaged(rampSum),
  };
}

/**
 * Calls `answer` for each cell with the means and the standard deviations of its mixture.
 * @param {Spread} spread
 * @param {Groups} groups
 * @param {ArrayLike<number> | null} weatherSd
 * @param {(means: Float64Array, sds: Float64Array) => number} answer
 */
function overCells({ mean, slopeSd, offsetMean, offsetSd }, { warming, variance, ramp }, weatherSd, answer) {
  const [means, sds] = [new Float64Array(GROUPS), new Float64Array(GROUPS)];
  const answers = new Float32Array(mean.length);
  for (let cell = 0; cell < mean.length; cell++) {
    const slope = mean[cell];
    const slopeVariance = slopeSd[cell] * slopeSd[cell];
    const offsetVariance = offsetSd[cell] * offsetSd[cell];
    const noise = LEAST_VARIANCE + (weatherSd ? weatherSd[cell] * weatherSd[cell] : 0);
    for (let g = 0; g < GROUPS; g++) {
      means[g] = slope * warming[g] + offsetMean[cell] * ramp[g];
      const ofPattern = slopeVariance * (warming[g] * warming[g] + variance[g]);
      sds[g] = Math.sqrt(slope * slope * variance[g] + ofPattern + offsetVariance * ramp[g] * ramp[g] + noise);
    }
    answers[cell] = answer(means, sds);
  }
  return answers;
}

/**
 * The chance that one year passes `threshold`, from sensitivity, pattern and weather together.
 * @param {Spread} spread
 * @param {Groups} groups
 * @param {ArrayLike<number>} weatherSd
 * @param {number} threshold
 */
export function chanceMap(spread, groups, weatherSd, threshold) {
  return overCells(spread, groups, weatherSd, (means, sds) => {
    let chance = 0;
    for (let g = 0; g < GROUPS; g++) chance += groups.weight[g] * exceedanceChance(means[g], threshold, sds[g]);
    return chance;
  });
}

/**
 * An end of each cell's very likely range of the forced change.
 * @param {Spread} spread
 * @param {Groups} groups
 * @param {boolean} high
 */
export function outcomeMap(spread, groups, high) {
  const [above, { weight }] = [high ? 0.05 : 0.95, groups];
  return overCells(spread, groups, null, (means, sds) => {
    let sum = 0;
    let squares = 0;
    for (let g = 0; g < GROUPS; g++) {
      sum += weight[g] * means[g];
      squares += weight[g] * (means[g] * means[g] + sds[g] * sds[g]);
    }
    const sd = Math.sqrt(Math.max(squares - sum * sum, LEAST_VARIANCE));
    let level = sum + (high ? Z90 : -Z90) * sd;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      let excess = -above;
      let density = 0;
      for (let g = 0; g < GROUPS; g++) {
        const z = (level - means[g]) / sds[g];
        excess += weight[g] * exceedanceChance(means[g], level, sds[g]);
        density += (weight[g] * Math.exp((-z * z) / 2)) / sds[g];
      }
      const move = (excess * Math.sqrt(2 * Math.PI)) / density;
      level += Math.min(Math.max(move || 0, -sd / 2), sd / 2);
    }
    return level;
  });
}
