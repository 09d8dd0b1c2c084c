// Pieces of SVG for captions and legends. Each carries its own colours, so a saved figure needs no style sheet.
/** @import { Entry } from "./types.js" */
import PALETTES from "../../style/palettes.json" with { type: "json" };

export const FONT = "-apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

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

/** A mark's or the theme's colour by its name. Any other is already a colour.
 * @param {string} name @param {string} theme */
export function colourOf(name, theme) {
  /** @type {Record<string, Record<string, string>>[]} */
  const [marks, themes] = [PALETTES.marks, PALETTES.themes];
  return marks[theme][name] ?? themes[theme][name] ?? name;
}

/** A legend's sample of a mark, in a box 16 wide and 12 high. @param {Entry} entry @param {string} theme */
export function swatchOf({ swatch, colour }, theme) {
  const fill = colourOf(colour, theme);
  const dashes = { solid: "none", dashed: "6 4", dotted: "2 3" }[swatch];
  if (dashes) return shape("path", { d: "M0 6h16", stroke: fill, "stroke-width": 2, "stroke-dasharray": dashes });
  if (swatch === "infinite") return shape("path", { d: "M10 1l5 9h-10z", fill });
  if (swatch === "band" || swatch === "stripes") return shape("rect", { y: 1, width: 16, height: 10, fill, opacity: 0.3 });
  return shape("circle", { cx: 10, cy: 6, r: 4, fill });
}
