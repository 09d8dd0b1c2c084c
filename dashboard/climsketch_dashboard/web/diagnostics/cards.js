// The grid of cards, on a statistical tab and in the report.
/** @import { Face } from "../plots/types.js" */
/** @import { Setting } from "./viewer.js" */
import { isFigure } from "../plots/figure.js";
import { el } from "../shared/dom.js";
import { createCard } from "./card.js";

const TWELFTHS = { quarter: 3, third: 4, "five-twelfths": 5, half: 6, "seven-twelfths": 7, "two-thirds": 8, full: 12 };

/** The heights of the grid's rows: those with a figure share what room is left.
 * @param {Face[]} faces */
export function rowHeights(faces) {
  /** @type {boolean[]} */
  const stretches = [];
  let used = Infinity;
  for (const face of faces) {
    const span = TWELFTHS[/** @type {keyof TWELFTHS} */ (face.width)];
    if ((used += span) > 12) [used, stretches[stretches.length]] = [span, false];
    stretches[stretches.length - 1] ||= isFigure(face);
  }
  return stretches.map((grows) => (grows ? "auto" : "max-content")).join(" ");
}

/** A grid whose cards are kept and refilled, so that focus stays where it was.
 * @param {Parameters<typeof createCard>[0]} actions */
export function createCards(actions) {
  const element = el("div.cards");
  /** @type {ReturnType<typeof createCard>[]} */
  const cards = [];
  return {
    element,
    cards,
    /** It promises that they are drawn. @param {Face[]} faces @param {Setting} setting */
    show(faces, setting) {
      for (const card of cards.splice(faces.length)) card.remove();
      while (cards.length < faces.length) {
        cards.push(createCard(actions));
        element.append(cards[cards.length - 1].element);
      }
      element.style.setProperty("--rows", (element.dataset.rows = rowHeights(faces)));
      faces.forEach((face, i) => cards[i].fill(face, setting));
      return Promise.all(cards.map((card) => card.paint()));
    },
  };
}
