// A card's content as the face that diagnostics/ draws, as in figures/card.py and drawing/items.py.
/** @import { Face, Layer } from "../plots/types.js" */
/** @import { Content, Figures } from "./types.js" */
import { axesOf } from "./axes.js";
import { COLUMNS, layersOfPlot, spare } from "./layers.js";
import { drawingOfMap } from "./maps.js";

const KINDS = Object.keys(COLUMNS);

/**
 * The smallest of HoloViews' figures that has a glyph for each layer, and a layer for each of its glyphs.
 * @param {string} axes with which its key begins, as in "linear-log-line3-dots2"
 * @param {Layer[]} layers
 * @param {string[]} keys
 */
function inAnItem(axes, layers, keys) {
  const byKind = KINDS.map((kind) => layers.filter((each) => each.kind === kind));
  const roomIn = (/** @type {string} */ key) => KINDS.map((kind, i) => Number(key.match(`-${kind}(\\d+)`)?.[1] ?? 0) - byKind[i].length);
  const waste = (/** @type {string} */ key) => roomIn(key).reduce((sum, count) => sum + count);
  const [item] = keys.filter((key) => `${key}-`.startsWith(`${axes}-`) && Math.min(...roomIn(key)) >= 0).sort((a, b) => waste(a) - waste(b));
  return { item, layers: roomIn(item).flatMap((count, i) => [...byKind[i], ...spare(KINDS[i], count)]) };
}

/** @param {Content} content @param {Figures} figures */
function figureOf(content, figures) {
  const keys = Object.keys(figures.parts);
  if (content.kind !== "plot") {
    const drawing = drawingOfMap(content, figures);
    return { ...drawing, ...inAnItem("map", drawing.layers, keys) };
  }
  const [x, y] = axesOf(content);
  return { x, y, ...inAnItem([content.x, content.y].map(({ log }) => (log ? "log" : "linear")).join("-"), layersOfPlot(content, y), keys) };
}

/** One entry for each label. @param {Content} content */
function legendOf({ marks, outlines }) {
  const listed = marks?.filter(({ legend }) => legend) ?? outlines.map((outline) => ({ ...outline, kind: "outline" }));
  return [...new Map(listed.map(({ label, colour, kind, dash }) => [label, { label, colour, swatch: dash ?? kind }])).values()];
}

/** @param {Content} content @param {Figures} figures @returns {Face} */
export function faceOf(content, figures) {
  const { kind, title, click, width, method, scale, frames, columns, rows, highlight } = /** @type {any} */ (content);
  return {
    ...{ kind, title, click, width, method, scale, frames, columns, rows, highlight, index: 0 },
    reading: content.reading + content.aside,
    file: (title.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 100) || "climsketch",
    ...(kind !== "table" && kind !== "note" && { figure: figureOf(content, figures), legend: legendOf(content) }),
  };
}
