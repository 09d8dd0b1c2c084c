// A card on the page: its caption, its figure or table, and the buttons that save it.
/** @import { Face } from "../plots/types.js" */
/** @import { Setting } from "./viewer.js" */
import { captionedSvg, pngFrom } from "../plots/captioned.js";
import { isFigure } from "../plots/figure.js";
import { el } from "../shared/dom.js";
import { tableOf } from "./table.js";
import { createViewer } from "./viewer.js";

export const FORMATS = ["PNG", "SVG", "CSV"];

/** @param {Blob} blob @param {string} download */
function offer(blob, download) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {object} actions
 * @param {(face: Face) => Promise<string | undefined>} actions.csvOf undefined if it failed
 * @param {number} actions.level of its title among the headings
 * @param {(face: Face, point: number[]) => void} [actions.onClick]
 */
export function createCard({ csvOf, onClick, level }) {
  /** @type {Face} */
  let face;
  /** @type {Setting} */
  let setting;
  const viewer = createViewer((point) => onClick?.(face, point));

  /** @param {string} format */
  async function save(format) {
    const name = `${face.file}.${format.toLowerCase()}`;
    if (format === "CSV") {
      const text = await csvOf(face);
      // The byte-order mark is what makes Excel read Greek letters as UTF-8.
      if (text) offer(new Blob(["\ufeff", text], { type: "text/csv" }), name);
      return;
    }
    const svg = await captionedSvg(face, setting, viewer.viewing());
    offer(format === "PNG" ? await pngFrom(svg) : new Blob([svg], { type: "image/svg+xml" }), name);
  }

  const buttons = FORMATS.map((format) => el("button", { type: "button", onclick: () => save(format) }, format));
  const [title, reading] = [el("h3", { ariaLevel: level }), el("p")];
  const rows = el("div.rows", { tabIndex: 0, role: "group" });
  const header = el("header", {}, title, el("span.saving", {}, ...buttons));
  const element = el("section.card", {}, header, reading, ...viewer.elements, rows);

  const card = {
    element,
    save,
    paint: viewer.paint,
    shown: () => ({ face, plot: viewer.plot(), parts: setting.parts }),
    remove() {
      viewer.fill(null, setting);
      viewer.paint();
      element.remove();
    },
    /** Call `paint` once all the cards are filled, so that the page is laid out only once.
     * @param {Face} next @param {Setting} nextSetting */
    fill(next, nextSetting) {
      [face, setting] = [next, nextSetting];
      Object.assign(element.dataset, { width: face.width, kind: face.kind });
      element.classList.toggle("clickable", Boolean(face.click));
      title.textContent = rows.ariaLabel = face.title;
      reading.textContent = `${face.reading} ${face.click}`.trim();
      buttons.forEach((button, i) => (button.ariaLabel = `Save as ${FORMATS[i]}: ${face.title}`));
      rows.replaceChildren(...(face.kind === "table" ? [tableOf(face)] : []));
      viewer.fill(isFigure(face) ? face : null, setting);
    },
  };
  element.card = card; // for the tests and the benchmark
  return card;
}
