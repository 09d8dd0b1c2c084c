// Marks laid over the map's colours: hatching, a mask, and the land over a map of the sea.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { bitAt } from "../sea/coasts.js";
import { channelsOf, paletteOf } from "../shared/colours.js";
import { remembered } from "../shared/remembered.js";

/**
 * @typedef {object} PixelTable As raster.js makes it.
 * @property {{ width: number }} image
 * @property {Uint32Array} pixels
 * @property {number[]} spans
 * @property {Float32Array} lats
 * @property {Float32Array} lons
 *
 * @typedef {{ shades: Float32Array, width: number, height: number }} Texture Over a half where marked.
 */

const HATCH_PIXELS = 7;
const [MASKED, LAND] = [PALETTES.map.masked, PALETTES.map.land].map((colour) => paletteOf(Uint8Array.of(...channelsOf(colour), 255))[0]);

/**
 * Returns a function that says whether a pixel of the table shows a marked place.
 * @param {PixelTable} table
 * @param {Texture} texture
 * @param {number} turn The longitude at the centre of the view, east of the grid's first.
 */
function lookUp({ lats, lons }, { shades, width, height }, turn) {
  const offset = (((turn % 360) + 360) % 360) + 360;
  return (/** @type {number} */ pixel) => {
    const x = ((lons[pixel] + offset) * width) / 360;
    const y = (lats[pixel] * height) / 180;
    const south = (y | 0) * (width + 1) + ((x | 0) % width);
    const north = south + width + 1;
    const east = x - (x | 0);
    const below = shades[south] + east * (shades[south + 1] - shades[south]);
    const above = shades[north] + east * (shades[north + 1] - shades[north]);
    return below + (y - (y | 0)) * (above - below) > 0.5;
  };
}

/**
 * @param {PixelTable} table
 * @param {Texture} texture
 * @param {number} turn
 * @param {number} density The table's pixels to a CSS pixel.
 */
export function paintHatching(table, texture, turn, density) {
  const [{ pixels, spans, image }, marked] = [table, lookUp(table, texture, turn)];
  const spacing = Math.max(3, Math.round(HATCH_PIXELS * density));
  for (let span = 0; span < spans.length; span += 2) {
    const diagonal = (spans[span] % image.width) + Math.floor(spans[span] / image.width);
    for (let line = 0; line < Math.max(1, Math.floor(density)); line++) {
      const start = spans[span] + ((spacing + line - (diagonal % spacing)) % spacing);
      for (let i = start; i < spans[span + 1]; i += spacing) {
        if (marked(i)) pixels[i] = ((pixels[i] >>> 1) & 0x7f7f7f) | 0xff000000;
      }
    }
  }
}

/**
 * @param {PixelTable} table
 * @param {Texture} texture
 * @param {number} turn
 */
export function paintMask(table, texture, turn) {
  const [{ pixels, spans }, marked] = [table, lookUp(table, texture, turn)];
  for (let span = 0; span < spans.length; span += 2) {
    for (let i = spans[span]; i < spans[span + 1]; i++) if (marked(i)) pixels[i] = MASKED;
  }
}

/** For each square between four of a raster's points, those that are set: SW, SE, NW and NE as four bits. */
const cornersOf = remembered((/** @type {import("../sea/coasts.js").Raster} */ raster) => {
  const [{ rows }, columns] = [raster, 2 * raster.rows];
  const corners = new Uint8Array((rows + 1) * columns);
  for (let row = 0; row <= rows; row++) {
    const [south, north] = [Math.max(row - 1, 0), Math.min(row, rows - 1)];
    for (let east = 0, west = columns - 1; east < columns; west = east++) {
      corners[row * columns + east] = bitAt(raster, south, west) | (bitAt(raster, south, east) << 1) | (bitAt(raster, north, west) << 2) | (bitAt(raster, north, east) << 3);
    }
  }
  return corners;
}, 1);

/** Where each run of pixels on land starts and ends. They are kept while the globe is still. */
const runsAshore = remembered(
  (/** @type {PixelTable} */ { spans, lats, lons }, /** @type {import("../sea/coasts.js").Raster} */ land, /** @type {number} */ lon) => {
    const [corners, columns, perDegree, runs] = [cornersOf(land), 2 * land.rows, land.rows / 180, /** @type {number[]} */ ([])];
    for (let span = 0; span < spans.length; span += 2) {
      for (let i = spans[span], end = spans[span + 1]; i < end; i++) {
        const x = (lons[i] + lon + 540) * perDegree + 0.5;
        const y = lats[i] * perDegree + 0.5;
        const set = corners[(y | 0) * columns + ((x | 0) % columns)];
        let ashore = set & 1;
        if (set !== 0 && set !== 15) {
          const [east, north] = [x % 1, y % 1];
          const along = (/** @type {number} */ pair) => (1 - east) * (pair & 1) + east * ((pair >> 1) & 1);
          ashore = Number((1 - north) * along(set) + north * along(set >> 2) > 0.5);
        }
        if (ashore !== (runs.length & 1)) runs.push(i);
      }
      if (runs.length & 1) runs.push(spans[span + 1]);
    }
    return runs;
  },
  1,
);

/**
 * @param {PixelTable} table
 * @param {import("../sea/coasts.js").Raster} land
 * @param {number} lon At the centre of the view.
 */
export function paintLand(table, land, lon) {
  const runs = runsAshore(table, land, lon);
  for (let run = 0; run < runs.length; run += 2) table.pixels.fill(LAND, runs[run], runs[run + 1]);
}
