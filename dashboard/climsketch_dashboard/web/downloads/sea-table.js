// What the sea adds to the table of series: its small print, and its parts.
import { padded } from "../charts/sea-chart.js";
import { siteWords } from "../results/sea-words.js";
import { isGiven } from "../scene/area-curves.js";
import { unitOf } from "../scene/quantities.js";
import { WORLD } from "../sea/coasts.js";
import { partsOf } from "../sea/rise.js";

/** @typedef {import("../scene/types.js").Scene} Scene */

/** @param {Scene} scene */
export function seaNotes({ field, place, unit }) {
  const { quantity, words } = field;
  const measure = `in ${unitOf(quantity, unit).symbol} above ${quantity.reference.join("-")}`;
  const site = place?.coast && siteWords(field, place, place.coast, unit);
  const local = place && isGiven(field, place) && `${quantity.words} against the land, ${measure}. ${site} ${words.localRange}`;
  return {
    "sea columns": `global mean ${quantity.words}, ${measure}; its parts add up to sea_mean. ${words.globalRange}`,
    ...(local ? { "place columns": local } : site && { place: site }),
    "sea caveat": quantity.caveat,
  };
}

/**
 * [header, curve] for each part of the world's best estimate, and of the place's.
 * @param {Scene} scene
 */
export function partColumns({ field, place, run }) {
  const coasts = { sea: WORLD, ...(place && isGiven(field, place) && { place: place.coast }) };
  return Object.entries(coasts).flatMap(([prefix, coast]) =>
    partsOf(field, coast, run).map((curve, k) => [`${prefix}_${field.drivers[k]}`, padded(curve, run)]),
  );
}
