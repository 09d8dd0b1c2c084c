// What can be drawn: CO2 as emissions or concentration, and each other gas. How each is shown and edited.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { IN_STEP, emissionsOf, gasKnots } from "../model/drivers.js";
import { PLEDGE, gasGuide } from "../model/gases.js";
import { smoothedEmissions } from "../scene/plans.js";
import { runsAlong } from "../model/stretches.js";
import { decimal } from "../shared/format.js";
import { remembered } from "../shared/remembered.js";
import { rungFor } from "../shared/tools.js";

/**
 * @typedef {import("../model/drivers.js").Sketch} Sketch
 * @typedef {import("../scene/types.js").Kit} Kit
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {{ lowestCo2: number, highestCo2: number }} Limits
 *
 * @typedef {object} Drawable
 * @property {boolean} emissions
 * @property {import("../model/gases.js").Gas} [gas] Unless it is CO2.
 * @property {string} name
 * @property {string} title
 * @property {string} heading Above its chart.
 * @property {string} unit
 * @property {string} unitInFull
 * @property {string} today
 * @property {number} nudge What one press of a key moves a handle by.
 * @property {(value: number) => string} size
 * @property {(run: Run) => Float64Array} curveOf
 * @property {(limits: Limits) => number[]} bounds
 * @property {(least: number, most: number) => number[]} axis With room to draw beyond the curves.
 */

const PPM_TOPS = [600, 800, 1000, 1200, 1600, 2400, 4000, 6000, 10500];
const GT_ENDS = [20, 40, 60, 80, 100, 150, 200, 300, 500, 1000];
const MT_TOPS = [150, 200, 300, 400, 600, 800, 1000, 1500, 2500, 5000];
const UNKNOWN = new Float64Array();

/** @type {Record<string, Drawable>} */
export const DRAWABLES = {
  emissions: {
    emissions: true,
    name: "Emissions",
    title: "CO₂ emissions",
    heading: "Emissions, Gt CO₂ a year",
    unit: "Gt a year",
    unitInFull: "Gt CO₂ a year",
    today: `They are about ${LIMITS.emissionsToday} today.`,
    nudge: 1,
    size: (gtco2) => `${decimal(gtco2, 0)} Gt`,
    curveOf: remembered(smoothedEmissions, 1),
    bounds: () => [-LIMITS.emissions, LIMITS.emissions],
    axis: (least, most) => [-rungFor(-1.05 * least, GT_ENDS), rungFor(Math.max(1.15 * most, 60), GT_ENDS)],
  },
  co2: {
    emissions: false,
    name: "CO₂",
    title: "CO₂ in the air",
    heading: "CO₂ in the air, parts per million",
    unit: "ppm",
    unitInFull: "Parts per million",
    today: "It is about 425 today.",
    nudge: 5,
    size: (ppm) => `${Math.round(ppm)} ppm`,
    curveOf: (run) => run.co2,
    bounds: ({ lowestCo2, highestCo2 }) => [lowestCo2, highestCo2],
    axis: (least, most) => [least < 210 ? 90 : 200, rungFor(Math.min(1.15 * most, 10500), PPM_TOPS)],
  },
};

/** @type {(gas: import("../model/gases.js").Gas) => Drawable} */
const drawableGas = remembered((gas) => {
  const name = gas.name[0].toUpperCase() + gas.name.slice(1);
  return {
    emissions: true,
    gas,
    name,
    title: `${name} emissions`,
    heading: `${name}, ${gas.unit}`,
    unit: gas.unit,
    unitInFull: gas.unit,
    today: "",
    nudge: 5,
    size: (mt) => `${decimal(mt, 0)} Mt`,
    curveOf: (run) => run.gases[gas.name] ?? UNKNOWN,
    bounds: () => [0, gas.most],
    axis: (_, most) => [0, rungFor(1.25 * most, MT_TOPS)],
  };
}, 1);

