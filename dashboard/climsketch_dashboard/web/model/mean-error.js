// The fitted mean's own error. climsketch.response.two_box_error defines it, by draws whose
// variance this is.
import { remembered } from "../shared/remembered.js";
import { WINDOW, Z90 } from "./answers.js";

/**
 * @typedef {object} MeanError
 * @property {number[][]} lags For each lag term, its component and the share kept each year.
 * @property {number} warmest The boxes' warming in the warmest year of training.
 * @property {ArrayLike<number>[]} global The covariance of the terms' coefficients.
 * @property {ArrayLike<number>[]} local That of the components', for a local variance of 1.
 *
 * @typedef {object} Answer The mean's series, (year, component) row by row.
 * @property {number} first
 * @property {number} last
 * @property {Float64Array} series
 * @property {number} width
 * @property {{ idealised: boolean }} pathway
 *
 * @typedef {object} Area
 * @property {number[]} means Of each component's map.
 * @property {number} [localVariance] The globe has none.
 * @property {number} sd Of one year's weather.
 * @property {number} sd20 Of a 20-year mean's.
 */

const [FAST, SLOW] = [1, 2];

/** For each year: the components, their lags, and the warming beyond that of training. */
export const termsOf = remembered(
  (/** @type {Answer} */ { series, width }, /** @type {MeanError} */ { lags, warmest }) => {
    const delayed = lags.map(([component]) => series[component]);
    return Array.from({ length: series.length / width }, (_, t) => {
      const row = series.subarray(t * width, (t + 1) * width);
      const behind = lags.map(([component, kept], i) => {
        delayed[i] = kept * delayed[i] + (1 - kept) * row[component];
        return delayed[i] - row[component];
      });
      return [...row, ...behind, Math.max(row[FAST] + row[SLOW] - warmest, 0)];
    });
  },
  1,
);

/** @param {number[][]} rows */
const averaged = (rows) => rows[0].map((_, k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length);

/**
 * @param {ArrayLike<number>[]} covariance Of as many of the first terms as it has rows.
 * @param {number[]} terms
 */
function varianceOf(covariance, terms) {
  let sum = 0;
  for (let i = 0; i < covariance.length; i++) {
    for (let j = 0; j < covariance.length; j++) sum += terms[i] * covariance[i][j] * terms[j];
  }
  return Math.max(sum, 0);
}

/**
 * Returns the s.d. of the error in warming since a reference period, as a function of the terms.
 * @param {MeanError} error
 * @param {Answer} run
 * @param {Area} area
 * @param {string} reference Such as "1850-1900". An experiment is measured from its start.
 */
function sdSince(error, run, { means, localVariance = 0 }, reference) {
  const [from, to] = run.pathway.idealised ? [run.first, run.first] : reference.split("-").map(Number);
  const zero = averaged(termsOf(run, error).slice(from - run.first, to + 1 - run.first));
  return (/** @type {number[]} */ terms) => {
    const change = terms.map((value, k) => value - zero[k]);
    return Math.sqrt(
      means[FAST] ** 2 * varianceOf(error.global, change) + localVariance * varianceOf(error.local, change),
    );
  };
}

/**
 * For each year, half the width of the 5-95 % band that holds both its weather and the mean's error.
 * @param {MeanError} error
 * @param {Answer} run
 * @param {Area} area
 * @param {string} reference
 */
export function yearlyMargins(error, run, area, reference) {
  const sd = sdSince(error, run, area, reference);
  return Float64Array.from(termsOf(run, error), (terms) => Z90 * Math.hypot(sd(terms), area.sd));
}

/**
 * The same for the mean of the 20 years up to `end`.
 * @param {MeanError} error
 * @param {Answer} run
 * @param {Area} area
 * @param {string} reference
 * @param {number} end
 */
export function periodMargin(error, run, area, reference, end) {
  const terms = averaged(termsOf(run, error).slice(end + 1 - WINDOW - run.first, end + 1 - run.first));
  return Z90 * Math.hypot(sdSince(error, run, area, reference)(terms), area.sd20);
}
