// A drawn CO2 path is a list of knots, [year, ppm], joined by a curve that never overshoots them.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { clamp } from "../shared/tools.js";

export const MOST_KNOTS = LIMITS.knots;
const FIT_TOLERANCE = 0.01;

export const tenths = (ppm) => Math.round(ppm * 10) / 10;

/** CO2 for each year from the pathway's first to `last`. After the last knot it stays level. */
export function yearlyCo2(pathway, knots, last) {
  const { first, lastFixed } = pathway;
  const co2 = pathway.co2.slice(0, last - first + 1);
  if (!knots) return co2;
  const start = lastFixed - first;
  const points = [[lastFixed, co2[start]], ...knots.filter(([year]) => year > lastFixed)];
  const slopes = monotoneSlopes(points, start ? co2[start] - co2[start - 1] : Infinity);
  let k = 0;
  for (let year = lastFixed + 1; year <= last; year++) {
    while (k < points.length - 1 && points[k + 1][0] <= year) k++;
    co2[year - first] = points[k + 1]
      ? Math.round(1000 * hermite(points[k], points[k + 1], slopes[k], slopes[k + 1], year)) / 1000
      : points[k][1];
  }
  return co2;
}

/** Fritsch and Butland's slopes. The first follows history as far as it can without overshoot. */
function monotoneSlopes(points, pastSlope) {
  const widths = points.slice(1).map(([year], i) => year - points[i][0]);
  const secants = points.slice(1).map(([, ppm], i) => (ppm - points[i][1]) / widths[i]);
  return points.map((_, i) => {
    const [before, after] = [secants[i - 1], secants[i]];
    if (after === undefined) return before ?? 0;
    if (before === undefined) {
      return pastSlope === Infinity || !after ? after : after * clamp(pastSlope / after, 0, 3);
    }
    if (before * after <= 0) return 0;
    const [a, b] = [2 * widths[i] + widths[i - 1], widths[i] + 2 * widths[i - 1]];
    return (a + b) / (a / before + b / after);
  });
}

function hermite([x0, y0], [x1, y1], slope0, slope1, x) {
  const [width, t] = [x1 - x0, (x - x0) / (x1 - x0)];
  const bow = t * (1 - t) * width * (slope0 * (1 - t) - slope1 * t);
  return y0 + (y1 - y0) * (t * t * (3 - 2 * t)) + bow;
}

const byYear = (a, b) => a[0] - b[0];

/** `knots`, with more of `targets` added until the curve passes within `tolerance` of them all. */
function refined(pathway, knots, targets, tolerance) {
  while (knots.length < MOST_KNOTS) {
    const co2 = yearlyCo2(pathway, knots, targets.at(-1)[0]);
    const misses = targets.map(
      ([year, ppm]) => Math.abs(co2[year - pathway.first] - ppm) / tolerance(ppm),
    );
    const worst = misses.indexOf(Math.max(...misses));
    if (misses[worst] <= 1) break;
    knots = withKnot(knots, targets[worst]);
  }
  return knots;
}

function regularYears({ lastFixed, idealised, first }, last) {
  const step = [15, 25, 50, 100, 200].find((years) => (last - lastFixed) / years <= 7);
  const origin = idealised ? first : step === 15 ? lastFixed : 2000;
  const years = [];
  for (let year = origin; year < last - step / 3; year += step) {
    if (year > lastFixed + step / 3) years.push(year);
  }
  return [...years, last];
}

/** The knots to offer as handles: the drawn ones, or a few that trace the untouched pathway. */
export function handlesFor(pathway, knots, last) {
  if (knots) {
    const drawn = knots.filter(([year]) => year > pathway.lastFixed);
    const [end, level] = drawn.at(-1) ?? [
      pathway.lastFixed,
      pathway.co2[pathway.lastFixed - pathway.first],
    ];
    const added = regularYears(pathway, last).filter(
      (year) => year > end + 5 || (year === last && year > end),
    );
    return [...drawn, ...added.map((year) => [year, tenths(level)])].slice(0, MOST_KNOTS);
  }
  const at = (year) => [year, tenths(pathway.co2[year - pathway.first])];
  const future = Array.from({ length: last - pathway.lastFixed }, (_, i) =>
    at(pathway.lastFixed + 1 + i),
  );
  return refined(
    pathway,
    regularYears(pathway, last).map(at),
    future,
    (ppm) => FIT_TOLERANCE * ppm,
  );
}

export function withKnot(knots, knot) {
  const others = knots.filter(([year]) => year !== knot[0]);
  return others.length < MOST_KNOTS ? [...others, knot].sort(byYear) : knots;
}

/** One knot moved, no further than its neighbours allow, so that knots never cross. */
export function moved(pathway, knots, index, [year, ppm], last) {
  const earliest = (knots[index - 1]?.[0] ?? pathway.lastFixed) + 1;
  const latest = Math.min((knots[index + 1]?.[0] ?? Infinity) - 1, last);
  return knots.with(index, [knots[index][0] === last ? last : clamp(year, earliest, latest), ppm]);
}

/**
 * The path after a freehand stroke, which maps consecutive years to ppm. What follows the stroke
 * keeps its shape but carries on from the pen's level, as CO2 that is left in the air would.
 */
export function stroked(pathway, knots, stroke, { gap, tolerance, limit }) {
  const targets = [...stroke].sort(byYear);
  const [[start], [end, level]] = [targets[0], targets.at(-1)];
  const ratio = level / yearlyCo2(pathway, knots, end).at(-1);
  const before = knots.filter(([year]) => year < start - gap);
  const after = knots
    .filter(([year]) => year > end + gap)
    .map(([year, ppm]) => [year, limit(ppm * ratio)]);
  const ends =
    start === end || start <= pathway.lastFixed + gap
      ? [targets.at(-1)]
      : [targets[0], targets.at(-1)];
  const kept = [...before.slice(0, MOST_KNOTS - 2), ...ends, ...after].slice(0, MOST_KNOTS);
  const settled = targets.filter(([year]) => year > pathway.lastFixed + gap || year === end);
  return refined(pathway, kept, settled, () => Math.max(tolerance, 0.1));
}
