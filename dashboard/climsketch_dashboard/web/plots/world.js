// Draws a world map of a field, and the small globe on which rings of latitude are lit.
/** @import { Coasts, Drawing, Field, Look, MapFace, Outline } from "./types.js" */
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { channelsOf } from "../shared/colours.js";
import { coordinates } from "../shared/format.js";
import { clamp, intervalOf, memo } from "../shared/tools.js";
import { MAP_SHAPE, fromGlobe, fromMap, onGlobe, onMap, parallelAt } from "./scales.js";
import { colourOf, figures, shape, sheet, stroked, trace } from "./svg.js";

const SHADES = 256;
const GLOBE_MIDDLE = -25; // the Atlantic, with land on both sides

/** @param {number} from @param {number} to @param {number} count */
const between = (from, to, count) => Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** @param {Field} field @param {number} lon */
function columnOf({ lon: centres }, lon) {
  const count = centres.length;
  return ((Math.round(((lon - centres[0]) * count) / 360) % count) + count) % count;
}

/** RGBA of the map, top row first: clear off the world, over trimmed bands and where data lack.
 * @param {Field} field @param {number} width @param {number} height */
export function pixelsOf(field, width, height) {
  const { values, edges, low, high } = field;
  const anchors = field.colours.map(channelsOf);
  const ramp = between(0, anchors.length - 1, SHADES - 1).flatMap((along) => {
    const below = Math.min(Math.floor(along), anchors.length - 2);
    const mixed = anchors[below].map((/** @type {number} */ from, /** @type {number} */ k) => from + (along - below) * (anchors[below + 1][k] - from));
    return [...mixed, 255];
  });
  const shades = new Uint32Array(new Uint8ClampedArray(ramp).buffer);
  const cells = Uint32Array.from(values, (value) =>
    Number.isNaN(value) ? 0 : shades[Math.round(clamp((value - low) / (high - low), 0, 1) * (SHADES - 1))],
  );
  const pixels = new Uint32Array(width * height);
  for (let row = 0; row < height; row++) {
    const { lat, half } = parallelAt(MAP_SHAPE * (1 - (2 * row + 1) / height));
    if (lat < edges[0] || lat > edges[edges.length - 1]) continue;
    const first = intervalOf(edges, lat) * field.lon.length;
    for (let column = 0; column < width; column++) {
      const share = ((2 * column + 1) / width - 1) / half;
      if (Math.abs(share) <= 1) pixels[row * width + column] = cells[first + columnOf(field, 180 * share)];
    }
  }
  return new Uint8ClampedArray(pixels.buffer);
}

/** The [lon, lat] round a box. @param {Omit<Outline, "label" | "colour">} outline */
function edgeOf({ south, north, west, east }) {
  const side = between(south, north, Math.ceil((north - south) / 2) + 1);
  const [from, to] = [west, east].map((lon) => clamp(lon, -180, 180));
  return [...side.map((lat) => [from, lat]), ...side.toReversed().map((lat) => [to, lat]), [from, south]];
}

const mapCoasts = memo((/** @type {Coasts} */ [lon, lat]) =>
  trace(Array.from(lon, (east, i) => onMap(east, lat[i]).map((share) => 1000 * share))),
);

