// A spot's monthly normals, and the cell whose change it takes: climsketch.climate.normals and spatial.coasts.
/** @import { Climate, Spot, Tile } from "./types.js" */
import { cellAt, numberOf } from "../figures/cells.js";
import { clamp } from "../shared/tools.js";
import { cellOf, interpolatedAt, kilometresBetween, nearby, unitVector, valueAt } from "./tiles.js";

const [LAPSE, RAIN_FLOOR] = [6.5e-3, 3];
const LAND_REACH_KM = 400;
const [SHARED_ERROR, SHARED_ERROR_KM] = [0.3, 1500];
const [FINE_ROWS, ERROR_BLOCK_ROWS] = [360, 36];

/** Its own if that is mostly land, or else the one around it with most of its own landmass.
 * @param {Climate} climate @param {Tile} tile @param {number} lat @param {number} lon */
function landCell({ grid, land, landmasses }, tile, lat, lon) {
  const [[band, column], columns] = [cellAt(grid, lat, lon), grid.lon.length];
  let best = { cell: numberOf(grid, [band, column]), merit: 0 };
  if (land[best.cell] >= 0.5) return best.cell;
  const landmass = valueAt(tile.rasters.landmass, lat, lon);
  for (const row of [0, -1, 1].map((up) => clamp(band + up, 0, grid.lat.length - 1))) {
    for (const beside of [0, -1, 1].map((along) => (column + along + columns) % columns)) {
      const [cell, km] = [row * columns + beside, kilometresBetween(unitVector(lat, lon), unitVector(grid.lat[row], grid.lon[beside]))];
      const merit = (landmasses[`${landmass} ${cell}`] ?? 0) * Math.exp(-((km / LAND_REACH_KM) ** 2));
      if (merit > best.merit) best = { cell, merit };
    }
  }
  return best.cell;
}

/**
 * @param {Climate} climate
 * @param {Tile} tile that holds it
 * @param {{lat: number, lon: number, share: number, height?: number}} position by default at the height of the ground
 * @returns {Spot}
 */
export function spotAt(climate, tile, { lat, lon, share, height }) {
  const [{ rasters, settlements }, local] = [tile, nearby(tile, lat, lon)];
  const mapped = (/** @type {string} */ name) => interpolatedAt(rasters[name], lat, lon);
  /** A settlement differs from the maps by an annual wave. @param {string} name */
  function own(name) {
    const [level, cos, sin] = settlements.waves[name].map((values) => rasters[name].step * local(values));
    return mapped(name).map((value, month) => value + level + cos * Math.cos((month * Math.PI) / 6) + sin * Math.sin((month * Math.PI) / 6));
  }
  const metres = height ?? mapped("ground")[0] + local(settlements.missed);
  const [mean, cell] = [own("sea_level_tas").map((celsius) => celsius - LAPSE * metres), landCell(climate, tile, lat, lon)];
  return {
    lat,
    lon,
    share,
    cell,
    mean,
    height: metres,
    slopes: Float64Array.from(climate.monthlySlopes, (slopes) => slopes[cell]),
    high: own("rise").map((rise, month) => mean[month] + rise),
    low: own("fall").map((fall, month) => mean[month] - fall),
    rain: own("log_rain").map((log) => Math.max(Math.exp(log) - RAIN_FLOOR, 0)),
    highSd: mapped("log_high_sd").map(Math.exp),
    lowSd: mapped("log_low_sd").map(Math.exp),
    errors: { mean: mapped("tas_error")[0], high: mapped("high_error")[0], low: mapped("low_error")[0] },
  };
}

/** The total of `amounts` in each cell of a raster, with the first spot there. @param {Spot[]} spots @param {number[]} amounts @param {number} rows */
function totalsIn(spots, amounts, rows) {
  /** @type {Map<number, {at: number[], total: number}>} */
  const cells = new Map();
  spots.forEach(({ lat, lon }, i) => {
    const [row, column] = cellOf(rows, lat, lon);
    const key = 2 * rows * row + column;
    const cell = cells.get(key) ?? { at: unitVector(lat, lon), total: 0 };
    cell.total += amounts[i];
    cells.set(key, cell);
  });
  return [...cells.values()];
}

/** The s.d. of a sum of the spots' errors, which neighbours partly share. @param {Spot[]} spots @param {number[]} amounts each one's s.d. in it */
export function errorOfSum(spots, amounts) {
  const own = totalsIn(spots, amounts, FINE_ROWS).reduce((sum, { total }) => sum + total ** 2, 0);
  const blocks = totalsIn(spots, amounts, ERROR_BLOCK_ROWS);
  let shared = 0;
  for (const a of blocks) for (const b of blocks) shared += a.total * b.total * Math.exp(-kilometresBetween(a.at, b.at) / SHARED_ERROR_KM);
  return Math.sqrt((1 - SHARED_ERROR) * own + SHARED_ERROR * shared);
}
