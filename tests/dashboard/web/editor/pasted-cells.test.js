import assert from "node:assert/strict";
import { test } from "node:test";
import { pastedPoints } from "../../../../dashboard/climsketch_dashboard/web/editor/pasted-cells.js";

test("a column of values is the same however it was copied", () => {
  for (const text of ["38.5\n10\n-5", "38.5\r\n10\r\n-5\r\n", "38,5\n10\n−5", "Gt CO2\n38.5\n10\n(5)", "38.5\t10\t-5", "\ufeff38.5 \n\n10\n-5"])
    assert.deepEqual(pastedPoints(text, false, true), [[null, 38.5], [null, 10], [null, -5]], JSON.stringify(text));
});

test("years with values are the same down or across, in either box", () => {
  const texts = [
    "2030\t38.5\n2050\t10\n2100\t5",
    "Year\tGt\r\n2030\t38,5\r\n2050\t10\r\n2100\t5\r\n",
    "year,gt\n2030,38.5\n2050,10\n2100,5",
    "2030;38,5\n2050;10\n2100;5",
    "38.5\t2030\n10\t2050\n5\t2100",
    "Our plan\nyear,gt\n2030.0,38.5\n2050.0,10\n2100.0,5",
    "2030 38.5\n2050 10\n2100 5",
    "2030\t2050\t2100\n38.5\t10\t5",
  ];
  for (const text of texts)
    for (const atYears of [true, false]) assert.deepEqual(pastedPoints(text, atYears, true), [[2030, 38.5], [2050, 10], [2100, 5]], JSON.stringify(text));
});

test("one cell, and a column of years", () => {
  assert.deepEqual(pastedPoints("38,5\r\n", false, true), [[null, 38.5]]);
  assert.deepEqual(pastedPoints("2030\n2050", true, true), [[2030, null], [2050, null]]);
  assert.deepEqual(pastedPoints("1135,5\n1200,5", false, false), [[null, 1135.5], [null, 1200.5]]);
  assert.deepEqual(pastedPoints("1,135.5\n900", false, false), [[null, 1135.5], [null, 900]]);
});

test("what cannot be read is refused, with its line", () => {
  assert.throws(() => pastedPoints("38\nn/a\n5", false, true), /Line 2: the value 'n\/a' is not a number/);
  assert.throws(() => pastedPoints("2030\t38\n2050\t\n2100\t5", true, true), /no cell left empty/);
  assert.throws(() => pastedPoints("5\n".repeat(61), false, true), /up to 60 rows/);
});
