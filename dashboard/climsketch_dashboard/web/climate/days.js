// Days a year past a threshold, and degree days, from a spot's normals: climsketch.climate.days.
/** @import { Count, Normals } from "./types.js" */

const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const [HIGH_SKEW, HIGH_LOW_CORRELATION] = [0.2, 0.6];
const [CERTAIN, ROOT_TWO_PI] = [9, Math.sqrt(2 * Math.PI)];

/** @param {number} z */
const density = (z) => Math.exp((-z * z) / 2) / ROOT_TWO_PI;

const STEPS = 256; // of the table, in one s.d.
/** Φ from -CERTAIN to 0, by Simpson's rule. */
const LOWER_TAIL = new Float64Array(CERTAIN * STEPS + 1);
for (let i = 1; i < LOWER_TAIL.length; i++) {
  const z = i / STEPS - CERTAIN;
  LOWER_TAIL[i] = LOWER_TAIL[i - 1] + (density(z - 1 / STEPS) + 4 * density(z - 0.5 / STEPS) + density(z)) / (6 * STEPS);
}
const DENSITIES = LOWER_TAIL.map((_, i) => density(i / STEPS - CERTAIN));

/** Φ, by a Taylor series from the nearest entry: a large country needs tens of millions. @param {number} z */
export function normalBelow(z) {
  const far = -Math.abs(z);
  const i = Math.round((far + CERTAIN) * STEPS);
  const from = i / STEPS - CERTAIN;
  const tail = i > 0 ? LOWER_TAIL[i] + DENSITIES[i] * (far - from) * (1 - (from * (far - from)) / 2) : 0;
  return z > 0 ? 1 - tail : tail;
}

/** What one day of a month adds to a count. @type {Record<string, (normals: Normals, month: number, past: number, sign: number) => number>} */
const OF_A_DAY = {
  high: ({ high, highSd }, month, threshold) =>
    normalBelow(HIGH_SKEW / 2 - (Math.exp(Math.min((HIGH_SKEW * (threshold - high[month])) / highSd[month], 20)) - 1) / HIGH_SKEW),
  low: ({ low, lowSd }, month, threshold, sign) => normalBelow((sign * (low[month] - threshold)) / lowSd[month]),
  mean({ mean, highSd, lowSd }, month, threshold, sign) {
    const sd = Math.sqrt(highSd[month] ** 2 + lowSd[month] ** 2 + 2 * HIGH_LOW_CORRELATION * highSd[month] * lowSd[month]) / 2;
    const z = (sign * (mean[month] - threshold)) / sd;
    return sd * (z * normalBelow(z) + density(z));
  },
};

/**
 * @param {Count} count
 * @param {number} threshold in °C
 * @returns {(spot: Normals & {slopes: Float64Array}, global: number, even?: number) => number} when each month is warmer by `global` times its slope, plus `even`
 */
export function counterOf({ of, above }, threshold) {
  const [ofADay, sign] = [OF_A_DAY[of], above ? 1 : -1];
  return (spot, global, even = 0) => {
    let total = 0;
    for (let month = 0; month < 12; month++) total += MONTH_DAYS[month] * ofADay(spot, month, threshold - global * spot.slopes[month] - even, sign);
    return total;
  };
}
