// What the model menu and the card beside it say of an emulator.
import { rangeOf } from "../model/ranges.js";

/**
 * @typedef {import("../scene/types.js").Unit} Unit
 */

/**
 * The menu's options, each under the line that says what it is for.
 * @param {string[][]} models Each is [key, name, purpose].
 */
export function byPurpose(models) {
  const purposes = [...new Set(models.map(([, , purpose]) => purpose))];
  return purposes.map((purpose) => [purpose, models.filter((model) => model[2] === purpose).map(([key, name]) => [key, name])]);
}

/**
 * @param {import("../scene/types.js").Ensemble} ensemble
 * @param {{ transient: number, equilibrium: number }} best
 * @param {Unit} unit
 */
export function sensitivityWords({ sensitivities }, best, unit) {
  const [transient, equilibrium] = /** @type {const} */ (["transient", "equilibrium"]).map((kind) => {
    const { low, high } = rangeOf(sensitivities[kind]);
    return `${unit.size(best[kind])} (${unit.range(low, high)})`;
  });
  return `Doubling CO₂ warms by ${transient} at the time (transient), and by ${equilibrium} in the end (equilibrium). Ranges are 5–95% of ${sensitivities.transient.length} possible worlds`;
}
