// Any figure, and its legend, whether for the page or for a file.
/** @import { Drawing, Face, Look, MapFace, PlotFace } from "./types.js" */
import { SHADING, drawPlot } from "./plot.js";
import { colourOf, dashes, shape, stroked } from "./svg.js";
import { drawGlobe, drawMap } from "./world.js";

/** @param {Face} face @returns {face is PlotFace | MapFace} */
export const isFigure = (face) => face.kind !== "note" && face.kind !== "table";

/** @param {PlotFace | MapFace} face @param {Look} look @param {number} density @returns {Drawing} */
export function drawFigure(face, look, density) {
  if (face.kind === "plot") return drawPlot(face, look);
  return face.kind === "globe" ? drawGlobe(face, look) : drawMap(face, look, density);
}

/** Each entry's label, and its swatch in a box 16 wide and 12 high.
 * @param {Face} face @param {string} theme @returns {[string, SVGElement][]} */
export function legendOf(face, theme) {
  const dot = (/** @type {string} */ fill) => shape("circle", { cx: 10, cy: 6, r: 4, fill });
  if (!isFigure(face)) return [];
  if (face.kind !== "plot") return face.outlines.map(({ label, colour }) => [label, dot(colourOf(colour, theme))]);
  return face.marks
    .filter((mark) => mark.legend)
    .map((mark) => {
      const fill = colourOf(mark.colour, theme);
      if (mark.kind === "points") return [mark.label, dot(fill)];
      if (mark.kind === "line") return [mark.label, stroked("M0 6h16", fill, 2, dashes(mark.dash, 1))];
      if (mark.kind === "infinite") return [mark.label, shape("path", { d: "M10 0l4 7h-3v5h-2v-5h-3z", fill })];
      return [mark.label, shape("rect", { y: 1, width: 16, height: 10, fill, opacity: SHADING + 0.08 })];
    });
}
