// A drawn path is a list of knots, [year, value], joined by a curve that never overshoots them.
// stretches.js defines that curve, and the track that it lies on.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { clamp } from "../shared/tools.js";
import { ALONG, drawInto, fixed, loosened, runsAlong, tenths } from "./stretches.js";

export const MOST_KNOTS = LIMITS.knots;
const [FIT_TOLERANCE, LEAST_GT_TOLERANCE, FEW_GT, SLACK_WHEN_GUIDED] = [0.01, 1, 5, 3];

export const yearlyCo2 = ({ first, lastFixed, co2 }, knots, last, guide = co2) =>
  yearly({ first, lastFixed, values: co2, guide }, knots, last);

/** A value for each year from the track's first to `last`. After the last knot it stays level. */
export function yearly(track, knots, last) {
  const values = track.values.slice(0, last - track.first + 1);
  if (knots) drawInto(track, knots, values);
  return values;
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
    const drawn = fixed(track, knots);
    const [end, level] = drawn.at(-1) ?? [
      track.lastFixed,
      track.values[track.lastFixed - track.first],
    ];
    const added = regularYears(track, last).filter(
      (year) => year > end + 5 || (year === last && year > end),
    );
    return [...drawn, ...added.map((year) => [year, tenths(level), 0, 0])].slice(0, MOST_KNOTS);
  }
  const at = (year) => [year, tenths(track.values[year - track.first])];
  const future = Array.from({ length: last - track.lastFixed }, (_, i) =>
    at(track.lastFixed + 1 + i),
  );
  const slack = track.untouched ? SLACK_WHEN_GUIDED : 1;
  const traced = refined(
    track,
    regularYears(track, last).map(at),
    future,
    (value) => slack * Math.max(FIT_TOLERANCE * Math.abs(value), LEAST_GT_TOLERANCE),
  );
  return track.untouched ? traced.map((knot) => [...knot, ALONG]) : fixed(track, traced);
}

export function withKnot(knots, knot) {
  const others = knots.filter(([year]) => year !== knot[0]);
  if (others.length >= MOST_KNOTS) return knots;
  const next = others.find(([year]) => year > knot[0]);
  if (runsAlong(next) && runsAlong(knots.find(([year]) => year >= knot[0])))
    return [...others, [...knot, ALONG]].sort(byYear);
  return [...others.map((each) => (each === next ? loosened(each) : each)), knot].sort(byYear);
}

export const withoutKnot = (knots, index) =>
  knots.toSpliced(index, 2, ...knots.slice(index + 1, index + 2).map(loosened));

/** One knot moved, no further than its neighbours allow, so that knots never cross. */
export function moved(track, knots, index, [year, ppm], last) {
  const earliest = (knots[index - 1]?.[0] ?? track.lastFixed) + 1;
  const latest = Math.min((knots[index + 1]?.[0] ?? Infinity) - 1, last);
  const [was, , ...shape] = knots[index];
  return knots.with(index, [was === last ? last : clamp(year, earliest, latest), ppm, ...shape]);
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
  const entry = runsAlong(knots[before.length]) ? [...targets[0], ALONG] : targets[0];
  const ends =
    start <= track.lastFixed + gap ? [targets.at(-1)] : start === end ? [entry] : [entry, targets.at(-1)];
  const kept = [...before.slice(0, MOST_KNOTS - 2), ...ends, ...after].slice(0, MOST_KNOTS);
  const settled = targets.filter(([year]) => year > track.lastFixed + gap || year === end);
  return refined(track, kept, settled, () => Math.max(tolerance, 0.1));
}
