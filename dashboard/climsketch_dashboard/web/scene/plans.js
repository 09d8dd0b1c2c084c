// Common plans for emissions as knots, and what any path adds up to.
import { average } from "../shared/tools.js";
import { fixed, loosened, tenths } from "../model/stretches.js";

/**
 * @typedef {{ peak: number, zero: number, removals: number }} Plan Two years, and Gt CO2 a year.
 * @typedef {{ first: number, emissions: Float64Array, pathway: { lastFixed: number, idealised: boolean } }} Emitting
 */

export const GROWTH_TO_PEAK = 0.3; // Gt CO2 a year, each year
export const YEARS_TO_FULL_REMOVALS = 25;
export const LEAST_YEARS_OF_DECLINE = 5;
const [YEARS_HELD_AT_ZERO, MOST_GT_AFTER_ZERO] = [20, 5];
const FIRST_HANDLE_YEARS = 15;
const SMOOTHING_YEARS = 5; // each side

/** Gt CO2 from the start of 2025, for an even chance (Forster et al. 2025). */
export const BUDGETS = [
  { level: 1.5, gtco2: 130 },
  { level: 2, gtco2: 1050 },
];

/**
 * @param {number[]} today [year, Gt CO2 a year]
 * @param {Plan} plan
 */
export function netZeroKnots([year, gtco2], { peak, zero, removals }) {
  const decline = [...(peak > year ? [[peak, tenths(gtco2 + GROWTH_TO_PEAK * (peak - year))]] : []), [zero, 0]];
  if (!removals) return decline;
  // Fixed, so that removals change nothing before net zero.
  const values = Float64Array.of(gtco2);
  const track = { first: year, lastFixed: year, emissions: true, values, guide: values };
  return [...fixed(track, decline), [zero + YEARS_TO_FULL_REMOVALS, -removals, 0, 0]];
}

/** @param {number[]} today */
export const steadyKnots = ([year, gtco2]) => [[year + FIRST_HANDLE_YEARS, tenths(gtco2)]];

/** @param {number[]} today */
export const stoppedKnots = ([year]) => [[year + 1, 0]];

/**
 * The plan that made these knots, or null once they have been changed by hand.
 * @param {number[]} today
 * @param {number[][]} knots
 * @returns {Plan | null}
 */
export function planOf(today, knots) {
  const at = knots.findIndex(([, gtco2]) => gtco2 === 0);
  if (at < 0) return null;
  const plan = { peak: knots[at - 1]?.[0] ?? today[0], zero: knots[at][0], removals: Math.abs(knots[at + 1]?.[1] ?? 0) };
  if (plan.zero - plan.peak < LEAST_YEARS_OF_DECLINE) return null;
  return `${netZeroKnots(today, plan).map(loosened)}` === `${knots.map(loosened)}` ? plan : null;
}

/**
 * A title that says all that a plan does. Null for any other drawing.
 * @param {number[]} today
 * @param {number[][]} knots
 */
export function planTitle(today, knots) {
  if (`${knots}` === `${steadyKnots(today)}`) return "Stay as today";
  if (`${knots}` === `${stoppedKnots(today)}`) return "Stop today";
  const plan = planOf(today, knots);
  if (!plan) return null;
  const parts = [`Net zero ${plan.zero}`, plan.peak > today[0] && `peak ${plan.peak}`, plan.removals && `removing ${plan.removals} Gt a year`];
  return parts.filter(Boolean).join(", ");
}

/**
 * The year from which emissions are zero or less for twenty years, or to the end, and never
 * return to more than a trickle. A path that only touches zero has none.
 * @param {Emitting} run
 */
export function netZeroYear({ first, emissions, pathway }) {
  const start = pathway.lastFixed - first;
  const lastHigh = emissions.findLastIndex((gtco2) => gtco2 > MOST_GT_AFTER_ZERO);
  const holds = (/** @type {number} */ from) => emissions.subarray(from, from + YEARS_HELD_AT_ZERO).every((gtco2) => gtco2 <= 0);
  const t = emissions.findIndex((_, i) => i > Math.max(start, lastHigh) && holds(i));
  return t < 0 ? null : first + t;
}

/**
 * Gt CO2 emitted from the start of history's last year to the end of each year. Negative before it.
 * @param {Emitting} run
 */
export function cumulative({ first, emissions, pathway }) {
  let sum = 0;
  const sums = emissions.map((gtco2) => (sum += gtco2));
  const before = sums[pathway.lastFixed - first - 1] ?? 0;
  return sums.map((value) => value - before);
}

/**
 * Emissions to show. Those that history implies are noisy, since the sinks vary with the weather,
 * so they are smoothed, and eased onto history's last value.
 * @param {Emitting} run
 */
export function smoothedEmissions({ first, emissions, pathway }) {
  if (pathway.idealised) return emissions;
  const past = emissions.subarray(0, pathway.lastFixed - first + 1);
  const means = past.map((_, t) => {
    const years = past.subarray(Math.max(t - SMOOTHING_YEARS, 0), t + SMOOTHING_YEARS + 1);
    return average(years);
  });
  const end = past.length - 1;
  const eased = (/** @type {number} */ t) => Math.max(1 - (end - t) / (2 * SMOOTHING_YEARS), 0);
  return emissions.map((value, t) => (t >= end ? value : means[t] + eased(t) * (past[end] - means[end])));
}
