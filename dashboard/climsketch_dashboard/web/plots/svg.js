// Pieces of SVG. Each carries its own colours, so that a saved figure needs no style sheet.
import PALETTES from "../../style/palettes.json" with { type: "json" };

export const FONT = "-apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";
const FURTHEST = 1e5; // renderers drop lines that are too long

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children text stays text
 */
export function shape(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/** @param {{width: number, height: number, size: number}} look @param {SVGElement[]} children */
export const sheet = ({ width, height, size }, children) =>
  shape("svg", { width, height, "font-family": FONT, "font-size": size }, ...children);

/** A mark's or the theme's colour by its name. Any other is already a colour.
 * @param {string} name @param {string} theme */
export function colourOf(name, theme) {
  /** @type {Record<string, Record<string, string>>[]} */
  const [marks, themes] = [PALETTES.marks, PALETTES.themes];
  return marks[theme][name] ?? themes[theme][name] ?? name;
}

/** Path data through the points, with the pen lifted at any that is missing.
 * @param {number[][]} points */
export function trace(points) {
  const short = (/** @type {number} */ value) =>
    Math.round(10 * Math.min(Math.max(value, -FURTHEST), FURTHEST)) / 10;
  let [path, pen] = ["", "M"];
  for (const [x, y] of points) {
    if (Number.isNaN(x + y)) pen = "M";
    else [path, pen] = [`${path}${pen}${short(x)} ${short(y)}`, "L"];
  }
  return path;
}

/** @param {string} d @param {string} stroke @param {number} width @param {Record<string, string | number>} more */
export const stroked = (d, stroke, width, more = {}) =>
  shape("path", { d, stroke, "stroke-width": width, "stroke-linejoin": "round", fill: "none", ...more });

/** @param {string} dash @param {number} unit */
export const dashes = (dash, unit) => ({
  "stroke-dasharray": ({ dashed: [6, 4], dotted: [2, 3] })[dash]?.map((n) => n * unit).join(" ") ?? "none",
});

/** Four significant figures, with a true minus sign. @param {number} value */
export const figures = (value) => String(Number(value.toPrecision(4))).replace(/^-/, "−");
