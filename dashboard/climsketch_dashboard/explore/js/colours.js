// The colours of maps, whose ramps come from style/ramps.py, and of scenarios.
import { clamp } from "./tools.js";

/** A ramp's RGBA bytes as one 32-bit pixel a shade. */
export const paletteOf = (ramp) => new Uint32Array(ramp.buffer, ramp.byteOffset, ramp.length / 4);

/** The CSS colour a share of the way along a ramp. */
export function colourAlong(ramp, share) {
  const start = 4 * Math.round(clamp(share, 0, 1) * (ramp.length / 4 - 1));
  return `rgb(${ramp.subarray(start, start + 3).join(" ")})`;
}

const PATHWAY_COLOURS = {
  ssp119: "#1a9bc4",
  ssp126: "#3d72d6",
  ssp245: "#dd8410",
  ssp370: "#dc4a2e",
  ssp434: "#3a9a8e",
  ssp460: "#a98544",
  "ssp534-over": "#7f7fd0",
  ssp585: "#c42c62",
  rcp26: "#4f86ad",
  rcp45: "#739c34",
  rcp60: "#c46f3a",
  rcp85: "#b8483f",
  piControl: "#7a8799",
  "1pctCO2": "#3d72d6",
  "abrupt-4xCO2": "#c42c62",
  slow: "#1a9bc4",
  moderate: "#dd8410",
  high: "#dc4a2e",
  drop: "#3a9a8e",
};
const OWN_COLOURS = ["#8a5ce6", "#0f9d76", "#d64fa6", "#6f8296", "#9c8f12"];

/** An untouched pathway always has its own colour; a drawing or a file has its number's. */
export function scenarioColour({ base, knots }, number) {
  return (!knots && PATHWAY_COLOURS[base]) || OWN_COLOURS[number - 1];
}

/** Pinned curves differ in dash as well as in colour. */
export const PIN_DASHES = [
  [7, 4],
  [2, 3],
  [11, 3, 2, 3],
  [4, 4],
];
