// The emulator's forced response, applied in the browser: anomaly = series × patterns.
import { driversOf } from "./drivers.js";
import { clamp, dot, intervalOf } from "../shared/tools.js";

/** A scenario and the emulator's answer to it. `series` is (year, component), row by row. */
export function runOf(kit, base, sketch, horizon) {
  const last = Math.min(horizon, base.horizons.at(-1));
  const drivers = driversOf(kit, base, sketch, last);
  const [{ pathway, co2 }, knots] = [drivers, sketch?.knots ?? null];
  const width = kit.patterns.length;
  const { series, samples } = kit.response.answer(kit, drivers, base, Boolean(knots));
  const { perLog, zeroAt } = kit.co2Forcing;
  const { lowest, highest, n_years: span, lowest_lasting, first_year } = kit.trainingRange;
  const lead = pathway.idealised ? 0 : Math.max(first_year - pathway.first, 0);
  const extrapolated = Array.from(co2, (ppm, t) => {
    const forcing = perLog * Math.log(ppm / zeroAt) + pathway.other[t];
    const lasting = forcing - Math.max(pathway.other[t], pathway.volcanic[t]);
    return forcing < lowest || forcing > highest || lasting < lowest_lasting || t - lead > span;
  });
  return { ...drivers, base, knots, first: pathway.first, last, series, samples, width, extrapolated };
}

/** A fitted mean's series: the pathway's own, plus its answer to what was changed. */
export function linearSeries(kit, { pathway, co2 }, base, edited) {
  const width = kit.patterns.length;
  const series = Float64Array.from(pathway.series.subarray(0, co2.length * width));
  if (edited || pathway !== base) {
    applyImpulse(
      series,
      kit.impulse,
      width,
      co2.map((ppm, t) => Math.log(ppm / pathway.co2[t])),
    );
    if (pathway !== base) applyOtherForcing(series, kit.forcingResponses, width, pathway, base);
    if (kit.bend) applyBend(series, kit.bend, width);
  }
  return series;
}

/** The same of a pathway that the server has not seen. */
export function seriesFromRest(kit, pathway) {
  const [rest, width, calm] = [kit.pathways.piControl, kit.patterns.length, pathway.co2.map(() => 0)];
  const series = Float64Array.from({ length: width * calm.length }, (_, i) => rest.series[i % width]);
  applyOtherForcing(
    series,
    { ...kit.forcingResponses, logCo2: { impulse: kit.impulse, lasting: kit.lasting } },
    width,
    { ...pathway, logCo2: pathway.co2.map((ppm) => Math.log(ppm / rest.co2[0])) },
    { logCo2: calm, other: calm, aerosol: calm, volcanic: calm },
  );
  if (kit.bend) applyBend(series, kit.bend, width);
  return series;
}

function applyImpulse(series, impulse, width, logChanges) {
  logChanges.forEach((change, t) => {
    if (!change) return;
    for (let i = t * width, lag = 0; i < series.length; i++, lag++)
      series[i] += change * impulse[lag];
  });
}

/** A change in the first year has held for ever, since a scenario starts in equilibrium. */
function applyOtherForcing(series, responses, width, pathway, base) {
  for (const [part, { impulse, lasting }] of Object.entries(responses)) {
    const changes = pathway[part].map((value, t) => value - base[part][t]);
    for (let i = 0; i < series.length; i++) series[i] += changes[0] * lasting[i % width];
    applyImpulse(series, impulse, width, changes.map((change) => change - changes[0]));
  }
}

function applyBend(series, { component, weights, levels, values }, width) {
  for (let row = 0; row < series.length; row += width) {
    const level = dot(series, weights, row);
    const i = intervalOf(levels, level);
    const share = clamp((level - levels[i]) / (levels[i + 1] - levels[i]), 0, 1);
    series[row + component] = values[i] + share * (values[i + 1] - values[i]);
  }
}

/** Each pattern's amount, averaged from one year to another. */
export function amountsOver({ series, width, first }, from, to) {
  const amounts = new Float64Array(width);
  for (let i = (from - first) * width; i < (to - first + 1) * width; i++) {
    amounts[i % width] += series[i] / (to - from + 1);
  }
  return amounts;
}

/** The same at one moment, which lies between two years while the film plays. */
export function amountsAt(run, moment) {
  const [before, after] = [Math.floor(moment), Math.ceil(moment)].map((y) =>
    amountsOver(run, y, y),
  );
  return before.map((amount, k) => amount + (moment - Math.floor(moment)) * (after[k] - amount));
}

export const minus = (a, b) => a.map((value, k) => value - b[k]);

/** The amounts that warming is measured from: a period such as "1850-1900", or the start. */
export function referenceOf(run, period) {
  const [from, to] = run.pathway.idealised ? [run.first, run.first] : period.split("-").map(Number);
  return amountsOver(run, from, to);
}

export function fieldOf({ patterns }, amounts) {
  const field = new Float32Array(patterns[0].length);
  patterns.forEach((pattern, k) => {
    const amount = amounts[k];
    for (let cell = 0; cell < field.length; cell++) field[cell] += amount * pattern[cell];
  });
  return field;
}

/** Warming year by year over an area, given each pattern's mean there. */
export function curveOf(run, means, period) {
  const zero = dot(referenceOf(run, period), means);
  return run.co2.map((_, t) => dot(run.series, means, t * run.width) - zero);
}
