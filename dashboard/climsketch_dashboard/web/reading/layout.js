// Where a table's title, headings and data are, whichever way up it was written.
import { InputError } from "../shared/errors.js";
import { NAME_NOTE, digits, readings, yearOf } from "./cells.js";

/** @typedef {import("./cells.js").Row} Row */

export const YEAR_HEADING = /(^|[^a-z])(years?|yr|time|date|jahr|ann.e|a.o|anno|jaar)([^a-z]|$)/;
export const EXAMPLE = "Give two columns, headed year and either 'co2 (ppm)' or 'emissions (Gt CO2/yr)'.";

/**
 * A cell's number, and any unit after it.
 * @param {string} cell
 */
export function splitUnit(cell) {
  const [, number = cell, unit = ""] = /^(.*?\d) ?((?:ppm|[kmg]t|[pt]g).*)$/i.exec(cell) ?? [];
  return [number, unit.toLowerCase()];
}

/** @param {Row} row */
const isComment = ({ cells }) => cells[0].startsWith("#") && !/^#(N\/A|[A-Z/0]+[!?])$/.test(cells[0]); // and not a spreadsheet's error

/** @param {Row} row */
export function isData(row) {
  const cells = isComment(row) ? [] : row.cells.slice(0, 12);
  const years = cells.filter((cell) => yearOf(cell) !== null);
  return years.length > 0 && cells.filter((cell) => years.includes(cell) || digits(splitUnit(cell)[0])).length >= 2;
}

/**
 * A row of years with the values beneath it is turned on its side.
 * @param {Row[]} rows
 */
function upright(rows) {
  const at = rows.findIndex(isData);
  const [name, ...years] = rows[at].cells.filter(Boolean);
  if (!YEAR_HEADING.test(name.toLowerCase()) || years.some((cell) => yearOf(cell) === null)) return rows;
  const lying = rows.slice(at).filter(({ cells }) => cells.some((cell) => digits(splitUnit(cell)[0]) || yearOf(cell)));
  const line = lying[lying.length - 1].line;
  return [...rows.slice(0, at), ...rows[at].cells.map((_, i) => ({ line, cells: lying.map(({ cells }) => cells[i] ?? "") }))];
}

/**
 * The headings with a row of units joined on, their row, and that where the data starts.
 * @param {Row[]} above
 * @param {string[]} firstData
 * @returns {[string[], number, number]}
 */
function headerOf(above, firstData) {
  for (let at = above.length - 1; at >= 0; at--) {
    const cells = above[at].cells.map((cell) => cell.replace(/^[# ]+/, "").toLowerCase());
    if (!cells[0] && cells.length > firstData.length) cells.shift(); // "# year co2", split at spaces
    if (cells.filter(Boolean).length < 2 || !cells.some((cell) => YEAR_HEADING.test(cell))) continue;
    const below = above[at + 1];
    const isUnits = below?.cells.length === cells.length && !isComment(below) && !below.cells.some((cell) => digits(cell) || yearOf(cell));
    return [isUnits ? cells.map((cell, i) => `${cell} ${below.cells[i].toLowerCase()}`.trim()) : cells, at, at + 1];
  }
  const [last, at] = [above.at(-1), above.length - 1];
  if (!last || isComment(last) || last.cells.length !== firstData.length) return [[], at + 1, at + 1];
  // With a number in it, it is no header but a row of data with a mistake.
  return last.cells.some(digits) ? [[], at, at] : [last.cells.map((cell) => cell.toLowerCase()), at, at + 1];
}

/**
 * `title` and `header` are in lower case. `notes` are those of a saved scenario.
 * @param {string} text
 */
export function layoutOf(text) {
  // The right separator is the one that shows the most years beside numbers.
  const tables = readings(text);
  const evidence = tables.map((rows) => rows.slice(0, 2000).filter(isData).length);
  if (!evidence.some(Boolean)) throw new InputError(`No years with CO₂ values were found. ${EXAMPLE}`);
  const rows = upright(tables[evidence.indexOf(Math.max(...evidence))]);
  const first = rows.findIndex(isData);
  if (first < 0) throw new InputError(`The row of years has no values beneath it. ${EXAMPLE}`);
  const [header, at, start] = headerOf(rows.slice(0, first), rows[first].cells);
  const lines = rows.slice(0, at).map(({ cells }) => cells.filter(Boolean).join(" "));
  const notes = lines.map((line) => /^# (format|scenario|years|other forcing|credit): (.*)$/.exec(line)?.slice(1) ?? []);
  return {
    /** @type {Record<string, string | undefined>} */
    notes: Object.fromEntries(notes.filter((note) => note.length)),
    title: lines.filter((line) => !line.startsWith(NAME_NOTE)).map((line) => line.toLowerCase()),
    header,
    body: rows.slice(start).filter((row) => !isComment(row)),
    noteLines: [...rows.slice(0, at).filter((_, i) => !notes[i].length), ...rows.slice(start).filter(isComment)].map(({ line }) => line),
  };
}
