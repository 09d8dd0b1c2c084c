// The kinds of map. Each gives a value for every cell, a colour scale, and words for both.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { crossing, differenceThreshold, peak, windowAround } from "../model/answers.js";
import { addWeather } from "../model/weather.js";
import { decimal, periodName, plain, signed, yearName } from "../shared/format.js";
import { memoOnFields, ticks } from "../shared/tools.js";
import { REFERENCES } from "../state/store.js";
import { capitalised, countScale, countWords, countedWords } from "./counts.js";
import { inSeason, isHatched, referenceWords, unitOf } from "./quantities.js";
import { changeScale } from "./scales.js";

/**
 * @typedef {import("./types.js").Field} Field
 * @typedef {import("./types.js").Scene} Scene
 * @typedef {import("./types.js").MapSettings} Given
 *
 * @typedef {object} Kind
 * @property {(field: Field, unit: Scene["unit"]) => string} title
 * @property {(scene: Pick<Scene, "field" | "against">) => boolean} offered
 * @property {(given: Given) => object} make
 */

const ABSOLUTE_RANGE = [243.15, 313.15];

/**
 * Set by the model and the horizon, so that neither the film nor a drawing moves the scale.
 * @param {Pick<Scene, "kit" | "run">} scene
 */
export function usualLimit({ kit, run }) {
  const limits = kit.colourLimits[run.pathway.idealised ? "idealised" : "calendar"];
  return limits[Math.min(run.last - run.first, limits.length - 1)];
}

/**
 * @param {Given} given
 * @param {number} ofWarming The limit, unless the quantity has its own.
 * @param {number} [narrowed] For a difference, which is smaller than a change.
 */
function colouring(given, ofWarming, narrowed = 1) {
  const { field, unit, scale, hatch } = given;
  const { palette, limit, count } = field.quantity;
  if (count && narrowed === 1) return countScale(given.atlas, field.quantity, unit);
  if (count) return changeScale(given, "diverging", Number(((limit ?? 0) / 4).toPrecision(1)), unitOf(field.quantity, unit, true));
  const own = unitOf(field.quantity, unit);
  const colours = changeScale(given, palette, limit ? limit * narrowed : scale || ofWarming * narrowed, own);
  return {
    ...colours,
    ...(field.quantity.isLength && { ticks: colours.ticks.map(([mark]) => [mark, signed(own.change(Number(mark)), 0)]) }),
    land: field.land,
    hatched: hatch ? field.disputed : null,
    masked: field.masked ?? null,
  };
}

/** @param {Given} given */
const marksWords = ({ field: { quantity }, hatch }) =>
  (hatch ? ` Hatched: models disagree on the ${quantity.agreement}.` : "") + (quantity.mask && !quantity.count && !quantity.parts ? ` Grey: ${quantity.mask}.` : "");

/**
 * @param {Given} given
 * @param {string} reference
 */
const sinceWords = ({ field, run, unit }, reference) =>
  field.quantity.count ? capitalised(countedWords(field, unit)) : `Change${inSeason(field)} since ${referenceWords(field, run, reference)}`;

/**
 * @param {Given} given
 * @param {Float32Array} values
 */
const totalWords = ({ field }, values) =>
  field.exposed ? ` In all, ${countWords(values.reduce((sum, people) => sum + people))} of today's people.` : "";

/**
 * The change on show: an outcome, or one simulation.
 * @param {Given} given
 * @param {string | null} reference None for the emulator's baseline.
 */
function changeOnShow(given, reference) {
  const { kit, run, weather, moment, outcome } = given;
  const { maps, words } = kit.response;
  if (!weather) return { values: maps.forced(given, run, reference, outcome), source: words.outcome(outcome) };
  const thinned = weather.stride > 1 ? `, kept at 1 cell in ${weather.stride ** 2}` : "";
  return {
    values: addWeather(maps.ofWorld(given, reference, weather.sample), weather, kit.grid, moment - run.first),
    source: words.simulation(given, weather.sample, `seed ${weather.seed}${thinned}`),
  };
}

const AGAINST_LAND = "the best estimate. It falls (brown) where land rises or ice shrinks";

const always = () => true;
const withWeather = (/** @type {{ field: Field }} */ { field }) => field.hasWeather;

