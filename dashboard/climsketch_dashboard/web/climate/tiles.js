// Reads the observed climate's tiles at a point, as climsketch.spatial.rasters and heights do the whole maps.
/** @import { Settlements, Tile, Window } from "./types.js" */
import { clamp, intervalOf } from "../shared/tools.js";

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;
const [NEIGHBOURS, REACH_KM, SAY_OF_MAP] = [6, 3, 0.1];
const FARTHEST_KM = 55; // as far as a tile's settlements reach beyond it

/** The row and column that hold a point, in a raster of so many rows. @param {number} rows @param {number} lat @param {number} lon */
export const cellOf = (rows, lat, lon) => [clamp(Math.floor(((lat + 90) * rows) / 180), 0, rows - 1), Math.floor(((lon + 540) * rows) / 180) % (2 * rows)];

/** @param {number} lat @param {number} lon */
export function unitVector(lat, lon) {
  const ring = Math.cos(lat * RADIANS);
  return [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

/** Along the chord. @param {number[]} a @param {number[]} b unit vectors */
export const kilometresBetween = (a, b) => EARTH_RADIUS_KM * Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

/** @type {WeakMap<Window, Int32Array>} */
const summed = new WeakMap();

/** @param {Window} window @param {number} row @param {number} column @returns {(layer: number) => number} */
function cellIn(window, row, column) {
  const { rows, south, west, side, step, rises } = window;
  let [values, total] = [summed.get(window), 0];
  if (!values) summed.set(window, (values = Int32Array.from(rises, (rise) => (total += rise))));
  const at = (clamp(row, 0, rows - 1) - south) * side + ((column - west + 4 * rows) % (2 * rows));
  return (layer) => step * values[layer * side * side + at];
}

/** @param {Window} window @param {number} lat @param {number} lon */
export function valueAt(window, lat, lon) {
  const [row, column] = cellOf(window.rows, lat, lon);
  return cellIn(window, row, column)(0);
}

/** Bilinearly, in each of its layers. @param {Window} window @param {number} lat @param {number} lon */
export function interpolatedAt(window, lat, lon) {
  const [y, x] = [lat + 90, lon + 180].map((degrees) => (degrees * window.rows) / 180 - 0.5);
  const values = new Float64Array(window.rises.length / window.side ** 2);
  for (const row of [Math.floor(y), Math.floor(y) + 1]) {
    for (const column of [Math.floor(x), Math.floor(x) + 1]) {
      const [inLayer, weight] = [cellIn(window, row, column), (1 - Math.abs(y - row)) * (1 - Math.abs(x - column))];
      for (let layer = 0; layer < values.length; layer++) values[layer] += weight * inLayer(layer);
    }
  }
  return values;
}

/** @param {Settlements} settlements @param {number} lat @param {number} lon */
function nearestTo(settlements, lat, lon) {
  const [here, start, across] = [unitVector(lat, lon), intervalOf(settlements.lat, 100 * lat), Math.cos(lat * RADIANS)];
  /** @type {{number: number, km: number}[]} */
  const nearest = [];
  for (const way of [-1, 1]) {
    for (let number = start + Number(way > 0); number in settlements.lat; number += way) {
      const [north, east] = [settlements.lat[number] / 100, settlements.lon[number] / 100];
      const reach = (nearest[NEIGHBOURS - 1]?.km ?? FARTHEST_KM) / (EARTH_RADIUS_KM * RADIANS);
      if (way * (north - lat) > reach) break;
      if (across * (180 - Math.abs((Math.abs(east - lon) % 360) - 180)) > 2 * reach) continue;
      nearest.push({ number, km: kilometresBetween(here, unitVector(north, east)) });
      nearest.sort((a, b) => a.km - b.km).splice(NEIGHBOURS);
    }
  }
  return nearest;
}

/** Gives the mean of a value of the settlements around a point, each by its say there.
 * @param {Tile} tile @param {number} lat @param {number} lon @returns {(values: ArrayLike<number>) => number} */
export function nearby({ settlements }, lat, lon) {
  const nearest = nearestTo(settlements, lat, lon);
  const says = nearest.map(({ km }) => Math.exp(-km / REACH_KM) * (1 + (km + 0.05) ** -4));
  const total = says.reduce((sum, say) => sum + say, SAY_OF_MAP);
  return (values) => nearest.reduce((sum, { number }, i) => sum + says[i] * values[number], 0) / total;
}
