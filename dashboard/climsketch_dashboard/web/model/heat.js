// Each world's global warming: three boxes of heat. climsketch.physics.heat defines it.
import { remembered } from "../shared/remembered.js";
import { meansOver, newRow, plusEach } from "./ranges.js";

/**
 * @typedef {object} EnergyBalance Each array has one value a world.
 * @property {Float64Array[]} gain Of each box.
 * @property {Float64Array[]} memory
 * @property {Float64Array} co2Factor
 * @property {Float64Array} aerosolFactor
 * @property {Float64Array} volcanicFactor
 * @property {Float64Array} otherFactor
 *
 * @typedef {object} Drivers One value a year. Aerosols and volcanoes are parts of `other`.
 * @property {number} first
 * @property {boolean} idealised
 * @property {ArrayLike<number>} other
 * @property {ArrayLike<number>} aerosol
 * @property {ArrayLike<number>} volcanic
 *
 * @typedef {object} Heat Every world's, at the end of a year.
 * @property {EnergyBalance} balance
 * @property {Float64Array} boxes World by world, and within a world box by box.
 * @property {Float64Array} zero What each world's rows are counted from.
 * @property {Float64Array} ofCo2 Room for the next year's forcing by CO2, before each world's factor.
 */

const BASELINE = [1850, 1900];
const YEARS_A_STRETCH = 10;

// Meinshausen et al. (2020), as in climsketch.physics.radiation.
export const [PREINDUSTRIAL_PPM, PPM_IN_1750] = [284.317, 277.15];
const RAPID_ADJUSTMENT = 1.05;
const [A, B, LOWEST_SLOPE] = [-2.4785e-7, 7.5906e-4, 5.2488 - 2.1492e-3 * Math.sqrt(273.87)];

/** @param {number} ppm */
function since1750(ppm) {
  const rise = Math.min(Math.max(ppm - PPM_IN_1750, 0), -B / (2 * A));
  return RAPID_ADJUSTMENT * (LOWEST_SLOPE + rise * (B + A * rise)) * Math.log(ppm / PPM_IN_1750);
}
const PREINDUSTRIAL = since1750(PREINDUSTRIAL_PPM);

/** @param {number} ppm */
export const co2Forcing = (ppm) => since1750(ppm) - PREINDUSTRIAL;

const TERMS = 10;

/** All that `warm` needs of a world, side by side: one array is quicker to read than ten. */
const termsOf = remembered((/** @type {EnergyBalance} */ { co2Factor, aerosolFactor, volcanicFactor, otherFactor, gain, memory }) => {
  const boxes = (/** @type {number} */ w) => memory.flatMap((kept, box) => [kept[w], (1 - kept[w]) * gain[box][w]]);
  return Float64Array.from([...co2Factor].flatMap((factor, w) => [factor, aerosolFactor[w], volcanicFactor[w], otherFactor[w], ...boxes(w)]));
}, 1);

/**
 * Moves `heat` a year on, and returns its new row.
 * @param {Heat} heat
 * @param {number} other
 * @param {number} aerosol
 * @param {number} volcanic
 */
export function warm({ balance, boxes, ofCo2, zero }, other, aerosol, volcanic) {
  const terms = termsOf(balance);
  const row = newRow(ofCo2.length);
  const rest = other - aerosol - volcanic;
  for (let w = 0, at = 0, k = 0; w < row.length; w++, at += 3, k += TERMS) {
    const forcing = terms[k] * ofCo2[w] + terms[k + 1] * aerosol + terms[k + 2] * volcanic + terms[k + 3] * rest;
    const fast = (boxes[at] = terms[k + 4] * boxes[at] + terms[k + 5] * forcing);
    const middle = (boxes[at + 1] = terms[k + 6] * boxes[at + 1] + terms[k + 7] * forcing);
    const slow = (boxes[at + 2] = terms[k + 8] * boxes[at + 2] + terms[k + 9] * forcing);
    row[w] = fast + middle + slow - zero[w];
  }
  return row;
}

/**
 * In equilibrium with the first year's forcing, but with volcanoes at their average.
 * @type {(balance: EnergyBalance, ppm: number, other: number, aerosol: number, volcanic: number) => Heat}
 */
export const atRest = remembered((balance, ppm, other, aerosol, volcanic) => {
  const none = new Float64Array(balance.co2Factor.length);
  const forgetful = { ...balance, memory: balance.memory.map(() => none) };
  const ofCo2 = none.slice().fill(co2Forcing(ppm));
  const heat = { balance: forgetful, boxes: new Float64Array(3 * none.length), zero: none, ofCo2 };
  warm(heat, other - volcanic, aerosol, 0);
  return { ...heat, balance };
}, 2);

/**
 * Makes a function that runs the worlds through their years. Until its drivers part from the last
 * call's it hands back that call's rows, so a drag does not run history again.
 * @template {Heat} S
 * @param {(state: S) => S} copied
 * @param {(state: S, given: number, other: number, aerosol: number, volcanic: number) => Float64Array} advance
 * @returns {(start: S, drivers: Drivers, given: ArrayLike<number>) => import("./ranges.js").Samples}
 */
export function resumable(copied, advance) {
  const stretchAfter = remembered((/** @type {S} */ before, /** @type {number[]} */ ...inputs) => {
    const [state, rows] = [copied(before), /** @type {Float64Array[]} */ ([])];
    for (let i = 0; i < inputs.length; i += 4) rows.push(advance(state, inputs[i], inputs[i + 1], inputs[i + 2], inputs[i + 3]));
    return { state, rows };
  }, 1);
  const countedFrom = remembered((/** @type {S} */ state, /** @type {Float64Array} */ zero) => ({ ...state, zero }), 1);
  return (state, { first, idealised, other, aerosol, volcanic }, given) => {
    /** @type {Float64Array[]} */
    let rows = [];
    const runFor = (/** @type {number} */ years) => {
      while (rows.length < years) {
        const inputs = [];
        for (let t = rows.length; t < Math.min(rows.length + YEARS_A_STRETCH, years); t++) {
          inputs.push(given[t], other[t], aerosol[t], volcanic[t]);
        }
        const stretch = stretchAfter(state, ...inputs);
        state = stretch.state;
        rows.push(...stretch.rows);
      }
    };
    // Once the baseline is known, later rows are made with it already taken off.
    if (!idealised) {
      runFor(BASELINE[1] - first + 1);
      const zero = meansOver({ first, rows }, BASELINE[0], BASELINE[1]);
      [rows, state] = [plusEach({ first, rows }, zero, -1).rows, countedFrom(state, zero)];
    }
    runFor(given.length);
    return { first, rows };
  };
}

const underCo2 = resumable(
  /** @type {(heat: Heat) => Heat} */
  (heat) => ({ ...heat, boxes: heat.boxes.slice() }),
  (heat, ppm, ...others) => {
    heat.ofCo2.fill(co2Forcing(ppm));
    return warm(heat, ...others);
  },
);

/**
 * Since each world's own 1850-1900, or in an experiment since the unforced state.
 * @param {EnergyBalance} balance
 * @param {Drivers} drivers
 * @param {ArrayLike<number>} co2
 */
export const globalWarming = (balance, drivers, co2) =>
  underCo2(atRest(balance, co2[0], drivers.other[0], drivers.aerosol[0], drivers.volcanic[0]), drivers, co2);
