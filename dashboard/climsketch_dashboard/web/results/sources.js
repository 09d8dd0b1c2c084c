// Where a place's range comes from, year by year: a strip under its chart, and a key.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { el, patch, sizeCanvas, watchSize } from "../shared/dom.js";
import { percent, yearName } from "../shared/format.js";
import { memo } from "../shared/tools.js";

/** @typedef {import("../scene/types.js").Plot} Plot */

/** @type {[string, "blue" | "green" | "grey", string][]} */
const SOURCES = [
  ["sensitivity", "blue", "How much the whole world warms"],
  ["patterns", "green", "How the climate models share that warming out among places"],
  ["weather", "grey", "What is left of the weather in a 20-year mean"],
];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Plot} plot
 * @param {number} height
 * @param {number} first
 * @param {Float64Array[]} shares Of the variance: a curve for each source that there is.
 * @param {string[]} colours
 */
function drawStrip(context, { x, from, to }, height, first, shares, colours) {
  const start = Math.max(from, first + shares[0].findIndex(Number.isFinite));
  const tops = new Float64Array(shares[0].length).fill(1);
  // Each layer is painted from the floor up, over the taller one before it.
  for (let source = shares.length - 1; source >= 0; source--) {
    context.beginPath();
    context.moveTo(x(start), height);
    for (let year = start; year <= to; year++) {
      context.lineTo(x(year), height * (1 - tops[year - first]));
      tops[year - first] -= shares[source][year - first];
    }
    context.lineTo(x(to), height);
    context.fillStyle = colours[source];
    context.fill();
  }
}

/** @param {() => void} redraw */
export function createSources(redraw) {
  const canvas = el("canvas", { role: "img", ariaLabel: "Each source's share of the range's variance, year by year" });
  canvas.title = canvas.ariaLabel;
  const strip = el("div.stripes.shares", {}, canvas);
  const [lead, size] = [el("span"), watchSize(strip, redraw)];
  const keys = SOURCES.map(([, , title]) => el("span", { title }, el("i"), el("span")));
  const paint = memo(
    /** @type {(plot: Plot, first: number, shares: Float64Array[], theme: "light" | "dark", width: number) => void} */
    (plot, first, shares, theme, width) => {
      const colours = SOURCES.map(([, colour]) => PALETTES.marks[theme][colour]);
      keys.forEach((key, i) => (key.firstChild.style.background = colours[i]));
      drawStrip(sizeCanvas(canvas, width, size.height, plot.look.density), plot, size.height, first, shares, colours);
    },
  );
  return {
    element: el("div.sources", {}, strip, el("p", {}, lead, ...keys)),
    /**
     * @param {import("../scene/types.js").Scene} scene
     * @param {Plot} plot
     * @param {Float64Array[]} shares
     */
    update({ run, year, state }, plot, shares) {
      paint(plot, run.first, shares, state.theme, size.width, size.height);
      const now = shares.map((curve) => curve[year - run.first]);
      patch(lead, { textContent: `Range in ${yearName(run.pathway, year)}:` });
      keys.forEach((key, i) => {
        patch(key, { hidden: !Number.isFinite(now[i]) });
        patch(key.lastChild, { textContent: `${SOURCES[i][0]} ${now[i] < 0.005 ? "<1%" : percent(Math.min(now[i], 0.99))}` });
      });
    },
  };
}