/** @param {MapFace} face @param {Look} look @param {number} density of the raster @returns {Drawing} */
export function drawMap({ field, outlines }, look, density) {
  const { width, height, theme } = look;
  const half = Math.max(Math.min(width / 2 - 2, (height / 2 - 2) / MAP_SHAPE), 2);
  const place = (/** @type {number} */ lon, /** @type {number} */ lat) => {
    const [east, north] = onMap(lon, lat);
    return [width / 2 + half * east, height / 2 - half * north];
  };
  const locate = (/** @type {number} */ left, /** @type {number} */ top) =>
    fromMap((left - width / 2) / half, (height / 2 - top) / half);
  const round = (/** @type {Parameters<typeof edgeOf>[0]} */ box) => trace(edgeOf(box).map(([lon, lat]) => place(lon, lat)));
  const transform = `translate(${width / 2} ${height / 2}) scale(${half / 1000} ${-half / 1000})`;
  const shapes = [
    stroked(mapCoasts(look.coasts), field ? PALETTES.map.ink : colourOf("muted", theme), 700 / half, { transform }),
    stroked(round({ south: -90, north: 90, west: -180, east: 180 }), colourOf("grey", theme), 1),
    ...outlines.flatMap((outline) => [
      stroked(round(outline), PALETTES.map.halo, 5), // to stand out on any colour
      stroked(round(outline), colourOf(outline.colour, theme), 2.5),
    ]),
  ];
  const drawing = { svg: sheet(look, shapes), place, locate, probe: () => null };
  if (!field) return drawing;

  const box = { x: width / 2 - half, y: height / 2 - half * MAP_SHAPE, width: 2 * half, height: 2 * half * MAP_SHAPE };
  const [across, down] = [box.width, box.height].map((length) => Math.ceil(length * density));
  const canvas = Object.assign(document.createElement("canvas"), { width: across, height: down });
  canvas.getContext("2d")?.putImageData(new ImageData(pixelsOf(field, across, down), across), 0, 0);
  return {
    ...drawing,
    raster: { canvas, ...box },
    probe(left, top) {
      const [lon, lat] = locate(left, top) ?? [NaN, NaN];
      if (!(lat >= field.edges[0] && lat <= field.edges[field.edges.length - 1])) return null;
      const value = field.values[intervalOf(field.edges, lat) * field.lon.length + columnOf(field, lon)];
      return Number.isNaN(value) ? null : { words: `${figures(value)} at ${coordinates(lat, lon)}`, at: [left, top] };
    },
  };
}

/** @param {MapFace} face @param {Look} look @returns {Drawing} */
export function drawGlobe({ outlines }, look) {
  const { width, height, size, theme, coasts } = look;
  const radius = Math.max(Math.min(width, height) / 2 - 0.4 * size, 2);
  const middles = outlines.map(({ south, north }) => (south + north) / 2);
  const lean = middles[0] ?? 0;
  const tilt = (lean < 0 ? -1 : 1) * (12 + Math.abs(lean) / 4);
  /** A place's pixel if it is on the near side, or with `side` −1 the far one. */
  const place = (/** @type {number} */ lon, /** @type {number} */ lat, side = 1) => {
    const [east, north, near] = onGlobe(lon - GLOBE_MIDDLE, lat, tilt);
    return side * near < 0 ? [NaN, NaN] : [width / 2 + radius * east, height / 2 - radius * north];
  };
  const locate = (/** @type {number} */ left, /** @type {number} */ top) => {
    const found = fromGlobe((left - width / 2) / radius, (height / 2 - top) / radius, tilt);
    return found && [found[0] + GLOBE_MIDDLE, found[1]];
  };
  const ring = (/** @type {number} */ lat, side = 1) => trace(between(-180, 180, 180).map((lon) => place(lon, lat, side)));
  const [line, muted] = [colourOf("line", theme), colourOf("muted", theme)];
  const lit = outlines.map(({ colour }, i) => {
    const ink = colourOf(colour, theme);
    return shape(
      "g",
      { class: "ring", "stroke-linecap": "round" },
      stroked(ring(middles[i], -1), ink, size / 8, { opacity: 0.45, "stroke-dasharray": `1 ${size / 3}` }),
      stroked(ring(middles[i]), ink, 0.8 * size, { opacity: 0.25 }),
      stroked(ring(middles[i]), ink, size / 4),
    );
  });
  return {
    svg: sheet(look, [
      shape("circle", { cx: width / 2, cy: height / 2, r: radius, fill: colourOf("raised", theme), stroke: line }),
      stroked(between(-60, 60, 4).map((lat) => ring(lat)).join(""), line, 1),
      stroked(trace(Array.from(coasts[0], (lon, i) => place(lon, coasts[1][i]))), muted, 0.7),
      ...lit.reverse(),
    ]),
    place,
    locate,
    probe(left, top) {
      const found = locate(left, top);
      return found && { words: coordinates(found[1], 0).split(" ")[0], at: [left, top] };
    },
  };
}
