// A drawn path is a list of knots, [year, value], joined by a curve that never overshoots them.
// It lies on a track: {first, lastFixed, idealised, values}, in ppm or, with `emissions`, Gt a year.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { clamp } from "../shared/tools.js";

export const MOST_KNOTS = LIMITS.knots;
const [FIT_TOLERANCE, LEAST_GT_TOLERANCE, FEW_GT] = [0.01, 1, 5];

export const tenths = (ppm) => Math.round(ppm * 10) / 10 + 0;

export const yearlyCo2 = ({ first, lastFixed, co2 }, knots, last) =>
  yearly({ first, lastFixed, values: co2 }, knots, last);

/** A value for each year from the track's first to `last`. After the last knot it stays level. */
export function yearly(track, knots, last) {
  const { first, lastFixed } = track;
  const values = track.values.slice(0, last - first + 1);
  if (!knots) return values;
  const start = lastFixed - first;
  const points = [[lastFixed, values[start]], ...knots.filter(([year]) => year > lastFixed)];
  // Emissions can turn at once; CO2 in the air cannot.
  const carriesOn = start && !track.emissions;
  const slopes = monotoneSlopes(points, carriesOn ? values[start] - values[start - 1] : Infinity);
  let k = 0;
  for (let year = lastFixed + 1; year <= last; year++) {
    while (k < points.length - 1 && points[k + 1][0] <= year) k++;
    values[year - first] = points[k + 1]
      ? Math.round(1000 * hermite(points[k], points[k + 1], slopes[k], slopes[k + 1], year)) / 1000
      : points[k][1];
  }
  return values;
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
function refined(track, knots, targets, tolerance) {
  while (knots.length < MOST_KNOTS) {
    const values = yearly(track, knots, targets.at(-1)[0]);
    const misses = targets.map(
      ([year, ppm]) => Math.abs(values[year - track.first] - ppm) / tolerance(ppm),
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
export function handlesFor(track, knots, last) {
  if (knots) {
    const drawn = knots.filter(([year]) => year > track.lastFixed);
    const [end, level] = drawn.at(-1) ?? [
      track.lastFixed,
      track.values[track.lastFixed - track.first],
    ];
    const added = regularYears(track, last).filter(
      (year) => year > end + 5 || (year === last && year > end),
    );
    return [...drawn, ...added.map((year) => [year, tenths(level)])].slice(0, MOST_KNOTS);
  }
  const at = (year) => [year, tenths(track.values[year - track.first])];
  const future = Array.from({ length: last - track.lastFixed }, (_, i) =>
    at(track.lastFixed + 1 + i),
  );
  return refined(
    track,
    regularYears(track, last).map(at),
    future,
    (value) => Math.max(FIT_TOLERANCE * Math.abs(value), LEAST_GT_TOLERANCE),
  );
}

export function withKnot(knots, knot) {
  const others = knots.filter(([year]) => year !== knot[0]);
  return others.length < MOST_KNOTS ? [...others, knot].sort(byYear) : knots;
}

/** One knot moved, no further than its neighbours allow, so that knots never cross. */
export function moved(track, knots, index, [year, ppm], last) {
  const earliest = (knots[index - 1]?.[0] ?? track.lastFixed) + 1;
  const latest = Math.min((knots[index + 1]?.[0] ?? Infinity) - 1, last);
  return knots.with(index, [knots[index][0] === last ? last : clamp(year, earliest, latest), ppm]);
}

/** Emissions cannot be scaled through zero: there they stay level, or are shifted. */
function carriedOn(value, was, level, emissions) {
  if (emissions && was < FEW_GT) return value + level - was;
  return level < 0 ? level : value * (level / was);
}

/**
 * The path after a freehand stroke, which maps consecutive years to values. What follows the stroke
 * keeps its shape but carries on from the pen's level, as CO2 that is left in the air would.
 */
export function stroked(track, knots, stroke, { gap, tolerance, limit }) {
  const targets = [...stroke].sort(byYear);
  const [[start], [end, level]] = [targets[0], targets.at(-1)];
  const was = yearly(track, knots, end).at(-1);
  const before = knots.filter(([year]) => year < start - gap);
  const after = knots
    .filter(([year]) => year > end + gap)
    .map(([year, value]) => [year, limit(carriedOn(value, was, level, track.emissions))]);
  const ends =
    start === end || start <= track.lastFixed + gap
      ? [targets.at(-1)]
      : [targets[0], targets.at(-1)];
  const kept = [...before.slice(0, MOST_KNOTS - 2), ...ends, ...after].slice(0, MOST_KNOTS);
  const settled = targets.filter(([year]) => year > track.lastFixed + gap || year === end);
  return refined(track, kept, settled, () => Math.max(tolerance, 0.1));
}
