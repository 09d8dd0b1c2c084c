// Draws the report's data (see exports/report.py).
/** @import { Face, Parts } from "../plots/types.js" */
import { el } from "../shared/dom.js";
import { createCards } from "./cards.js";

/**
 * @typedef {{title: string, menu: string, choices: string[], first: number, cards: Face[][], credit: string, caution: string}} Part
 * @param {HTMLElement} chapter @param {Part} part @param {Parts} parts
 */
function addPart(chapter, { title, menu, choices, first, cards, credit, caution }, parts) {
  const grid = createCards({ level: 4, csvOf: async (face) => face.csv });
  /** @param {number} choice */
  function show(choice) {
    const setting = choices.length > 1 ? `${menu}: ${choices[choice]}.\n` : "";
    grid.element.ariaBusy = "true";
    const drawn = grid.show(cards[choice], { theme: "light", parts, credit: setting + credit, page: title, still: true });
    return drawn.then(() => (grid.element.ariaBusy = "false"));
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
  return show(first);
}

/** A part at a time, so that the first can be read while the rest are drawn.
 * @param {{chapters: Part[][], parts: Parts}} report */
export async function drawReport({ chapters, parts }) {
  document.body.dataset.ready = "";
  for (const [n, chapter] of [...document.querySelectorAll("article")].entries()) {
    for (const part of chapters[n]) await addPart(chapter, part, parts);
  }
  document.body.dataset.drawn = "";
}
