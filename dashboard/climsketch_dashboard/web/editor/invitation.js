// Where the invitation to draw lies on the chart.
import { clamp } from "../shared/tools.js";

/**
 * In the middle of the years that can be drawn on, on the roomier side of the curve.
 * @param {HTMLElement} element
 * @param {import("../scene/types.js").Plot} plot
 * @param {import("../scene/types.js").Run} run
 * @param {import("./drawables.js").Drawable} drawn
 */
export function placeInvitation(element, { x, y, top, bottom, right }, run, drawn) {
  const [start, span] = [run.pathway.lastFixed, run.last - run.pathway.lastFixed];
  const years = Array.from({ length: 15 }, (_, i) => Math.round(start + (0.15 + 0.05 * i) * span));
  const heights = years.map((year) => clamp(y(drawn.curveOf(run)[year - run.first]), top, bottom));
  const [highest, lowest] = [Math.min(...heights), Math.max(...heights)];
  const height = highest - top > bottom - lowest ? (top + highest) / 2 : (bottom + lowest) / 2;
  element.style.translate = `min(${x(start + span / 2)}px - 50%, ${right - 8}px - 100%) calc(${height}px - 50%)`;
}
