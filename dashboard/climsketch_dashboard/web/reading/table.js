// A table of two columns, or a saved scenario, read in the page for when there is no server.
import { InputError } from "../shared/errors.js";
import { checkForSlips, refuseASecondTable, setAside } from "./account.js";
import { NAME_NOTE, digits, numbers, yearOf } from "./cells.js";
import { EXAMPLE, YEAR_HEADING, isData, layoutOf, splitUnit } from "./layout.js";
import { HOW_TO_STATE_THE_UNIT, isConcentration, isOnlyAPart, kindOf } from "./series-kinds.js";

/**
 * @typedef {import("./cells.js").Row} Row
 * @typedef {"co2" | "emissions" | "other" | "aerosol" | "volcanic"} Role
 *
 * @typedef {object} Table
 * @property {Record<string, string | undefined>} notes
 * @property {number[]} years Ascending.
 * @property {Partial<Record<Role, number[]>>} columns In ppm, Gt CO2 a year and W/m².
 * @property {Record<string, number[]>} gases A saved scenario's, in Mt a year, by their headings.
 */

const HEADERS = {
  co2: "co2_ppm",
  emissions: "emissions_gtco2_per_year",
  other: "other_forcing_wm2",
  aerosol: "of_which_aerosol_wm2",
  volcanic: "of_which_volcanic_wm2",
};
const FORCING_HEADINGS = /** @type {const} */ ([
  ["aerosol", /of.which.aerosol/],
  ["volcanic", /of.which.volcan/],
  ["other", /(other|non.?co2).*(forcing|erf|w ?\/? ?m)/],
]);
const GAS_HEADING = /^[a-z0-9_]+_mt_[a-z0-9]+_per_year$/;
const NO_VALUE = /^(|nan?|#?n\/a|n\.a\.|null|\.\.)$/i;
const ONLY_TWO = "Without the server, the page reads two columns; `climsketch serve` also reads wider tables, and monthly ones.";

/**
 * The columns of the years, of the values, of any units and of each kind of forcing.
 * @param {string[]} header
 * @param {Row[]} data
 * @param {boolean} hasGases
 */
function columnsOf(header, data, hasGases) {
  const used = new Set(data.flatMap(({ cells }) => cells.flatMap((cell, column) => (cell ? column : []))));
  const take = (/** @type {(heading: string) => boolean} */ test) => {
    const column = [...used].find((each) => test(header[each] ?? ""));
    if (column !== undefined) used.delete(column);
    return column;
  };
  if (header.some((heading) => /^(variable|region|entity|country|country.(name|code)|iso.?(code|3)?|nation|gas|month)$/.test(heading))) throw new InputError(`${ONLY_TWO} ${EXAMPLE}`);
  const long = header.length && data.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (long)
    throw new InputError(`Line ${long.line} has more cells than the header. If numbers contain commas, put them in quotes or separate the columns with semicolons.`);
  const gases = hasGases ? [...used].filter((column) => GAS_HEADING.test(header[column] ?? "") && used.delete(column)) : [];
  const year = take((heading) => YEAR_HEADING.test(heading) && !/co.?2|ppm|carbon|emi|[mg]t/.test(heading)) ?? Math.min(...used);
  used.delete(year);
  const forcing = FORCING_HEADINGS.map(([role, form]) => /** @type {const} */ ([role, take((heading) => form.test(heading))]));
  const unit = take((heading) => /^units?$/.test(heading));
  const numeric = [...used].filter((column) => data.some(({ cells }) => digits(splitUnit(cells[column] ?? "")[0])));
  const headed = numeric.filter((column) => header[column]); // pandas leaves its index unheaded
  const values = [numeric, headed, headed.filter((column) => isConcentration(header[column]))].find((found) => found.length === 1);
  if (!values) throw new InputError(`There are ${numeric.length + 1} columns of numbers. ${ONLY_TWO} ${EXAMPLE}`);
  const hasForcing = forcing[2][1] !== undefined;
  const nameOf = (/** @type {number} */ column) => header[column] || `column ${column + 1}`;
  const left = {
    numeric: [...headed.filter((column) => column !== values[0]), ...forcing.flatMap(([, column]) => (hasForcing ? [] : (column ?? [])))].map(nameOf),
    text: [...used].filter((column) => column !== values[0] && !headed.includes(column)).map(nameOf),
  };
  return { year, value: values[0], unit, gases, forcing: hasForcing ? forcing : [], left, nameOf };
}

/**
 * @param {Row[]} body
 * @param {number} yearColumn
 * @param {number} valueColumn
 */
function datedRows(body, yearColumn, valueColumn) {
  const rows = body.flatMap(({ line, cells }) => {
    const [when = "", value = ""] = [cells[yearColumn], cells[valueColumn]];
    const year = yearOf(when);
    if (year === null && (digits(value) || /^\d{4}\W\d/.test(when)) && !/^(total|sum)$/i.test(when))
      throw new InputError(`Line ${line}: '${when.slice(0, 40)}' is not a year. Mend or remove the row.`);
    if (year !== null && year >= 10_000)
      throw new InputError(`Line ${line}: ${year} is not a year, but may be a slip or a spreadsheet's code for a date. Write years such as 2050.`);
    return year === null ? [] : { line, cells, year };
  });
  return rows.sort((a, b) => a.year - b.year);
}

/**
 * Without a whole unit, values that are far from today's show that it was guessed wrongly.
 * @param {Table} table
 */
function checkGuess({ years, columns: { co2, emissions } }) {
  const today = Math.max(...(emissions ?? []).filter((_, i) => years[i] >= 2000 && years[i] <= 2030));
  if (today > 6 && today < 15) throw new InputError(`The world emits about 11 Gt of carbon, so these may be that. ${HOW_TO_STATE_THE_UNIT}`);
  if (co2 && years[0] > 1850 && years[0] <= 2100 && (co2[0] > 2500 || (co2[0] >= 1 && co2[0] < 80)))
    throw new InputError(`CO₂ in ${years[0]} is ${co2[0]}: these look like emissions. A column with no unit is read as ppm, not emissions. ${HOW_TO_STATE_THE_UNIT}`);
}

/**
 * @param {string} text
 * @param {string[]} remarks Is told what was skipped or assumed.
 * @param {import("./account.js").Account} account Is told what became of each part.
 * @returns {Table}
 */
export function readTable(text, remarks = [], account = { used: [], setAside: [] }) {
  const { notes, title, header, body, noteLines } = layoutOf(text);
  if (!["1", "2", "3"].includes(notes.format?.trim() ?? "1"))
    throw new InputError("It is in a newer format than this page reads. Export the page from a newer climsketch.");
  const { year, value, unit, gases, forcing, left, nameOf } = columnsOf(header, body.filter(isData), notes.format?.trim() === "3");
  const dated = datedRows(body, year, value);
  refuseASecondTable(header, body.slice(body.findIndex(isData)));
  const filled = dated.filter(({ cells }) => !NO_VALUE.test(cells[value] ?? ""));
  // With too few left, it is more use to hear which cell is no number.
  const rows = filled.length > 1 ? filled : dated.filter(({ cells }) => cells[value]);
  checkForSlips(rows, remarks);
  const blank = dated.flatMap((row) => (NO_VALUE.test(row.cells[value] ?? "") ? row.year : []));
  if (blank.length) remarks.push(`Skipped year(s) with no CO₂ value: ${blank.slice(0, 10).join(", ")}${blank.length > 10 ? "..." : ""}`);
  const units = new Set(rows.flatMap(({ cells }) => (unit === undefined ? splitUnit(cells[value])[1] : cells[unit]?.toLowerCase()) || []));
  if (units.size > 1) throw new InputError(`The values mix units: ${[...units].slice(0, 4).join(", ")}. Use one.`);
  const { scale, stated } = kindOf([header[value], ...units].join(" ").trim(), title);

  const cellsOf = (/** @type {number} */ column) => rows.map(({ line, cells }) => ({ line, cell: splitUnit(cells[column] ?? "")[0] }));
  /** @type {[Role, number[]][]} */
  const columns = [
    scale === null
      ? ["co2", numbers(cellsOf(value), "CO₂", "thousands")]
      : ["emissions", numbers(cellsOf(value), "Emissions", scale < 1 ? "more" : "units").map((amount) => scale * amount)],
  ];
  for (const [role, column] of forcing) if (column !== undefined) columns.push([role, numbers(cellsOf(column), "Forcing", "units")]);
  const gasColumns = gases.map((column) => /** @type {const} */ ([header[column], numbers(cellsOf(column), header[column], "units")]));

  const isNew = (/** @type {unknown} */ _, /** @type {number} */ i) => rows[i].year !== rows[i - 1]?.year;
  const twice = rows.find((row, i) => !isNew(row, i) && [...columns, ...gasColumns].some(([, values]) => values[i] !== values[i - 1]));
  if (twice) throw new InputError(`Line ${twice.line}: the year ${twice.year} has two different values. Mend a mistyped year, or keep one annual mean a year.`);
  const table = {
    notes,
    years: rows.filter(isNew).map((row) => row.year),
    columns: Object.fromEntries(columns.map(([role, values]) => [role, values.filter(isNew)])),
    gases: Object.fromEntries(gasColumns.map(([heading, values]) => [heading, values.filter(isNew)])),
  };
  if (table.years.length < 2) throw new InputError("A scenario needs at least two years. Add the year it should run to.");
  if (!stated) checkGuess(table);
  if (!stated && scale) remarks.push("The emissions were read as tonnes of CO₂, not of carbon.");
  if (scale && /nghgi|inventor/.test([header[value], ...title].join(" ")))
    remarks.push("National inventories (NGHGI) count a natural sink that the carbon cycle here already has, so the warming may be too low.");
  const aboutIt = title.find((line) => /emi|co2/.test(line)) ?? "";
  if (scale && isOnlyAPart(aboutIt)) remarks.push("The title speaks of a part of the emissions, but the values were taken as the world's total.");

  const datedLines = new Set(dated.map(({ line }) => line));
  const lines = [...noteLines, ...body.flatMap(({ line }) => (datedLines.has(line) ? [] : line))].sort((a, b) => a - b);
  account.setAside = setAside({ ...left, lines }, remarks);
  account.used = [
    { name: nameOf(value), words: scale === null ? "concentration in ppm" : `emissions, times ${Number(scale.toPrecision(4))} to give Gt CO₂ a year` },
    ...forcing.flatMap(([, column]) => (column === undefined ? [] : { name: nameOf(column), words: "forcing in W/m²" })),
    ...gases.map((column) => ({ name: nameOf(column), words: "emissions in Mt a year" })),
  ];
  return table;
}

/**
 * Tidy text that `readTable`, and Scenario.parse, read as the same table.
 * @param {Table} table
 */
export function writeTable({ notes, years, columns, gases }) {
  const name = `${NAME_NOTE}${(notes.scenario ?? "").replace(/[\s\p{C}]+/gu, " ").trim().slice(0, 80)}`;
  const kept = [...(Object.keys(gases).length ? ["format"] : []), "years", "other forcing"].flatMap((key) => (notes[key] ? `# ${key}: ${notes[key]}` : []));
  const roles = /** @type {Role[]} */ (Object.keys(columns));
  return [
    ...[name, ...kept].map((note) => `"${note.replaceAll('"', '""')}"`),
    ["year", ...roles.map((role) => HEADERS[role]), ...Object.keys(gases)].join(),
    ...years.map((year, i) => [year, ...roles.map((role) => columns[role]?.[i]), ...Object.values(gases).map((mt) => mt[i])].join()),
  ].join("\n");
}
