// The maps of an emulator of the real world. Each has what one of maps.js has.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { crossing, differenceThreshold, peak, windowAround } from "../model/answers.js";
import { asPerCent, changeBetween, worldOf } from "../model/fields.js";
import { chanceMap, grouped, outcomeMap } from "../model/outcomes.js";
import { addWeather } from "../model/weather.js";
import { periodName, plain } from "../shared/format.js";
import { roundedChance } from "../shared/likelihood.js";
import { memo } from "../shared/tools.js";
import { PER_CENT, inSeason, isAnnualTemperature, isRain, referenceYears } from "./quantities.js";
import { STOPS, alongBar, stepped } from "./stepped-scale.js";

/**
 * @typedef {import("./types.js").Field} Field
 * @typedef {import("./types.js").Run} Run
 * @typedef {ReturnType<typeof changeBetween>} Change
 *
 * @typedef {object} Given
 * @property {import("./types.js").Kit & { grid: object, baseline: Float32Array }} kit
 * @property {Record<string, Uint8Array>} ramps
 * @property {Field} field
 * @property {Run} run
 * @property {Run} against
 * @property {{ sample: number, seed: number, stride: number } | null} weather
 * @property {import("./types.js").Unit} unit
 * @property {string} reference
 * @property {"low" | "central" | "high"} outcome
 * @property {boolean} hatch
 * @property {number} moment
 * @property {number} level
 * @property {number} threshold
 * @property {number} scale The visitor's limit for temperature, or 0.
 * @property {number} limit The one that suits the horizon.
 */

const RAIN_LIMIT = PALETTES.rainLimit;
const LEVEL_LIMIT = 16;
const OUTCOME_WORDS = {
  low: "the low end (5%) of each place's range",
  central: "the best estimate, with weather averaged out",
  high: "the high end (95%) of each place's range",
};

/** @type {typeof worldOf} */
const patternsOf = memo(worldOf);

/**
 * @param {Given} given
 * @param {number} temperatureLimit
 * @param {number} [narrowed] For a difference, which is smaller than a change.
 */
function colouring({ field, ramps, unit, scale, hatch }, temperatureLimit, narrowed = 1) {
  const rain = isRain(field);
  const [measure, limit] = rain ? [PER_CENT, RAIN_LIMIT * narrowed] : [unit, scale || temperatureLimit * narrowed];
  const marks = STOPS.filter((stop, i) => stop >= 0 || i % 2 === 0).map((stop) => stop * limit);
  return {
    ...stepped(rain ? ramps.rain : ramps.diverging),
    low: -limit,
    high: limit,
    along: (/** @type {number} */ value) => alongBar(value / limit),
    symbol: measure.symbol,
    describe: measure.signed,
    ticks: marks.map((mark) => [mark, (mark > 0 ? "+" : "") + plain(measure.change(mark))]),
    hatched: hatch ? field.disputed : null,
    masked: rain ? field.desert : null,
  };
}

/** @param {Given} given */
function marksWords({ field, hatch }) {
  const hatched = hatch ? ` Hatched: models disagree on the ${isRain(field) ? "sign" : "size"}.` : "";
  return hatched + (isRain(field) ? " Grey: desert." : "");
}

/**
 * @param {Given} given
 * @param {string} reference
 */
function sinceWords({ field, run }, reference) {
  const [from, to] = referenceYears(field, run, reference);
  return `Change${inSeason(field)} since ${run.pathway.idealised ? "the start" : `${from}–${to}`}`;
}

/**
 * @param {Field} field
 * @param {Change} change
 * @param {Given["outcome"]} outcome
 */
function valuesOf(field, { best, bestRamp, ofWorlds }, outcome) {
  const values =
    outcome === "central"
      ? field.mean.map((slope, cell) => slope * best + field.offsetMean[cell] * bestRamp)
      : outcomeMap(field, grouped(ofWorlds()), outcome === "high");
  return isRain(field) ? values.map(asPerCent) : values;
}

/**
 * @param {Given} given
 * @param {Run} run
 * @param {string} reference
 */
const changeNow = ({ field, moment }, run, reference) =>
  changeBetween(field, run, referenceYears(field, run, reference), moment);

