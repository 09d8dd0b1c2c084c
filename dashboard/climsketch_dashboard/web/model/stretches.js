// The curve between two knots, called a stretch. The later knot says which of three shapes it has:
//
//   [year, value]                 smooth: its slopes come from the knots on both sides
//   [year, value, leave, arrive]  fixed: it keeps these slopes, whatever other knots do
//   [year, value, ALONG]          it runs along the pathway that the sketch starts from
//
// A smooth stretch feels knots beyond its own ends, so every edit first fixes them all. The other
// two shapes depend on their ends alone, and rise everywhere when either end is raised.
import { clamp } from "../shared/tools.js";

/**
 * @typedef {object} Track What a path is drawn on, in ppm or, with `emissions`, Gt a year.
 * @property {number} first
 * @property {number} lastFixed
 * @property {boolean} [emissions]
 * @property {Float64Array} values History, at least.
 * @property {Float64Array} guide The untouched pathway.
 */

export const ALONG = 1;

export const tenths = (/** @type {number} */ value) => Math.round(value * 10) / 10 + 0;
const rounded = (/** @type {number} */ value, /** @type {number} */ steps) => Math.round(value * steps) / steps + 0;

export const runsAlong = (/** @type {number[] | undefined} */ knot) => knot?.length === 3;

/** The knot, with a smooth stretch before it. */
export const loosened = (/** @type {number[]} */ knot) => knot.slice(0, 2);

/**
 * @param {number[]} from
 * @param {number[]} to
 */
const secantOf = ([x0, y0], [x1, y1]) => (y1 - y0) / (x1 - x0);

/**
 * As much of a slope as a stretch can take without passing its ends.
 * @param {number} slope
 * @param {number} secant
 */
const tamed = (slope, secant) => secant && secant * clamp(slope / secant, 0, 3);

/**
 * History's last point and the knots after it, with Fritsch and Butland's slope at each.
 * @param {Track} track
 * @param {number[][]} knots
 */
function pointsOf({ first, lastFixed, values, emissions }, knots) {
  const start = lastFixed - first;
  const points = [[lastFixed, values[start]], ...knots.filter(([year]) => year > lastFixed)];
  const slopes = points.map((point, i) => {
    const [earlier, later] = [points[i - 1], points[i + 1]];
    if (!later) return earlier ? secantOf(earlier, point) : 0;
    const after = secantOf(point, later);
    // Emissions can turn at once; CO2 in the air cannot.
    if (!earlier) return start && !emissions ? tamed(values[start] - values[start - 1], after) : after;
    const before = secantOf(earlier, point);
    if (before * after <= 0) return 0;
    const [left, right] = [point[0] - earlier[0], later[0] - point[0]];
    const [a, b] = [2 * right + left, right + 2 * left];
    return (a + b) / (a / before + b / after);
  });
  return { points, slopes };
}

/**
 * What a fixed stretch's slopes are counted from. Emissions tilt with a handle, as a string would.
 * CO2 keeps its slopes, because a corner in it would be a jump in emissions.
 * @param {Track} track
 * @param {number[]} from
 * @param {number[]} to
 */
const tiltOf = ({ emissions }, from, to) => (emissions ? secantOf(from, to) : 0);

const eased = (/** @type {number} */ t) => t * t * (3 - 2 * t);

/**
 * @param {number[]} from
 * @param {number[]} to
 * @param {number[]} slopes At the two ends.
 * @returns {(year: number) => number}
 */
function cubic([x0, y0], [x1, y1], [leave, arrive]) {
  return (year) => {
    const [width, t] = [x1 - x0, (year - x0) / (x1 - x0)];
    const bow = t * (1 - t) * width * (leave * (1 - t) - arrive * t);
    return rounded(y0 + (y1 - y0) * eased(t) + bow, 1e3);
  };
}

/**
 * The pathway, shifted to meet both ends. It passes them no further than the pathway passes its own.
 * @param {Track} track
 * @param {number[]} from
 * @param {number[]} to
 * @returns {(year: number) => number}
 */
function alongGuide({ first, guide, emissions }, from, to) {
  const at = (/** @type {number} */ year) => guide[Math.min(year - first, guide.length - 1)];
  const [g0, g1] = [at(from[0]), at(to[0])];
  // A knot holds tenths. One that has not been moved must not shift the pathway by its rounding.
  const [y0, y1] = [from[1] === tenths(g0) ? g0 : from[1], to[1] === tenths(g1) ? g1 : to[1]];
  return (year) => {
    const t = (year - from[0]) / (to[0] - from[0]);
    const [share, was] = [emissions ? t : eased(t), at(year)];
    const lowest = Math.min(y0, y1) + Math.min(was - Math.min(g0, g1), 0);
    const highest = Math.max(y0, y1) + Math.max(was - Math.max(g0, g1), 0);
    return rounded(clamp(was + (1 - share) * (y0 - g0) + share * (y1 - g1), lowest, highest), 1e6);
  };
}

/**
 * Writes the curve into `values`, from the year after history to their end. It is level after the last knot.
 * @param {Track} track
 * @param {number[][]} knots
 * @param {Float64Array} values
 */
export function drawInto(track, knots, values) {
  const { points, slopes } = pointsOf(track, knots);
  const last = track.first + values.length - 1;
  let year = track.lastFixed + 1;
  points.slice(1).forEach((to, k) => {
    const from = points[k];
    const own = to.slice(2).map((slope) => tamed(slope + tiltOf(track, from, to), secantOf(from, to)));
    const curve = runsAlong(to) ? alongGuide(track, from, to) : cubic(from, to, own.length ? own : slopes.slice(k));
    for (; year <= Math.min(to[0], last); year++) values[year - track.first] = curve(year);
  });
  values.fill(points[points.length - 1][1], year - track.first);
}

/**
 * The same curve, with no stretch left smooth.
 * @param {Track} track
 * @param {number[][]} knots
 */
export function fixed(track, knots) {
  const { points, slopes } = pointsOf(track, knots);
  return points.slice(1).map((to, k) => {
    const own = slopes.slice(k, k + 2).map((slope) => rounded(slope - tiltOf(track, points[k], to), 1e5));
    return to.length > 2 ? to : [...to, ...own];
  });
}

/**
 * Typed points as knots. A stretch between the same two years as before keeps its shape, unless
 * every point is new: then the table is a path of its own.
 * @param {number[][]} before
 * @param {number[][]} points
 */
export function retyped(before, points) {
  if (!points.some((point) => before.some((knot) => `${loosened(knot)}` === `${point}`))) return points;
  return points.map((point, i) => {
    const k = before.findIndex(([year]) => year === point[0]);
    return k >= 0 && before[k - 1]?.[0] === points[i - 1]?.[0] ? [...point, ...before[k].slice(2)] : point;
  });
}
