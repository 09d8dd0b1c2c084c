// A field as the pixels of a map. Cartopy has said which cell lies under each (see projection.py).
/** @import { Backdrop } from "./types.js" */

/** @typedef {{cells: Int32Array, lat: Float32Array, lon: Float32Array}} Pixels */

/** @type {WeakMap<Backdrop, Promise<Pixels>>} */
const unzipped = new WeakMap();

/** Each pixel's value, or NaN where it has no cell. @param {ArrayLike<number>} values @param {Int32Array} cells */
export function spread(values, cells) {
  const pixels = new Float32Array(cells.length);
  for (let i = 0; i < cells.length; i++) pixels[i] = cells[i] < 0 ? NaN : values[cells[i]];
  return pixels;
}

/** @param {Backdrop} backdrop @returns {Promise<Pixels>} */
async function unzip({ zippedCells, lat, lon }) {
  const stream = new Blob([zippedCells]).stream().pipeThrough(new DecompressionStream("gzip"));
  const cells = new Int32Array(await new Response(stream).arrayBuffer());
  const byCell = (/** @type {(cell: number) => number} */ of) => Array.from({ length: lat.length * lon.length }, (_, cell) => of(cell));
  return {
    cells,
    lat: spread(byCell((cell) => lat[Math.floor(cell / lon.length)]), cells),
    lon: spread(byCell((cell) => ((lon[cell % lon.length] + 540) % 360) - 180), cells),
  };
}

/** @param {Backdrop} backdrop */
export function pixelsOf(backdrop) {
  if (!unzipped.has(backdrop)) unzipped.set(backdrop, unzip(backdrop));
  return /** @type {Promise<Pixels>} */ (unzipped.get(backdrop));
}

/** [lon, lat] of the cell at a point of the projection, if there is one.
 * @param {Backdrop} backdrop @param {Pixels} pixels @param {number} x @param {number} y */
export function placeAt({ bounds: [left, bottom, right, top], shape: [rows, columns] }, { cells, lat, lon }, x, y) {
  const column = Math.floor((columns * (x - left)) / (right - left));
  const pixel = Math.floor((rows * (y - bottom)) / (top - bottom)) * columns + column;
  return column >= 0 && column < columns && cells[pixel] >= 0 ? [lon[pixel], lat[pixel]] : null;
}
