import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as soon } from "node:timers/promises";
import { createLibrary } from "../../../../dashboard/climsketch_dashboard/web/state/library.js";

test("all that one scene needs arrives, however much, and is let go afterwards", async () => {
  let asked = 0;
  const library = createLibrary(async ({ n }) => (asked++, { n }), { onArrival() {} });
  const scene = (from, length) => Array.from({ length }, (_, i) => library.get({ kind: "field", n: from + i }));
  scene(0, 20);
  await soon();
  assert.ok(scene(0, 20).every(Boolean));
  assert.equal(asked, 20);
  await soon();
  scene(100, 1);
  await soon();
  assert.equal(scene(0, 20).filter(Boolean).length, 5);
});
