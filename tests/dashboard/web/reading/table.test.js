import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, numbers } from "../../../../dashboard/climsketch_dashboard/web/reading/cells.js";
import { interpolated } from "../../../../dashboard/climsketch_dashboard/web/reading/pathway.js";
import { readTable, writeTable } from "../../../../dashboard/climsketch_dashboard/web/reading/table.js";
import { assertClose, seeded } from "../support.js";

const column = (...cells) => cells.map((cell, line) => ({ cell, line }));

test("a mark is a decimal's or a thousand's, as the column's size and its other values say", () => {
  assertClose(numbers(column("40,500", "-5,250"), "", "units"), [40.5, -5.25]);
  assertClose(numbers(column("40,500", "130,000", "(900)"), "", "more"), [40_500, 130_000, -900]);
  assertClose(numbers(column("40000", "12.345"), "", "more"), [40_000, 12.345]);
  assertClose(numbers(column("425", "1.135"), "", "thousands"), [425, 1135]);
  assert.throws(() => numbers(column("40000", "12,345"), "", "more"), /could be a decimal/);
});

test("values are interpolated between their years, and held beyond them", () => {
  assertClose(interpolated([2, 4, 5], [10, 20, 0], 1, 6), [10, 10, 15, 20, 0, 0]);
});

test("any table comes back from its tidy text, whatever its name", () => {
  const uniform = seeded(3);
  for (const scenario of ['=1+1, "CO2e"', "2020;400", "net zero"]) {
    const [emissions, other] = [80, 3].map((size) => [0, 1, 2].map(() => size * (uniform() - 0.3)));
    const table = { notes: { scenario, years: "calendar" }, years: [2030, 2050, 2100], columns: { emissions, other }, gases: {} };
    assert.deepEqual(readTable(writeTable(table)), table);
  }
});

test("damaged text is read or refused with a message, and never crashes", () => {
  const uniform = seeded(8);
  const pieces = [...'",;\t|\n\r #-.e()', "year", "2050", "Gt", "\0", "\xff"];
  const pick = (length) => Math.floor(uniform() * length);
  const outcomes = new Set();
  for (let trial = 0; trial < 1500; trial++) {
    const text = [..."Plan\nyear,Mt CO2\n2025,41000\n2050,0.5\n"];
    for (let edits = 0; edits < 3; edits++) text.splice(pick(text.length), pick(6), pieces[pick(pieces.length)]);
    try {
      const { columns } = readTable(decode(new TextEncoder().encode(text.join(""))));
      outcomes.add(Object.values(columns).flat().every(Number.isFinite) ? "read" : text.join(""));
    } catch (error) {
      outcomes.add(error.name === "InputError" ? "refused" : `${error} in ${text.join("")}`);
    }
  }
  assert.deepEqual([...outcomes].sort(), ["read", "refused"]);
});

test("what could change the answer is a remark or a refusal", () => {
  const remarksOf = (text, remarks = []) => readTable(text, remarks) && remarks.join(" ");
  assert.match(remarksOf("year,co2,removals\n2030,440,1\n2050,450,2"), /Set aside 'removals'/);
  assert.match(remarksOf("year,co2,of which aerosol\n2030,440,1\n2050,450,2"), /Set aside 'of which aerosol'/);
  assert.match(remarksOf("year,co2\n2030,440\n2040,N/A\n2050,450"), /no CO₂ value: 2040/);
  assert.match(remarksOf("Fossil CO2 emissions\nyear,Gt CO2\n2030,40\n2050,4"), /a part of the emissions/);
  for (const [text, cause] of [
    ["year,co2\n2030,440\n205,450\n2100,500", /Line 3: the year 205/],
    ["year,co2\n2030,440\n#REF!,450\n2100,500", /Line 3: '#REF!' is not a year/],
    ["year,Gt CO2\n2030,40\n2040,30\nyear,Gt C\n2050,4", /Line 4 begins a second table/],
    ["iso_code,year,co2\nDEU,2018,690\nDEU,2019,670", /two columns/],
    ["year,kt C2F6\n2030,4\n2050,3", /not a CO₂ concentration/],
    ["year,cement (Gt CO2)\n2030,4\n2050,3", /only part/],
  ])
    assert.throws(() => readTable(text), cause);
});
