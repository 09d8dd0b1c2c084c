// A count at a place, against its warming since today: `Counter.curve` of climsketch.response.earth.counts.
/** @import { Count, Place, Spot } from "./types.js" */
import { average, clamp, intervalOf } from "../shared/tools.js";
import { Counter } from "./days.js";
import { errorOfSum } from "./spots.js";

/** @param {number} from @param {number} before @param {number} step */
const range = (from, before, step) => Array.from({ length: Math.ceil((before - from) / step) }, (_, i) => from + i * step);

export const [START, STEP] = [-5, 0.05];
const SENT = range(-100, 701, 1).map((twentieths) => twentieths / 20);
const WARMINGS = range(-150, 501, 1).map((tenths) => tenths / 10);
/** The curves of an area's many spots are worked out only at these. */
const FEW_WARMINGS = [...range(-15, -3, 2), ...range(-3, 6, 0.5), ...range(6, 12, 1), ...range(12, 20, 2), ...range(20, 51, 5)];
const TYPICAL_WARMING = 3;

/** SciPy's PCHIP, but for its first and last pieces, which are never sent. @param {number[]} x @param {number[]} y */
function monotoneCubic(x, y) {
  const rises = x.slice(1).map((next, i) => (y[i + 1] - y[i]) / (next - x[i]));
  const slopes = x.map((here, i) => {
    if (!(rises[i - 1] * rises[i] > 0)) return 0;
    const [before, after] = [here - x[i - 1], x[i + 1] - here];
    return (3 * (before + after)) / ((2 * after + before) / rises[i - 1] + (after + 2 * before) / rises[i]);
  });
  return (/** @type {number} */ at) => {
    const i = intervalOf(x, at);
    const t = (at - x[i]) / (x[i + 1] - x[i]);
    return y[i] + (at - x[i]) * (rises[i] * t * (3 - 2 * t) + (1 - t) * (slopes[i] * (1 - t) - slopes[i + 1] * t));
  };
}

/** @param {number[]} nodes @param {number[][]} table by spot and node @param {Spot[]} spots */
function meanCurve(nodes, table, spots) {
  const means = nodes.map(() => 0);
  spots.forEach(({ share }, i) => table[i].forEach((count, node) => (means[node] += share * count)));
  const cubic = monotoneCubic(nodes, means);
  const atTenth = (/** @type {number} */ tenths) => Math.max(cubic(tenths / 10), 0);
  return SENT.map((kelvin) => (atTenth(Math.floor(Math.round(20 * kelvin) / 2)) + atTenth(Math.ceil(Math.round(20 * kelvin) / 2))) / 2);
}

/** Each spot's people join at the warming at which its count reaches `least`.
 * @param {number[]} nodes @param {number[][]} table @param {Place} place @param {number} least */
function peopleCurve(nodes, table, { spots, people }, least) {
  const joining = SENT.map(() => 0);
  table.forEach((counts, i) => {
    if (counts[counts.length - 1] < least) return;
    const after = clamp(counts.filter((count) => count < least).length, 1, nodes.length - 1);
    const between = clamp((least - counts[after - 1]) / Math.max(counts[after] - counts[after - 1], 1e-12), 0, 1);
    const first = Math.max(Math.ceil((nodes[after - 1] + between * (nodes[after] - nodes[after - 1]) - START - 5e-7) / STEP), 0);
    if (first < joining.length) joining[first] += spots[i].share;
  });
  let total = 0;
  return joining.map((share) => Math.round((total += share) * people));
}

/**
 * An area's local warming is that of its spots, by their part in the count's change.
 * @param {Place} place
 * @param {Count} count
 * @param {number} threshold
 */
export function curveOf(place, count, threshold) {
  const [{ spots }, { leastDays }] = [place, count];
  const counters = spots.map((spot) => new Counter(count, threshold, spot));
  const annual = spots.map(({ slopes }) => average(slopes));
  const meanBy = (/** @type {number[]} */ shares) => shares.reduce((sum, share, i) => sum + share * annual[i], 0);
  const eased = (/** @type {number} */ days) => (leastDays ? 1 / (1 + (leastDays / (days + 1e-9)) ** 3) : days);
  const typical = TYPICAL_WARMING / meanBy(spots.map(({ share }) => share));
  const changes = counters.map((counter, i) => spots[i].share * (Math.abs(eased(counter.at(typical)) - eased(counter.at(0))) + 1e-9));
  const total = changes.reduce((sum, change) => sum + change);
  const parts = changes.map((change) => change / total);

  const [slope, nodes] = [meanBy(parts), spots.length > 1 ? FEW_WARMINGS : WARMINGS];
  const table = counters.map((counter) => nodes.map((kelvin) => counter.at(kelvin / slope)));
  // As K of annual warming: more, where the months that count warm less than the year.
  const errors = counters.map((counter, i) => {
    const halfway = TYPICAL_WARMING / 2 / annual[i];
    const even = Math.abs(counter.at(halfway, 1) - counter.at(halfway, -1)) + 1e-3;
    const shaped = Math.abs(counter.at(halfway + 1 / annual[i]) - counter.at(halfway - 1 / annual[i])) + 1e-3;
    return (parts[i] * spots[i].errors[count.of] * even * slope) / (shaped * annual[i]);
  });
  const values = leastDays ? peopleCurve(nodes, table, place, leastDays) : meanCurve(nodes, table, spots);
  return { values, parts, error: errorOfSum(spots, errors), at: (/** @type {number} */ kelvin) => values[Math.round((kelvin - START) / STEP)] };
}
