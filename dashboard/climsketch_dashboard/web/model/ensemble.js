// Each world's global warming: three boxes of heat. climsketch.physics.heat defines it.
import { remembered } from "../shared/remembered.js";
import { since } from "./ranges.js";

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
 * @typedef {object} Heat Every world at the end of a year.
 * @property {Float64Array} boxes World by world, and within a world box by box.
 * @property {Float64Array} warming Above the unforced state.
 */

const BASELINE = [1850, 1900];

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
 * A year on.
 * @param {Float64Array} before The boxes.
 * @param {EnergyBalance} balance
 * @param {Float64Array} ofCo2 Each world's forcing, before its own factor.
 * @param {number} other
 * @param {number} aerosol
 * @param {number} volcanic
 * @returns {Heat}
 */
export function heated(before, balance, ofCo2, other, aerosol, volcanic) {
  const { co2Factor, aerosolFactor, volcanicFactor, otherFactor } = balance;
  const [[gain0, gain1, gain2], [memory0, memory1, memory2]] = [balance.gain, balance.memory];
  const [boxes, warming] = [new Float64Array(before.length), new Float64Array(ofCo2.length)];
  const rest = other - aerosol - volcanic;
  for (let w = 0, at = 0; w < warming.length; w++, at += 3) {
    const forcing = co2Factor[w] * ofCo2[w] + aerosolFactor[w] * aerosol + volcanicFactor[w] * volcanic + otherFactor[w] * rest;
    const fast = (boxes[at] = before[at] + (1 - memory0[w]) * (gain0[w] * forcing - before[at]));
    const middle = (boxes[at + 1] = before[at + 1] + (1 - memory1[w]) * (gain1[w] * forcing - before[at + 1]));
    const slow = (boxes[at + 2] = before[at + 2] + (1 - memory2[w]) * (gain2[w] * forcing - before[at + 2]));
    warming[w] = fast + middle + slow;
  }
  return { boxes, warming };
}

/**
 * In equilibrium with the first year's forcing, but with volcanoes at their average.
 * @type {(balance: EnergyBalance, ppm: number, other: number, aerosol: number, volcanic: number) => Heat}
 */
export const atRest = remembered((balance, ppm, other, aerosol, volcanic) => {
  const ofCo2 = new Float64Array(balance.co2Factor.length).fill(co2Forcing(ppm));
  const forgetful = { ...balance, memory: balance.memory.map(() => new Float64Array(ofCo2.length)) };
  return heated(new Float64Array(3 * ofCo2.length), forgetful, ofCo2, other - volcanic, aerosol, 0);
}, 2);

/** @type {(heat: Heat, balance: EnergyBalance, ppm: number, other: number, aerosol: number, volcanic: number) => Heat} */
const nextYear = remembered(
  ({ boxes, warming }, balance, ppm, ...others) => heated(boxes, balance, new Float64Array(warming.length).fill(co2Forcing(ppm)), ...others),
  1,
);

/**
 * Since each world's own 1850-1900, or in an experiment since the unforced state. Up to the first
 * year in which the drivers differ from the last call's, the rows are that call's.
 * @param {EnergyBalance} balance
 * @param {Drivers} drivers
 * @param {ArrayLike<number>} co2
 */
export function globalWarming(balance, { first, idealised, other, aerosol, volcanic }, co2) {
  let heat = atRest(balance, co2[0], other[0], aerosol[0], volcanic[0]);
  const rows = Array.from(co2, (ppm, t) => (heat = nextYear(heat, balance, ppm, other[t], aerosol[t], volcanic[t])).warming);
  return sinceBaseline({ first, rows }, idealised);
}

/**
 * @param {import("./ranges.js").Samples} samples Above the unforced state.
 * @param {boolean} idealised
 */
export const sinceBaseline = (samples, idealised) =>
  idealised ? samples : since(samples, BASELINE[0], BASELINE[1]);
