import assert from "node:assert/strict";
import { test } from "node:test";
import { mediansOf } from "../../../../dashboard/climsketch_dashboard/web/model/ranges.js";
import { WORLD, coastOf } from "../../../../dashboard/climsketch_dashboard/web/sea/coasts.js";
import { driversOf } from "../../../../dashboard/climsketch_dashboard/web/sea/drivers.js";
import { partsOf, passingOf, riseOf, sinkingBy } from "../../../../dashboard/climsketch_dashboard/web/sea/rise.js";
import { assertClose, normals, samplesOf, seeded } from "../support.js";

const [FIRST, LAST, WORLDS] = [1950, 2200, 31];

function madeUpSea(seed) {
  const [uniform, normal] = [seeded(seed), normals(seed)];
  const about = (size) => Float64Array.from({ length: WORLDS }, () => size * (0.5 + uniform()));
  const [steady, quickening, prompt, delayed] = [4e-4, 1e-5, 5e-4, 1e-3].map((size) => [size, size, size].map(about));
  const memory = [3, 30, 300].map((years) => about(years).map((each) => Math.exp(-1 / each)));
  const scores = [0, 1, 2].map(() => Float64Array.from({ length: WORLDS }, normal));
  return {
    quantity: { reference: [1995, 2014] },
    uncertain: [0, 5, 6],
    worlds: { gain: [0.3, 0.2, 0.3].map(about), memory, expansivity: about(1.6e-3), glacierScale: about(0.1), steady, quickening, prompt, delayed, scores },
    constants: { glacierImbalance: 0.3, glacierDelay: 100, shelfDelay: 50, hottest: 4, lastQuickeningYear: 2100, allGlaciers: 0.316, settlingYears: 20 },
  };
}

function madeUpWarming(seed) {
  const uniform = seeded(seed);
  const curve = (pace) => Array.from({ length: LAST - FIRST + 1 }, (_, t) => pace * t + 0.1 * uniform());
  return samplesOf(FIRST, Array.from({ length: WORLDS }, () => curve(0.01 + 0.02 * uniform())));
}

const COAST = { kind: "gauge", numbers: [1.2, 0.9, 0.6, 1.1, 1, 0.05, 0.002, 0.2, 0.03, 0.001] };

test("an edit reuses the years before it, and gives what a fresh start gives", () => {
  for (const seed of [1, 2, 3]) {
    const [sea, warming, from] = [madeUpSea(seed), madeUpWarming(seed), 2017 + 31 * seed];
    const edited = { first: FIRST, rows: warming.rows.map((row, t) => (FIRST + t < from ? row : row.map((kelvin) => kelvin - 0.5))) };
    const [before, after] = [warming, edited].map((each) => driversOf(each, sea));
    const fresh = driversOf({ first: FIRST, rows: edited.rows.map((row) => row.slice()) }, sea);
    after.rows.forEach((row, t) => assertClose(row, fresh.rows[t], 1e-12));
    assert.equal(after.rows[from - 10 - after.first], before.rows[from - 10 - after.first]);
    assert.ok(after.rows.at(-1)[0] < before.rows.at(-1)[0]);
  }
});

test("the parts add up to the median, for the world and at a coast", () => {
  for (const [seed, coast, count] of [[4, WORLD, 5], [5, COAST, 7], [6, COAST, 7]]) {
    const [sea, run] = [madeUpSea(seed), { samples: madeUpWarming(seed) }];
    const parts = partsOf(sea, coast, run);
    assert.equal(parts.length, count);
    assertClose(parts.reduce((sums, part) => sums.map((sum, t) => sum + part[t])), mediansOf(riseOf(sea, coast, run)));
  }
});

test("the land's motion is its rate times the years since the reference's middle", () => {
  const { low, best, high } = sinkingBy(madeUpSea(7), { numbers: COAST.numbers.with(9, 0) }, 2104.5);
  assertClose([low, best, high], [0.2, 0.2, 0.2]);
});

test("a level is passed when it is first reached, and not after the last year", () => {
  const rise = samplesOf(2000, [[0, 1, 0, 1], [0, 0, 1, 1], [0, 0, 0, 1]]);
  const years = (last) => ["earliest", "year", "latest"].map((name) => passingOf(rise, 1, last)[name]);
  assert.deepEqual([years(2003), years(2002), years(2000)], [[2001, 2002, 2003], [2001, 2002, null], [null, null, null]]);
});

test("a point takes a gauge within reach, across the date line too, and else the nearest cell", () => {
  const shores = {
    lat: Int16Array.of(0, 0, 0),
    lon: Int16Array.of(17990, 17800, -17900),
    gauges: ["Dateline"],
    numbers: Array.from({ length: 7 }, () => Int16Array.of(1, 2, 3)),
    steps: new Float64Array(7).fill(0.5),
    coastal: { rows: 4, bits: Uint8Array.of(0, 0, 0b10000001, 0) },
  };
  const atGauge = coastOf(shores, 50, 0, -179.9);
  assert.deepEqual([atGauge.gauge, Math.round(atGauge.km), atGauge.numbers[0]], ["Dateline", 22, 0.5]);
  assert.deepEqual([coastOf(shores, 50, 0, 179).numbers[0], coastOf(shores, 20, 0, -179.9).numbers[0]], [1, 1.5]);
  assert.equal(coastOf(shores, 50, 0, 100).kind, "inland");
});
