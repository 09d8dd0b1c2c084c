// The colours of maps, whose ramps come from style/ramps.py, and of scenarios.
import { isChanged } from "./sketches.js";
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { clamp } from "./tools.js";

/** Red, green and blue of "#rrggbb". */
export const channelsOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** A ramp's RGBA bytes as one 32-bit pixel a shade. */
export const paletteOf = (ramp) => new Uint32Array(ramp.buffer, ramp.byteOffset, ramp.length / 4);

/** The CSS colour a share of the way along a ramp. */
export function colourAlong(ramp, share) {
  const start = 4 * Math.round(clamp(share, 0, 1) * (ramp.length / 4 - 1));
  return `rgb(${ramp.subarray(start, start + 3).join(" ")})`;
}

const { pathways: PATHWAY_COLOURS, drawings: OWN_COLOURS } = PALETTES;

/** An untouched pathway always has its own colour; a drawing or a file has its number's. */
export function scenarioColour(sketch, number) {
  return (!isChanged(sketch) && PATHWAY_COLOURS[sketch.base]) || OWN_COLOURS[number - 1];
}

/** Pinned curves differ in dash as well as in colour. */
export const PIN_DASHES = [
  [7, 4],
  [2, 3],
  [11, 3, 2, 3],
  [4, 4],
];
