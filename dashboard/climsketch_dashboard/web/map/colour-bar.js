// The key to the map's colours.
import { colourAlong } from "../shared/colours.js";
import { el, watchSize } from "../shared/dom.js";
import { memo } from "../shared/tools.js";

/** @typedef {[share: number, label: string]} Tick */

const [EMS_A_LETTER, EMS_BETWEEN, EMS_A_LINE] = [0.58, 0.5, 1.1];

/**
 * How far along the bar a value lies, from 0 to 1.
 * @param {Record<string, any>} map
 * @param {number} value
 */
export const shareOf = ({ low, high, along }, value) => along?.(value) ?? (value - low) / (high - low);

/**
 * The ticks whose labels clear one another. Zero is kept first, then the ends, then the rest.
 * @param {Tick[]} ticks
 * @param {number} length Of the bar, in ems of the labels' type.
 * @param {boolean} lying
 */
export function legible(ticks, length, lying) {
  const room = (/** @type {Tick} */ [, label]) => (lying ? EMS_A_LETTER * label.length + EMS_BETWEEN : EMS_A_LINE) / 2;
  const rank = (/** @type {Tick} */ tick) => (tick[1] === "0" ? 0 : tick === ticks[0] || tick === ticks.at(-1) ? 1 : 2);
  /** @type {Tick[]} */
  const kept = [];
  for (const tick of ticks.toSorted((a, b) => rank(a) - rank(b))) {
    if (kept.every((other) => Math.abs(tick[0] - other[0]) * length >= room(tick) + room(other))) kept.push(tick);
  }
  return ticks.filter((tick) => kept.includes(tick));
}

/** @param {() => void} redraw */
export function createColourBar(redraw) {
  const [unit, scale] = [el("span"), el("div.scale")];
  const element = el("div.colour-bar", { role: "img" }, unit, scale);
  const size = watchSize(scale, redraw);
  const paint = memo((/** @type {Uint8Array} */ ramp, /** @type {boolean} */ stepped) => {
    const colours = Array.from({ length: 512 }, (_, i) => colourAlong(ramp, (i + 0.5) / 512));
    const stops = stepped
      ? colours.flatMap((colour, i) => (colour === colours[i + 1] ? [] : `${colour} 0 ${(100 * (i + 1)) / 512}%`))
      : Array.from({ length: 32 }, (_, i) => colourAlong(ramp, i / 31));
    scale.style.setProperty("--stops", stops.join());
  });
  const label = memo((/** @type {string} */ json, /** @type {string} */ symbol, /** @type {number} */ width, /** @type {number} */ height) => {
    const [ticks, em] = [/** @type {Tick[]} */ (JSON.parse(json)), parseFloat(getComputedStyle(scale).fontSize)];
    const shown = legible(ticks, Math.max(width, height) / em, width > height);
    scale.replaceChildren(...shown.map(([share, text]) => el("span", { style: `--at: ${100 * share}%` }, text)));
    unit.textContent = symbol;
    element.ariaLabel = `Colour scale from ${ticks[0][1]} to ${ticks[ticks.length - 1][1]} ${symbol}`;
  });
  return {
    element,
    /** @param {Record<string, any>} map */
    show(map) {
      const ticks = map.ticks.map((/** @type {[number, string]} */ [value, text]) => [shareOf(map, value), text]);
      paint(map.key ?? map.ramp, Boolean(map.key));
      label(JSON.stringify(ticks), map.symbol, size.width, size.height);
    },
  };
}
