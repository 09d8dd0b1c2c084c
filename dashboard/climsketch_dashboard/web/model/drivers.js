// From a sketch to what drives the climate: CO2, its emissions, and all other forcing.
// climsketch.scenarios.best_estimate defines how each follows from the others.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { remembered } from "../shared/remembered.js";
import { intervalOf } from "../shared/tools.js";
import { centralCycle } from "./carbon.js";
import { yearly, yearlyCo2 } from "./path.js";
import { runsAlong } from "./stretches.js";

/**
 * @typedef {object} Sketch
 * @property {string} base The pathway that it starts from.
 * @property {number[][] | null} knots
 * @property {boolean} [emissions] Whether the knots are Gt CO2 a year, and not ppm.
 * @property {string} [others] A pathway whose other forcing replaces the base's, or IN_STEP.
 * @property {string} [name] As the visitor typed it.
 * @property {number} [serial] Tells it from others of that name.
 *
 * @typedef {object} Pathway
 * @property {string} name
 * @property {string} title
 * @property {string} [code] Of an SSP or an RCP, whose title ends in it.
 * @property {string} [assumes]
 * @property {boolean} idealised
 * @property {boolean} named
 * @property {number} first
 * @property {number} lastFixed
 * @property {number[]} horizons The last years on offer.
 * @property {string} otherSource
 * @property {number[] | null} assessed
 * @property {Float64Array} co2
 * @property {Float64Array | null} emissions If it is they that were given.
 * @property {Float64Array} other
 * @property {Float64Array} aerosol
 * @property {Float64Array} volcanic
 *
 * @typedef {object} Carbon
 * @property {import("./carbon.js").Centre} centre
 * @property {string[]} ladder The SSPs between which other forcing is interpolated.
 * @property {number} partingYear
 * @property {string} history The pathway whose past all drawn emissions share.
 * @property {number[]} limits Of CO2, in ppm.
 *
 * @typedef {{ carbon: Carbon, pathways: Record<string, Pathway> }} Kit
 */

export const IN_STEP = "in-step";
export const IN_STEP_SOURCE = "in step with CO2"; // as a scenario's file names it
export const TODAY_S_EMISSIONS = LIMITS.emissionsToday;
export const FORCINGS = /** @type {const} */ (["other", "aerosol", "volcanic"]);

const sixDecimals = (/** @type {number} */ value) => Math.round(value * 1e6) / 1e6 + 0;

/** The emissions that a pathway gives or implies. */
export const emissionsOf = remembered(
  (/** @type {Pathway} */ pathway, /** @type {Carbon} */ carbon) =>
    pathway.emissions ?? completed(carbon, pathway, pathway.co2, false, null).emissions.map(sixDecimals),
  1,
);

/** For each year from the parting, the SSPs by what they have emitted since, least first. */
const ladderOf = remembered((/** @type {Kit} */ { carbon, pathways }) => {
  const rungs = carbon.ladder.map((name) => ({ pathway: pathways[name], emitted: 0 }));
  const { first, co2 } = rungs[0].pathway;
  return Array.from(co2.subarray(carbon.partingYear - first), (_, since) => {
    const t = carbon.partingYear - first + since;
    for (const rung of rungs) rung.emitted += emissionsOf(rung.pathway, carbon)[t];
    const rising = rungs.toSorted((a, b) => a.emitted - b.emitted);
    return {
      emitted: rising.map(({ emitted }) => emitted),
      forcing: FORCINGS.map((part) => rising.map(({ pathway }) => pathway[part][t])),
    };
  });
}, 1);

/**
 * CO2 and emissions, from either. Emissions that would take CO2 past its limits are cut back.
 * @param {Carbon} carbon
 * @param {Pathway} pathway With a `ladder`, its forcing is overwritten from the parting on.
 * @param {Float64Array} given
 * @param {boolean} emitting Whether it is emissions that are given.
 * @param {ReturnType<typeof ladderOf> | null} ladder
 * @returns {{ co2: Float64Array, emissions: Float64Array, cutFrom: number | null }}
 */
