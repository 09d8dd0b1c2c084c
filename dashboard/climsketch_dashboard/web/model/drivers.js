// From a sketch to what drives the climate: CO2, its emissions, and all other forcing.
// climsketch.scenarios.best_estimate defines how each follows from the others.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { remembered } from "../shared/remembered.js";
import { intervalOf } from "../shared/tools.js";
import { centralCycle } from "./carbon.js";
import { PLEDGE, drawnGas, gasBox, publishedGas, sixDecimals } from "./gases.js";
import { yearly, yearlyCo2 } from "./path.js";
import { runsAlong } from "./stretches.js";

/**
 * @typedef {object} Sketch Under a gas's name it may also hold that gas's knots.
 * @property {string} base The pathway that it starts from.
 * @property {number[][] | null} knots
 * @property {boolean} [emissions] Whether the knots are Gt CO2 a year, and not ppm.
 * @property {string} [others] A pathway whose other forcing replaces the base's, and any gases
 *   that the base gives; or IN_STEP.
 * @property {boolean} [pledge] Whether methane is cut as pledged.
 * @property {"published"} [past] Whether it is drawn on a pathway's past, and not on what was measured.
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
 * @property {number} ownLast After it, it is held level.
 * @property {number[]} horizons The last years on offer.
 * @property {string} otherSource
 * @property {number[] | null} assessed
 * @property {Float64Array} co2
 * @property {Float64Array | null} emissions If it is they that were given.
 * @property {Float64Array} other
 * @property {Float64Array} aerosol
 * @property {Float64Array} volcanic
 * @property {import("./gases.js").Emitted} [gases] Those that were given.
 *
 * @typedef {object} Carbon
 * @property {import("./carbon.js").Centre} centre
 * @property {string[]} ladder The SSPs between which other forcing is interpolated.
 * @property {number} partingYear
 * @property {string} history The pathway whose other forcing is history's.
 * @property {{ first: number, co2: Float64Array, within: number }} measured A year `within` that many ppm is as measured.
 * @property {Record<"co2" | "emissions", { known: Float64Array, within: Float64Array }>} record What a file may start near.
 * @property {import("./gases.js").Gas[]} gases
 * @property {number[]} limits Of CO2, in ppm.
 *
 * @typedef {{ carbon: Carbon, pathways: Record<string, Pathway> }} Kit
 */

export const IN_STEP = "in-step";
export const IN_STEP_SOURCE = "in step with CO2"; // as a scenario's file names it
export const [NO_FORCING, OWN_FORCING] = ["none", "given with the scenario"];
export const TODAY_S_EMISSIONS = LIMITS.emissionsToday;
export const FORCINGS = /** @type {const} */ (["other", "aerosol", "volcanic"]);

/** The emissions that a pathway gives or implies. */
export const emissionsOf = remembered(
  (/** @type {Pathway} */ pathway, /** @type {Carbon} */ carbon) =>
    pathway.emissions ?? completed(carbon, pathway, pathway.co2, false, null).emissions.map(sixDecimals),
  1,
);

/** History as it was measured, which every path of one's own sets out from. */
export const measuredPast = remembered((/** @type {Kit} */ { carbon, pathways }) => {
  const past = { ...pathways[carbon.history], co2: pathways[carbon.history].co2.slice() };
  past.co2.set(carbon.measured.co2);
  return past;
}, 1);

