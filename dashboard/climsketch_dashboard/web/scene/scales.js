// The colour scales of a change. climsketch_dashboard.style.scales defines their steps.
import { plain } from "../shared/format.js";
import { remembered } from "../shared/remembered.js";
import { clamp, intervalOf, ticks } from "../shared/tools.js";

/**
 * @typedef {import("./types.js").Unit} Unit
 * @typedef {Pick<import("./types.js").Atlas, "ramps" | "steps">} Colours
 *
 * @typedef {object} Scale
 * @property {Uint8Array} ramp RGBA bytes, even in value from the lowest to the highest.
 * @property {number[]} marks The values to label.
 * @property {Uint8Array} [key] The colours along the bar, if that is not even in value.
 * @property {(value: number) => number} [along] How far along such a bar, from 0 to 1.
 */

const SHADES = 2048;

/**
 * @param {ArrayLike<number>} stops Shares of the limit, evenly spaced on the bar.
 * @param {number} share
 */
export function alongBar(stops, share) {
  const i = intervalOf(stops, share);
  return clamp((i + (share - stops[i]) / (stops[i + 1] - stops[i])) / (stops.length - 1), 0, 1);
}

/** `ramp` is even in value, for the map, and `key` even along the colour bar. */
export const stepped = remembered((/** @type {Uint8Array} */ steps, /** @type {ArrayLike<number>} */ stops) => {
  /** @param {(share: number) => number} along */
  function shades(along) {
    const bytes = new Uint8Array(4 * SHADES);
    for (let shade = 0; shade < SHADES; shade++) {
      const start = 4 * Math.floor((along((shade + 0.5) / SHADES) * steps.length) / 4);
      bytes.set(steps.subarray(start, start + 4), 4 * shade);
    }
    return bytes;
  }
  return { ramp: shades((share) => alongBar(stops, 2 * share - 1)), key: shades((share) => share) };
}, 6);

/** @type {Record<import("./types.js").Kit["colourSteps"], (colours: Colours, palette: string, limit: number, unit: Unit) => Scale>} */
const SCALES = {
  even({ ramps }, palette, limit, unit) {
    const count = limit % 3 ? 4 : 3;
    const marks =
      unit.factor === 1
        ? Array.from({ length: 2 * count + 1 }, (_, i) => (limit * (i - count)) / count)
        : ticks(-unit.change(limit), unit.change(limit), 8).map((/** @type {number} */ mark) => mark / unit.factor);
    return { ramp: ramps[palette], marks };
  },

  widening: ({ steps: { stops, colours } }, palette, limit) => ({
    ...stepped(colours[palette], stops),
    marks: [...stops].filter((stop, i) => stop >= 0 || i % 2 === 0).map((stop) => stop * limit),
    along: (value) => alongBar(stops, value / limit),
  }),
};

/**
 * All that a map needs in order to colour and label a change.
 * @param {{ kit: Pick<import("./types.js").Kit, "colourSteps">, atlas: Colours }} scene
 * @param {string} palette
 * @param {number} limit
 * @param {Unit} unit
 */
export function changeScale({ kit, atlas }, palette, limit, unit) {
  const { marks, ...colours } = SCALES[kit.colourSteps](atlas, palette, limit, unit);
  return {
    ...colours,
    low: -limit,
    high: limit,
    symbol: unit.symbol,
    describe: unit.signed,
    ticks: marks.map((mark) => [mark, (mark > 0 ? "+" : "") + plain(unit.change(mark))]),
  };
}
