// An area's curves under many worlds: the best estimate, its range, and where the range comes from.
import { WINDOW } from "../model/answers.js";
import { answerOver, countedIn } from "../model/fields.js";
import { countsOver } from "../model/outlook.js";
import { bandsOf, meansOver, plusEach, rangeOf } from "../model/ranges.js";
import { remembered } from "../shared/remembered.js";
import { average } from "../shared/tools.js";
import { measureOf } from "./own-climate.js";
import { plainUnit, referenceYears, unitOf } from "./quantities.js";
import { isCoastal } from "./sea.js";

/**
 * @typedef {import("./types.js").Area} Area
 * @typedef {import("./types.js").Field} Field
 * @typedef {import("./types.js").Run} Run
 * @typedef {import("./types.js").Samples} Samples
 */

/**
 * @param {Field} field
 * @param {Area} area
 * @param {Run} run
 * @param {string} reference
 */
function answerOf(field, area, run, reference) {
  const measure = field.quantity.count && measureOf(field, area);
  return measure ? { ...countsOver(run.samples, measure), ofSensitivity: null } : answerOver(field, area, run, referenceYears(field, run, reference));
}

/**
 * Whether a place has a curve of this field, or has one yet.
 * @param {Field} field
 * @param {Area} area
 */
export function isGiven(field, area) {
  if (field.quantity.parts) return isCoastal(area);
  return field.quantity.count ? Boolean(measureOf(field, area)) : countedIn(field, area).some(Boolean);
}

/**
 * The weather of a 20-year mean, which only a place's annual temperature includes.
 * @param {Field} field
 * @param {Area} area
 */
const weatherSd = (field, area) => (area.cells && field.hasWeather ? area.sd20 : 0);

/** The variance in one year that comes from sensitivity, and that of the rest. */
const variancesOf = remembered((/** @type {Float64Array} */ total, /** @type {Float64Array} */ ofSensitivity) => {
  const count = total.length;
  let [sum, squares, gapSum, gapSquares] = [0, 0, 0, 0];
  for (let world = 0; world < count; world++) {
    const value = ofSensitivity[world];
    const gap = total[world] - value;
    sum += value;
    squares += value * value;
    gapSum += gap;
    gapSquares += gap * gap;
  }
  return [squares / count - (sum / count) ** 2, gapSquares / count - (gapSum / count) ** 2];
}, 1);

/**
 * Each source's share of the variance, by year.
 * @param {Samples} total Of the place.
 * @param {Samples} ofSensitivity What it would be if every world had the best estimate's pattern.
 * @param {number} weather
 */
function sharesOf(total, ofSensitivity, weather) {
  const shares = (weather ? [0, 1, 2] : [0, 1]).map(() => new Float64Array(total.rows.length));
  for (let t = 0; t < shares[0].length; t++) {
    const parts = [...variancesOf(total.rows[t], ofSensitivity.rows[t]), weather ** 2];
    const whole = parts[0] + parts[1] + parts[2];
    shares.forEach((curve, source) => (curve[t] = whole > 1e-12 ? parts[source] / whole : (curve[t - 1] ?? NaN)));
  }
  return shares;
}

/**
 * @param {import("./types.js").Kit} kit
 * @param {Field} field
 * @param {Area} area
 * @param {Run} run
 * @param {import("./types.js").Pin[]} pins Those to draw.
 * @param {{ sample: number, series: Float64Array }[]} simulations Each one's world and weather.
 * @param {string} reference
 */
export function areaCurves(kit, field, area, run, pins, simulations, reference) {
  const { best, samples, ofSensitivity } = answerOf(field, area, run, reference);
  const sd = weatherSd(field, area);
  const [low, likely_low, , likely_high, high] = bandsOf(sd ? plusEach(samples, kit.weatherScores, sd) : samples);
  return {
    run,
    mean: best,
    edges: { low, likely_low, likely_high, high },
    shares: area.cells && ofSensitivity ? sharesOf(samples, ofSensitivity(), sd) : null,
    pins: pins.map((pin) => ({ ...pin, mean: answerOf(field, area, pin, reference).best })),
    simulations: simulations.map(({ sample, series }) =>
      best.map((_, t) => samples.rows[t][sample] + series[t]),
    ),
  };
}

/**
 * @param {{ best: Float64Array, samples: Samples }} answer
 * @param {number} end
 */
function twentyYears({ best, samples }, end) {
  const years = best.subarray(end - WINDOW + 1 - samples.first, end + 1 - samples.first);
  return { best: average(years), each: meansOver(samples, end - WINDOW + 1, end) };
}

/**
 * The 20 years up to `end`: the best estimate, the very likely range, and the share of worlds that
 * have the commoner sign.
 * @param {import("./types.js").Scene} scene
 * @param {Field} field
 * @param {Area} area
 * @param {Run} run
 * @param {number} end
 */
export function periodChange({ kit, state }, field, area, run, end) {
  const { best, each } = twentyYears(answerOf(field, area, run, state.reference), end);
  const sd = weatherSd(field, area);
  const rising = each.filter((value) => value > 0).length / each.length;
  const range = rangeOf(each.map((value, world) => value + sd * kit.weatherScores[world]));
  return { best: field.quantity.count ? range.middle : best, ...range, agreement: Math.max(rising, 1 - rising) };
}

/**
 * The scenario less a pin in the last 20 years, world by world.
 * @param {import("./types.js").Scene} scene
 * @param {Area} area
 * @param {Run} pin
 */
export function pairedChange({ field, run, state }, area, pin) {
  const [mine, theirs] = [run, pin].map((each) => twentyYears(answerOf(field, area, each, state.reference), run.last));
  return { best: mine.best - theirs.best, ...rangeOf(mine.each.map((value, world) => value - theirs.each[world])) };
}

/**
 * The share of a place in which a mask is set.
 * @param {Area} area
 * @param {ArrayLike<number>} mask
 */
export const shareOfArea = ({ cells = [], weights = [] }, mask) =>
  Array.from(cells).reduce((sum, cell, i) => sum + weights[i] * mask[cell], 0);

/**
 * Where an amount is scarce its change is given in its own unit, since a percentage of almost nothing misleads.
 * @param {Field} field
 * @param {Area} area
 * @param {import("./types.js").TemperatureUnit} ofTemperature
 */
export function unitAt({ quantity, season, amount, masked }, area, ofTemperature) {
  if (!amount || !masked) return unitOf(quantity, ofTemperature);
  const own = area.outlook?.amounts[season];
  const scarce = own?.scarce ?? shareOfArea(area, masked) > 0.5;
  return scarce ? plainUnit(quantity.amountUnit, quantity.decimals, (own?.total ?? shareOfArea(area, amount)) / 100) : unitOf(quantity, ofTemperature);
}
