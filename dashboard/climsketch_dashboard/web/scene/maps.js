// The kinds of map. Each gives a value for every cell, a colour scale, and words for both.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { crossing, differenceThreshold, exceedanceChance, peak, windowAround } from "../model/answers.js";
import { decimal, percent, periodName, plain, referenceName, yearName } from "../shared/format.js";
import { amountsAt, amountsOver, fieldOf, minus, referenceOf } from "../model/response.js";
import { REFERENCES } from "../state/store.js";
import { memoOnFields, ticks } from "../shared/tools.js";
import { addWeather } from "../model/weather.js";
import { ENSEMBLE_MAPS, changeOnShow } from "./ensemble-maps.js";
import { isAnnualTemperature, isRain } from "./quantities.js";

export const MAP_TITLES = {
  anomaly: "Warming",
  absolute: "Temperature",
  level: "At a warming level",
  chance: "Chance of a hot year",
  difference: "Difference from a pin",
  misfit: "Where the emulator misses",
};
const OF_ANY_FIELD = ["anomaly", "level", "difference"];

export const mapTitle = (kind, field) =>
  kind === "anomaly" && isRain(field) ? "Change in precipitation" : MAP_TITLES[kind];

export const mapsOffered = ({ field, against }) =>
  (isAnnualTemperature(field) ? Object.keys(MAP_TITLES) : OF_ANY_FIELD).filter(
    (kind) => kind !== "difference" || against,
  );

const WORST_MISFIT = LIMITS.worstMisfit;

/** Set by the model and the horizon, so that neither the film nor a drawing moves the scale. */
export function usualLimit({ kit, run }) {
  const limits = kit.colourLimits[run.pathway.idealised ? "idealised" : "calendar"];
  return limits[Math.min(run.last - run.first, limits.length - 1)];
}

function changeScale({ ramps, unit, scale }, usual) {
  const limit = scale || usual;
  const steps = limit % 3 ? 4 : 3;
  const even = Array.from({ length: 2 * steps + 1 }, (_, i) => (limit * (i - steps)) / steps);
  const marks = unit.factor === 1 ? even : ticks(-unit.change(limit), unit.change(limit), 8);
  return {
    ramp: ramps.diverging,
    low: -limit,
    high: limit,
    symbol: unit.symbol,
    describe: unit.signed,
    ticks: marks.map((mark) => [mark / unit.factor, (mark > 0 ? "+" : "") + plain(mark)]),
  };
}

const anomalyAmounts = (run, { moment, reference }) =>
  minus(amountsAt(run, moment), referenceOf(run, reference));

function withWeather(field, { weather, kit, moment, run }) {
  return weather ? addWeather(field, weather, kit.grid, moment - run.first) : field;
}

function sourceWords({ weather }) {
  if (!weather) return "the forced mean, with weather averaged out";
  const thinned = weather.stride > 1 ? `, kept at 1 cell in ${weather.stride ** 2}` : "";
  return `one simulation (seed ${weather.seed}${thinned}), weather included`;
}

const KINDS = {
  anomaly: (c) => ({
    values: withWeather(fieldOf(c.kit, anomalyAmounts(c.run, c)), c),
    ...changeScale(c, usualLimit(c)),
    reading: `Change since ${referenceName(c.run.pathway, c.reference)}: ${sourceWords(c)}.`,
  }),

  absolute(c) {
    const { values, source } = c.kit.ensemble
      ? changeOnShow(c, REFERENCES[0])
      : { values: withWeather(fieldOf(c.kit, amountsAt(c.run, c.moment)), c), source: sourceWords(c) };
    for (let cell = 0; cell < values.length; cell++) values[cell] += c.kit.baseline[cell];
    const [low, high] = [243.15, 313.15];
    const marks = ticks(c.unit.absolute(low), c.unit.absolute(high), 8);
    return {
      values,
      ramp: c.ramps.thermal,
      low,
      high,
      symbol: c.unit.symbol,
      describe: c.unit.reading,
      ticks: marks.map((mark) => [
        low + (mark - c.unit.absolute(low)) / c.unit.factor,
        plain(mark),
      ]),
      reading: `Annual mean near the surface: ${source}.`,
    };
  },

  level(c) {
    const { run, unit, level } = c;
    const [reached, warmest] = [
      crossing(run.first, run.warming, level, 0).year,
      peak(run.first, run.warming),
    ];
    const period = windowAround(reached ?? warmest.year);
    const since = referenceName(run.pathway, REFERENCES[0]);
    return {
      values: fieldOf(c.kit, minus(amountsOver(run, ...period), referenceOf(run, REFERENCES[0]))),
      ...changeScale(c, 6),
      when: periodName(run.pathway, ...period),
      years: period,
      reading:
        reached === null
          ? `This scenario stays below ${unit.level(level)}. These are its warmest 20 years, at ${unit.signed(warmest.value)}.`
          : `Change since ${since} in the first 20 years that average ${unit.level(level)} worldwide.`,
    };
  },

  chance(c) {
    const values = fieldOf(c.kit, anomalyAmounts(c.run, c));
    const [sd] = c.kit.spread.cells;
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = exceedanceChance(values[cell], c.threshold, sd[cell]);
    const since = referenceName(c.run.pathway, c.reference);
    return {
      values,
      ramp: c.ramps.amount,
      low: 0,
      high: 1,
      symbol: "chance",
      describe: percent,
      ticks: [0, 0.25, 0.5, 0.75, 1].map((share) => [share, percent(share)]),
      reading: `The chance that this one year is more than ${c.unit.level(c.threshold)} warmer here than ${since}.`,
    };
  },

  difference(c) {
    const values = fieldOf(c.kit, minus(anomalyAmounts(c.run, c), anomalyAmounts(c.against, c)));
    const [, sd20] = c.kit.spread.cells;
    return {
      values,
      ...changeScale(c, usualLimit(c) / 2),
      stippled: (cell) => Math.abs(values[cell]) <= differenceThreshold(sd20[cell]),
      reading: `${c.run.title} minus ${c.against.title}. Dots: the gap is lost in the noise of 20-year means.`,
    };
  },

  misfit: ({ ramps, kit: { misfit } }) => ({
    values: misfit.index,
    ramp: ramps.amount,
    low: 1,
    high: WORST_MISFIT,
    symbol: "index I",
    describe: (index) => `I = ${decimal(index, 2)}`,
    ticks: [1, 1.5, 2, 2.5, 3].map((index) => [index, plain(index)]),
    when: misfit.scenario,
    years: [],
    reading: `Lack of fit to ${misfit.runs}. Near 1, only weather is missed.`,
  }),
};

export function createMapMaker() {
  const make = memoOnFields((given) => ({
    kind: given.kind,
    when: yearName(given.run.pathway, given.moment),
    years: [Math.round(given.moment)],
    ...((given.kit.ensemble && ENSEMBLE_MAPS[given.kind]) || KINDS[given.kind])(given),
  }));
  return (scene) => {
    const { state, kit, atlas: { ramps }, run, against, weather, moment, unit, field } = scene;
    const kind = mapsOffered(scene).includes(state.map) ? state.map : "anomaly";
    const { reference, level, threshold, scale, outcome } = state;
    const [hatch, limit] = [state.hatch ?? isRain(field), usualLimit(scene)];
    const settings = { kind, unit, reference, level, threshold, scale, outcome, hatch, limit };
    return make({ kit, ramps, run, against, weather, moment, field, ...settings });
  };
}
