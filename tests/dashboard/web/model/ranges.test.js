import assert from "node:assert/strict";
import { test } from "node:test";
import { crossing, peak } from "../../../../dashboard/climsketch_dashboard/web/model/answers.js";
import * as ranges from "../../../../dashboard/climsketch_dashboard/web/model/ranges.js";
import { assertClose, normals, samplesOf } from "../support.js";

function walks(seed, count = 41, years = 90) {
  const normal = normals(seed);
  return Array.from({ length: count }, () => {
    let level = 0;
    return Array.from({ length: years }, () => (level += 0.02 + 0.1 * normal()));
  });
}

test("a quantile lies between order statistics", () => {
  assertClose([0, 0.125, 1].map((share) => ranges.quantile([1, 3, 4, 8, 9], share)), [1, 2, 9]);
});

test("the bands are those of sorting every year afresh", () => {
  for (const seed of [1, 2, 3]) {
    const curves = walks(seed);
    ranges.bandsOf(samplesOf(1900, curves)).forEach((band, k) => {
      const sorted = (t) => Float64Array.from(curves, (curve) => curve[t]).sort();
      assertClose(band, curves[0].map((_, t) => ranges.quantile(sorted(t), ranges.BAND_SHARES[k])));
    });
  }
});

test("each world peaks and crosses as its own curve does", () => {
  const [curves, levels] = [walks(4), [0.5, 1.5, 2]];
  const { peaks, crossings } = ranges.peaksAndCrossings(samplesOf(1900, curves), levels);
  assertClose(peaks, curves.map((curve) => peak(1900, curve).value));
  levels.forEach((level, i) =>
    assert.deepEqual([...crossings[i]], curves.map((curve) => crossing(1900, curve, level, 0).year ?? Infinity)),
  );
});

test("what is remembered of shared years changes no answer", () => {
  const [usual, other] = [5, 6].map((seed) => samplesOf(1900, walks(seed)));
  const answers = (samples, levels) => {
    const changes = ranges.since(samples, 1905, 1930);
    return [ranges.bandsOf(changes), ranges.peaksAndCrossings(changes, levels), ranges.meansOver(changes, 1960, 1979)];
  };
  for (const [parting, length] of [[90, 90], [70, 90], [50, 90], [49, 83], [20, 90], [90, 80]]) {
    const rows = [...usual.rows.slice(0, parting), ...other.rows.slice(parting)].slice(0, length);
    for (const levels of [[0.5, 1], [0.5], [0.7, 1]]) {
      const afresh = { first: 1900, rows: rows.map((row) => row.slice()) };
      assert.deepEqual(answers({ first: 1900, rows }, levels), answers(afresh, levels));
    }
  }
});

test("a date is given only if enough worlds pass the level", () => {
  const dates = Float64Array.of(2050, Infinity, 2030, 2040, Infinity, Infinity, Infinity, Infinity);
  assert.deepEqual(ranges.prospectOf(dates), { chance: 5 / 8, earliest: 2040, year: null, latest: null, ifPassed: 2040 });
  assert.equal(ranges.prospectOf(Float64Array.of(Infinity)).ifPassed, null);
});

test("bands are right for ties, outliers, few worlds, and a year that is missing", () => {
  const normal = normals(9);
  const many = (value) => Array.from({ length: 600 }, value);
  for (const values of [[4], [2, 1], many(() => 3), many(() => Math.round(normal())), many((_, i) => (i ? normal() : 1e9))]) {
    const row = Float64Array.from(values);
    const found = ranges.bandsOf({ first: 0, rows: [row] }).map(([end]) => end);
    assertClose(found, ranges.BAND_SHARES.map((share) => ranges.quantile(row.toSorted(), share)));
  }
  assert.ok(ranges.bandsOf({ first: 0, rows: [Float64Array.of(NaN, NaN)] }).every(([end]) => Number.isNaN(end)));
});
