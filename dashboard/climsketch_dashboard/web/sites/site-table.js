// The sites as rows that can be sorted, each of which leads to its place on the globe.
import { el } from "../shared/dom.js";

/**
 * @typedef {import("./ranking.js").Ranking} Ranking
 * @typedef {import("./ranking.js").Order} Order
 */

/**
 * @param {(by: Order["by"]) => void} onSort
 * @param {(site: import("./ranking.js").Site) => void} onPick
 */
export function createSiteTable(onSort, onPick) {
  const sorter = (/** @type {Order["by"]} */ by, /** @type {string} */ words) =>
    el("th", { scope: "col" }, el("button", { type: "button", title: "Sort by this", onclick: () => onSort(by) }, words));
  const heads = { name: sorter("name", "Site"), today: sorter("today", "Today"), median: sorter("median", "Median") };
  const [caption, body, range] = [el("caption"), el("tbody"), el("th", { scope: "col" }, "90% range")];
  const head = el("thead", {}, el("tr", {}, el("th", { scope: "col" }, "No."), ...Object.values(heads), range));
  return {
    element: el("table", {}, caption, head, body),
    /**
     * @param {Ranking} ranking
     * @param {number[]} numbers In order.
     * @param {Order} order
     * @param {(value: number) => string} number
     * @param {string} title
     */
    show(ranking, numbers, order, number, title) {
      const { sites, today = [], median = [], p05 = [], p95 = [], notes = [] } = ranking;
      caption.textContent = title;
      heads.today.hidden = ![...today].some(Number.isFinite);
      for (const [by, th] of Object.entries(heads)) th.ariaSort = by === order.by ? (order.falling ? "descending" : "ascending") : null;
      const rowOf = (/** @type {number} */ at, /** @type {number} */ rank) => {
        const site = sites[at];
        const found = !Array.isArray(site.key) && site.foundAs !== site.name && site.foundAs;
        const asides = [found, notes[at]].map((words) => words && el("small", {}, words));
        return el(
          "tr",
          {},
          el("td", {}, `${rank + 1}`),
          el("th", { scope: "row" }, el("button", { type: "button", dir: "auto", title: "Show it on the globe", onclick: () => onPick(site) }, site.name), ...asides),
          el("td", { hidden: heads.today.hidden }, number(today[at])),
          el("td", {}, el("b", {}, number(median[at]))),
          el("td", {}, Number.isFinite(p05[at]) ? `${number(p05[at])} to ${number(p95[at])}` : "–"),
        );
      };
      body.replaceChildren(...numbers.map(rowOf));
    },
  };
}
