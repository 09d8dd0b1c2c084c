// A place's own climate: what was observed, moved by each world's change since today.
// climsketch.response.earth.counts and place_climate define it.
import { remembered } from "../shared/remembered.js";
import { asPerCent, driverOf, rampOf } from "./fields.js";
import { meansOver, mediansOf, rangeOf, rowByRow } from "./ranges.js";

/**
 * @typedef {import("./ranges.js").Samples} Samples
 * @typedef {import("./fields.js").Run} Run
 *
 * @typedef {object} Curve A count, at even steps of local warming since today.
 * @property {number} start
 * @property {number} step
 * @property {Float32Array} values
 * @property {Float64Array} shifts Each world's error in today's climate, as warming.
 *
 * @typedef {object} Measure One quantity at one place.
 * @property {import("../scene/types.js").Quantity} quantity
 * @property {number | null} threshold In °C.
 * @property {number[]} since The years of today.
 * @property {number | null} today What was observed, in °C, an amount or a count.
 * @property {Float64Array} slopes Each world's.
 * @property {Float64Array} offsets
 * @property {Curve | null} curve
 * @property {boolean} matters Enough to be listed for this place.
 *
 * @typedef {object} Months
 * @property {Float64Array} high In °C.
 * @property {Float64Array} low
 * @property {Float64Array} rain In mm.
 *
 * @typedef {object} Outlook
 * @property {number[]} since
 * @property {Months} months
 * @property {{ warming: Float64Array, rainSlopes: Float64Array, rainOffsets: Float64Array }} byMonth
 * @property {Record<string, { total: number, scarce: boolean }>} amounts Of rain in each season, over the whole area.
 * @property {Measure[]} measures
 * @property {{ warming: number, rain: number, lead: number }} roles Which measure is which.
 * @property {number | null} height Of a town or a point, in m.
 * @property {boolean} inhabited
 * @property {{ early: number[], late: number[], observed: number | null, best: number, forcedSd: number, weatherGain: number }} past
 * @property {import("./levels.js").Levels & { centre: number[], span: number }} closeMap Of the leading measure.
 */

/**
 * @param {Curve} curve
 * @param {number} warming
 */
export function countAt({ start, step, values }, warming) {
  const position = Math.min(Math.max((warming - start) / step, 0), values.length - 1.001);
  const below = position | 0;
  return values[below] + (position - below) * (values[below + 1] - values[below]);
}

const ramped = rowByRow(rampOf);

/**
 * Each world's mean of the driver, and of its ramp.
 * @param {Samples} samples
 * @param {number[]} period
 */
const meansIn = (samples, [from, to]) => {
  const within = { first: from, rows: samples.rows.slice(from - samples.first, to - samples.first + 1) };
  return [within, ramped(within)].map((each) => meansOver(each, from, to));
};

const counted = rowByRow((row, /** @type {Measure} */ { slopes, offsets, curve }, /** @type {Float64Array} */ today, /** @type {Float64Array} */ rampToday) => {
  const [ramp, counts, table] = [rampOf(row), new Float64Array(row.length), /** @type {Curve} */ (curve)];
  for (let w = 0; w < row.length; w++) {
    counts[w] = countAt(table, (row[w] - today[w]) * slopes[w] + (ramp[w] - rampToday[w]) * offsets[w] + table.shifts[w]);
  }
  return counts;
});

/** A count in every world and year, and their median. */
export const countsOver = remembered((/** @type {Samples} */ warming, /** @type {Measure} */ measure) => {
  const [today, rampToday] = meansIn(warming, measure.since);
  const samples = counted(warming, measure, today, rampToday);
  return { samples, best: mediansOf(samples) };
}, 2);

/**
 * How far the driver and its ramp have moved since today, in each world.
 * @param {Measure} measure
 * @param {Samples} driver
 * @param {number[]} period
 */
function movedSince({ since }, driver, period) {
  const [today, then] = [since, period].map((years) => meansIn(driver, years));
  return then.map((means, i) => means.map((mean, world) => mean - today[i][world]));
}

const rangeOver = remembered((/** @type {Samples} */ driver, /** @type {Measure} */ measure, /** @type {number} */ from, /** @type {number} */ to) => {
  if (measure.curve) {
    const [today, rampToday] = meansIn(driver, measure.since);
    const rows = driver.rows.slice(from - driver.first, to - driver.first + 1);
    return rangeOf(meansOver(counted({ first: from, rows }, measure, today, rampToday), from, to));
  }
  const [linear, eased] = movedSince(measure, driver, [from, to]);
  const changes = linear.map((kelvin, world) => kelvin * measure.slopes[world] + eased[world] * measure.offsets[world]);
  return rangeOf(measure.quantity.isShare ? changes.map(asPerCent) : changes);
}, 48);

/**
 * Over the worlds, a period's mean count or else its change since today.
 * @param {Measure} measure
 * @param {Run} run
 * @param {number[]} period
 */
export const measureIn = (measure, run, [from, to]) => rangeOver((measure.curve ? run : driverOf(measure, run)).samples, measure, from, to);

/**
 * The months of a period in the middle world, and the range of each month's warming.
 * @param {Outlook} outlook
 * @param {Run} run
 * @param {number[]} period
 */
export function monthsIn({ months, byMonth, measures, roles }, run, period) {
  const [warming, wetter] = [roles.warming, roles.rain].map((role) => measureIn(measures[role], run, period));
  const warmed = (/** @type {Float64Array} */ today, /** @type {number} */ kelvin) => today.map((value, m) => value + kelvin * byMonth.warming[m]);
  const rainMeasure = measures[roles.rain];
  const [linear, eased] = movedSince(rainMeasure, driverOf(rainMeasure, run).samples, period).map((each) => rangeOf(each).middle);
  // The seasons say how the rain is shared out, and the year's own change how much there is.
  const shares = months.rain.map((mm, m) => mm * (100 + asPerCent(linear * byMonth.rainSlopes[m] + eased * byMonth.rainOffsets[m])));
  const total = (/** @type {Float64Array} */ values) => values.reduce((sum, value) => sum + value);
  const gain = (total(months.rain) * (1 + wetter.middle / 100)) / (total(shares) || 1);
  const ends = (/** @type {Float64Array} */ today) => [warming.low, warming.high].map((kelvin) => warmed(today, kelvin));
  return {
    high: warmed(months.high, warming.middle),
    low: warmed(months.low, warming.middle),
    rain: shares.map((share) => share * gain),
    highEnds: ends(months.high),
    lowEnds: ends(months.low),
  };
}
