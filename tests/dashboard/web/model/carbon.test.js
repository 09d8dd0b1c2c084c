import assert from "node:assert/strict";
import { test } from "node:test";
import CENTRE from "../../../../assets/climsketch_assets/carbon_cycle.json" with { type: "json" };
import { centralCycle, warmingFromEmissions } from "../../../../dashboard/climsketch_dashboard/web/model/carbon.js";
import { globalWarming } from "../../../../dashboard/climsketch_dashboard/web/model/heat.js";
import { assertClose, seeded } from "../support.js";

const curveOf = ({ rows }) => rows.map(([value]) => value);
const one = (value) => Float64Array.of(value);
const years = (valueOf) => Float64Array.from({ length: 300 }, (_, t) => valueOf(t));
const drivers = {
  first: 0,
  idealised: true,
  other: years((t) => Math.sin(t / 30)),
  aerosol: years((t) => -t / 300),
  volcanic: years((t) => (t % 40 ? 0.2 : -2)),
};
const { climate } = CENTRE;
const balance = {
  gain: climate.gain.map(one),
  memory: climate.time_scale.map((scale) => one(Math.exp(-1 / scale))),
  co2Factor: one(climate.co2_factor),
  aerosolFactor: one(climate.aerosol_factor),
  volcanicFactor: one(climate.volcanic_factor),
  otherFactor: one(climate.other_factor),
};

function run(centre, step) {
  const cycle = centralCycle(centre, drivers);
  return years((t) => {
    cycle.drain();
    const result = step(cycle, t);
    cycle.warm(t);
    return result;
  });
}

for (const seed of [1, 2, 3, 4]) {
  const random = seeded(seed * 7919);
  const emissions = years(() => 60 * seed * random() - 20);
  const centre = { climate, sinks: { ...CENTRE.sinks, iirf_airborne: 0.004 * random() } };
  const co2 = run(centre, (cycle, t) => cycle.emit(emissions[t]));

  test(`the CO2 of any emissions needs those emissions (${seed})`, () => {
    const implied = run(centre, (cycle, t) => {
      const needed = cycle.needed(co2[t]);
      cycle.emit(needed);
      return needed;
    });
    assertClose(implied, emissions, 1e-8);
  });

  test(`the worlds' quick cycle warms as the exact one's CO2 does (${seed})`, () => {
    const sinks = Object.fromEntries(Object.entries(centre.sinks).map(([name, value]) => [name, one(value)]));
    const expected = curveOf(globalWarming(balance, drivers, co2.with(0, 284.317))).slice(30);
    assert.ok(expected.at(-1) > 0.5);
    assertClose(curveOf(warmingFromEmissions(balance, sinks, drivers, emissions)).slice(30), expected, 1e-3);
  });

  test(`an edit keeps the years before it, and gives what a fresh start gives (${seed})`, () => {
    const sinks = Object.fromEntries(Object.entries(centre.sinks).map(([name, value]) => [name, one(value)]));
    const ways = [
      (given, forcing) => warmingFromEmissions(given, sinks, forcing, forcing.driver),
      (given, forcing) => globalWarming(given, forcing, forcing.driver.map((value) => 300 + value)),
    ];
    for (const warming of ways) {
      let forcing = { ...drivers, first: 1850, idealised: false, driver: emissions };
      const kept = { ...balance };
      for (const part of ["driver", "other", "aerosol", "volcanic", "driver"]) {
        const [before, year] = [warming(kept, forcing), 55 + Math.floor(240 * random())];
        forcing = { ...forcing, [part]: forcing[part].with(year, 3 * random()) };
        const after = warming(kept, forcing);
        assert.equal(after.rows.findIndex((row, t) => row !== before.rows[t]), year - ((year - 51) % 10));
        assert.deepEqual(after.rows, warming({ ...balance }, forcing).rows);
      }
    }
  });
}
