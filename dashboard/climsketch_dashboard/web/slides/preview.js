// A deck as elements of the page, which print one slide to a sheet.
import SLIDE from "../../style/slides.json" with { type: "json" };
import { el } from "../shared/dom.js";

/** Points, as a share of the slide's width: it then fits any window. */
const length = (/** @type {number} */ points) => `${(100 * points) / SLIDE.width}cqw`;

/** @param {{ box: import("./types.js").Box, size?: number }} block */
const placing = ({ box, size = 0 }) => ["left", "top", "width", "height", "font-size"].map((name, i) => `${name}: ${length([...box, size][i])}`).join("; ");

/** @param {import("./types.js").Paragraph} paragraph */
const piecesOf = (paragraph) => paragraph.map(({ text, bold, colour }) => el(bold ? "b" : "span", colour ? { style: `color: ${colour}` } : {}, text));

/** @type {(outer: string, inner: string, text: import("./types.js").Text) => HTMLElement} */
const textOf = (outer, inner, text) => el(outer, { style: placing(text) }, ...text.paragraphs.map((each) => el(inner, {}, ...piecesOf(each))));

/** @param {import("./types.js").Table} table */
function tableOf(table) {
  const { description, widths, heights, headings, rules, cells } = table;
  const cellOf = (/** @type {import("./types.js").PlacedCell} */ { row, down, across, left, paragraphs }) => {
    const className = [left && "left", rules.includes(row + down - 1) && "ruled"].filter(Boolean).join(" ");
    const heads = paragraphs.length && (row < headings || left);
    return el(heads ? "th" : "td", { rowSpan: down, colSpan: across, className }, ...paragraphs.map((each) => el("p", {}, ...piecesOf(each))));
  };
  const rows = heights.map((height, i) => el("tr", { style: `height: ${length(height)}` }, ...cells.filter(({ row }) => row === i).map(cellOf)));
  const columns = widths.map((width) => el("col", { style: `width: ${length(width)}` }));
  return el("table", { style: placing(table), ariaLabel: description }, el("colgroup", {}, ...columns), el("tbody", {}, ...rows));
}

/** @param {import("./types.js").Block} block */
function blockOf(block) {
  if (block.kind === "picture") return el("img", { style: placing(block), src: block.image, alt: block.description });
  return block.kind === "table" ? tableOf(block) : textOf("div", "p", block);
}

/** @param {import("./types.js").Deck} deck */
export const previewOf = ({ slides, footer }) =>
  slides.map(({ title, subtitle, list, blocks }, i) =>
    el(
      "section.slide",
      {},
      textOf("h2", "span", title),
      subtitle && textOf("div", "p", subtitle),
      list && textOf("ul", "li", list),
      ...blocks.map(blockOf),
      textOf("div", "p", footer),
      el("div.number", { style: placing({ box: SLIDE.number, size: SLIDE.footerSize }) }, `${i + 1}`),
    ),
  );
