// A file's bytes -> rows of cells, and cells -> numbers and years, however they were saved.
// climsketch.scenarios.tables does the same on the server.
import { InputError } from "../shared/errors.js";

/**
 * @typedef {{ line: number, cells: string[] }} Row
 * @typedef {{ line: number, cell: string }} Cell
 */

const [MOST_LINES, LONGEST_CELL] = [20_000, 1000];
export const NAME_NOTE = "# scenario: ";

/**
 * A legacy code page is read as Windows-1252: digits are the same in all.
 * @param {Uint8Array} bytes
 */
export function decode(bytes) {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  if (["PK\x03\x04", "\xd0\xcf\x11\xe0", "CDF\x01", "CDF\x02", "\x89HDF"].some((mark) => start.startsWith(mark)))
    throw new InputError("Without the server, the page reads text, and this is a workbook or a NetCDF file. Save it as CSV, or copy its two columns and paste them.");
  const [even, odd] = [0, 1].map((side) => [...start].filter((byte, i) => i % 2 === side && byte === "\0").length);
  const zeros = even + odd > start.length / 4;
  if (start.startsWith("\xfe\xff") || (zeros && even > odd)) return new TextDecoder("utf-16be").decode(bytes);
  if (start.startsWith("\xff\xfe") || zeros) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} cell */
function cleaned(cell) {
  if (cell.startsWith(NAME_NOTE)) return cell.slice(0, LONGEST_CELL);
  const text = cell.slice(0, LONGEST_CELL).normalize("NFKC").trim();
  return text.replace(/−|^–(?=\d)/g, "-").replace(/^="(.*)"$|^'+/, "$1");
}

/**
 * @param {string} text
 * @param {string} separator
 */
function separated(text, separator) {
  const field = new RegExp(` *(?:"((?:[^"]|""){0,${LONGEST_CELL}})")?([^${separator}\\n]*)([${separator}\\n]|$)`, "y");
  /** @type {Row[]} */
  const rows = [{ line: 1, cells: [] }];
  for (let line = 1; field.lastIndex < text.length; ) {
    const [whole, quoted = "", rest, end] = /** @type {string[]} */ (field.exec(text));
    rows[rows.length - 1].cells.push(cleaned(quoted.replaceAll('""', '"') + rest));
    line += whole.split("\n").length - 1;
    if (end === "\n") rows.push({ line, cells: [] });
  }
  return rows;
}

/**
 * Each way of seeing the text as a table: one for each separator in it, and one for spaces.
 * @param {string} written
 * @returns {Row[][]}
 */
export function readings(written) {
  // eslint-disable-next-line no-control-regex -- DOS ends a file with \x1a
  const text = written.replace(/[\ufeff\u200b\u200e\u200f\x1a\0]/g, "").replace(/\r\n?/g, "\n");
  const lines = text.split("\n");
  if (lines.length > MOST_LINES)
    throw new InputError(`The file has over ${MOST_LINES.toLocaleString("en")} lines. Keep one row a year.`);
  const spaced = lines.map((line, i) => ({ line: i + 1, cells: cleaned(line).split(/\s+(?![\s([])/) }));
  return [...[..."\t;,|"].filter((mark) => text.includes(mark)).map((mark) => separated(text, mark)), spaced].map((rows) =>
    rows.filter(({ cells }) => cells.some(Boolean)),
  );
}

/**
 * The cell without spaces or apostrophes between thousands, or "" if it is not written like a number.
 * @param {string} cell
 */
export function digits(cell) {
  const text = cell.replace(/(?<=\d)[ '’_](?=\d{3}(?!\d))/g, "").replace(/^\((\d.*)\)$|^(\d.*)-$/, "-$1$2");
  return /^[+-]?(\d[\d.,]*|[.,]\d+)(e[+-]?\d{1,3})?$/i.test(text) ? text : "";
}

/** @param {string} mark */
const otherMark = (mark) => (mark === "," ? "." : ",");

/**
 * @param {string[]} texts
 * @param {string} what
 * @param {RegExp | null} unclear The values whose one mark could be either a decimal's or a thousand's.
 * @param {boolean} thousandsIfInDoubt
 */
function decimalMark(texts, what, unclear, thousandsIfInDoubt) {
  const doubtful = texts.filter((text) => unclear?.test(text));
  const marks = new Set(
    texts.flatMap((text) => {
      const [last, before] = (text.match(/[.,]/g) ?? []).reverse();
      return !last || unclear?.test(text) ? [] : last === before ? otherMark(last) : last;
    }),
  );
  if (marks.size || !doubtful.length) return marks.size === 1 && marks.has(",") ? "," : ".";
  const mark = doubtful[0].at(-4) ?? ".";
  const ungrouped = thousandsIfInDoubt && texts.some((text) => /^[+-]?\d{4,}$/.test(text));
  if (ungrouped ? mark === "," : !thousandsIfInDoubt && doubtful.length === texts.length)
    throw new InputError(`${what} ${doubtful[0]} could be a decimal or a number of thousands. Write it without a thousands separator.`);
  return ungrouped || doubtful.every((text) => /\d{3}[.,]/.test(text)) ? mark : otherMark(mark);
}

/** What "1,135" may be depends on how large a column's values can get. */
const UNCLEAR = { units: null, thousands: /^[1-9][.,]\d{3}$/, more: /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/ };

/**
 * A column's values, read with the one decimal mark that the whole column supports.
 * @param {Cell[]} cells
 * @param {string} what
 * @param {keyof UNCLEAR} size
 */
export function numbers(cells, what, size) {
  const problem = (/** @type {Cell} */ { line, cell }, /** @type {string} */ words) =>
    new InputError(`Line ${line}: ${what} '${cell.slice(0, 40)}' ${words}`);
  const texts = cells.map(({ cell }) => digits(cell));
  if (texts.includes("")) throw problem(cells[texts.indexOf("")], "is not a number. Mend or remove it.");
  const decimal = decimalMark(texts, what, UNCLEAR[size], size === "more");
  const grouping = otherMark(decimal);
  const form = new RegExp(`^[+-]?(\\d*|[1-9]\\d{0,2}([${grouping}]\\d{3})+)([${decimal}]\\d*)?(e[+-]?\\d+)?$`, "i");
  return texts.map((text, i) => {
    if (form.test(text)) return Number(text.replaceAll(grouping, "").replace(decimal, "."));
    throw problem(cells[i], `does not use the decimal mark '${decimal}' of the other values. Use one decimal mark throughout.`);
  });
}

const YEAR_FORMS = [
  /^([1-9][.,]\d{3})(?:[.,]0+)?$/, // with a thousands separator
  /^(-?\d{1,5})(?:[.,](?:0*|50*))?$/, // whole, or stamped at mid-year
  /^(\d{4})[-/.]\d\d?[-/.]\d\d?(?:[ T][\d:.Z+]*)?$/,
  /^\d\d?[-/.]\d\d?[-/.](\d{4})(?: [\d:]*)?$/,
  /^(?:\d\d?\W+)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W+(?:\d\d?\W+)?(\d{4})$/i,
];

/** @param {string} cell */
export function yearOf(cell) {
  const text = /^-?\d(\.\d*)?e\+?0*[0-3]$/i.test(cell) ? String(Number(cell)) : digits(cell) || cell;
  const found = YEAR_FORMS.map((form) => form.exec(text)?.[1]).find(Boolean);
  return found === undefined ? null : Number(found.replace(/[.,]/, ""));
}
