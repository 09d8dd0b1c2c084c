// Methane, sulphur and any other gas that can be given. climsketch.physics.gases defines them.
import { remembered } from "../shared/remembered.js";
import { clamp } from "../shared/tools.js";
import { yearly } from "./path.js";

/**
 * @typedef {import("./drivers.js").Carbon} Carbon
 * @typedef {import("./drivers.js").Pathway} Pathway
 * @typedef {Record<string, Float64Array>} Emitted Mt a year, by the gas's name.
 *
 * @typedef {object} Gas
 * @property {string} name
 * @property {string} header Of its column in a saved scenario.
 * @property {string} unit
 * @property {string} effect
 * @property {number} memory
 * @property {number} natural
 * @property {number} perRoot
 * @property {number} perMt
 * @property {boolean} isAerosol
 * @property {number} most
 * @property {Record<string, Int16Array>} tenths Each SSP's and RCP's emissions, from history's first year.
 */

/** The Global Methane Pledge: by the year `due`, a `cut` from the emissions of the year `since`. */
export const PLEDGE = { gas: "methane", since: 2020, due: 2030, cut: 0.3 };

export const sixDecimals = (/** @type {number} */ value) => Math.round(value * 1e6) / 1e6 + 0;

/** A published pathway's emissions of a gas, from the year `first` on, held level beyond their ends. */
export const publishedGas = remembered(
  (/** @type {Gas} */ { tenths }, /** @type {Carbon} */ { history, measured }, /** @type {string} */ name, /** @type {number} */ first, /** @type {number} */ years) => {
    const own = Object.hasOwn(tenths, name) ? tenths[name] : tenths[history];
    return Float64Array.from({ length: years }, (_, t) => own[clamp(first + t - measured.first, 0, own.length - 1)] / 10);
  },
  16,
);

/**
 * The gas as it is in a pathway that nothing has been drawn on.
 * @param {Carbon} carbon
 * @param {Gas} gas
 * @param {Pathway} base
 */
export const gasGuide = (carbon, gas, base) =>
  base.gases?.[gas.name] ?? publishedGas(gas, carbon, base.otherSource, base.first, base.co2.length);

/**
 * @param {Carbon} carbon
 * @param {Gas} gas
 * @param {Pathway} base
 * @param {Float64Array} values Its history, at least.
 * @param {number[][]} knots
 * @param {number} last
 */
export function drawnGas(carbon, gas, base, values, knots, last) {
  const track = { first: base.first, lastFixed: base.lastFixed, values, guide: gasGuide(carbon, gas, base), emissions: true };
  return yearly(track, knots, last).map((/** @type {number} */ mt) => clamp(mt, 0, gas.most));
}

/**
 * One gas through a run. Call `step` once a year, with the emissions that the forcing so far assumes.
 * It adds to the forcing what the given ones add. Under the pledge they are no more than it allows.
 * @param {Carbon} carbon
 * @param {Gas} gas
 * @param {Pathway} pathway
 * @param {number} years
 * @param {boolean} pledged
 */
export function gasBox(carbon, gas, pathway, years, pledged) {
  const { memory, natural, perRoot, perMt } = gas;
  const [given, emitted] = [pathway.gases?.[gas.name], new Float64Array(years)];
  const today = pathway.lastFixed - pathway.first;
  const goal = pledged ? (1 - PLEDGE.cut) * publishedGas(gas, carbon, carbon.history, PLEDGE.since, 1)[0] : NaN;
  const allowed = (/** @type {number} */ t) =>
    sixDecimals(emitted[today] + (goal - emitted[today]) * Math.min((t - today) / (PLEDGE.due - pathway.lastFixed), 1));
  const forcing = (/** @type {number} */ burden) => perRoot * Math.sqrt(burden) + perMt * burden;
  let [burden, usualBurden] = [0, 0];
  return {
    emitted,
    /** @param {number} t @param {number} usual */
    step(t, usual) {
      emitted[t] = given ? given[t] : usual;
      if (!given && !pledged) return;
      if (pledged && t > today) emitted[t] = Math.min(emitted[t], Math.max(allowed(t), goal));
      const kept = t ? memory : 0;
      burden = kept * burden + (1 - kept) * (emitted[t] + natural);
      usualBurden = kept * usualBurden + (1 - kept) * (usual + natural);
      const more = forcing(burden) - forcing(usualBurden);
      pathway.other[t] = sixDecimals(pathway.other[t] + more);
      if (gas.isAerosol) pathway.aerosol[t] = sixDecimals(pathway.aerosol[t] + more);
    },
  };
}
