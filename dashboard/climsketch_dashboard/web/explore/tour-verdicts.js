// What the Tour concludes. A visitor may change the model or the path in any step, so each
// conclusion is chosen by the numbers that stand beside it. Temperatures are in kelvin.

/** @typedef {{ size: (kelvin: number) => string }} Unit */

const LEVEL = 0.15; // a change in fifty years that still counts as none: about a year's weather

/**
 * @param {number} then The warming when emissions stop.
 * @param {number} later Fifty years on.
 * @param {Unit} unit
 */
export function onZeroEmissions(then, later, unit) {
  if (later - then > LEVEL) {
    return "So in this model the warming goes on after emissions end: its slow response outweighs the fall in CO₂. For the real world, the IPCC expects little further change.";
  }
  if (then - later > LEVEL) {
    return `So in this model zero emissions stop the warming, and the fall in CO₂ undoes ${later > LEVEL ? "part of it" : "it"}.`;
  }
  return `Zero emissions ${unit.size(later) === unit.size(then) ? "stop" : "all but stop"} the warming, but do not undo it.`;
}

/** @param {number} kelvin @param {Unit} unit */
export const changed = (kelvin, unit) => ({ verb: kelvin < 0 ? "cooled" : "warmed", size: unit.size(Math.abs(kelvin)) });

/** @type {(a: number, b: number, unit: Unit) => boolean} as far as the reader can see */
const outpaces = (a, b, unit) => a > 0 && a > b && unit.size(a) !== unit.size(b);

/** @param {number} land @param {number} ocean @param {Unit} unit */
export const onLand = (land, ocean, unit) =>
  outpaces(land, ocean, unit)
    ? ": water mixes heat downward and sheds it by evaporating. "
    : ". Land usually warms more than water, but not here. ";

/** @param {number} arctic @param {number} world @param {Unit} unit */
export const onTheArctic = (arctic, world, unit) =>
  outpaces(arctic, world, unit)
    ? ", as melting ice and snow uncover darker sea and ground, and cold, still air keeps the heat near the surface."
    : ". It usually outpaces the rest of the world, but not here.";

/** @param {number} worst The largest squared error, over what weather alone would give. */
export const onMisfit = (worst) =>
  worst > 2
    ? "A few smooth patterns cannot follow a shifting ice edge or ocean current."
    : "So even there, the emulator errs by less than the weather does.";