function completed({ centre, partingYear, limits }, pathway, given, emitting, ladder) {
  const cycle = centralCycle(centre, pathway);
  const [co2, emissions] = [given.slice(), given.slice()];
  let [emitted, cutFrom] = [0, /** @type {number | null} */ (null)];
  for (let t = 0; t < given.length; t++) {
    cycle.drain();
    if (emitting) {
      emissions[t] = Math.min(Math.max(given[t], cycle.needed(limits[0] + 0.01)), cycle.needed(limits[1] - 0.01));
      if (emissions[t] !== given[t]) cutFrom ??= pathway.first + t;
      co2[t] = cycle.emit(emissions[t]);
    } else cycle.emit((emissions[t] = cycle.needed(given[t])));
    const since = pathway.first + t - partingYear;
    if (ladder && since >= 0) {
      const rungs = ladder[Math.min(since, ladder.length - 1)];
      const i = intervalOf(rungs.emitted, (emitted += emissions[t]));
      const [below, above] = [rungs.emitted[i], rungs.emitted[i + 1]];
      const share = emitted >= above ? 1 : emitted <= below ? 0 : (emitted - below) / (above - below);
      rungs.forcing.forEach((values, k) => {
        pathway[FORCINGS[k]][t] = sixDecimals(values[i] + share * (values[i + 1] - values[i]));
      });
    }
    cycle.warm(t);
  }
  return { co2, emissions, cutFrom };
}

/**
 * `completed`, for a pathway that no one else holds: if its forcing is in step, that is filled in.
 * @param {Kit} kit
 * @param {Pathway} pathway
 * @param {Float64Array} given
 * @param {boolean} emitting
 */
export const followed = (kit, pathway, given, emitting) =>
  completed(kit.carbon, pathway, given, emitting, pathway.otherSource === IN_STEP_SOURCE ? ladderOf(kit) : null);

/**
 * `pathway` with its own copy of the lender's forcing, which is held level beyond the lender's years.
 * @param {Pathway} pathway
 * @param {Pathway} lender
 * @param {string} otherSource
 * @returns {Pathway}
 */
function borrowing(pathway, lender, otherSource) {
  const row = (/** @type {number} */ t) => Math.min(Math.max(pathway.first + t - lender.first, 0), lender.co2.length - 1);
  const [other, aerosol, volcanic] = FORCINGS.map((part) => pathway.co2.map((_, t) => lender[part][row(t)]));
  return { ...pathway, other, aerosol, volcanic, otherSource, assessed: null };
}

/**
 * @param {Carbon} carbon
 * @param {Pathway} base
 * @param {Pathway} past
 * @param {number[][]} knots
 * @param {number} last
 */
function drawnEmissions(carbon, base, past, knots, last) {
  const values = emissionsOf(past, carbon).slice(0, last - past.first + 1);
  if (!runsAlong(knots[0])) values[past.lastFixed - past.first] = emissionsToday(carbon, past);
  return yearly({ ...past, values, guide: emissionsOf(base, carbon), emissions: true }, knots, last);
}

/**
 * Where drawn emissions set out from.
 * @param {Carbon} carbon
 * @param {Pathway} pathway
 */
export const emissionsToday = (carbon, pathway) =>
  pathway.named && !pathway.idealised ? TODAY_S_EMISSIONS : emissionsOf(pathway, carbon)[pathway.lastFixed - pathway.first];

/**
 * The `pathway` returned carries the other forcing that is in effect.
 * @param {Kit} kit
 * @param {Pathway} base
 * @param {Omit<Sketch, "base"> | null} sketch
 * @param {number} last
 */
export function driversOf(kit, base, sketch, last) {
  const [{ carbon, pathways }, knots, years] = [kit, sketch?.knots, last - base.first + 1];
  const chosen = base.idealised ? undefined : sketch?.others;
  const source = chosen === IN_STEP ? IN_STEP_SOURCE : (chosen ?? base.otherSource);
  const emissionsGiven = Boolean(knots ? sketch?.emissions : base.emissions);
  if (!knots && source === base.otherSource) {
    const [co2, emissions] = [base.co2, emissionsOf(base, carbon)].map((values) => values.slice(0, years));
    return { pathway: base, co2, emissions, emissionsGiven, cutFrom: null };
  }

  const inStep = source === IN_STEP_SOURCE;
  // The named pathways part before today, which would make equal drawings differ. A path that
  // still sets out along its pathway keeps that pathway's past.
  const past = knots && !runsAlong(knots[0]) && base.named && !base.idealised && (emissionsGiven || inStep) ? pathways[carbon.history] : base;
  let pathway = base;
  if (source !== base.otherSource) pathway = borrowing(base, pathways[inStep ? carbon.history : source], source);
  else if (inStep) pathway = borrowing(base, base, source);

  let given = (base.emissions ?? base.co2).slice(0, years);
  if (knots) given = emissionsGiven ? drawnEmissions(carbon, base, past, knots, last) : yearlyCo2(past, knots, last, base.co2);
  return { pathway, emissionsGiven, ...followed(kit, pathway, given, emissionsGiven) };
}