/** For each year from the parting, the SSPs by what they have emitted since, least first. */
const ladderOf = remembered((/** @type {Kit} */ { carbon, pathways }) => {
  const rungs = carbon.ladder.map((name) => ({ pathway: pathways[name], emitted: 0 }));
  const { first, co2 } = rungs[0].pathway;
  const usual = emissionsOf(pathways[carbon.history], carbon);
  return Array.from(co2.subarray(carbon.partingYear - first), (_, since) => {
    const t = carbon.partingYear - first + since;
    for (const rung of rungs) rung.emitted += emissionsOf(rung.pathway, carbon)[t];
    const rising = rungs.toSorted((a, b) => a.emitted - b.emitted);
    return {
      emitted: rising.map(({ emitted }) => emitted),
      forcing: FORCINGS.map((part) => rising.map(({ pathway }) => pathway[part][t])),
      gases: carbon.gases.map(({ tenths }) => rising.map(({ pathway }) => tenths[pathway.name][t] / 10)),
      // A year that is as measured counts as history's pathway's, whose other forcing it had.
      counted: (/** @type {number} */ ppm, /** @type {number} */ gtco2) =>
        Math.abs(ppm - carbon.measured.co2[t]) <= carbon.measured.within ? usual[t] : gtco2,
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
 * @param {{ usual: Float64Array, box: ReturnType<typeof gasBox>, k: number }[]} gases `k` counts the carbon's.
 * @returns {{ co2: Float64Array, emissions: Float64Array, cutFrom: number | null }}
 */
function completed({ centre, partingYear, limits }, pathway, given, emitting, ladder, gases = []) {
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
      const i = intervalOf(rungs.emitted, (emitted += rungs.counted(co2[t], emissions[t])));
      const [below, above] = [rungs.emitted[i], rungs.emitted[i + 1]];
      const share = emitted >= above ? 1 : emitted <= below ? 0 : (emitted - below) / (above - below);
      const between = (/** @type {number[]} */ values) => sixDecimals(values[i] + share * (values[i + 1] - values[i]));
      rungs.forcing.forEach((values, k) => (pathway[FORCINGS[k]][t] = between(values)));
      for (const { box, k } of gases) box.step(t, between(rungs.gases[k]));
    } else for (const { box, usual } of gases) box.step(t, usual[t]);
    cycle.warm(t);
  }
  return { co2, emissions, cutFrom };
}

/**
 * `completed`, for a pathway that no one else holds: if its forcing is in step, that is filled in,
 * and that of its gases is added. Also returns the emissions of each gas, given or assumed, if known.
 * @param {Kit} kit
 * @param {Pathway} pathway
 * @param {Float64Array} given
 * @param {boolean} emitting
 * @param {boolean} pledge
 */
export function followed(kit, pathway, given, emitting, pledge = false) {
  const [{ carbon }, { otherSource, first, co2 }] = [kit, pathway];
  const gases = carbon.gases.flatMap((gas, k) => {
    const own = pathway.gases?.[gas.name];
    // With no other forcing, a gas acts by how it changes.
    const usual = assumesGases(pathway) ? publishedGas(gas, carbon, otherSource, first, co2.length) : own?.map(() => own[0]);
    return usual ? { name: gas.name, k, usual, box: gasBox(carbon, gas, pathway, given.length, pledge && gas.name === PLEDGE.gas) } : [];
  });
  return {
    ...completed(carbon, pathway, given, emitting, otherSource === IN_STEP_SOURCE ? ladderOf(kit) : null, gases),
    gases: Object.fromEntries(gases.map(({ name, box }) => [name, box.emitted])),
  };
}

/** Whether its other forcing comes with emissions of each gas, so that others can take their place. */
export const assumesGases = (/** @type {Pathway} */ { otherSource }) => otherSource !== NO_FORCING && otherSource !== OWN_FORCING;

export const givesGases = (/** @type {Pathway} */ { gases }) => Object.keys(gases ?? {}).length > 0;

/** The knots that a sketch has for a gas. @returns {number[][] | undefined} */
export const gasKnots = (/** @type {object | null} */ sketch, /** @type {string} */ name) =>
  /** @type {Record<string, number[][]> | null} */ (sketch)?.[name];

/**
 * `pathway` with its own copy of its source's forcing, to which no gas has been added yet.
 * @param {Kit} kit
 * @param {Pathway} pathway
 * @param {string} source
 * @returns {Pathway}
 */
export function withoutGasesForcing({ carbon, pathways }, pathway, source) {
  const lender = pathways[source === NO_FORCING ? "piControl" : source === IN_STEP_SOURCE ? carbon.history : source];
  return borrowing(pathway, lender, source);
}

const gasesOf = remembered((/** @type {Pathway} */ base, /** @type {Kit} */ kit) => {
  const copy = givesGases(base) ? withoutGasesForcing(kit, base, base.otherSource) : borrowing(base, base, base.otherSource);
  return followed(kit, copy, base.emissions ?? base.co2, Boolean(base.emissions)).gases;
}, 1);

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
 * The gases that a run is given: those that its base gives and that it keeps, and those drawn.
 * @param {Kit} kit
 * @param {Pathway} base
 * @param {Omit<Sketch, "base"> | null} sketch
 * @param {string} source Of its other forcing.
 * @param {string} past The pathway whose gases are its history's, unless it gives its own.
 * @param {number} last
 */
function givenGases({ carbon }, base, sketch, source, past, last) {
  const given = sketch?.others && !base.idealised ? {} : { ...base.gases };
  for (const gas of carbon.gases) {
    const knots = gasKnots(sketch, gas.name);
    if (!knots || !(given[gas.name] || assumesGases({ ...base, otherSource: source }))) continue;
    const history = given[gas.name] ?? publishedGas(gas, carbon, past, base.first, base.co2.length);
    given[gas.name] = drawnGas(carbon, gas, base, history, knots, last);
  }
  return given;
}

/**
 * The `pathway` returned carries the other forcing that is in effect, and the gases that are given.
 * @param {Kit} kit
 * @param {Pathway} base
 * @param {Omit<Sketch, "base"> | null} sketch
 * @param {number} last
 */
export function driversOf(kit, base, sketch, last) {
  const [{ carbon, pathways }, knots, years] = [kit, sketch?.knots, last - base.first + 1];
  const chosen = base.idealised ? undefined : sketch?.others;
  const source = chosen === IN_STEP ? IN_STEP_SOURCE : (chosen ?? base.otherSource);
  const [inStep, emissionsGiven] = [source === IN_STEP_SOURCE, Boolean(knots ? sketch?.emissions : base.emissions)];

  // A path that still sets out along its pathway keeps that pathway's past.
  let past = base;
  if (knots && !runsAlong(knots[0]) && base.named && !base.idealised) {
    if (!sketch?.past) past = measuredPast(kit);
    else if (emissionsGiven || inStep) past = pathways[carbon.history];
  }
  const gases = givenGases(kit, base, sketch, source, inStep ? (past.named ? past.name : carbon.history) : source, last);
  const pledge = Boolean(sketch?.pledge) && assumesGases({ ...base, otherSource: source });
  const sameGases = !pledge && carbon.gases.every(({ name }) => gases[name] === base.gases?.[name]);
  if (!knots && source === base.otherSource && sameGases) {
    const cut = (/** @type {Float64Array} */ values) => values.slice(0, years);
    const emitted = Object.fromEntries(Object.entries(gasesOf(base, kit)).map(([name, mt]) => [name, cut(mt)]));
    return { pathway: base, co2: cut(base.co2), emissions: cut(emissionsOf(base, carbon)), gases: emitted, emissionsGiven, cutFrom: null };
  }

  let pathway = base;
  if (source !== base.otherSource || !sameGases || Object.keys(gases).length) pathway = { ...withoutGasesForcing(kit, base, source), gases };
  else if (inStep) pathway = borrowing(base, base, source);

  let given = (base.emissions ?? base.co2).slice(0, years);
  if (knots) given = emissionsGiven ? drawnEmissions(carbon, base, past, knots, last) : yearlyCo2(past, knots, last, base.co2);
  const found = followed(kit, pathway, given, emissionsGiven, pledge);
  if (pledge) gases[PLEDGE.gas] = found.gases[PLEDGE.gas];
  return { pathway, emissionsGiven, ...found };
}
