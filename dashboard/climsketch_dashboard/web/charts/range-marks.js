// What the IPCC's figures have: two bands, the observed record in black, assessed ranges, a key.

/** @typedef {import("../scene/types.js").Plot} Plot */

const [VERY_LIKELY, LIKELY] = [0.16, 0.22]; // opacities, of which the second lies on the first

/**
 * @param {Plot} plot
 * @param {number} first
 * @param {Record<string, Float64Array>} edges
 * @param {string} colour
 */
export function drawBands(plot, first, { low, likely_low, likely_high, high }, colour) {
  plot.between(first, low, high, colour, VERY_LIKELY);
  plot.between(first, likely_low, likely_high, colour, LIKELY);
}

/**
 * @param {Plot} plot
 * @param {number} at In pixels, as are the three heights.
 * @param {number[]} heights The best estimate, and the two ends.
 */
function whisker(plot, at, [best, low, high]) {
  const { ink, size } = plot.look;
  plot.segment(at, low, at, high, ink, { width: 1.3 });
  for (const end of [low, high]) plot.segment(at - 0.2 * size, end, at + 0.2 * size, end, ink, { width: 1.3 });
  plot.segment(at - 0.32 * size, best, at + 0.32 * size, best, ink, { width: 2.2 });
}

/**
 * @param {Plot} plot
 * @param {number[][]} periods Each is [from, to, best, low, high].
 */
export function drawAssessed(plot, periods) {
  for (const [from, to, ...values] of periods) whisker(plot, plot.x((from + to) / 2), values.map(plot.y));
}

/**
 * One key in the corner that warming leaves empty, so that no label lies on a curve or on another.
 * @param {Plot} plot
 * @param {string} colour
 * @param {{ observed: boolean, assessed: boolean }} shown
 * @param {string} [assessedLabel]
 */
export function drawKey(plot, colour, { observed, assessed }, assessedLabel = "IPCC") {
  const { context, look } = plot;
  const swatch = (/** @type {number} */ opacity) => (/** @type {number} */ x, /** @type {number} */ y) => {
    Object.assign(context, { fillStyle: colour, globalAlpha: opacity });
    context.fillRect(x, y - 0.3 * look.size, 0.9 * look.size, 0.6 * look.size);
    context.globalAlpha = 1;
  };
  /** @type {[string, (x: number, y: number) => void][]} */
  const entries = [
    ["Likely", swatch(LIKELY + VERY_LIKELY * (1 - LIKELY))],
    ["Very likely", swatch(VERY_LIKELY)],
  ];
  if (observed) entries.push(["Observed", (x, y) => plot.segment(x, y, x + 0.9 * look.size, y, look.ink, { width: 1.4 })]);
  if (assessed) {
    entries.push([assessedLabel, (x, y) => whisker(plot, x + 0.45 * look.size, [y, y + 0.35 * look.size, y - 0.35 * look.size])]);
  }
  if (plot.bottom - plot.top < 8 * look.size && plot.right - plot.left < 12 * look.size) return; // it would hide the curves
  const left = plot.left + 0.4 * look.size;
  let [x, y] = [left, plot.top + 0.65 * look.size];
  for (const [label, mark] of entries) {
    const width = context.measureText(label).width + 1.9 * look.size;
    if (x > left && x + width > plot.left + 0.78 * (plot.right - plot.left)) [x, y] = [left, y + look.size];
    mark(x, y);
    plot.text(label, x + 1.2 * look.size, y);
    x += width;
  }
}
