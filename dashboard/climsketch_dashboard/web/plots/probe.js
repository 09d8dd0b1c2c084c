// Moves the unseen dot that carries a figure's tooltip to the value nearest the pointer.
// It imports nothing, since it travels inside the figure (see figures/drawing/finish.py).

const REACH = 30; // pixels
const LINE_HANDICAP = 3; // a dot wins over the line that runs through it

/** @typedef {{x: number, y: number, words: string}} Found */

/** Bokeh leaves a tooltip open if its source is emptied, so the dot stays, with no place. */
export const nowhere = () => ({ x: [NaN], y: [NaN], words: [""] });

/** Four significant figures, with a true minus sign. @param {number} value */
const figures = (value) => String(Number(value.toPrecision(4))).replace(/^-/, "−");

/** @param {number} degrees @param {string} sides */
const bearing = (degrees, sides) => `${Math.abs(degrees).toFixed(1)}°${sides[degrees < 0 ? 1 : 0]}`;

/** @param {any} raster an image's columns @param {number} x @param {number} y @returns {Found | null} */
export function cellAt(raster, x, y) {
  const [rows, columns] = raster.image[0].shape;
  const column = Math.floor((columns * (x - raster.x[0])) / raster.dw[0]);
  const pixel = Math.floor((rows * (y - raster.y[0])) / raster.dh[0]) * columns + column;
  const [value, lat, lon] = [raster.image, raster.lat, raster.lon].map(([pixels]) => pixels[pixel]);
  if (column < 0 || column >= columns || !Number.isFinite(lat)) return null;
  const place = `${bearing(lat, "NS")} ${bearing(((lon + 540) % 360) - 180, "EW")}`;
  return { x, y, words: Number.isNaN(value) ? place : `${figures(value)} at ${place}` };
}

/** @param {any[]} renderers @param {any} frame @param {number} left @param {number} top @returns {Found | null} */
export function nearest(renderers, { x_scale, y_scale, bbox }, left, top) {
  let [found, reach] = [/** @type {Found | null} */ (null), REACH];
  for (const { name, visible, glyph, data_source } of renderers) {
    if (!name || name === "probe" || !visible) continue;
    const [xs, ys] = [glyph.x, glyph.y].map(({ field }) => data_source.data[field]);
    const endless = (glyph.marker?.value ?? glyph.marker) === "triangle";
    for (let i = 0; i < xs.length; i++) {
      const [across, down] = [x_scale.compute(xs[i]), y_scale.compute(ys[i])];
      const distance = Math.hypot(across - left, down - top) + (glyph.marker ? 0 : LINE_HANDICAP);
      if (!(distance < reach) || !bbox.contains(across, down)) continue;
      reach = distance;
      found = { x: xs[i], y: ys[i], words: `${name}: ${endless ? "∞" : figures(ys[i])} at ${figures(xs[i])}` };
    }
  }
  return found;
}

/** @param {{probe: any}} args @param {any} event @param {unknown} _ @param {{index: any}} context */
export default function follow({ probe }, { origin, x, y, sx, sy }, _, { index }) {
  const { data } = origin.renderers[0].data_source;
  const view = index.find_one(origin);
  const found = data.image ? cellAt(data, x, y) : view && nearest(origin.renderers, view.frame, sx, sy);
  probe.data_source.data = found ? { x: [found.x], y: [found.y], words: [found.words] } : nowhere();
}
