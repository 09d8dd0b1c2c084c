// Every named place, from the file that Python's spatial/gazetteer.py reads, and numbered alike.
import { folded } from "./spelling.js";

/**
 * @typedef {object} StoredArea
 * @property {string} name
 * @property {"region" | "country" | "continent" | "state"} kind
 * @property {number} parent The area around it, or -1.
 * @property {number} people
 * @property {string} aliases Folded, with spaces between.
 * @property {number} lat In hundredths of a degree, as are all positions here.
 * @property {number} lon
 * @property {string} [acronym] Of an AR6 region.
 * @property {string} [code] A state's postal letters.
 * @property {string} [mark] What tells it from a namesake.
 * @property {number} [area] In km², if the atlas does not have it.
 * @property {number[][]} [outline] The same. Each ring is a first point and then steps.
 *
 * @typedef {object} StoredTowns Columns, from the largest town down.
 * @property {string[]} name
 * @property {number[]} parent
 * @property {number[]} people
 * @property {string[]} aliases
 * @property {number[]} lat
 * @property {number[]} lon
 * @property {number[]} districts Those that are part of a city.
 * @property {Record<string, string>} marks
 *
 * @typedef {{ areas: StoredArea[], towns: StoredTowns, settled: Record<string, number>, borders: number[][], coasts: number[][] }} Stored
 * @typedef {ReturnType<typeof createGazetteer>} Gazetteer
 */

const EARTH_RADIUS_KM = 6371;
/** A town of a million people reaches about 5 km from its centre. */
const KM_A_ROOT_PERSON = 0.005;
const RADIAN = Math.PI / 180;

/**
 * A stored line as longitude, latitude, longitude, ... in degrees.
 * @param {number[]} steps
 */
export function lineOf(steps) {
  const sums = [0, 0];
  return steps.map((step, i) => (sums[i % 2] += step) / 100);
}

/** @param {Stored} stored */
export function createGazetteer({ areas, towns, settled, borders, coasts }) {
  const firstTown = areas.length;
  const names = areas.map((area) => area.name).concat(towns.name);
  const parents = areas.map((area) => area.parent).concat(towns.parent);
  const people = areas.map((area) => area.people).concat(towns.people);
  const aliases = areas.map((area) => area.aliases).concat(towns.aliases);
  const [lat, lon] = /** @type {const} */ (["lat", "lon"]).map((axis) =>
    Float64Array.from(areas.map((area) => area[axis]).concat(towns[axis]), (value) => value / 100),
  );
  const districts = new Set(towns.districts.map((town) => firstTown + town));

  /** @type {(number: number) => StoredArea["kind"] | "town"} */
  const kind = (number) => (number < firstTown ? areas[number].kind : "town");
  /**
   * The states that hold a place, from the smallest, and then its country.
   * @param {number} number
   * @returns {number[]}
   */
  const around = (number) => (parents[number] < 0 ? [] : [parents[number], ...around(parents[number])]);
  /** @param {number} number */
  const mark = (number) => (number < firstTown ? areas[number].mark : towns.marks[number - firstTown]) ?? "";

  /**
   * Its name, and then those of its state and country.
   * @param {number} number
   */
  function titleParts(number) {
    const [name, outer] = [names[number], around(number).slice(-2).map((area) => names[area])];
    const states = outer.slice(0, -1).filter((state) => folded(state) !== folded(name));
    return [mark(number) ? `${name} (${mark(number)})` : name, ...states, ...outer.slice(-1)];
  }
  /** @param {number} number */
  const title = (number) => titleParts(number).join(", ");

  /**
   * The town whose edge is nearest, so a city before its districts, and the km to its centre.
   * @param {number} latitude
   * @param {number} longitude
   */
  function nearestTown(latitude, longitude) {
    const [sine, cosine] = [Math.sin(latitude * RADIAN), Math.cos(latitude * RADIAN)];
    let best = { number: firstTown, km: Infinity, gap: Infinity };
    for (let number = firstTown; number < names.length; number++) {
      const [there, turn] = [lat[number] * RADIAN, (lon[number] - longitude) * RADIAN];
      const closeness = sine * Math.sin(there) + cosine * Math.cos(there) * Math.cos(turn);
      const km = EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, closeness)));
      const gap = km - (districts.has(number) ? 0 : KM_A_ROOT_PERSON * Math.sqrt(people[number]));
      if (gap < best.gap) best = { number, km, gap };
    }
    return best;
  }

  return {
    ...{ areas, firstTown, names, people, aliases, lat, lon, districts },
    ...{ kind, around, mark, titleParts, title, nearestTown },
    /** Names whose meaning never changes. */
    settled: new Map(Object.entries(settled)),
    borders: borders.map(lineOf),
    coasts: coasts.map(lineOf),
    /**
     * What finds this place and no other, here and in Python.
     * @param {number} number
     */
    key: (number) => areas[number]?.acronym ?? title(number),
  };
}