/**
 * What the large chart shows. A scenario that says nothing of a gas shows its CO2 instead.
 * @param {{ kit: Kit, run: Run, state: Record<string, any> }} scene
 */
export function drawnIn({ kit, run, state: { draws } }) {
  const gas = kit.carbon.gases.find(({ name }) => name === draws);
  if (!gas) return DRAWABLES[draws];
  return run.gases[draws] ? drawableGas(gas) : DRAWABLES[run.emissionsGiven ? "emissions" : "co2"];
}

/** @param {Drawable} drawn */
export const followerOf = (drawn) => (drawn.emissions && !drawn.gas ? DRAWABLES.co2 : DRAWABLES.emissions);

/**
 * A sketch's knots, if they are of what is being drawn. If not, the handles trace its curve.
 * @param {Sketch} sketch
 * @param {Drawable} drawn
 */
export function knotsOf(sketch, drawn) {
  if (!drawn.gas) return Boolean(sketch.emissions) === drawn.emissions ? sketch.knots : null;
  return sketch.pledge && drawn.gas.name === PLEDGE.gas ? null : (gasKnots(sketch, drawn.gas.name) ?? null);
}

/**
 * What path.js draws on.
 * @param {Kit} kit
 * @param {Run} run
 * @param {Drawable} drawn
 */
export function trackOf({ carbon }, run, drawn) {
  const { first, lastFixed, idealised } = run.pathway;
  if (drawn.gas) {
    const [values, guide] = [drawn.curveOf(run), gasGuide(carbon, drawn.gas, run.base)];
    return { first, lastFixed, idealised, values, guide, untouched: values.every((mt, t) => mt === guide[t]), emissions: true };
  }
  const guide = drawn.emissions ? emissionsOf(run.base, carbon) : run.base.co2;
  return { first, lastFixed, idealised, values: drawn.curveOf(run), guide, untouched: !run.knots, emissions: drawn.emissions };
}

/**
 * The sketch with new knots. Emissions drawn afresh take other gases in step, unless a file gives
 * its own or the visitor has chosen some. So does a bent SSP, since its own gases are in step. Any
 * other pathway that is only bent keeps its gases, or a nudge would change them all.
 * @param {Sketch} sketch
 * @param {{ kit: Kit, run: Run }} scene
 * @param {Drawable} drawn
 * @param {number[][]} knots
 * @param {boolean} afresh
 * @returns {Sketch}
 */
export function redrawn(sketch, { kit, run }, drawn, knots, afresh = !sketch.knots || runsAlong(sketch.knots[0])) {
  // Methane's handles trace the pledge, which they now stand in for.
  if (drawn.gas) return withParts(sketch, { [drawn.gas.name]: knots.length > 0 && knots, ...(drawn.gas.name === PLEDGE.gas && { pledge: false }) });
  const { base, knots: before } = sketch;
  let { others } = sketch;
  const emissions = drawn.emissions && knots.length > 0;
  const follows = runsAlong(knots[0]) ? !before && kit.carbon.ladder.includes(base) : afresh;
  if (emissions && follows && run.base.named && !run.base.idealised) others ??= IN_STEP;
  const past = !afresh && knots.length > 0 && sketch.past;
  return { ...withParts(sketch, { emissions, others, past }), knots: knots.length ? knots : null };
}

/**
 * The sketch with these parts. Those that are false are left out, as a link leaves them out.
 * @param {Sketch} sketch
 * @param {Record<string, unknown>} parts
 */
export function withParts(sketch, parts) {
  const kept = Object.entries({ ...sketch, ...parts, serial: false }).filter(([, value]) => value);
  return { base: sketch.base, knots: sketch.knots, ...Object.fromEntries(kept) };
}

/**
 * The horizon under which a plan or a named pathway can be seen whole. A short table ends earlier.
 * @param {number[]} horizons
 * @param {number} last
 */
export const wholeCentury = (horizons, last) => horizons.find((year) => year >= Math.max(last, 2100)) ?? last;
