// Puts a card's numbers, colours and sizes into the empty figure that HoloViews built.
/** @import { Backdrop, Figure, Look, Viewing, Window } from "./types.js" */
/** @import { Pixels } from "./raster.js" */
import { rasterOf } from "./bokeh.js";
import { nowhere } from "./probe.js";
import { spread } from "./raster.js";
import { FONT, colourOf } from "./svg.js";

const USUAL_SIZE = 12; // of type, at which marks have the sizes that they ask for
const CHARACTER = 0.56; // about its width, in ems
const LENGTHS = ["size", "line_width", "y_offset"];

/** @typedef {{figure: Figure, backdrop?: Backdrop, pixels?: Pixels}} Filling */

/** @type {WeakMap<object, {values: Float32Array, pixels: Pixels}>} what each image now shows */
const rastered = new WeakMap();

/** A window widened one way, so that a map keeps its shape in a box.
 * @param {Window} window @param {{width: number, height: number}} box @returns {Window} */
export function widened([x, y], { width, height }) {
  const scale = Math.max((x[1] - x[0]) / width, (y[1] - y[0]) / height);
  /** @param {number[]} ends @param {number} length */
  const about = ([start, end], length) => [(start + end - scale * length) / 2, (start + end + scale * length) / 2];
  return [about(x, width), about(y, height)];
}

/** @param {Record<string, any>} look @param {Look} setting */
function propertiesOf(look, { size, theme }) {
  const unit = size / USUAL_SIZE;
  return Object.fromEntries(
    Object.entries(look).map(([name, value]) => {
      if (name.endsWith("_color")) return [name, colourOf(value, theme)];
      if (name === "line_dash") return [name, value.map((/** @type {number} */ length) => Math.round(length * unit))];
      return [name, LENGTHS.includes(name) ? value * unit : value];
    }),
  );
}

/** @param {any} renderer @param {Required<Filling>} filling @param {number} frame */
function fillImage({ glyph, data_source }, { figure: { field }, backdrop, pixels }, frame) {
  const count = backdrop.lat.length * backdrop.lon.length;
  const values = field?.values.subarray(frame * count, (frame + 1) * count) ?? new Float32Array(count).fill(NaN);
  if (field) glyph.color_mapper.setv({ palette: field.colours, low: field.low, high: field.high });
  const before = rastered.get(glyph);
  if (before?.pixels === pixels && before.values.every((value, i) => Object.is(value, values[i]))) return;
  rastered.set(glyph, { values, pixels });
  const [left, bottom, right, top] = backdrop.bounds;
  const [image, lat, lon] = [spread(values, pixels.cells), pixels.lat, pixels.lon].map((each) => [rasterOf(each, backdrop.shape)]);
  const data = { image, lat, lon, x: [left], y: [bottom], dw: [right - left], dh: [top - bottom] };
  data_source.setv({ data }, { check_eq: false });
}

/** @param {any} model @param {Figure} figure @param {Look} look */
function fillAxes(model, figure, { width, height, size, theme }) {
  const muted = colourOf("muted", theme);
  /** @type {[any, Figure["x"], number, number][]} */
  const axes = [[model.below[0], figure.x, width - 4 * size, size / 8], [model.left[0], figure.y, height - 2.6 * size, size / 2]];
  for (const [axis, { label, ticks }, room, standoff] of axes) {
    axis.ticker.args.usual.ticks = ticks;
    axis.setv({
      axis_label: label.replaceAll("$$", "$ $"), // or Bokeh would read it as TeX
      axis_label_standoff: Math.round(standoff),
      axis_label_text_color: muted,
      axis_label_text_font: FONT,
      axis_label_text_font_size: `${Math.min(size, room / (CHARACTER * 0.9 * label.length)).toFixed(1)}px`,
      major_label_standoff: Math.round(size / 3),
      major_label_text_color: muted,
      major_label_text_font: FONT,
      major_label_text_font_size: `${size.toFixed(1)}px`,
    });
  }
  for (const grid of model.center) if (grid.type === "Grid") grid.grid_line_color = colourOf("grid", theme);
  model.setv({ min_border_top: Math.round(size / 2), min_border_right: Math.round(size) });
}

/** @param {any} model of the plot @param {Filling} filling @param {Look} look @param {Viewing} viewing */
export function fill(model, { figure, backdrop, pixels }, look, { zoom, hidden, frame }) {
  model.setv({ width: look.width, height: look.height });
  if (backdrop && pixels) fillImage(model.renderers[0], { figure, backdrop, pixels }, frame);
  else fillAxes(model, figure, look);
  figure.layers.forEach((layer, i) => {
    const renderer = model.renderers[backdrop ? i + 1 : i];
    const { glyph, data_source } = renderer;
    const columns = Object.entries(backdrop?.lines[layer.shared] ?? layer.columns);
    data_source.data = Object.fromEntries(columns.map(([name, values]) => [glyph[name].field, values]));
    glyph.setv(propertiesOf(layer.look, look));
    if (layer.kind === "names") glyph.setv({ text_font: FONT, text_font_size: `${look.size}px` });
    renderer.setv({ name: layer.label || null, visible: columns[0][1].length > 0 && !hidden.has(layer.entry) });
  });
  model.renderers.at(-1).data_source.data = nowhere(); // the tooltip is of the old numbers

  const fitted = (/** @type {Window} */ window) => (backdrop ? widened(window, look) : window);
  const home = fitted([[figure.x.start, figure.x.end], [figure.y.start, figure.y.end]]);
  const shown = zoom ? fitted(zoom) : home;
  [model.x_range, model.y_range].forEach((range, i) =>
    range.setv({ start: shown[i][0], end: shown[i][1], reset_start: home[i][0], reset_end: home[i][1] }),
  );
}
