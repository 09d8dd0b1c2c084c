import assert from "node:assert/strict";
import { test } from "node:test";
import { placed, shared } from "../../../../dashboard/climsketch_dashboard/web/slides/tables.js";

test("a cell passes over the columns that one above it reaches into", () => {
  const cell = (spans) => ({ paragraphs: [], ...spans });
  const rows = [[cell({ down: 2 }), cell({ across: 2 }), cell({ down: 3 })], [cell(), cell()], [cell({ across: 3 })]];
  const where = placed(rows).map(({ row, column }) => `${row}${column}`);
  assert.deepEqual(where, ["00", "01", "03", "11", "12", "20"]);
});

test("spare width is shared equally, and a lack of it falls on the widest", () => {
  assert.deepEqual(shared([10, 30], 60), [20, 40]);
  assert.deepEqual(shared([10, 100, 20, 50], 110), [10, 40, 20, 40]);
  assert.deepEqual(shared([50, 60], 40), [20, 20]);
});
