// From `state.place` to an area. The atlas has the countries and regions; all else needs the gazetteer.
import { lineOf } from "../gazetteer/gazetteer.js";
import { searchOf } from "../gazetteer/search.js";
import { typedPoint } from "../gazetteer/spelling.js";
import { placeOf, withMeans } from "../model/areas.js";
import { intervalOf, memo } from "../shared/tools.js";

/**
 * @typedef {import("../gazetteer/gazetteer.js").Gazetteer} Gazetteer
 * @typedef {import("./types.js").Area} Area
 * @typedef {import("./types.js").Atlas} Atlas
 * @typedef {import("./types.js").Kit} Kit
 * @typedef {{ starts: Int32Array, cells: Int32Array, weights: Float32Array }} Rows Each place's cells, from Python.
 * @typedef {Rows & { sds: Float32Array[], localVariances: Float32Array | null }} AreaRows
 */

/** From this zoom on, the globe shows borders and towns. */
export const CLOSE_ZOOM = 2;
const KM_A_DEGREE = 111.2;
const NEAR_KM = 30;
const FARTHEST_NAMESAKE_KM = 1000;

/**
 * @param {Rows} rows
 * @param {number} row
 */
function rowOf({ starts, cells, weights }, row) {
  const [from, to] = [starts[row], starts[row + 1]];
  return { cells: [...cells.subarray(from, to)], weights: [...weights.subarray(from, to)] };
}

/**
 * In km, east and north.
 * @param {Kit["grid"]} grid
 * @param {number} lat
 */
function cellSizeAt({ edges, lon }, lat) {
  const band = intervalOf(edges, lat);
  return [(360 / lon.length) * Math.cos((lat * Math.PI) / 180), edges[band + 1] - edges[band]].map((span) => span * KM_A_DEGREE);
}

/**
 * @param {Gazetteer} places
 * @param {number} number
 */
const namesOf = (places, number) => ({
  number,
  kind: places.kind(number),
  key: places.key(number),
  name: places.names[number],
  title: places.title(number),
  centre: [places.lat[number], places.lon[number]],
});

/**
 * @param {Kit} kit
 * @param {Gazetteer} places
 * @param {number} number
 * @param {Rows} rows
 * @returns {Area}
 */
function townArea(kit, places, number, rows) {
  const [named, { cells, weights }] = [namesOf(places, number), rowOf(rows, number - places.firstTown)];
  // A town's few cells are neighbours, whose weather is nearly one.
  const mean = (/** @type {ArrayLike<number>} */ map) => cells.reduce((sum, cell, i) => sum + weights[i] * map[cell], 0);
  const [sd, sd20] = kit.spread.cells.map(mean);
  return withMeans(kit, {
    ...{ ...named, cells, weights, sd, sd20, point: named.centre, town: number },
    localVariance: kit.meanError ? mean(kit.meanError.cells) : undefined,
    cellSize: cellSizeAt(kit.grid, named.centre[0]).map((km) => 10 * Math.round(km / 10)),
  });
}

/**
 * A state, a continent or a small territory.
 * @param {Kit} kit
 * @param {Gazetteer} places
 * @param {number} number
 * @param {AreaRows} rows
 * @returns {Area}
 */
function furtherArea(kit, places, number, rows) {
  const [named, row] = [namesOf(places, number), number - places.firstTown + rows.starts.length - 1];
  const [{ area = 0, outline = [] }, [east, north]] = [places.areas[number], cellSizeAt(kit.grid, named.centre[0])];
  const small = area < east * north;
  return withMeans(kit, {
    ...{ ...named, ...rowOf(rows, row), small, point: small ? named.centre : null },
    outline: outline.map(lineOf),
    localVariance: rows.localVariances?.[row],
    sd: rows.sds[0][row],
    sd20: rows.sds[1][row],
  });
}

/**
 * A point keeps its coordinates in its title, so that two near one town are told apart.
 * @param {Area} point
 * @param {Gazetteer | undefined} places
 * @returns {Area}
 */
function byNearestTown(point, places) {
  const nearest = places?.nearestTown(point.centre[0], point.centre[1]);
  if (!places || !nearest || nearest.km > FARTHEST_NAMESAKE_KM) return point;
  const parts = places.titleParts(nearest.number);
  const name = `${nearest.km < NEAR_KM ? "Near" : `${10 * Math.round(nearest.km / 10)} km from`} ${places.names[nearest.number]}`;
  return { ...point, name, title: `${name}, ${parts.at(-1)} (${point.title})` };
}

/**
 * Returns a function from the state to the place on show, and the gazetteer once anything has asked for it.
 * @param {{ get: (request: object) => any }} library
 */
export function createPlaceFinder(library) {
  const [inAtlas, named, town, further] = [memo(placeOf), memo(byNearestTown), memo(townArea), memo(furtherArea)];
  const pointIn = memo(typedPoint);
  const numberOf = memo((/** @type {Gazetteer} */ places, /** @type {string} */ key) => searchOf(places).meanings(key)[0]);
  /** @type {Gazetteer | undefined} */
  let gazetteer;
  const wanted = () => (gazetteer ??= library.get({ kind: "gazetteer" }));
  /** @type {{ kit?: Kit, place: Area | null }} */
  let shown = { place: null };

  /**
   * @param {Record<string, any>} state
   * @param {Kit} kit
   * @param {Atlas} atlas
   * @returns {Area | null | undefined} Undefined while a packet is awaited.
   */
  function areaOf({ place, model, method }, kit, atlas) {
    const typed = typeof place === "string" ? pointIn(place) : null;
    const listed = place && inAtlas(kit, atlas, typed && Math.abs(typed[0]) <= 90 ? typed : place);
    if (!place || listed) return listed?.kind === "point" ? named(listed, wanted()) : listed || null;
    const places = wanted();
    if (!places) return undefined;
    const number = numberOf(places, place);
    if (number === undefined) return null;
    if (number < atlas.places.length) return ofAlias(kit, atlas, atlas.places[number].key);
    const isTown = number >= places.firstTown;
    const rows = library.get(isTown ? { kind: "towns", model } : { kind: "areas", model, method });
    return rows && (isTown ? town : further)(kit, places, number, rows);
  }
  const ofAlias = memo(placeOf);

  return (/** @type {Record<string, any>} */ state, /** @type {Kit} */ kit, /** @type {Atlas} */ atlas) => {
    if (state.searching || state.outlook || state.briefing || state.gatheringSlides || state.zoom >= CLOSE_ZOOM) wanted();
    const area = areaOf(state, kit, atlas);
    // The last place stays, under its own name, until the next has arrived: its card does not blink.
    if (area !== undefined || shown.kit !== kit) shown = { kit, place: area ?? null };
    return { place: shown.place, gazetteer, unlisted: Boolean(state.place) && area === null };
  };
}
