// Tables for slides: cells on a grid, in the largest type that fits.
import SLIDE from "../../style/slides.json" with { type: "json" };
import { clamp } from "../shared/tools.js";
import { heightOf, largestSize, quiet, strong, swatch, widthOf } from "./layout.js";

/**
 * @typedef {import("./types.js").Box} Box
 * @typedef {import("./types.js").Cell} Cell
 * @typedef {import("./types.js").PlacedCell} PlacedCell
 * @typedef {{ description: string, head: Cell[][], groups: Cell[][][] }} Content A group's rows stay together.
 */

const [USUAL_SIZE, LEAST_READABLE] = [15, 12];
const MOST_WIDE_COLUMNS = 6;
const [PAD_X, PAD_Y] = SLIDE.cellPadding;

const sum = (/** @type {number[]} */ values) => values.reduce((total, value) => total + value, 0);

/** @type {(...paragraphs: import("./types.js").Paragraph[]) => Cell} without those that are empty */
export const cell = (...paragraphs) => ({ paragraphs: paragraphs.filter((each) => each.some(({ text }) => text)) });

/** @type {typeof cell} */
export const label = (...paragraphs) => ({ ...cell(...paragraphs), left: true });

/** @param {string} gap From a pin, such as "0.4 °C cooler (0.3–0.5)". */
export function gapCell(gap) {
  const [size, ...rest] = gap.split(/, | (?=\()/);
  return cell(strong(size), quiet(rest.join(" ")));
}

/**
 * As in HTML, a cell takes the first column that none above it has reached into.
 * @param {Cell[][]} rows
 * @returns {PlacedCell[]}
 */
export function placed(rows) {
  /** @type {number[]} for each column, its first free row */
  const free = [];
  return rows.flatMap((cells, row) => {
    let column = 0;
    return cells.map(({ down = 1, across = 1, ...rest }) => {
      while (free[column] > row) column++;
      for (let i = 0; i < across; i++) free[column + i] = row + down;
      return { ...rest, row, column, down, across };
    });
  });
}

/**
 * Shares out a width. If not all can have what they want, the widest give way.
 * @param {number[]} wanted
 * @param {number} width
 */
export function shared(wanted, width) {
  if (sum(wanted) <= width) return wanted.map((each) => each + (width - sum(wanted)) / wanted.length);
  const rising = wanted.toSorted((a, b) => a - b);
  const most = Math.max(...rising.map((_, i) => (width - sum(rising.slice(0, i))) / (rising.length - i)));
  return wanted.map((each) => Math.min(each, most));
}

/**
 * @param {Content} content
 * @param {Box} room
 * @param {number} size
 * @returns {import("./types.js").Table}
 */
function tableAt({ description, head, groups }, room, size) {
  const rows = [...head, ...groups.flat()];
  const cells = placed(rows);
  const wanted = Array(Math.max(...cells.map(({ column, across }) => column + across))).fill(0);
  for (const { column, across, paragraphs } of cells) {
    if (across === 1) wanted[column] = Math.max(wanted[column], ...paragraphs.map((each) => widthOf(each, size) + 2 * PAD_X + 1));
  }
  const [widths, heights] = [shared(wanted, room[2]), rows.map(() => size * SLIDE.leading + 2 * PAD_Y)];
  for (const { row, column, down, across, paragraphs } of cells.toSorted((a, b) => a.down - b.down)) {
    const needed = heightOf(paragraphs, size, sum(widths.slice(column, column + across)) - 2 * PAD_X) + 2 * PAD_Y;
    const short = Math.max(0, needed - sum(heights.slice(row, row + down)));
    for (let i = row; i < row + down; i++) heights[i] += short / down;
  }
  const air = clamp((room[3] - sum(heights)) / rows.length, 0, size);
  heights.forEach((height, i) => (heights[i] = height + Math.floor(air)));
  const lengths = [head, ...groups].map(({ length }) => length);
  const rules = lengths.map((_, i) => sum(lengths.slice(0, i + 1)) - 1).filter((row) => row >= 0);
  return { kind: "table", box: room.with(3, sum(heights)), size, description, widths, heights, headings: head.length, rules, cells };
}

/**
 * @param {Content} content
 * @param {Box} room
 */
export function tableIn(content, room) {
  const size = largestSize(USUAL_SIZE, (each) => tableAt(content, room, each).box[3] <= room[3]);
  return tableAt(content, room, size);
}

/**
 * The table in as few equal parts as can be read from the back of a room.
 * @param {Content} content
 * @param {Box} room
 */
export function partsIn(content, room) {
  const { groups } = content;
  for (let count = 1; ; count++) {
    const start = (/** @type {number} */ i) => Math.ceil((i * groups.length) / count);
    const parts = Array.from({ length: count }, (_, i) => ({ ...content, groups: groups.slice(start(i), start(i + 1)) }));
    const size = Math.min(...parts.map((part) => tableIn(part, room).size));
    if (size >= LEAST_READABLE || count >= groups.length) return parts.map((part) => tableAt(part, room, size));
  }
}

/**
 * A cell of one of the page's tables, where an `i` is a scenario's colour and a `span` a remark or a range.
 * @param {HTMLTableCellElement} element
 * @param {boolean} narrow Whether a range must go beneath its value, as a heading's remark always does.
 * @returns {Cell}
 */
function cellOf(element, narrow) {
  const textOf = element.matches(".period") ? quiet : strong;
  const main = [...element.childNodes].flatMap((node) => {
    if (node instanceof HTMLElement && node.matches("i")) return swatch(hexOf(node.style.backgroundColor));
    const text = node.textContent?.trim();
    return text && node.nodeName !== "SPAN" ? textOf(text) : [];
  });
  const remark = element.querySelector("span")?.textContent ?? "";
  const lines = narrow || element.matches("th") ? [main, quiet(remark)] : [[...main, ...(remark ? quiet(` ${remark}`) : [])]];
  return { ...cell(...lines), down: element.rowSpan, across: element.colSpan, left: element.scope.startsWith("row") };
}

/** @param {string} rgb As a browser writes a colour. */
const hexOf = (rgb) => `#${(rgb.match(/\d+/g) ?? []).map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;

/**
 * "Today" over its years, each in its own row. LibreOffice makes a merged heading too tall.
 * @param {Cell[][]} head
 */
function unmerged([top, ...rest]) {
  const merged = top.filter(({ down }) => down === 2);
  if (!merged.length) return [top, ...rest];
  return [top.map((each) => ({ ...each, down: 1, paragraphs: each.paragraphs.slice(0, 1) })), [...merged.map(({ paragraphs }) => cell(...paragraphs.slice(1))), ...rest[0]]];
}

/**
 * @param {HTMLTableElement} table
 * @param {string} description
 * @param {boolean} narrow Whether its columns are.
 * @returns {Content}
 */
export function contentOfTable(table, description, narrow = table.tBodies[0].rows[0].cells.length > MOST_WIDE_COLUMNS) {
  const rowsOf = (/** @type {HTMLTableSectionElement} */ { rows }) => [...rows].map(({ cells }) => [...cells].map((each) => cellOf(each, narrow)));
  return { description, head: table.tHead ? unmerged(rowsOf(table.tHead)) : [], groups: [...table.tBodies].map(rowsOf) };
}
