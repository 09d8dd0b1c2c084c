// Gathers from a site's files what climate/ needs of a place. exports/site/climate.py writes them.
/** @import { Climate, Place, Tile } from "../climate/types.js" */
/** @import { Files } from "./files.js" */
import { outlookOf } from "../climate/outlook.js";
import { spotAt } from "../climate/spots.js";
import { cellOf, valueAt } from "../climate/tiles.js";
import { cellAt, numberOf } from "../figures/cells.js";
import { InputError } from "../shared/errors.js";

/** @param {Files} files @param {Climate} climate @param {number} lat @param {number} lon @returns {Promise<Tile>} */
function tileAt(files, { tiles }, lat, lon) {
  const rows = Math.sqrt(tiles.length / 2);
  const [row, column] = cellOf(rows, lat, lon);
  return files.named(tiles[2 * rows * row + column]);
}

/** @param {Files} files @param {Climate} climate @param {number[]} point @returns {Promise<Place>} */
async function pointOf(files, climate, [lat, lon]) {
  const [tile, { grid, past }] = [await tileAt(files, climate, lat, lon), climate];
  const spot = spotAt(climate, tile, { lat, lon, share: 1 });
  const observed = past.change[numberOf(past.grid, cellAt(past.grid, lat, lon))];
  return {
    ...{ spots: [spot], isPoint: true, rain: spot.rain, people: valueAt(tile.rasters.people, lat, lon) },
    area: { cells: [numberOf(grid, cellAt(grid, lat, lon))], weights: [1] },
    observed: Number.isNaN(observed) ? null : observed,
  };
}

/** @param {Files} files @param {Climate} climate @param {string} key @returns {Promise<Place>} */
async function namedPlace(files, climate, key) {
  const { shelves } = climate;
  const entry = (await files.named(shelves[new TextEncoder().encode(key).reduce((sofar, byte) => (31 * sofar + byte) % shelves.length, 0)]))[key];
  if (!entry) throw new InputError(`This site has no place called “${key}”. Search for it again.`);
  const { town, spots: [lat, lon, height] = [], shares, people, observed, rain, cells, weights } = entry;
  const positions = town
    ? [{ lat: town[0], lon: town[1], height: town[2], share: 1 }]
    : Array.from(shares, (share, i) => ({ lat: lat[i] / 100, lon: lon[i] / 100, height: height[i], share }));
  const spots = await Promise.all(positions.map(async (each) => spotAt(climate, await tileAt(files, climate, each.lat, each.lon), each)));
  const ground = town ? { rain: spots[0].rain, area: { cells: [spots[0].cell], weights: [1] } } : { rain, area: { cells, weights } };
  return { spots, isPoint: Boolean(town), people, observed, ...ground };
}

/** @param {Files} files @param {string} model @param {string | number[]} where a place's key, or [lat, lon] */
export async function outlookAt(files, model, where) {
  /** @type {Climate} */
  const climate = await files.get("climate", model);
  const place = await (typeof where === "string" ? namedPlace(files, climate, where) : pointOf(files, climate, where));
  /** @type {import("../climate/outlook.js").FieldOf} */
  const fieldOf = (variable, season = climate.seasons[0].name, threshold = undefined) => files.get("field", model, variable, season, threshold);
  return outlookOf(climate, place, fieldOf, () => files.named(climate.warmth));
}
