// Draws the report's data (see exports/report.py).
/** @import { Coasts, Face } from "../plots/types.js" */
import { el } from "../shared/dom.js";
import { createCards } from "./cards.js";

/**
 * @typedef {{title: string, menu: string, choices: string[], first: number, cards: Face[][], credit: string, caution: string}} Part
 * @param {HTMLElement} chapter @param {Part} part @param {Coasts} coasts
 */
function addPart(chapter, { title, menu, choices, first, cards, credit, caution }, coasts) {
  const grid = createCards({ level: 4, csvOf: async (face) => face.csv });
  /** @param {number} choice */
  function show(choice) {
    const setting = choices.length > 1 ? `${menu}: ${choices[choice]}.\n` : "";
    grid.show(cards[choice], { theme: "light", coasts, credit: setting + credit });
  }
  const toolbar = el("div.toolbar", {}, el("h3", {}, title));
  if (choices.length > 1) {
    const select = el("select", { ariaLabel: menu }, ...choices.map((text) => el("option", {}, text)));
    select.selectedIndex = first;
    select.onchange = () => show(select.selectedIndex);
    toolbar.append(el("label.control", {}, menu, select));
  }
  if (caution) toolbar.append(el("p.caution", {}, caution));
  chapter.append(toolbar, grid.element);
  show(first);
}

/** @param {{chapters: Part[][], coasts: Coasts}} report */
export function drawReport({ chapters, coasts }) {
  document.querySelectorAll("article").forEach((chapter, n) => {
    for (const part of chapters[n]) addPart(chapter, part, coasts);
  });
  Object.assign(document.body.dataset, { ready: "", drawn: "" });
}
