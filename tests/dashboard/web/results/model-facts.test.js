import assert from "node:assert/strict";
import { test } from "node:test";
import { byPurpose } from "../../../../dashboard/climsketch_dashboard/web/results/model-facts.js";

test("models of one purpose share a line, in the order given", () => {
  const models = [["a", "A", "one"], ["b", "B", "world"], ["c", "C", "one"]];
  assert.deepEqual(byPurpose(models), [["one", [["a", "A"], ["c", "C"]]], ["world", [["b", "B"]]]]);
});
