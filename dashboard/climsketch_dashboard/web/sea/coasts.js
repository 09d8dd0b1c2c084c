// Which tide gauge, or which cells of the sea, a place takes. climsketch.spatial.shores defines it.
import { remembered } from "../shared/remembered.js";
import { DRIVERS, LAND_MOTION, PARTS } from "./drivers.js";

/**
 * @typedef {{ rows: number, bits: Uint8Array }} Raster From the south pole and from 180°W, with twice as many columns.
 *
 * @typedef {object} Shores The gauges come first, and then the cells.
 * @property {Int16Array} lat In hundredths of a degree.
 * @property {Int16Array} lon
 * @property {string[]} gauges
 * @property {Int16Array[]} numbers Each driver's weight and then the s.d.s, site by site, in whole steps.
 * @property {Float64Array} steps
 * @property {Raster} coastal
 * @property {Int32Array} starts Of each area's sites and their shares of its coast.
 * @property {Int32Array} sites
 * @property {Float32Array} shares
 *
 * @typedef {object} Coast
 * @property {"world" | "gauge" | "cell" | "area" | "inland"} kind An inland place has the world's numbers.
 * @property {number[]} numbers
 * @property {number[][]} [along] The numbers of each site on an area's coast.
 * @property {string} [gauge]
 * @property {number} [km] To the gauge.
 * @property {number} [spread] Of the land's motion between the gauges in reach, in m a year.
 */

const EARTH_RADIUS_KM = 6371;
const RADIAN = Math.PI / 180;

/** @type {Coast} */
export const WORLD = { kind: "world", numbers: Array.from({ length: DRIVERS }, (_, k) => Number(k < PARTS)) };
/** @type {Coast} */
const INLAND = { ...WORLD, kind: "inland" };

/** @type {(raster: Raster, row: number, column: number) => number} */
export const bitAt = ({ rows, bits }, row, column) => (bits[(2 * rows * row + column) >> 3] >> (7 - (column & 7))) & 1;

/**
 * @param {Raster} raster
 * @param {number[]} point Latitude and longitude.
 */
export function covers(raster, [lat, lon]) {
  const [{ rows }, step] = [raster, 180 / raster.rows];
  return bitAt(raster, Math.min(Math.floor((lat + 90) / step), rows - 1), Math.floor((lon + 540) / step) % (2 * rows)) === 1;
}

/**
 * The chord to each site, to the metre.
 * @param {Shores} shores
 * @param {number[]} point
 */
function distances({ lat, lon }, point) {
  const haversine = (/** @type {number} */ degrees) => Math.sin((degrees * RADIAN) / 2) ** 2;
  return Float64Array.from(lat, (hundredths, site) => {
    const rings = Math.cos(point[0] * RADIAN) * Math.cos((hundredths / 100) * RADIAN);
    const halfChord = Math.sqrt(haversine(hundredths / 100 - point[0]) + rings * haversine(lon[site] / 100 - point[1]));
    return Math.round(2000 * EARTH_RADIUS_KM * halfChord) / 1000;
  });
}

/** @type {(shores: Shores, site: number) => number[]} */
const numbersOf = ({ numbers, steps }, site) => numbers.map((each, k) => each[site] * steps[k]);

/** @param {Float64Array} values */
const indexOfLeast = (values) => values.reduce((best, value, i) => (value < values[best] ? i : best), 0);

/**
 * @param {Shores} shores
 * @param {number[]} point
 * @param {number} reach In km.
 * @returns {Coast}
 */
function atPoint(shores, point, reach) {
  if (!covers(shores.coastal, point)) return INLAND;
  const [km, firstCell] = [distances(shores, point), shores.gauges.length];
  const gauge = indexOfLeast(km.subarray(0, firstCell));
  if (km[gauge] > reach) return { kind: "cell", numbers: numbersOf(shores, firstCell + indexOfLeast(km.subarray(firstCell))) };
  const rates = shores.gauges.flatMap((_, site) => (km[site] <= reach ? numbersOf(shores, site)[LAND_MOTION] : []));
  return { kind: "gauge", numbers: numbersOf(shores, gauge), gauge: shores.gauges[gauge], km: km[gauge], spread: Math.max(...rates) - Math.min(...rates) };
}

/**
 * @param {Shores} shores
 * @param {number} number In the gazetteer.
 * @returns {Coast}
 */
function alongArea(shores, number) {
  const [sites, shares] = [shores.sites, shores.shares].map((each) => [...each.subarray(shores.starts[number], shores.starts[number + 1])]);
  if (!sites.length) return INLAND;
  const [along, whole] = [sites.map((site) => numbersOf(shores, site)), shares.reduce((sum, share) => sum + share)];
  return { kind: "area", along, numbers: along[0].map((_, k) => along.reduce((sum, own, i) => sum + own[k] * shares[i], 0) / whole) };
}

/** `where` is an area's number, or a latitude and a longitude. */
export const coastOf = remembered(
  (/** @type {Shores} */ shores, /** @type {number} */ reach, /** @type {number[]} */ ...where) =>
    where.length > 1 ? atPoint(shores, where, reach) : alongArea(shores, where[0]),
  2,
);
