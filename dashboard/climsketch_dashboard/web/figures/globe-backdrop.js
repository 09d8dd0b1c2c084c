// A film's backdrop, turned to a cell that a visitor has clicked. Cartopy has made all the others.
/** @import { Figures } from "./types.js" */
import { cellAt } from "./cells.js";
import { RADIANS, RADIUS, RIM, brokenAtDateLine, orthographic, rim } from "./projections.js";

const PIXELS = 560;

/** @param {string} grid its key @param {number[] | null} centre */
export const globeKey = (grid, centre) => `globe ${grid} ${centre}`;

/**
 * @param {string} key
 * @param {Figures} figures
 * @param {number[][]} coastlines each as lon, lat, lon, lat, ...
 * @returns {Promise<import("../plots/types.js").Backdrop>}
 */
export async function globeBackdrop(key, { grids }, coastlines) {
  const [, name, turned] = key.split(" ");
  const [grid, centre] = [grids[name], turned.split(",").map(Number)];
  const [sin, cos] = [Math.sin, Math.cos].map((part) => part(centre[0] * RADIANS));
  const along = (/** @type {number} */ pixel) => (((2 * pixel + 1) / PIXELS - 1) * RIM) / RADIUS;
  const cells = new Int32Array(PIXELS * PIXELS).map((_, pixel) => {
    const [x, y] = [along(pixel % PIXELS), along(Math.floor(pixel / PIXELS))];
    const toward = Math.sqrt(1 - x * x - y * y);
    const lat = Math.asin(y * cos + toward * sin) / RADIANS;
    if (!(lat >= grid.edges[0] && lat <= grid.edges[grid.lat.length])) return -1;
    const [band, column] = cellAt(grid, lat, centre[1] + Math.atan2(x, toward * cos - y * sin) / RADIANS);
    return band * grid.lon.length + column;
  });
  const zipped = new Response(new Blob([cells]).stream().pipeThrough(new CompressionStream("gzip")));
  const points = coastlines.flatMap((line) => [...line, NaN, NaN].flatMap((lon, i, all) => (i % 2 ? [] : [[lon, all[i + 1]]])));
  const [x, y] = rim();
  const lineOf = (/** @type {number[][]} */ [across, up]) => ({ x: Float32Array.from(across), y: Float32Array.from(up) });
  return {
    ...{ bounds: [-RIM, -RIM, RIM, RIM], shape: [PIXELS, PIXELS], lat: grid.lat, lon: grid.lon },
    zippedCells: new Uint8Array(await zipped.arrayBuffer()),
    lines: {
      coasts: lineOf(orthographic(centre)(brokenAtDateLine(points))),
      edge: lineOf([[...x, ...x.map((metres) => -metres).reverse(), x[0]], [...y, ...y.toReversed(), y[0]]]),
    },
  };
}
