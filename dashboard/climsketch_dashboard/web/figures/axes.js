// Where a plot's axes end, and where their ticks fall, as in figures/axes.py.
/** @import { Axis, Content, Values } from "./types.js" */
import { clamp } from "../shared/tools.js";

/** Limits that hold every drawable value, with a margin. @param {Values[]} values @param {boolean} log */
export function fittedLimits(values, log, margin = 0.06) {
  let [low, high] = [Infinity, -Infinity];
  for (const part of values) {
    for (const given of part) {
      const value = log ? Math.log(given) : given;
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) low = high = 0;
  const room = margin * (high - low) || 0.5;
  return [low - room, high + room].map((end) => (log ? Math.exp(end) : end));
}

/** @param {Content} plot */
function limitsOf({ x, y, marks }) {
  const drawn = marks.filter(({ kind }) => kind === "line" || kind === "points");
  const heights = drawn.flatMap((mark) => (mark.kind === "line" ? mark.y : [mark.y]));
  // Intervals widen the axis, but an all but endless one must not flatten the rest.
  const [[low, high], [least, most]] = [1.5, 0.3].map((margin) => fittedLimits(heights, y.log, margin));
  const ends = drawn.flatMap(({ lower, upper }) => (lower && upper ? [...lower, ...upper] : []));
  const reached = ends.map((end) => (low < end && end < high ? end : clamp(end, least, most)));
  return [x.limits ?? fittedLimits(drawn.map((mark) => mark.x), x.log, 0.02), y.limits ?? fittedLimits([...heights, reached], y.log)];
}

/** @param {number} start @param {number} end */
function roundTicks(start, end) {
  const rough = (end - start) / 7;
  const power = Number(`1e${Math.floor(Math.log10(rough))}`);
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(start / step);
  return Array.from({ length: Math.floor(end / step) + 1 - first }, (_, i) => step * (first + i) + 0);
}

/** Null, if the axis is so short that even steps will do. @param {number} start @param {number} end */
function logTicks(start, end) {
  const [low, high] = [start, end].map(Math.log10);
  const digits = high - low < 2.2 ? [1, 2, 5] : high - low < 3.1 ? [1, 3] : [1];
  const ticks = [];
  for (let power = Math.floor(low); power <= Math.trunc(high); power += Math.floor((high - low) / 7) + 1) {
    ticks.push(...digits.map((digit) => Number(`${digit}e${power}`)).filter((tick) => start <= tick && tick <= end));
  }
  return ticks.length > 2 ? ticks : null;
}

/** @param {Content} plot @returns {import("../plots/types.js").Axis[]} */
export function axesOf(plot) {
  return limitsOf(plot).map(([start, end], i) => {
    /** @type {Axis} */
    const { label, log, ticks: own } = i ? plot.y : plot.x;
    const ticks = own ?? (log ? logTicks(start, end) : null) ?? roundTicks(start, end);
    return { label, start, end, ticks: ticks.filter((tick) => start <= tick && tick <= end) };
  });
}
