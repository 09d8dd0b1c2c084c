// Marks laid over the map's colours: hatching, and a mask.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { channelsOf, paletteOf } from "../shared/colours.js";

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
const MASKED = paletteOf(Uint8Array.of(...channelsOf(PALETTES.map.masked), 255))[0];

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
