// Ranges and chances from equally weighted samples. tests/support/ranges.py is their reference.
import { remembered } from "../shared/remembered.js";
import { WINDOW, YEARS_BEFORE_MIDDLE } from "./answers.js";

/**
 * @typedef {object} Samples A curve for each world.
 * @property {number} first The first year.
 * @property {Float64Array[]} rows One a year, with a value for each world. A row is never altered,
 *   and what is worked out from it is remembered with it. So an edit costs only the years after it.
 *
 * @typedef {{ low: number, middle: number, high: number }} Range 5 %, the median and 95 %.
 */

/** The ends of the very likely and the likely range, about the median. */
export const BAND_SHARES = [0.05, 0.17, 0.5, 0.83, 0.95];

const ROWS_A_BLOCK = 16;
let [block, used] = [new Float64Array(0), 0];

/**
 * A row of zeros. Asking the browser for memory costs more than filling a row, so rows share blocks.
 * @param {number} worlds
 */
export function newRow(worlds) {
  if (used + worlds > block.length) [block, used] = [new Float64Array(ROWS_A_BLOCK * worlds), 0];
  return block.subarray(used, (used += worlds));
}

/**
 * Makes a function that puts each row of some samples through `change`.
 * @template {unknown[]} A
 * @param {(row: Float64Array, ...rest: A) => Float64Array} change
 * @returns {(samples: Samples, ...rest: A) => Samples}
 */
export function rowByRow(change) {
  const changed = remembered(change, 2);
  return ({ first, rows }, ...rest) => ({ first, rows: rows.map((row) => changed(row, ...rest)) });
}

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

/**
 * By insertion, which is quick when `order` is last year's: worlds hardly change places.
 * @param {Float64Array} row
 * @param {Int32Array} order Is left as this row's.
 * @param {Float64Array} sorted Is filled.
 */
function sortFrom(row, order, sorted) {
  for (let i = 0; i < row.length; i++) {
    const world = order[i];
    const value = row[world];
    let at = i;
    for (; at > 0 && sorted[at - 1] > value; at--) {
      sorted[at] = sorted[at - 1];
      order[at] = order[at - 1];
    }
    sorted[at] = value;
    order[at] = world;
  }
}

/** @type {WeakMap<Float64Array, number[]>} */
const bandsOfRow = new WeakMap();

/** A curve for each of BAND_SHARES. */
export const bandsOf = remembered((/** @type {Samples} */ { rows }) => {
  const bands = BAND_SHARES.map(() => new Float64Array(rows.length));
  const [order, sorted] = [Int32Array.from(rows[0].keys()), rows[0].slice()];
  rows.forEach((row, t) => {
    let ends = bandsOfRow.get(row);
    if (!ends) {
      sortFrom(row, order, sorted);
      bandsOfRow.set(row, (ends = BAND_SHARES.map((share) => quantile(sorted, share))));
    }
    ends.forEach((end, k) => (bands[k][t] = end));
  });
  return bands;
}, 1);

/** @param {Samples} samples */
export const mediansOf = (samples) => bandsOf(samples)[BAND_SHARES.indexOf(0.5)];

const meanOfRows = remembered((/** @type {Float64Array} */ last, /** @type {Float64Array[]} */ ...earlier) => {
  const means = last.slice();
  for (const row of earlier) for (let world = 0; world < row.length; world++) means[world] += row[world];
  for (let world = 0; world < means.length; world++) means[world] /= earlier.length + 1;
  return means;
}, 2);

/**
 * Each world's mean from one year to another.
 * @param {Samples} samples
 * @param {number} from
 * @param {number} to
 */
export const meansOver = ({ rows, first }, from, to) => meanOfRows(rows[to - first], ...rows.slice(from - first, to - first));

/** The same worlds, each plus `factor` times its own entry of `amounts`. */
export const plusEach = rowByRow((row, /** @type {Float64Array} */ amounts, /** @type {number} */ factor) => {
  const sums = newRow(row.length);
  for (let world = 0; world < row.length; world++) sums[world] = row[world] + factor * amounts[world];
  return sums;
});

/**
 * The same worlds, each less its own mean from one year to another.
 * @param {Samples} samples
 * @param {number} from
 * @param {number} to
 */
export function since(samples, from, to) {
  const zeros = meansOver(samples, from, to);
  return zeros.every((zero) => Math.abs(zero) < 1e-9) ? samples : plusEach(samples, zeros, -1);
}

/** @typedef {{ totals: Float64Array, peaks: Float64Array, crossings: Float64Array[], passed: Uint8Array }} Records */

const YEARS_A_STRETCH = 25;

/** @type {(row: Float64Array, ...levels: number[]) => Records} */
const noRecords = remembered(
  (row, ...levels) => ({
    totals: new Float64Array(row.length),
    peaks: new Float64Array(row.length).fill(-Infinity),
    crossings: levels.map(() => new Float64Array(row.length).fill(Infinity)),
    passed: new Uint8Array(row.length),
  }),
  2,
);

/**
 * The records after the stretch of years that starts at row `start`.
 * @param {Records} before
 * @param {Samples} samples
 * @param {number} start
 * @param {Float64Array} levels Ending in Infinity.
 * @returns {Records}
 */
function carriedOn(before, { rows, first }, start, levels) {
  const [totals, peaks, passed] = [before.totals.slice(), before.peaks.slice(), before.passed.slice()];
  const [crossings, none] = [before.crossings.map((dates) => dates.slice()), new Float64Array(totals.length)];
  for (let t = start; t < Math.min(start + YEARS_A_STRETCH, rows.length); t++) {
    const [entering, leaving, whole] = [rows[t], rows[t - WINDOW] ?? none, t >= WINDOW - 1];
    for (let world = 0; world < totals.length; world++) {
      const mean = (totals[world] += entering[world] - leaving[world]) / WINDOW;
      if (!whole || mean <= peaks[world]) continue;
      peaks[world] = mean;
      while (mean >= levels[passed[world]]) crossings[passed[world]++][world] = first + t - WINDOW + 1 + YEARS_BEFORE_MIDDLE;
    }
  }
  return { totals, peaks, crossings, passed };
}

/** @type {(before: Records, first: number, ...stretch: Float64Array[]) => { records?: Records }} */
const knownAfter = remembered(() => ({}), 1);

/**
 * Each world's warmest 20-year mean, and for each level the date on which that mean first reaches
 * it, or Infinity.
 * @param {Samples} samples
 * @param {number[]} levels Ascending.
 */
export function peaksAndCrossings(samples, levels) {
  const [{ rows, first }, ladder] = [samples, Float64Array.from([...levels, Infinity])];
  let records = noRecords(rows[0], ...levels);
  for (let start = 0; start < rows.length; start += YEARS_A_STRETCH) {
    const known = knownAfter(records, first, ...rows.slice(start, start + YEARS_A_STRETCH));
    records = known.records ??= carriedOn(records, samples, start, ladder);
  }
  return records;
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
