// Cells copied from a spreadsheet, pasted into the table's boxes.
import { MOST_KNOTS } from "../model/path.js";
import { digits, numbers, readings, yearOf } from "../reading/cells.js";
import { InputError } from "../shared/errors.js";

/** @typedef {import("../reading/cells.js").Row} Row */

const isNumeric = (/** @type {string} */ cell) => Boolean(digits(cell)) || yearOf(cell) !== null;
const isCalendarYear = (/** @type {string} */ cell) => /^2[0-5]\d\d(\.0+)?$/.test(cell);

/**
 * The rows of the text, less any headings. A comma parts cells only beside a year, since "38,5" is
 * one number in much of the world.
 * @param {string} text
 */
function rowsOf(text) {
  const tables = readings(text).map((rows) => {
    const filled = rows.map(({ line, cells }) => ({ line, cells: cells.filter(Boolean) }));
    return filled.slice(Math.max(filled.findIndex(({ cells }) => cells.some(isNumeric)), 0));
  });
  const onlyCommas = text.includes(",") && !/[\t;|]/.test(text);
  const dated = tables[0].filter(({ cells }) => cells.length > 1 && cells.some(isCalendarYear));
  return onlyCommas && 2 * dated.length < tables[0].length ? tables[tables.length - 1] : tables[0];
}

/**
 * Spreadsheets of scenarios often have the years across the top.
 * @param {Row[]} rows
 * @param {boolean} atYears Whether the paste begins in the column of years.
 */
function upright(rows, atYears) {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const across = rows.length <= 2 && (width > 2 || (rows.length === 1 && !atYears && !isCalendarYear(rows[0].cells[0])));
  if (!across) return rows;
  return Array.from({ length: width }, (_, i) => ({ line: i + 1, cells: rows.flatMap(({ cells }) => cells[i] ?? []) }));
}

/**
 * The pasted block as [year, value], of which one is null if it has a single column.
 * @param {string} text
 * @param {boolean} atYears
 * @param {boolean} emissions
 * @returns {(number | null)[][]}
 */
export function pastedPoints(text, atYears, emissions) {
  const rows = upright(rowsOf(text), atYears);
  const width = rows[0]?.cells.length ?? 1;
  if (width > 2 || rows.some(({ cells }) => cells.length !== width))
    throw new InputError("Paste one column, or two: years and values, with no cell left empty.");
  if (rows.length > MOST_KNOTS)
    throw new InputError(`The table takes up to ${MOST_KNOTS} rows. Paste more under “Or pasted text”.`);
  const allYears = (/** @type {number} */ column) => rows.every(({ cells }) => isCalendarYear(cells[column]));
  if (width === 2 && allYears(1) && !allYears(0)) for (const { cells } of rows) cells.reverse();
  const years = (width === 2 || atYears) && rows.map(({ line, cells: [cell] }) => {
    const year = yearOf(cell);
    if (year === null) throw new InputError(`Line ${line}: '${cell.slice(0, 40)}' is not a year. Mend or remove it.`);
    return year;
  });
  const column = rows.map(({ line, cells }) => ({ line, cell: cells[width - 1] }));
  const values = (width === 2 || !atYears) && numbers(column, "the value", emissions ? "units" : "thousands");
  return rows.map((_, i) => [years ? years[i] : null, values ? values[i] : null]);
}

/**
 * Fills the rows from the box that was pasted into, downwards. Years with their values take the
 * place of all rows from there on, or the rest of the old path would trail after the new one.
 * @param {HTMLTableSectionElement} body
 * @param {ClipboardEvent} event
 * @param {() => HTMLTableRowElement} addRow
 * @param {boolean} emissions
 */
export function pasteInto(body, event, addRow, emissions) {
  const text = event.clipboardData?.getData("text") ?? "";
  const box = /** @type {HTMLElement} */ (event.target).closest("td");
  if (!box || /^\s*-?[\d.]*\s*$/.test(text)) return; // the box itself takes one plain number
  event.preventDefault();
  const start = /** @type {HTMLTableRowElement} */ (box.parentElement).sectionRowIndex;
  const points = pastedPoints(text, box.cellIndex === 0, emissions);
  points.forEach((point, i) => {
    const inputs = (body.rows[start + i] ?? addRow()).querySelectorAll("input");
    point.forEach((value, column) => value === null || (inputs[column].value = `${value}`));
  });
  if (points.length > 1 && !points[0].includes(null)) [...body.rows].slice(start + points.length).forEach((row) => row.remove());
}
