// Each world's global warming: three boxes of heat. climsketch.physics.heat defines it.
import { lessEach, meansOver } from "./ranges.js";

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
 * Since each world's own 1850-1900, or in an experiment since the unforced state.
 * @param {EnergyBalance} balance
 * @param {Drivers} drivers
 * @param {ArrayLike<number>} co2
 * @returns {import("./ranges.js").Samples}
 */
export function globalWarming(balance, { first, idealised, other, aerosol, volcanic }, co2) {
  const { gain, memory, co2Factor, aerosolFactor, volcanicFactor, otherFactor } = balance;
  const count = co2Factor.length;
  const forcing = new Float64Array(count);
  const force = (/** @type {number} */ t, /** @type {number} */ ofVolcanoes) => {
    const [ofCo2, ofAerosols, rest] = [co2Forcing(co2[t]), aerosol[t], other[t] - aerosol[t] - volcanic[t]];
    for (let world = 0; world < count; world++) {
      forcing[world] =
        co2Factor[world] * ofCo2 +
        aerosolFactor[world] * ofAerosols +
        volcanicFactor[world] * ofVolcanoes +
        otherFactor[world] * rest;
    }
  };

  force(0, 0); // the boxes start at rest, with volcanoes at their average
  const boxes = gain.map((gains) => gains.map((value, world) => value * forcing[world]));
  const values = new Float64Array(count * co2.length);
  for (let t = 0; t < co2.length; t++) {
    force(t, volcanic[t]);
    for (let box = 0; box < boxes.length; box++) {
      const [heat, kept, gains] = [boxes[box], memory[box], gain[box]];
      for (let world = 0, row = t * count; world < count; world++) {
        heat[world] = kept[world] * heat[world] + (1 - kept[world]) * gains[world] * forcing[world];
        values[row + world] += heat[world];
      }
    }
  }
  return sinceBaseline({ first, count, values }, idealised);
}

/**
 * @param {import("./ranges.js").Samples} samples Above the unforced state.
 * @param {boolean} idealised
 */
export const sinceBaseline = (samples, idealised) =>
  idealised ? samples : lessEach(samples, meansOver(samples, BASELINE[0], BASELINE[1]));
