// A card on the page: its caption, its figure or table, and the buttons that save it.
/** @import { Coasts, Drawing, Face, Field, TableFace } from "../plots/types.js" */
import { captionedSvg, pngFrom } from "../plots/captioned.js";
import { drawFigure, isFigure, legendOf } from "../plots/figure.js";
import { shape } from "../plots/svg.js";
import { el } from "../shared/dom.js";

export const FORMATS = ["PNG", "SVG", "CSV"];
const TYPE_IN_FIGURES = 0.92; // of the card's own

/** @typedef {{theme: string, coasts: Coasts, credit: string}} Setting */

/** @param {Field} field */
function colourBar({ label, colours, ticks }) {
  const bar = el("div.bar");
  bar.style.background = `linear-gradient(to right, ${colours.join(",")})`;
  const marks = el("div.ticks", {}, ...ticks.map((tick) => el("span", {}, tick)));
  return el("div.scale", {}, el("span", {}, label), el("div.ramp", {}, bar, marks));
}

/** @param {TableFace} face */
function tableOf({ title, columns, rows, highlight }) {
  const numeric = columns.map((_, i) => rows.every((row) => /^[<>(+−–-]?[\d.,]*(\W|$)/.test(row[i])));
  /** @param {string} tag @param {string[]} cells */
  const line = (tag, cells, className = "") => {
    const kinds = cells.map((cell, i) => `${numeric[i] ? "number" : ""} ${cell.length > 24 ? "long" : ""}`);
    return el("tr", { className }, ...cells.map((cell, i) => el(tag, { className: kinds[i] }, cell)));
  };
  const body = rows.map((row, i) => line("td", row, highlight.includes(i) ? "highlight" : ""));
  return el("table", { ariaLabel: title }, el("thead", {}, line("th", columns)), el("tbody", {}, ...body));
}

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
  /** @type {Drawing | null} */
  let drawing = null;

  /** @param {string} format */
  async function save(format) {
    const name = `${face.file}.${format.toLowerCase()}`;
    if (format === "CSV") {
      const text = await csvOf(face);
      // The byte-order mark is what makes Excel read Greek letters as UTF-8.
      if (text) offer(new Blob(["\ufeff", text], { type: "text/csv" }), name);
      return;
    }
    const svg = captionedSvg(face, setting);
    offer(format === "PNG" ? await pngFrom(svg) : new Blob([svg], { type: "image/svg+xml" }), name);
  }

  const buttons = FORMATS.map((format) => el("button", { type: "button", onclick: () => save(format) }, format));
  const [title, reading, legend] = [el("h3", { ariaLevel: level }), el("p"), el("div.legend")];
  const [figure, rows] = [el("div.figure", { role: "img" }), el("div.rows", { tabIndex: 0, role: "group" })];
  const tip = el("div.tip", { hidden: true });
  const header = el("header", {}, title, el("span.saving", {}, ...buttons));
  const element = el("section.card", {}, header, reading, figure, rows, legend);

  function paint() {
    const { clientWidth: width, clientHeight: height } = figure;
    if (!face || !isFigure(face) || !width) return;
    const size = TYPE_IN_FIGURES * parseFloat(getComputedStyle(figure).fontSize);
    drawing = drawFigure(face, { ...setting, width, height, size }, Math.min(devicePixelRatio, 2));
    const { svg, raster } = drawing;
    if (raster) {
      const { x, y, width: across, height: down } = raster;
      raster.canvas.style.cssText = `left: ${x}px; top: ${y}px; width: ${across}px; height: ${down}px`;
    }
    tip.hidden = true;
    figure.replaceChildren(...(raster ? [raster.canvas] : []), svg, tip);
  }
  new ResizeObserver(paint).observe(figure);

  /** @param {MouseEvent} event @returns {[number, number]} */
  function pixelOf({ clientX, clientY }) {
    const { x, y } = figure.getBoundingClientRect();
    return [clientX - x, clientY - y];
  }
  figure.onpointermove = (/** @type {PointerEvent} */ event) => {
    const found = drawing?.probe(...pixelOf(event));
    tip.hidden = !found;
    if (!found) return;
    tip.textContent = found.words;
    const [left, top] = found.at;
    tip.style.cssText = `left: ${left}px; top: ${top}px; --along: ${left / figure.clientWidth}`;
  };
  figure.onpointerleave = () => (tip.hidden = true);
  figure.onclick = (/** @type {MouseEvent} */ event) => {
    const point = face.click && drawing?.locate(...pixelOf(event));
    if (point) onClick?.(face, point);
  };

  const card = {
    element,
    save,
    paint,
    shown: () => ({ face, drawing }),
    /** Call `paint` once all the cards are filled, so that the page is laid out only once.
     * @param {Face} next @param {Setting} nextSetting */
    fill(next, nextSetting) {
      [face, setting, drawing] = [next, nextSetting, null];
      Object.assign(element.dataset, { width: face.width, kind: face.kind });
      element.classList.toggle("clickable", Boolean(face.click));
      title.textContent = figure.ariaLabel = rows.ariaLabel = face.title;
      reading.textContent = `${face.reading} ${face.click}`.trim();
      buttons.forEach((button, i) => (button.ariaLabel = `Save as ${FORMATS[i]}: ${face.title}`));
      rows.replaceChildren(...(face.kind === "table" ? [tableOf(face)] : []));
      legend.replaceChildren(
        ...(face.kind === "map" && face.field ? [colourBar(face.field)] : []),
        ...legendOf(face, setting.theme).map(([label, swatch]) =>
          el("span.entry", {}, shape("svg", { viewBox: "0 0 16 12", "aria-hidden": "true" }, swatch), label),
        ),
      );
    },
  };
  element.card = card; // for the tests and the benchmark
  return card;
}
