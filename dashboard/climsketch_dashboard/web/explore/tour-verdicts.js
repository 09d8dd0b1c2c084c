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
    return "So in this emulator the warming goes on after emissions end: its slow response outweighs the fall in CO₂. For the real world, the IPCC expects little further change.";
  }
  if (then - later > LEVEL) {
    return `So in this emulator zero emissions stop the warming, and the fall in CO₂ undoes ${later > LEVEL ? "part of it" : "it"}.`;
  }
  return `Zero emissions ${unit.size(later) === unit.size(then) ? "stop" : "all but stop"} the warming, but do not undo it.`;
}

/**
 * @param {number} warmed Since net zero.
 * @param {number} risen The sea since then, in m.
 */
export function onTheSea(warmed, risen) {
  if (risen <= 0) return "Here the world has cooled enough to turn the sea.";
  const why = "the deep ocean and the ice sheets take centuries to catch up.";
  return warmed > LEVEL ? `So both go on rising, and the sea will not stop when the warming does: ${why}` : `So the warming stops, and the sea does not: ${why}`;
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

/**
 * @param {number} worst The largest squared error, over what weather alone would give.
 * @param {number} poor The share of the globe where that passes 2.
 */
export function onMisfit(worst, poor) {
  if (worst <= 2) return "So even there, the emulator errs by less than the weather does.";
  if (poor > 0.25) return "So wide a miss is no local detail: the fitted response itself is off.";
  return "A few smooth patterns cannot follow every local change, such as a shifting ice edge.";
}

/** @param {number} left The share of the peak's warming that remains twenty years after CO2 is back. */
export function onMemory(left) {
  if (left <= 0.02) return "A real ocean would give back its heat for decades; this fit misses that.";
  if (left > 0.5) return "Most of the warming stays, because this fit forgets very slowly.";
  return "The ocean took up heat for decades, and gives it back as slowly.";
}
