// The sea's rise at a coast or for the world: each driver times its weight there.
// climsketch.response.earth.sea defines it.
import { BAND_SHARES, fromEachRow, newRow, prospectOf, quantile, rowByRow } from "../model/ranges.js";
import { fieldOf } from "../model/response.js";
import { remembered } from "../shared/remembered.js";
import { average, dot } from "../shared/tools.js";
import { WORLD } from "./coasts.js";
import { CURRENTS, DRIVERS, LAND_MOTION, PARTS, driversOf } from "./drivers.js";

/**
 * @typedef {import("./coasts.js").Coast} Coast
 * @typedef {import("../model/ranges.js").Samples} Samples
 * @typedef {import("./drivers.js").Sea} Sea
 * @typedef {{ samples: Samples }} Run
 * @typedef {{ low: number, best: number, high: number }} Likely 17 %, the median and 83 %.
 */

/** For each driver, each world's weight. */
const weightsOf = remembered(
  (/** @type {number[]} */ numbers, /** @type {Sea} */ { worlds: { scores }, uncertain }) =>
    numbers.slice(0, DRIVERS).map((weight, k) => {
      const i = uncertain.indexOf(k);
      return scores[Math.max(i, 0)].map((score) => weight + (i < 0 ? 0 : score * (numbers[DRIVERS + i] ?? 0)));
    }),
  2,
);

/**
 * Each world's rise in one year. It is written out, since a drag spends most of its time here.
 * @param {Float64Array} row Of drivers.
 * @param {Float64Array[]} weights
 */
function totalOf(row, [a, b, c, d, e, ofCurrents, ofLand]) {
  const count = a.length;
  const sums = newRow(count);
  const currents = row[PARTS * count];
  const years = row[PARTS * count + 1];
  for (let w = 0; w < count; w++) {
    const parts = a[w] * row[w] + b[w] * row[count + w] + c[w] * row[2 * count + w] + d[w] * row[3 * count + w] + e[w] * row[4 * count + w];
    sums[w] = parts + ofCurrents[w] * currents + ofLand[w] * years;
  }
  return sums;
}

const totals = remembered(rowByRow(totalOf), 4);

/** @type {(sea: Sea, run: Run, year: number) => Float64Array} */
const rowIn = (sea, run, year) => driversOf(run.samples, sea).rows[year - sea.quantity.reference[0]];

/**
 * Each world's, in m, from the reference's first year on.
 * @type {(sea: Sea, coast: Coast, run: Run) => Samples}
 */
export const riseOf = (sea, coast, run) => totals(driversOf(run.samples, sea), weightsOf(coast.numbers, sea));

/**
 * @param {Float64Array} values One a world.
 * @returns {Likely}
 */
function likelyOf(values) {
  const sorted = values.toSorted();
  const [low, best, high] = BAND_SHARES.slice(1, -1).map((share) => quantile(sorted, share));
  return { low, best, high };
}

/** @type {(sea: Sea, coast: Coast, run: Run, year: number) => Float64Array} */
const worldsIn = (sea, coast, run, year) => totalOf(rowIn(sea, run, year), weightsOf(coast.numbers, sea));

/** @type {(sea: Sea, coast: Coast, run: Run, year: number) => Likely} */
export const riseIn = (...given) => likelyOf(worldsIn(...given));

/**
 * One scenario's rise less another's, world by world. Its best estimate is the gap between theirs.
 * @type {(sea: Sea, coast: Coast, runs: Run[], year: number) => Likely}
 */
export function gapIn(sea, coast, runs, year) {
  const [mine, theirs] = runs.map((run) => worldsIn(sea, coast, run, year));
  return { ...likelyOf(mine.map((value, w) => value - theirs[w])), best: likelyOf(mine).best - likelyOf(theirs).best };
}

/**
 * How far the land has sunk, which no scenario changes.
 * @type {(sea: Sea, coast: Coast, year: number) => Likely}
 */
export function sinkingBy(sea, coast, year) {
  const [from, to] = sea.quantity.reference;
  return likelyOf(weightsOf(coast.numbers, sea)[LAND_MOTION].map((rate) => rate * (year - (from + to) / 2)));
}

/**
 * What each part is expected to be when the total is at its median. These add up to that median.
 * Whatever of the expansion is not the globe's is the currents'.
 * @param {Float64Array} row
 * @param {Float64Array[]} weights
 */
function atMedian(row, weights) {
  const [total, count] = [totalOf(row, weights), weights[0].length];
  const mean = average(total);
  for (let w = 0; w < count; w++) total[w] -= mean;
  const gain = likelyOf(total).best / Math.max(dot(total, total), 1e-30);
  const expected = (/** @type {Float64Array | null} */ weight, /** @type {number} */ k) => {
    const start = k < PARTS ? k * count : PARTS * count + k - PARTS;
    const stride = Number(k < PARTS);
    let sum = 0;
    for (let w = 0; w < count; w++) sum += (weight ? weight[w] : 1) * row[start + stride * w] * (1 / count + gain * total[w]);
    return sum;
  };
  const [parts, ofGlobe] = [weights.map(expected), expected(null, 0)];
  return parts.with(CURRENTS, parts[CURRENTS] + parts[0] - ofGlobe).with(0, ofGlobe);
}

const atMedians = fromEachRow(atMedian);

/**
 * A curve for each part of the best estimate: the globe's five, and at a coast two more.
 * @type {(sea: Sea, coast: Coast, run: Run) => Float64Array[]}
 */
export function partsOf(sea, coast, run) {
  const years = atMedians(driversOf(run.samples, sea).rows, weightsOf(coast.numbers, sea));
  return Array.from({ length: coast.numbers === WORLD.numbers ? PARTS : DRIVERS }, (_, k) => Float64Array.from(years, (parts) => parts[k]));
}

const bestOfRow = remembered(
  (/** @type {Float64Array} */ row, /** @type {Sea} */ sea) => [...atMedian(row, weightsOf(WORLD.numbers, sea)).slice(0, PARTS), ...row.subarray(-2)],
  1,
);

/** The best estimate's drivers. @type {(sea: Sea, run: Run, year: number) => number[]} */
const bestIn = (sea, run, year) => bestOfRow(rowIn(sea, run, year), sea);

/**
 * The least and the greatest rise along an area's coast, in the best estimate.
 * @type {(sea: Sea, coast: Coast, run: Run, year: number) => number[]}
 */
export function spanIn(sea, coast, run, year) {
  const best = bestIn(sea, run, year);
  const [offset, rises] = [riseIn(sea, coast, run, year).best - dot(coast.numbers, best), (coast.along ?? []).map((own) => dot(own, best))];
  return [Math.min(...rises), Math.max(...rises)].map((rise) => rise + offset);
}

/**
 * The years by which 17 %, half and 83 % of the worlds have first reached `level`, up to `last`.
 * @param {Samples} rise
 * @param {number} level
 * @param {number} last
 */
export function passingOf({ first, rows }, level, last) {
  const years = new Float64Array(rows[0].length).fill(Infinity);
  for (let t = last - first; t >= 0; t--) {
    for (let w = 0; w < years.length; w++) if (rows[t][w] >= level) years[w] = first + t;
  }
  return prospectOf(years);
}

/**
 * The best estimate in every cell, at a moment that may lie between two years.
 * @type {(sea: Sea, run: Run, moment: number) => Float32Array}
 */
export function riseMap(sea, run, moment) {
  const [before, after] = [Math.floor(moment), Math.ceil(moment)].map((year) => bestIn(sea, run, year));
  return fieldOf({ patterns: sea.maps }, before.map((value, k) => value + (moment % 1) * (after[k] - value)));
}
