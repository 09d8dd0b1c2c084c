// Days a year past a threshold, and degree days, from a spot's normals: climsketch.climate.days.
//
// A day's part in a count is a function of z, the s.d. by which its month's normal is past the
// threshold. A large country needs tens of millions of these, so each function is a table.
/** @import { Count, Spot } from "./types.js" */

const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const [HIGH_SKEW, HIGH_LOW_CORRELATION] = [0.2, 0.6];
const STEPS = 256; // of a table, in one s.d.
const MIDDLE = 30 * STEPS;

/** Linear between its entries, and beyond its ends. @param {Float64Array} table @param {number} z */
function lookUp(table, z) {
  const position = z * STEPS + MIDDLE;
  const below = position < 0 ? 0 : position >= 2 * MIDDLE ? 2 * MIDDLE - 1 : position | 0;
  return table[below] + (position - below) * (table[below + 1] - table[below]);
}

/** @param {(z: number, entry: number) => number} valueAt */
const tableOf = (valueAt) => new Float64Array(2 * MIDDLE + 1).map((_, entry) => valueAt((entry - MIDDLE) / STEPS, entry));

/** @param {number} z */
const density = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** @returns {Record<string, Float64Array>} */
function makeTables() {
  let total = 0; // by Simpson's rule
  const rising = tableOf((z) => (total += (density(z - 1 / STEPS) + 4 * density(z - 0.5 / STEPS) + density(z)) / (6 * STEPS)));
  const normal = tableOf((z, entry) => (z > 0 ? 1 - rising[2 * MIDDLE - entry] : rising[entry]));
  return {
    high: tableOf((z) => Math.max(lookUp(normal, HIGH_SKEW / 2 - Math.expm1(-HIGH_SKEW * z) / HIGH_SKEW), 0)),
    low: normal,
    mean: tableOf((z, entry) => z * normal[entry] + density(z)),
  };
}

/** @type {ReturnType<typeof makeTables> | undefined} */
let tables;

/** A count at one spot. */
export class Counter {
  /** @param {Count} count @param {number} threshold in °C @param {Spot} spot */
  constructor({ of, above }, threshold, { mean, high, low, highSd, lowSd, slopes }) {
    this.table = (tables ??= makeTables())[of];
    this.slopes = slopes;
    /** For each month: its weight, its normal less the threshold, and z for each K of that. */
    this.terms = /** @type {number[]} */ ([]);
    for (let month = 0; month < 12; month++) {
      const ofHigh = highSd[month];
      const ofLow = lowSd[month];
      const sd = of === "high" ? ofHigh : of === "low" ? ofLow : Math.sqrt(ofHigh ** 2 + ofLow ** 2 + 2 * HIGH_LOW_CORRELATION * ofHigh * ofLow) / 2;
      this.terms[3 * month] = MONTH_DAYS[month] * (of === "mean" ? sd : 1);
      this.terms[3 * month + 1] = (of === "high" ? high : of === "low" ? low : mean)[month] - threshold;
      this.terms[3 * month + 2] = (above ? 1 : -1) / sd;
    }
  }

  /** When each month is warmer by `global` times its slope, plus `even`. @param {number} global */
  at(global, even = 0) {
    const { table, slopes, terms } = this;
    let total = 0;
    for (let month = 0; month < 12; month++) {
      total += terms[3 * month] * lookUp(table, (terms[3 * month + 1] + global * slopes[month] + even) * terms[3 * month + 2]);
    }
    return total;
  }
}
