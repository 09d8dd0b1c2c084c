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
 * Makes a function that works something out from each row, but for those that it had last time.
 * @template {unknown[]} A
 * @template R
 * @param {(row: Float64Array, ...rest: A) => R} compute
 * @returns {(rows: Float64Array[], ...rest: A) => R[]}
 */
export function fromEachRow(compute) {
  /** @type {(start: Float64Array, ...rest: unknown[]) => { rows: Float64Array[], results: R[] }} */
  const lastTime = remembered(() => ({ rows: [], results: [] }), 4);
  return (rows, ...rest) => {
    const last = lastTime(rows[0], ...rest);
    const results = rows.map((row, t) => (row === last.rows[t] ? last.results[t] : compute(row, ...rest)));
    return Object.assign(last, { rows, results }).results;
  };
}

/**
 * Makes a function that puts each row of some samples through `change`.
 * @template {unknown[]} A
 * @param {(row: Float64Array, ...rest: A) => Float64Array} change
 * @returns {(samples: Samples, ...rest: A) => Samples}
 */
export function rowByRow(change) {
  const changed = fromEachRow(change);
  return ({ first, rows }, ...rest) => ({ first, rows: changed(rows, ...rest) });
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

const BINS = 256;
const [counts, latest] = [new Int32Array(BINS), new Int32Array(BINS)];
let [earlier, inBin] = [new Int32Array(0), new Float64Array(0)];

/**
 * Deals a row's worlds into even bins, unless they are all alike.
 * @param {Float64Array} row
 * @param {Int32Array} chain Leads from each bin's latest world through its earlier ones.
 */
function dealt(row, chain) {
  let least = row[0];
  let most = row[0];
  for (let world = 1; world < row.length; world++) {
    if (row[world] < least) least = row[world];
    if (row[world] > most) most = row[world];
  }
  const perUnit = (BINS - 1) / (most - least);
  if (!(perUnit < Infinity)) return false;
  counts.fill(0);
  for (let world = 0; world < row.length; world++) {
    const bin = ((row[world] - least) * perUnit) | 0;
    chain[world] = latest[bin];
    latest[bin] = world;
    counts[bin]++;
  }
  return true;
}

/**
 * A row's value at each of BAND_SHARES. Only the bins that hold those ranks are sorted.
 * @param {Float64Array} row
 */
function bandEnds(row) {
  if (earlier.length < row.length) [earlier, inBin] = [new Int32Array(row.length), new Float64Array(row.length)];
  if (!dealt(row, earlier)) return BAND_SHARES.map(() => row[0]);
  let [bin, below, sorted] = [0, 0, -1];
  /** @param {number} rank */
  function ranked(rank) {
    while (below > rank) below -= counts[--bin];
    while (below + counts[bin] <= rank) below += counts[bin++];
    for (let i = 0, world = latest[bin]; sorted !== bin && i < counts[bin]; i++, world = earlier[world]) {
      let at = i;
      for (; at > 0 && inBin[at - 1] > row[world]; at--) inBin[at] = inBin[at - 1];
      inBin[at] = row[world];
    }
    sorted = bin;
    return inBin[rank - below];
  }
  return BAND_SHARES.map((share) => {
    const position = share * (row.length - 1);
    const lower = ranked(Math.floor(position));
    return lower + (position % 1) * (ranked(Math.ceil(position)) - lower);
  });
}

const endsOfRows = fromEachRow(bandEnds);

/** A curve for each of BAND_SHARES. */
export const bandsOf = remembered((/** @type {Samples} */ { rows }) => {
  const bands = BAND_SHARES.map(() => new Float64Array(rows.length));
  endsOfRows(rows).forEach((ends, t) => {
    for (let k = 0; k < ends.length; k++) bands[k][t] = ends[k];
  });
  return bands;
}, 1);

/** @param {Samples} samples */
export const mediansOf = (samples) => bandsOf(samples)[BAND_SHARES.indexOf(0.5)];

const meanOfRows = remembered((/** @type {Float64Array} */ last, /** @type {Float64Array[]} */ ...others) => {
  const means = last.slice();
  for (const row of others) for (let world = 0; world < row.length; world++) means[world] += row[world];
  for (let world = 0; world < means.length; world++) means[world] /= others.length + 1;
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
    const entering = rows[t];
    const leaving = t < WINDOW ? none : rows[t - WINDOW];
    const date = first + t - WINDOW + 1 + YEARS_BEFORE_MIDDLE;
    const share = t >= WINDOW - 1 ? 1 / WINDOW : NaN; // an unfinished window sets no record
    for (let world = 0; world < totals.length; world++) {
      const mean = (totals[world] += entering[world] - leaving[world]) * share;
      if (!(mean > peaks[world])) continue;
      peaks[world] = mean;
      while (mean >= levels[passed[world]]) crossings[passed[world]++][world] = date;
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
