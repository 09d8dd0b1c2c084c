// Draws a plot: lines, dots and shading on two axes.
/** @import { Drawing, Look, Mark, Numbers, PlotFace } from "./types.js" */
import { scaleOf } from "./scales.js";
import { colourOf, dashes, figures, shape, sheet, stroked, trace } from "./svg.js";

export const SHADING = 0.22;
const USUAL_SIZE = 12; // of type, at which marks have the sizes that they ask for
const CHARACTER = 0.6; // about its width, in ems
const REACH = 2.5; // of the pointer, in ems

/** @typedef {{x: (value: number) => number, y: (value: number) => number, top: number, bottom: number, unit: number}} Frame */

/** @param {Mark} mark @param {Frame} frame @param {string} colour */
function shapesOf(mark, { x, y, top, bottom, unit }, colour) {
  const filled = (/** @type {string} */ d, opacity = 1) => shape("path", { d, fill: colour, opacity });
  if (mark.kind === "stripes") {
    const box = (/** @type {number[]} */ [from, to]) => `M${x(from)} ${top}H${x(to)}V${bottom}H${x(from)}z`;
    return [filled(mark.spans.map(box).join(""), SHADING)];
  }
  const across = Array.from(mark.x, x);
  const points = (/** @type {Numbers} */ values) => across.map((left, i) => [left, y(values[i])]);
  if (mark.kind === "infinite") {
    const [tip, wing] = [top + unit, 4.5 * unit];
    const head = (/** @type {number} */ at) => `M${at} ${tip}l${wing} ${2 * wing}h${-2 * wing}z`;
    const shafts = across.map((at) => `M${at} ${tip + wing}v${3 * wing}`);
    return [filled(across.map(head).join("")), stroked(shafts.join(""), colour, 2 * unit)];
  }
  if (mark.kind === "line") {
    const look = { opacity: mark.alpha, ...dashes(mark.dash, unit) };
    return mark.lines.map((line) => stroked(trace(points(line)), colour, mark.width * unit, look));
  }
  const [lower, upper] = [mark.lower, mark.upper].map((ends) => (ends ? points(ends) : []));
  if (mark.kind === "band") {
    const known = (/** @type {unknown} */ _, /** @type {number} */ i) => !Number.isNaN(lower[i][1] + upper[i][1]);
    return [filled(trace([...lower.filter(known), ...upper.filter(known).reverse()]), SHADING)];
  }
  const whiskers = trace(lower.flatMap((end, i) => [end, upper[i], [NaN, NaN]]));
  const dots = points(mark.y)
    .filter(([cx, cy]) => Number.isFinite(cx + cy))
    .map(([cx, cy]) => shape("circle", { cx: cx.toFixed(1), cy: cy.toFixed(1), r: (mark.size * unit) / 2, fill: colour }));
  return [stroked(whiskers, colour, 1.3 * unit, { opacity: 0.65 }), ...dots];
}

/** The drawn value that is nearest a pixel. @param {Mark[]} marks @param {Frame} frame @param {number[]} pixel @param {number} reach */
function nearest(marks, frame, [left, top], reach) {
  let found = null;
  for (const mark of marks) {
    if (mark.kind === "stripes" || mark.kind === "band") continue;
    const rows = mark.kind === "line" ? mark.lines : [mark.kind === "points" ? mark.y : null];
    for (const row of rows) {
      for (let i = 0; i < mark.x.length; i++) {
        const at = [frame.x(mark.x[i]), row ? frame.y(row[i]) : frame.top + 8 * frame.unit];
        // A dot wins over the line that runs through it.
        const distance = Math.hypot(at[0] - left, at[1] - top) + (mark.kind === "line" ? 3 : 0);
        if (!(distance < reach) || at[1] < frame.top || at[1] > frame.bottom) continue;
        reach = distance;
        found = { at, words: `${mark.label}: ${row ? figures(row[i]) : "∞"} at ${figures(mark.x[i])}` };
      }
    }
  }
  return found;
}

/** @param {PlotFace} face @param {Look} look @returns {Drawing} */
export function drawPlot(face, look) {
  const { width, height, size, theme } = look;
  const longest = (/** @type {[number, string][]} */ ticks) =>
    CHARACTER * size * Math.max(...ticks.map(([, label]) => label.length), 3);
  const [left, right] = [1.9 * size + longest(face.y.ticks), width - size];
  const [top, bottom] = [0.5 * size, height - 2.9 * size];
  const [x, y] = [scaleOf(face.x, left, right), scaleOf(face.y, bottom, top)];
  const frame = { x: x.place, y: y.place, top, bottom, unit: size / USUAL_SIZE };

  /** Every tick, or every second or third where their labels would touch.
   * @param {[number, string][]} ticks @param {number} each @param {number} room */
  const spaced = (ticks, each, room) => ticks.filter((_, i) => i % Math.ceil((each * ticks.length) / Math.max(room, 1)) === 0);
  const columns = spaced(face.x.ticks, longest(face.x.ticks) + 0.3 * size, right - left);
  const rows = spaced(face.y.ticks, 1.15 * size, bottom - top);
  const grid = [
    ...columns.map(([tick]) => `M${Math.round(x.place(tick)) + 0.5} ${top}V${bottom}`),
    ...rows.map(([tick]) => `M${left} ${Math.round(y.place(tick)) + 0.5}H${right}`),
  ];
  const upright = `translate(${size} ${(top + bottom) / 2}) rotate(-90)`;
  const fitting = Math.min(size, (bottom + top) / (0.56 * face.y.label.length));
  const words = shape(
    "g",
    { fill: colourOf("muted", theme), "text-anchor": "middle" },
    ...columns.map(([tick, label]) => shape("text", { x: x.place(tick), y: bottom + 1.25 * size }, label)),
    ...rows.map(([tick, label]) =>
      shape("text", { x: left - 0.4 * size, y: y.place(tick) + 0.35 * size, "text-anchor": "end" }, label),
    ),
    shape("text", { x: (left + right) / 2, y: height - 0.35 * size }, face.x.label),
    shape("text", { transform: upright, "font-size": fitting }, face.y.label),
  );
  const depth = { stripes: 0, band: 0, line: 1, points: 2, infinite: 2 };
  const marks = face.marks
    .toSorted((a, b) => depth[a.kind] - depth[b.kind])
    .map((mark) => shape("g", { class: mark.kind }, ...shapesOf(mark, frame, colourOf(mark.colour, theme))));
  // An inner picture clips what it holds, with no need of an id that a page would repeat.
  const box = { x: left, y: top, width: Math.max(right - left, 1), height: Math.max(bottom - top, 1) };
  const inside = shape("svg", { ...box, class: "marks", viewBox: Object.values(box).join(" ") }, ...marks);
  return {
    svg: sheet(look, [stroked(grid.join(""), colourOf("grid", theme), 1), words, inside]),
    place: (across, up) => [x.place(across), y.place(up)],
    locate: (across, down) => (across < left || across > right ? null : [x.locate(across), y.locate(down)]),
    probe: (across, down) => nearest(face.marks, frame, [across, down], REACH * size),
  };
}
