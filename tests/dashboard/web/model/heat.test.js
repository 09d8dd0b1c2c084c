import { test } from "node:test";
import { co2Forcing, globalWarming } from "../../../../dashboard/climsketch_dashboard/web/model/heat.js";
import { assertClose } from "../support.js";

const one = (value) => Float64Array.of(value);
const [GAINS, YEARS] = [[0.2, 0.3, 0.4], [1, 8, 250]];
const balance = {
  gain: GAINS.map(one),
  memory: YEARS.map((years) => one(Math.exp(-1 / years))),
  co2Factor: one(1.1),
  aerosolFactor: one(2),
  volcanicFactor: one(0.5),
  otherFactor: one(1),
};
const step = (before, after) => Array.from({ length: 41 }, (_, t) => (t ? after : before));

test("doubled CO2 forces as the IPCC assesses", () => assertClose(co2Forcing(2 * 284.317), 3.93, 0.03));

test("a step in every forcing gives three exponentials", () => {
  const drivers = { first: 0, idealised: true, other: step(0, -1), aerosol: step(0, -1), volcanic: step(0, -0.4) };
  const forcing = 1.1 * co2Forcing(600) - 2 - 0.2 + 0.4;
  const expected = GAINS.reduce((sum, gain, box) => sum + gain * forcing * (1 - Math.exp(-40 / YEARS[box])), 0);
  assertClose(globalWarming(balance, drivers, step(284.317, 600)).rows[40][0], expected);
});
