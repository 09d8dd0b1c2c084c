// Maps that are finer than the emulator's grid, and cover only land: a value for each listed cell.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { channelsOf, paletteOf } from "../shared/colours.js";
import { remembered } from "../shared/remembered.js";

/**
 * @typedef {import("../model/levels.js").FineCells} FineCells
 * @typedef {{ fine: FineCells, values: Float32Array, ramp: Uint8Array, low: number, high: number }} FineMap
 */

const SEA = paletteOf(Uint8Array.of(...channelsOf(PALETTES.map.sea), 255))[0];

/**
 * @param {FineCells} fine
 * @param {number} lat
 * @param {number} lon
 */
const cellOf = ({ rows }, lat, lon) =>
  Math.min(Math.floor(((lat + 90) * rows) / 180), rows - 1) * 2 * rows + (Math.floor(((lon + 540) * rows) / 180) % (2 * rows));

/**
 * The value at a point, or undefined at sea.
 * @param {FineMap} map
 * @param {number} lat
 * @param {number} lon
 */
export const fineValueAt = ({ fine, values }, lat, lon) => values[fine.cells.indexOf(cellOf(fine, lat, lon))];

const canvasOf = remembered((/** @type {FineCells} */ { rows }) => ({ colours: new Uint32Array(2 * rows * rows).fill(SEA), of: {} }), 1);

/**
 * Every cell's colour. They are kept while the globe only turns.
 * @param {FineMap} map
 */
function coloursOf(map) {
  const [{ fine, values, low, high }, palette, canvas] = [map, paletteOf(map.ramp), canvasOf(map.fine)];
  if (canvas.of === map) return canvas.colours;
  const [{ cells }, { colours }, gain, top] = [fine, canvas, palette.length / (high - low), palette.length - 1];
  for (let i = 0; i < cells.length; i++) {
    const shade = ((values[i] - low) * gain) | 0;
    colours[cells[i]] = palette[shade < 0 ? 0 : shade > top ? top : shade];
  }
  canvas.of = map;
  return colours;
}

/**
 * @param {import("./overlays.js").PixelTable} table
 * @param {FineMap} map
 * @param {number} lon At the centre of the view.
 */
export function paintFine({ pixels, spans, lats, lons }, map, lon) {
  const [colours, { rows }] = [coloursOf(map), map.fine];
  const [perDegree, columns, offset] = [rows / 180, 2 * rows, lon + 540];
  for (let span = 0; span < spans.length; span += 2) {
    for (let i = spans[span], end = spans[span + 1]; i < end; i++) {
      const row = (lats[i] * perDegree) | 0;
      pixels[i] = colours[(row < rows ? row : rows - 1) * columns + ((((lons[i] + offset) * perDegree) | 0) % columns)];
    }
  }
}
