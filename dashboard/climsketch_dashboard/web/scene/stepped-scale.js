// A diverging scale in steps that widen away from zero, as the IPCC's maps have. It tells one
// continent from another at 2 °C, and still has room for the Arctic at 5.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { clamp, intervalOf } from "../shared/tools.js";

const SHADES = 2048;
const HALF = PALETTES.anomalyStops.map((stop) => stop / Math.max(...PALETTES.anomalyStops));

/** From -1 to 1, as shares of the scale's limit. They are evenly spaced on the colour bar. */
export const STOPS = [...HALF.slice(1).toReversed().map((stop) => -stop), ...HALF];

/**
 * How far along the colour bar a share of the limit lies, from 0 to 1.
 * @param {number} share
 */
export function alongBar(share) {
  const i = intervalOf(STOPS, share);
  return clamp((i + (share - STOPS[i]) / (STOPS[i + 1] - STOPS[i])) / (STOPS.length - 1), 0, 1);
}

/** @type {WeakMap<Uint8Array, { ramp: Uint8Array, key: Uint8Array }>} */
const made = new WeakMap();

/**
 * RGBA bytes in steps: `ramp` is even in value, for the map, and `key` even along the colour bar.
 * @param {Uint8Array} smooth
 */
export function stepped(smooth) {
  const steps = PALETTES.stepsBetweenStops * (STOPS.length - 1);
  /** @param {(share: number) => number} along */
  function shades(along) {
    const bytes = new Uint8Array(4 * SHADES);
    for (let shade = 0; shade < SHADES; shade++) {
      const step = Math.floor(along((shade + 0.5) / SHADES) * steps);
      const start = 4 * Math.round(((step + 0.5) / steps) * (smooth.length / 4 - 1));
      bytes.set(smooth.subarray(start, start + 4), 4 * shade);
    }
    return bytes;
  }
  const found = made.get(smooth) ?? {
    ramp: shades((share) => alongBar(2 * share - 1)),
    key: shades((share) => share),
  };
  made.set(smooth, found);
  return found;
}
