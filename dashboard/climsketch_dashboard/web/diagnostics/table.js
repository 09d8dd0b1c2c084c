// A card's table.
/** @import { TableFace } from "../plots/types.js" */
import { el } from "../shared/dom.js";

/** @param {TableFace} face */
export function tableOf({ title, columns, rows, highlight }) {
  const numeric = columns.map((_, i) => rows.every((row) => /^[<>(+−–-]?[\d.,]*(\W|$)/.test(row[i])));
  /** @param {string} tag @param {string[]} cells */
  const line = (tag, cells, className = "") => {
    const kinds = cells.map((cell, i) => `${numeric[i] ? "number" : ""} ${cell.length > 24 ? "long" : ""}`);
    return el("tr", { className }, ...cells.map((cell, i) => el(tag, { className: kinds[i] }, cell)));
  };
  const body = rows.map((row, i) => line("td", row, highlight.includes(i) ? "highlight" : ""));
  return el("table", { ariaLabel: title }, el("thead", {}, line("th", columns)), el("tbody", {}, ...body));
}