/** @type {Record<string, Kind>} */
const KINDS = {
  anomaly: {
    title: (field, unit) => (field.quantity.count ? capitalised(countedWords(field, unit)) : (!field.land && field.quantity.rise) || `Change in ${field.quantity.words}`),
    offered: always,
    make(given) {
      const [{ values, source }, marks] = [changeOnShow(given, given.reference), marksWords(given)];
      const brief = given.field.land ? AGAINST_LAND : marks || given.field.fine ? source.replace(", with weather averaged out", "") : source;
      return { values, ...colouring(given, given.limit), reading: `${sinceWords(given, given.reference)}: ${brief}.${totalWords(given, values)}${marks}` };
    },
  },

  absolute: {
    title: ({ quantity }) => quantity.label,
    offered: withWeather,
    make(given) {
      const [{ kit, atlas, unit }, [low, high]] = [given, ABSOLUTE_RANGE];
      const { values, source } = changeOnShow(given, null);
      for (let cell = 0; cell < values.length; cell++) values[cell] += kit.baseline[cell];
      const marks = ticks(unit.absolute(low), unit.absolute(high), 8);
      return {
        values,
        ramp: atlas.ramps.thermal,
        low,
        high,
        symbol: unit.symbol,
        describe: unit.reading,
        ticks: marks.map((/** @type {number} */ mark) => [low + (mark - unit.absolute(low)) / unit.factor, plain(mark)]),
        reading: `Annual mean near the surface: ${source}.`,
      };
    },
  },

  level: {
    title: () => "At a warming level",
    offered: ({ field }) => !field.quantity.parts, // the sea goes on rising at any one level
    make(given) {
      const { kit, run, unit, level } = given;
      const { maps, words, outcomes } = kit.response;
      const [reached, warmest] = [crossing(run.first, run.warming, level, 0).year, peak(run.first, run.warming)];
      const years = windowAround(reached ?? warmest.year);
      const end = given.outcome !== "central" && outcomes.length ? ` (${given.outcome} end)` : "";
      const sentence =
        reached === null
          ? `${words.best} stays below ${unit.level(level)}. These are its warmest 20 years, at ${unit.signed(warmest.value)}`
          : `${sinceWords(given, REFERENCES[0])} ${words.atLevel(unit.level(level))}`;
      return {
        values: maps.atLevel(given, REFERENCES[0], years),
        ...colouring(given, maps.levelLimit),
        when: periodName(run.pathway, years[0], years[1]),
        years,
        reading: `${sentence}${end}.${marksWords(given)}`,
      };
    },
  },

  chance: {
    title: () => "Chance of a hot year",
    offered: withWeather,
    make(given) {
      const { kit, atlas, field, run, unit, threshold, reference } = given;
      const { maps, words } = kit.response;
      return {
        values: maps.chance(given),
        ramp: atlas.ramps.amount,
        low: 0,
        high: 1,
        symbol: "chance",
        describe: words.share,
        ticks: [0, 0.25, 0.5, 0.75, 1].map((share) => [share, words.share(share)]),
        reading: words.chance(unit.level(threshold), referenceWords(field, run, reference)),
      };
    },
  },

  difference: {
    title: () => "Difference from a pin",
    offered: ({ against }) => Boolean(against),
    make(given) {
      const { field, kit, run, against, reference } = given;
      const [mine, theirs] = [run, against].map((each) => kit.response.maps.forced(given, each, reference, "central"));
      const values = mine.map((value, cell) => value - theirs[cell]);
      const noise = field.hasWeather && kit.spread.cells[1];
      const dots = noise ? " Dots: the gap is lost in the noise of 20-year means." : "";
      return {
        values,
        ...colouring(given, given.limit, 1 / 2),
        stippled: noise && ((/** @type {number} */ cell) => Math.abs(values[cell]) <= differenceThreshold(noise[cell])),
        reading: `${run.title} minus ${against.title}${inSeason(field)}${field.fine ? `, in ${countedWords(field, given.unit)}` : ""}.${dots}${marksWords(given)}`,
      };
    },
  },

  misfit: {
    title: () => "Where the emulator misses",
    offered: withWeather,
    make: ({ atlas, kit: { misfit } }) => ({
      values: misfit.index,
      ramp: atlas.ramps.amount,
      low: 1,
      high: LIMITS.worstMisfit,
      symbol: "index I",
      describe: (/** @type {number} */ index) => `I = ${decimal(index, 2)}`,
      ticks: [1, 1.5, 2, 2.5, 3].map((index) => [index, plain(index)]),
      when: misfit.scenario,
      years: [],
      reading: `Lack of fit to ${misfit.runs}. Near 1, only weather is missed.`,
    }),
  },
};

/** @type {(kind: string, scene: Pick<Scene, "field" | "unit">) => string} */
export const mapTitle = (kind, { field, unit }) => KINDS[kind].title(field, unit);

/** @param {Pick<Scene, "field" | "against">} scene */
export const mapsOffered = (scene) => Object.keys(KINDS).filter((kind) => KINDS[kind].offered(scene));

export function createMapMaker() {
  const make = memoOnFields((/** @type {Given} */ given) => ({
    kind: given.kind,
    fine: given.field.fine,
    when: yearName(given.run.pathway, given.moment),
    years: [Math.round(given.moment)],
    ...KINDS[given.kind].make(given),
  }));
  return (/** @type {Scene} */ scene) => {
    const { state, kit, atlas, run, against, weather, moment, unit, field } = scene;
    const kind = mapsOffered(scene).includes(state.map) ? state.map : "anomaly";
    const { reference, level, threshold, scale } = state;
    const outcome = field.fine ? "central" : state.outcome;
    const [hatch, limit] = [isHatched(field, state.hatch), usualLimit(scene)];
    const settings = { kind, unit, reference, level, threshold, scale, outcome, hatch, limit };
    return make({ kit, atlas, run, against, weather, moment, field, ...settings });
  };
}
