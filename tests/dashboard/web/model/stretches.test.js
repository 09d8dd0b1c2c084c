import assert from "node:assert/strict";
import { test } from "node:test";
import { handlesFor, moved, stroked, withKnot, withoutKnot, yearly } from "../../../../dashboard/climsketch_dashboard/web/model/path.js";
import { netZeroKnots, netZeroYear, planOf, stoppedKnots } from "../../../../dashboard/climsketch_dashboard/web/scene/plans.js";
import { retyped, tenths } from "../../../../dashboard/climsketch_dashboard/web/model/stretches.js";
import { assertClose, seeded } from "../support.js";

const [FIRST, TODAY, LAST] = [2000, 2025, 2100];
const ROUNDING = 0.0011; // a curve is kept to thousandths

/** A rough pathway, and on it either nothing or smooth knots, as a released link holds them. */
function anyPath(random, emissions) {
  const middle = emissions ? 20 : 500;
  const [period, phase] = [8 + 30 * random(), 6 * random()];
  const guide = Float64Array.from({ length: LAST - FIRST + 1 }, (_, t) => middle + 30 * Math.sin(t / period + phase) + random());
  const untouched = random() < 0.4;
  const years = [...new Set(Array.from({ length: 1 + 6 * random() }, () => TODAY + 1 + Math.floor(75 * random())))].sort();
  const knots = untouched ? null : years.map((year) => [year, random() < 0.3 ? middle : tenths(middle + 80 * (random() - 0.5))]);
  return { track: { first: FIRST, lastFixed: TODAY, emissions, values: guide, guide, untouched }, knots };
}

function assertOnlyBetween(before, after, from, to) {
  const outside = (values) => values.filter((_, t) => FIRST + t < from || FIRST + t > to);
  assertClose(outside(after), outside(before), ROUNDING);
}

for (const emissions of [true, false]) {
  const what = emissions ? "emissions" : "CO2";

  test(`raising a handle lowers no year's ${what}, and nothing moves beyond its neighbours`, () => {
    const random = seeded(11);
    for (let trial = 0; trial < 400; trial++) {
      const { track, knots: drawn } = anyPath(random, emissions);
      let knots = drawn;
      for (let edit = 0; edit < 6; edit++) {
        const [before, handles] = [yearly(track, knots, LAST), handlesFor(track, knots, LAST)];
        const i = Math.floor(random() * handles.length);
        const by = tenths((random() < 0.5 ? -1 : 1) * (0.1 + 40 * random() ** 3));
        knots = moved(track, handles, i, [handles[i][0], tenths(handles[i][1] + by)], LAST);
        const after = yearly(track, knots, LAST);
        after.forEach((value, t) => assert.ok(Math.sign(by) * (value - before[t]) >= -ROUNDING, `trial ${trial}, ${FIRST + t}`));
        assertClose(after[knots[i][0] - FIRST], knots[i][1], 0.051);
        assertOnlyBetween(before, after, (handles[i - 1]?.[0] ?? TODAY) + 1, (handles[i + 1]?.[0] ?? Infinity) - 1);
      }
    }
  });

  test(`adding, removing or drawing leaves the ${what} before the neighbouring handle alone`, () => {
    const random = seeded(12);
    for (let trial = 0; trial < 300; trial++) {
      const { track, knots } = anyPath(random, emissions);
      const [before, handles] = [yearly(track, knots, LAST), handlesFor(track, knots, LAST)];
      const [year, value] = [2035 + Math.floor(55 * random()), tenths(before[60] + 10)];
      const earlier = (than) => handles.findLast(([each]) => each < than)?.[0] ?? TODAY;
      const later = (than) => handles.find(([each]) => each > than)?.[0] ?? LAST;
      assertOnlyBetween(before, yearly(track, withKnot(handles, [year, value]), LAST), earlier(year) + 1, later(year));
      const i = Math.floor(random() * handles.length);
      assertOnlyBetween(before, yearly(track, withoutKnot(handles, i), LAST), earlier(handles[i][0]) + (i < handles.length - 1), later(handles[i][0]));
      const stroke = new Map([0, 1, 2, 3].map((step) => [year + step, value + step]));
      const drawn = yearly(track, stroked(track, handles, stroke, { gap: 3, tolerance: 1, limit: tenths }), LAST);
      assertOnlyBetween(before, drawn, earlier(year - 3) + 1, LAST);
      assertClose(drawn.subarray(year - FIRST, year - FIRST + 4), [...stroke.values()], 1.001);
    }
  });
}

const steady = new Float64Array(LAST - FIRST + 1).fill(41);
const track = { first: FIRST, lastFixed: TODAY, emissions: true, values: steady, guide: steady };

test("removals change nothing before net zero", () => {
  for (const peak of [2025, 2033]) {
    const [without, removing] = [0, 1].map((removals) => yearly(track, netZeroKnots([TODAY, 41], { peak, zero: 2050, removals }), LAST));
    assertOnlyBetween(without, removing, 2051, LAST);
  }
});

test("smooth knots give the curve that they gave when they were released", () => {
  const values = yearly(track, [[2050, 0], [2075, -1]], LAST);
  assert.deepEqual([2030, 2040, 2060].map((year) => values[year - FIRST]), [31.55, 10.777, -0.537]);
});

test("stopping today is no plan for net zero", () => assert.equal(planOf([TODAY, 41], stoppedKnots([TODAY])), null));

test("a path that only touches zero, or leaves it again, has not reached net zero", () => {
  const yearOf = (knots) => netZeroYear({ first: FIRST, pathway: track, emissions: yearly(track, knots, LAST) });
  assert.equal(yearOf([[2035, 0], [2060, 40]]), null);
  assert.equal(yearOf([[2035, 0], [2045, 2]]), null);
  assert.equal(yearOf([[2035, 0], [2070, 0], [2090, 30]]), null);
  assert.equal(yearOf([[2035, 0], [2050, 20], [2090, 0]]), 2090);
});

test("typed points keep the shapes between unchanged years, unless all are new", () => {
  const before = [[2040, 40, 1], [2060, 30, 1], [2100, 10, 0.5, 0]];
  assert.deepEqual(retyped(before, [[2040, 40], [2060, 35], [2090, 10]]), [[2040, 40, 1], [2060, 35, 1], [2090, 10]]);
  assert.deepEqual(retyped(before, [[2040, 9], [2060, 8]]), [[2040, 9], [2060, 8]]);
});
