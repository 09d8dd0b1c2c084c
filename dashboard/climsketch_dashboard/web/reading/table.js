// A table of two columns, or a saved scenario, read in the page for when there is no server.
import { InputError } from "../shared/errors.js";
import { NAME_NOTE, digits, numbers, yearOf } from "./cells.js";
import { EXAMPLE, YEAR_HEADING, isData, layoutOf, splitUnit } from "./layout.js";
import { HOW_TO_STATE_THE_UNIT, isConcentration, kindOf } from "./series-kinds.js";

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
const ONLY_TWO = "The offline page reads two columns; `climsketch serve` also reads wider tables, and monthly ones.";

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
  if (header.some((heading) => /^(variable|region|entity|country|gas|month)$/.test(heading))) throw new InputError(`${ONLY_TWO} ${EXAMPLE}`);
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
  return { year, value: values[0], unit, gases, forcing: forcing[2][1] === undefined ? [] : forcing };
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
      throw new InputError(`${year} is not a year, but may be a spreadsheet's code for a date. Write years such as 2050.`);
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
 * @returns {Table}
 */
export function readTable(text, remarks = []) {
  const { notes, title, header, body } = layoutOf(text);
  if (!["1", "2", "3"].includes(notes.format?.trim() ?? "1"))
    throw new InputError("It is in a newer format than this page reads. Export the page from a newer climsketch.");
  const { year, value, unit, gases, forcing } = columnsOf(header, body.filter(isData), notes.format?.trim() === "3");
  const dated = datedRows(body, year, value);
  const rows = dated.filter(({ cells }) => cells[value]);
  const blank = dated.flatMap((row) => (row.cells[value] ? [] : row.year));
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
  if (twice) throw new InputError(`Year ${twice.year} has two different values. Keep one annual mean a year.`);
  const table = {
    notes,
    years: rows.filter(isNew).map((row) => row.year),
    columns: Object.fromEntries(columns.map(([role, values]) => [role, values.filter(isNew)])),
    gases: Object.fromEntries(gasColumns.map(([heading, values]) => [heading, values.filter(isNew)])),
  };
  if (table.years.length < 2) throw new InputError("A scenario needs at least two years. Add the year it should run to.");
  if (!stated) checkGuess(table);
  if (!stated && scale) remarks.push("The emissions were read as tonnes of CO₂, not of carbon.");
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
