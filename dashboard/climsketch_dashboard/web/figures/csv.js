// What a card's CSV button downloads, as `data` of figures/content.py has it.
/** @import { Content, Figures, Mark, Values } from "./types.js" */
import { formatted } from "./wording.js";

/** @typedef {[heading: string, cell: string | number][]} Row */

// Some spreadsheets also begin a new cell at a semicolon or a tab.
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+@-])/g;

/** @param {string | number} cell */
function written(cell = "") {
  if (typeof cell === "number") return Number.isNaN(cell) ? "" : formatted(cell, ".7g");
  const inert = cell.replace(FORMULA_START, "$1'");
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** @param {Content} plot @param {Mark} mark @returns {Row[]} */
function rowsOfMark(plot, { kind, label, x, y, lower, upper, names }) {
  if (kind === "stripes") return [];
  /** @type {(Values | undefined)[]} */
  const lines = kind === "line" ? y : [y];
  return lines.flatMap((line, number) =>
    [...x].map((across, i) => /** @type {Row} */ ([
      ["series", lines.length > 1 ? `${label} ${number + 1}` : label],
      [plot.x.label, across],
      [plot.y.label, line?.[i] ?? (kind === "infinite" ? Infinity : NaN)],
      ...(lower && upper ? [["lower", lower[i]], ["upper", upper[i]]] : []),
      ...(names ? [["name", names[i]]] : []),
    ])),
  );
}

/** @param {Content} map @param {Figures} figures @returns {Row[]} */
function rowsOfMap({ grid, field, scale, frames, outlines }, { grids }) {
  if (!field || !scale) return outlines.map((outline) => Object.entries(outline).filter(([name]) => name !== "colour"));
  const [{ lat, lon }, headings] = [grids[grid], frames?.map((frame) => `${scale.label}, ${frame}`) ?? [scale.label]];
  const count = lat.length * lon.length;
  return Array.from({ length: count }, (_, cell) => /** @type {Row} */ ([
    ["lat", lat[Math.floor(cell / lon.length)]],
    ["lon", lon[cell % lon.length]],
    ...headings.map((heading, frame) => [heading, field.values[frame * count + cell]]),
  ]));
}

/** @param {Content} content @param {Figures} figures */
export function csvOf(content, figures) {
  if ("csv" in content) return content.csv ?? "";
  const listed = content.marks?.flatMap((mark) => rowsOfMark(content, mark)) ?? rowsOfMap(content, figures);
  const rows = listed.map((row) => new Map(row));
  const headings = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  return [headings, ...rows.map((row) => headings.map((heading) => row.get(heading)))].map((cells) => `${cells.map((cell) => written(cell)).join()}\n`).join("");
}
