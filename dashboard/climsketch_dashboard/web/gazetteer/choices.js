// What the search box lists for the text in it, and which of those Enter may take unasked.
import { coordinates } from "../shared/format.js";
import { wrapLongitude } from "../shared/tools.js";
import { searchOf } from "./search.js";
import { folded, typedPoint } from "./spelling.js";

/**
 * @typedef {import("./gazetteer.js").Gazetteer} Gazetteer
 *
 * @typedef {object} Choice
 * @property {string | number[]} place For the state: a key, or latitude and longitude.
 * @property {string} name
 * @property {string} detail
 * @property {number} lat
 * @property {number} lon
 */

const MOST_CHOICES = 30;
const SHORTEST_START = 4;
const KIND_WORDS = { continent: "Continent", country: "Country or territory", region: "IPCC region", state: "State or province", town: "" };

/**
 * @param {Gazetteer} places
 * @param {number} number
 * @returns {Choice}
 */
function choiceOf(places, number) {
  const [[name, ...around], kind] = [places.titleParts(number), places.kind(number)];
  const words = [KIND_WORDS[kind], places.areas[number]?.acronym].filter(Boolean).join(" ");
  const detail = [around.join(", "), words].filter(Boolean).join(" · ");
  return { place: places.key(number), name, detail, lat: places.lat[number], lon: places.lon[number] };
}

/** @param {Gazetteer} places */
function toBrowse(places) {
  const byName = (/** @type {number} */ a, /** @type {number} */ b) => places.names[a].localeCompare(places.names[b]);
  return ["continent", "country", "region"].flatMap((kind) =>
    [...places.areas.keys()].filter((number) => places.kind(number) === kind).sort(byName),
  );
}

/**
 * `sure` says that the first choice is what was typed, or the one well-known name that starts so.
 * @param {Gazetteer} places
 * @param {string} typed Nothing lists the continents, countries and regions.
 * @returns {{ choices: Choice[], sure: boolean, advice: string }}
 */
export function choicesFor(places, typed) {
  const point = typedPoint(typed);
  if (point && (Math.abs(point[0]) > 90 || Math.abs(point[1]) > 360)) {
    return { choices: [], sure: false, advice: "That is not on the globe. Give the latitude first, from −90 to 90." };
  }
  if (point) {
    const [lat, lon] = [point[0], wrapLongitude(point[1])].map((degrees) => Math.round(degrees * 100) / 100);
    return { choices: [{ place: [lat, lon], name: coordinates(lat, lon), detail: "Point", lat, lon }], sure: true, advice: "" };
  }
  if (!typed.trim()) return { choices: toBrowse(places).map((number) => choiceOf(places, number)), sure: false, advice: "" };

  const search = searchOf(places);
  const [numbers, start] = [search.suggestions(typed, MOST_CHOICES), folded(typed)];
  const begun = numbers.filter((number) => search.wellKnown.has(number) && folded(places.names[number]).startsWith(start));
  const sure = search.meanings(typed).length > 0 || (start.length >= SHORTEST_START && begun.length === 1 && begun[0] === numbers[0]);
  const advice = numbers.length ? "" : "No such place is listed. Try a town nearby, type coordinates such as 46.0, 7.7, or click the globe.";
  return { choices: numbers.map((number) => choiceOf(places, number)), sure, advice };
}
