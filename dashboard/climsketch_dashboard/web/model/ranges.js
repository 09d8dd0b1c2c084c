// Ranges and chances from equally weighted samples. climsketch.metrics.ranges defines them.
import { remembered } from "../shared/remembered.js";
import { WINDOW, YEARS_BEFORE_MIDDLE } from "./answers.js";

/**
 * @typedef {object} Samples A curve for each of `count` worlds.
 * @property {number} first The first year.
 * @property {number} count
 * @property {Float64Array} values Year by year, and within a year world by world.
 *
 * @typedef {{ low: number, middle: number, high: number }} Range 5 %, the median and 95 %.
 */

/** The ends of the very likely and the likely range, about the median. */
export const BAND_SHARES = [0.05, 0.17, 0.5, 0.83, 0.95];

/** @param {Samples} samples */
export const lengthOf = ({ values, count }) => values.length / count;

/**
 * Interpolated between order statistics, as NumPy does.
 * @param {ArrayLike<number>} sorted
 * @param {number} share
 */
export function quantile(sorted, share) {
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (position % 1) * (above - below);
}

/**
 * @param {Float64Array} values
 * @returns {Range}
 */
export function rangeOf(values) {
  const sorted = values.toSorted();
  const [low, middle, high] = [0.05, 0.5, 0.95].map((share) => quantile(sorted, share));
  return { low, middle, high };
}

/** A curve for each of BAND_SHARES. */
export const bandsOf = remembered((/** @type {Samples} */ samples) => {
  const { values, count } = samples;
  const bands = BAND_SHARES.map(() => new Float64Array(lengthOf(samples)));
  // Worlds hardly change places from year to year, so last year's order is nearly this year's.
  const order = Int32Array.from({ length: count }, (_, world) => world);
  const sorted = new Float64Array(count);
  for (let t = 0; t < bands[0].length; t++) {
    for (let i = 0; i < count; i++) {
      const world = order[i];
      const value = values[t * count + world];
      let at = i;
      for (; at > 0 && sorted[at - 1] > value; at--) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
      }
      sorted[at] = value;
      order[at] = world;
    }
    BAND_SHARES.forEach((share, k) => (bands[k][t] = quantile(sorted, share)));
  }
  return bands;
}, 1);

/** @param {Samples} samples */
export const mediansOf = (samples) => bandsOf(samples)[BAND_SHARES.indexOf(0.5)];

/**
 * Each world's mean from one year to another.
 * @param {Samples} samples
 * @param {number} from
 * @param {number} to
 */
export function meansOver({ values, count, first }, from, to) {
  const means = new Float64Array(count);
  for (let row = (from - first) * count; row <= (to - first) * count; row += count) {
    for (let world = 0; world < count; world++) means[world] += values[row + world];
  }
  return means.map((sum) => sum / (to - from + 1));
}

/**
 * The same worlds, each less its own entry of `zeros`.
 * @param {Samples} samples
 * @param {Float64Array} zeros
 * @returns {Samples}
 */
export function lessEach(samples, zeros) {
  const { values, count, first } = samples;
  if (zeros.every((zero) => Math.abs(zero) < 1e-9)) return samples; // its bands may be known already
  const less = new Float64Array(values.length);
  for (let row = 0; row < values.length; row += count) {
    for (let world = 0; world < count; world++) less[row + world] = values[row + world] - zeros[world];
  }
  return { first, count, values: less };
}

/**
 * Each world's warmest 20-year mean, and for each level the date on which that mean first reaches
 * it, or Infinity.
 * @param {Samples} samples
 * @param {number[]} levels Ascending.
 */
export function peaksAndCrossings(samples, levels) {
  const { values, count, first } = samples;
  const [totals, peaks] = [new Float64Array(count), new Float64Array(count).fill(-Infinity)];
  const crossings = levels.map(() => new Float64Array(count).fill(Infinity));
  const passed = new Uint8Array(count);
  for (let t = 0, row = 0; row < values.length; t++, row += count) {
    for (let world = 0; world < count; world++) {
      totals[world] += values[row + world] - (t < WINDOW ? 0 : values[row - WINDOW * count + world]);
      const mean = totals[world] / WINDOW;
      if (t < WINDOW - 1 || mean <= peaks[world]) continue;
      peaks[world] = mean;
      while (passed[world] < levels.length && mean >= levels[passed[world]]) {
        crossings[passed[world]++][world] = first + t - WINDOW + 1 + YEARS_BEFORE_MIDDLE;
      }
    }
  }
  return { peaks, crossings };
}

/**
 * The chance of never crossing, and the dates by which 17 %, half and 83 % of all worlds have
 * crossed (null if so many never do). `ifPassed` is the median date of those that cross.
 * @param {Float64Array} dates
 */
export function prospectOf(dates) {
  const crossed = dates.toSorted().filter(Number.isFinite);
  const dateOf = (/** @type {number} */ worlds) => crossed[Math.ceil(worlds - 1e-9) - 1] ?? null;
  return {
    chance: 1 - crossed.length / dates.length,
    earliest: dateOf(0.17 * dates.length),
    year: dateOf(0.5 * dates.length),
    latest: dateOf(0.83 * dates.length),
    ifPassed: dateOf(0.5 * crossed.length),
  };
}
