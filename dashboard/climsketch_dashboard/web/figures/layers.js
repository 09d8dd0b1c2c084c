// A plot's marks as layers, each of which is one Bokeh glyph, as in figures/drawing/layers.py.
/** @import { Axis, Layer } from "../plots/types.js" */
/** @import { Content, Mark, Values } from "./types.js" */
import { clamp } from "../shared/tools.js";

/** @type {Record<string, string[]>} in the order in which they are painted */
export const COLUMNS = { stripes: ["x0", "x1"], band: ["x", "y"], line: ["x", "y"], whiskers: ["x0", "y0", "x1", "y1"], dots: ["x", "y"], names: ["x", "y", "text"] };
/** @type {Record<string, number[]>} */
const DASHES = { solid: [], dashed: [6, 4], dotted: [2, 3] };
const MOST_APART = 8; // more lines of one label are joined into one
const BELOW_THE_TOP = 0.045; // of the axis, where arrowheads stand

/** @param {string} kind @param {(Values | string[])[]} values @param {Layer["look"]} look @param {Partial<Layer>} rest @returns {Layer} */
export function layer(kind, values, look, rest = {}) {
  const column = (/** @type {any} */ each, /** @type {string} */ name) => (name === "text" ? each : Float64Array.from(each));
  const columns = Object.fromEntries(values.map((each, i) => [COLUMNS[kind][i], column(each, COLUMNS[kind][i])]));
  return { kind, columns, look, label: "", entry: "", shared: "", ...rest };
}

/** @param {string} colour @param {number} width @param {number[]} dash */
export const stroke = (colour, width, alpha = 1, dash = []) => ({ line_color: colour, line_width: width, line_alpha: alpha, line_dash: dash });

/** @param {string} colour */
export const shading = (colour, alpha = 0.22) => ({ fill_color: colour, fill_alpha: alpha, line_alpha: 0 });

/** @param {string} colour @param {number} size @param {string} marker */
const dots = (colour, size, marker) => ({ fill_color: colour, line_alpha: 0, size, marker });

/** Along its top, and back along its bottom. @param {Values} x @param {Values} lower @param {Values} upper */
export function outlineOfBand(x, lower, upper) {
  const known = [...x].map((_, i) => i).filter((i) => Number.isFinite(x[i] + lower[i] + upper[i]));
  const back = known.toReversed();
  return [[...known, ...back].map((i) => x[i]), [...known.map((i) => upper[i]), ...back.map((i) => lower[i])]];
}

/** @param {Mark} mark @param {string} entry @param {(share: number) => number} height @returns {Layer[]} */
function layersOfMark(mark, entry, height) {
  const { kind, label, colour, x, y } = mark;
  // A canvas drops a line that is endless, or that goes below zero on a logarithmic axis.
  const [lower, upper] = [mark.lower, mark.upper].map((ends) => ends && [...ends].map((end) => clamp(end, height(-9), height(10))));
  if (kind === "stripes") return [layer(kind, [0, 1].map((end) => mark.spans.map((/** @type {number[]} */ span) => span[end])), shading(colour), { entry })];
  if (kind === "band") return [layer(kind, outlineOfBand(x, lower, upper), shading(colour), { entry })];
  if (kind === "infinite") return [layer("dots", [x, [...x].fill(height(1 - BELOW_THE_TOP))], dots(colour, 11, "triangle"), { label, entry })];
  if (kind === "line") {
    /** @type {Values[][]} */
    const apart = y.map((/** @type {Values} */ line) => [x, line]);
    const lines = apart.length > MOST_APART ? [[0, 1].map((axis) => apart.flatMap((line) => [...line[axis], NaN]))] : apart;
    return lines.map((line) => layer(kind, line, stroke(colour, mark.width, mark.alpha, DASHES[mark.dash]), { label, entry }));
  }
  const lettering = { text_color: "ink", text_baseline: mark.names_below ? "top" : "bottom", y_offset: (mark.names_below ? 1 : -1) * (2 + mark.size / 2) };
  return [
    layer("dots", [x, y], dots(colour, mark.size, "circle"), { label, entry }),
    ...(mark.names ? [layer("names", [x, y, mark.names], lettering, { entry })] : []),
    ...(lower && upper ? [layer("whiskers", [x, lower, x, upper], { line_color: colour, line_width: 1.3, line_alpha: 0.65 }, { entry })] : []),
  ];
}

/** @param {Content} plot @param {Axis} up its vertical axis, as drawn */
export function layersOfPlot({ marks, y, spareLines }, { start, end }) {
  const height = (/** @type {number} */ share) => (y.log ? start * (end / start) ** share : start + share * (end - start));
  const entries = marks.filter(({ legend }) => legend).map(({ label }) => label);
  // "2° apart, fitted" is hidden along with "2° apart".
  const entryOf = (/** @type {Mark} */ { label, legend }) => (legend ? label : (entries.find((entry) => label.startsWith(`${entry}, `)) ?? ""));
  return [...marks.flatMap((mark) => layersOfMark(mark, entryOf(mark), height)), ...spare("line", spareLines)];
}

/** Layers with nothing in them. @param {string} kind @param {number} count */
export const spare = (kind, count) => Array.from({ length: count }, () => layer(kind, COLUMNS[kind].map(() => []), {}));