/**
 * The change on show: an outcome, or one simulation.
 * @param {Given} given
 * @param {string} reference
 */
export function changeOnShow(given, reference) {
  const { field, weather, run, kit, moment, outcome, unit } = given;
  const change = changeNow(given, run, reference);
  if (!weather) return { values: valuesOf(field, change, outcome), source: OUTCOME_WORDS[outcome] };
  const { slopes, offsets } = patternsOf(field, weather.sample);
  const [warming, ramp] = Object.values(change.ofWorlds()).map((each) => each[weather.sample]);
  const forced = slopes.map((slope, cell) => slope * warming + offsets[cell] * ramp);
  const sensitivity = unit.size(kit.ensemble.sensitivities.equilibrium[weather.sample]);
  const thinned = weather.stride > 1 ? `, kept at 1 cell in ${weather.stride ** 2}` : "";
  return {
    values: addWeather(forced, weather, kit.grid, moment - run.first),
    source: `one possible world, of sensitivity ${sensitivity}, with weather (seed ${weather.seed}${thinned})`,
  };
}

/** @type {Record<string, (given: Given) => object>} */
export const ENSEMBLE_MAPS = {
  anomaly(given) {
    const { values, source } = changeOnShow(given, given.reference);
    const brief = given.hatch || isRain(given.field) ? source.replace(", with weather averaged out", "") : source;
    return {
      values,
      ...colouring(given, given.limit),
      reading: `${sinceWords(given, given.reference)}: ${brief}.${marksWords(given)}`,
    };
  },

  level(given) {
    const { field, run, unit, level, outcome } = given;
    const [reached, warmest] = [crossing(run.first, run.warming, level, 0).year, peak(run.first, run.warming)];
    const years = windowAround(reached ?? warmest.year);
    // The level is given, so every world has the best estimate's warming and only patterns differ.
    const { best, bestRamp } = changeBetween(field, run, referenceYears(field, run, "1850-1900"), years);
    const alike = (/** @type {number} */ value) => new Float64Array(run.samples.rows[0].length).fill(value);
    const change = { best, bestRamp, ofWorlds: () => ({ warming: alike(best), ramp: alike(bestRamp) }) };
    const end = outcome === "central" ? "" : ` (${outcome} end)`;
    const words =
      reached === null
        ? `The best estimate stays below ${unit.level(level)}. These are its warmest 20 years, at ${unit.signed(warmest.value)}${end}.`
        : `${sinceWords(given, "1850-1900")} once the world has warmed ${unit.level(level)}${end}.`;
    return {
      values: valuesOf(field, change, outcome),
      ...colouring(given, LEVEL_LIMIT),
      when: periodName(run.pathway, years[0], years[1]),
      years,
      reading: words + marksWords(given),
    };
  },

  chance(given) {
    const { field, kit, run, unit, threshold, reference, ramps } = given;
    const groups = grouped(changeNow(given, run, reference).ofWorlds());
    const since = run.pathway.idealised ? "the start" : reference.replace("-", "–");
    return {
      values: chanceMap(field, groups, kit.spread.cells[0], threshold),
      ramp: ramps.amount,
      low: 0,
      high: 1,
      symbol: "chance",
      describe: roundedChance,
      ticks: [0, 0.25, 0.5, 0.75, 1].map((share) => [share, roundedChance(share)]),
      reading: `The chance that this year is over ${unit.level(threshold)} above ${since}, from sensitivity, patterns and weather.`,
    };
  },

  difference(given) {
    const { field, kit, run, against, reference } = given;
    const [mine, theirs] = [run, against].map((each) => valuesOf(field, changeNow(given, each, reference), "central"));
    const values = mine.map((value, cell) => value - theirs[cell]);
    const noise = isAnnualTemperature(field) && kit.spread.cells[1];
    return {
      values,
      ...colouring(given, given.limit, 1 / 2),
      stippled: noise && ((/** @type {number} */ cell) => Math.abs(values[cell]) <= differenceThreshold(noise[cell])),
      reading: `${run.title} minus ${against.title}${inSeason(field)}.${noise ? " Dots: the gap is lost in the noise of 20-year means." : ""}${marksWords(given)}`,
    };
  },
};
