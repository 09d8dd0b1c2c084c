// Each world's global warming: three boxes of heat. climsketch.physics.heat defines it.
import { remembered } from "../shared/remembered.js";
import { newRow, since } from "./ranges.js";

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
 * @property {Float64Array} warming Above the unforced state.
 * @property {Float64Array} ofCo2 Room for the next year's forcing by CO2, before each world's factor.
 */

const BASELINE = [1850, 1900];
const YEARS_A_STRETCH = 5;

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

/**
 * Moves `heat` a year on, and returns its new warming.
 * @param {Heat} heat
 * @param {number} other
 * @param {number} aerosol
 * @param {number} volcanic
 */
export function warm(heat, other, aerosol, volcanic) {
  const { balance, boxes, ofCo2 } = heat;
  const { co2Factor, aerosolFactor, volcanicFactor, otherFactor } = balance;
  const [[gain0, gain1, gain2], [memory0, memory1, memory2]] = [balance.gain, balance.memory];
  const [warming, rest] = [newRow(ofCo2.length), other - aerosol - volcanic];
  for (let w = 0, at = 0; w < warming.length; w++, at += 3) {
    const forcing = co2Factor[w] * ofCo2[w] + aerosolFactor[w] * aerosol + volcanicFactor[w] * volcanic + otherFactor[w] * rest;
    const fast = (boxes[at] += (1 - memory0[w]) * (gain0[w] * forcing - boxes[at]));
    const middle = (boxes[at + 1] += (1 - memory1[w]) * (gain1[w] * forcing - boxes[at + 1]));
    const slow = (boxes[at + 2] += (1 - memory2[w]) * (gain2[w] * forcing - boxes[at + 2]));
    warming[w] = fast + middle + slow;
  }
  return (heat.warming = warming);
}

/**
 * In equilibrium with the first year's forcing, but with volcanoes at their average.
 * @type {(balance: EnergyBalance, ppm: number, other: number, aerosol: number, volcanic: number) => Heat}
 */
export const atRest = remembered((balance, ppm, other, aerosol, volcanic) => {
  const none = new Float64Array(balance.co2Factor.length);
  const forgetful = { ...balance, memory: balance.memory.map(() => none) };
  const ofCo2 = none.slice().fill(co2Forcing(ppm));
  const heat = { balance: forgetful, boxes: new Float64Array(3 * none.length), warming: none, ofCo2 };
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
  return (state, { first, idealised, other, aerosol, volcanic }, given) => {
    const rows = [];
    while (rows.length < given.length) {
      const inputs = [];
      for (let t = rows.length; t < Math.min(rows.length + YEARS_A_STRETCH, given.length); t++) {
        inputs.push(given[t], other[t], aerosol[t], volcanic[t]);
      }
      const stretch = stretchAfter(state, ...inputs);
      state = stretch.state;
      rows.push(...stretch.rows);
    }
    const samples = { first, rows };
    return idealised ? samples : since(samples, BASELINE[0], BASELINE[1]);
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
