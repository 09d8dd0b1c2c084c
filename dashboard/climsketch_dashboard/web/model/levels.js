// Fine maps of land, which Python works out at a few levels of global warming since today.
import { remembered } from "../shared/remembered.js";
import { average, clamp, intervalOf } from "../shared/tools.js";

/**
 * @typedef {object} FineCells
 * @property {number} rows Of an even grid from the south pole, with twice as many columns from 180°W.
 * @property {Int32Array} cells Those that have values.
 *
 * @typedef {object} Levels
 * @property {FineCells} fine
 * @property {number[]} since The years of today.
 * @property {number[]} levels In K, ascending.
 * @property {Int16Array[]} rises Each level's map less the one before, in whole steps.
 * @property {number} step
 * @property {{ people: Float32Array, leastDays: number } | null} [exposed] If it is the people with so many days that count.
 */

/**
 * The best estimate's global warming since today, at a moment or over a period.
 * @param {Pick<Levels, "since">} levels
 * @param {{ first: number, warming: Float64Array }} run
 * @param {number | number[]} when
 */
export function sinceToday({ since }, { first, warming }, when) {
  const over = (/** @type {number[]} */ [from, to]) => average(warming.subarray(from - first, to - first + 1));
  if (Array.isArray(when)) return over(when) - over(since);
  const [before, after] = [Math.floor(when), Math.ceil(when)].map((year) => warming[year - first]);
  return before + (when % 1) * (after - before) - over(since);
}

const mapsOf = remembered((/** @type {Int16Array[]} */ rises) => {
  let before = new Int16Array(rises[0].length);
  return rises.map((rise) => (before = rise.map((steps, cell) => steps + before[cell])));
}, 1);

/**
 * By a cubic through the four nearest levels, kept between the two that enclose `warming`.
 * @param {Levels} table
 * @param {number} warming
 */
export function mapAt({ levels, rises, step, exposed }, warming) {
  const x = clamp(warming, levels[0], levels[levels.length - 1]);
  const below = intervalOf(levels, x);
  const nearest = [0, 1, 2, 3].map((i) => clamp(below - 1, 0, levels.length - 4) + i);
  const [wa, wb, wc, wd] = nearest.map((k) => nearest.reduce((weight, j) => (j === k ? weight : (weight * (x - levels[j])) / (levels[k] - levels[j])), 1));
  const [a, b, c, d, lower, upper] = [...nearest, below, below + 1].map((k) => mapsOf(rises)[k]);
  const values = new Float32Array(a.length);
  for (let i = 0; i < values.length; i++) {
    const value = wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    const least = lower[i] < upper[i] ? lower[i] : upper[i];
    const most = lower[i] + upper[i] - least;
    values[i] = step * (value < least ? least : value > most ? most : value);
  }
  if (exposed) for (let i = 0; i < values.length; i++) values[i] = values[i] >= exposed.leastDays ? exposed.people[i] : 0;
  return values;
}
