import assert from "node:assert/strict";
import { test } from "node:test";
import { mapAt, sinceToday } from "../../../../dashboard/climsketch_dashboard/web/model/levels.js";
import { assertClose } from "../support.js";

const levels = [-1, 0, 1, 2.5, 4, 8];
function tableOf(...curves) {
  const maps = levels.map((level) => curves.map((curve) => Math.round(curve(level) / 0.125)));
  const rises = maps.map((map, k) => Int16Array.from(map, (steps, cell) => steps - (maps[k - 1]?.[cell] ?? 0)));
  return { levels, rises, step: 0.125 };
}

test("a rising cubic is given back exactly, and is level beyond the last level", () => {
  const cubic = (x) => 10 + 3 * x + x ** 3;
  for (const warming of [-0.7, 0.4, 3, 7.9]) assertClose(mapAt(tableOf(cubic), warming)[0], cubic(warming), 1e-3);
  assertClose(mapAt(tableOf(cubic), 30)[0], cubic(8), 1e-3);
});

test("a sudden rise never overshoots into a negative count", () => {
  const table = tableOf((x) => (x > 2 ? 365 : 0));
  assert.deepEqual([0.5, 3].map((warming) => mapAt(table, warming)[0]), [0, 365]);
});

test("people count where their days reach the least", () => {
  const table = { ...tableOf((x) => 20 + 5 * x, (x) => 28 + 5 * x), exposed: { people: [7, 900], leastDays: 30 } };
  assert.deepEqual([...mapAt(table, 1)], [0, 900]);
});

test("warming is since the mean of today's years", () => {
  const run = { first: 2000, warming: Float64Array.of(1, 2, 3, 5) };
  assertClose([2002.5, [2002, 2003]].map((when) => sinceToday({ since: [2000, 2001] }, run, when)), [2.5, 2.5]);
});
