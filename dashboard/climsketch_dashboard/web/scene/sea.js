// Sea level in the scene. Nothing of it is fetched or worked out until something on show needs it.
import { runOf } from "../model/response.js";
import { coastOf } from "../sea/coasts.js";
import { remembered } from "../shared/remembered.js";

/**
 * @typedef {import("./types.js").Area} Area
 * @typedef {import("./types.js").Kit} Kit
 * @typedef {import("./types.js").Run} Run
 * @typedef {import("./types.js").Scene} Scene
 * @typedef {import("../sea/drivers.js").Sea} Sea
 */

/** The record of the quantity that is a sum of parts, if the emulator has one. @param {Kit} kit */
export const seaRecord = ({ quantities }) => quantities.find(({ parts }) => parts);

/** Whether a place has a sea level of its own, or has one yet. @param {Area} place */
export const isCoastal = ({ coast }) => coast !== undefined && coast.kind !== "inland";

/** @type {(atlas: Scene["atlas"], place: Area) => number[]} */
const whereIs = (atlas, { kind, centre, key, number }) =>
  kind === "town" || kind === "point" ? centre : [number ?? atlas.places.findIndex((each) => each.key === key)];

/** A town's coast is not its grid cell, which is therefore not outlined. */
const joined = remembered((/** @type {Area} */ place, /** @type {import("../sea/coasts.js").Coast} */ coast) => ({ outline: [], ...place, coast }), 1);

/**
 * The sea's field, and the place with its coast once that has arrived.
 * @param {{ get: (request: object) => any }} library
 * @param {Pick<Scene, "state" | "atlas" | "kit" | "field" | "place" | "hasOutlook">} scene
 * @param {import("../responses/types.js").Haste | null} haste
 * @returns {Pick<Scene, "sea" | "place" | "awaitsSea">}
 */
export function seaOnShow(library, { state, atlas, kit, field, place, hasOutlook }, haste) {
  const record = seaRecord(kit);
  const told = hasOutlook && (state.outlook || state.briefing || state.gatheringSlides);
  if (!record || !(field.quantity.parts || told)) return { sea: null, place, awaitsSea: false };
  const whole = library.get({ kind: "field", model: state.model, variable: record.name, season: record.seasons[0] });
  const shores = place && library.get({ kind: "shores" });
  const coast = whole && shores && coastOf(shores, whole.constants.gaugeReachKm, ...whereIs(atlas, /** @type {Area} */ (place)));
  const sea = whole ? (haste?.field(whole) ?? whole) : null;
  return { sea, place: place && coast ? joined(place, coast) : place, awaitsSea: Boolean(place && !coast) };
}

const carriedOn = remembered(
  (/** @type {Run["samples"]} */ _, /** @type {Kit} */ kit, /** @type {Run["base"]} */ base, /** @type {Run["sketch"]} */ sketch, /** @type {number} */ last) =>
    runOf(kit, base, sketch, last),
  1,
);

/**
 * The scenario as far as the sea has been assessed, though the charts may end sooner.
 * @type {(kit: Kit, sea: Sea, run: Run) => Pick<Run, "samples" | "last">}
 */
export const throughAssessed = (kit, { quantity: { parts } }, run) =>
  run.last >= parts.assessedUntil ? run : carriedOn(run.samples, kit, run.base, run.sketch, parts.assessedUntil);

/** The sea's evidence outlasts the warming's. As `Emulator.extrapolated`. */
const extrapolatedSea = remembered((/** @type {Run} */ { first, extrapolated }, /** @type {Kit} */ { trainingRange }, /** @type {number} */ until) => {
  const end = trainingRange.first_year + trainingRange.n_years - first;
  return extrapolated.map((flag, t) => (t <= end ? flag : first + t > until || Boolean(extrapolated[end])));
}, 1);

/**
 * The years in which the quantity on show is extrapolated.
 * @param {Pick<Scene, "kit" | "run" | "field">} scene
 */
export const extrapolatedOnShow = ({ kit, run, field: { quantity: { parts } } }) => (parts ? extrapolatedSea(run, kit, parts.assessedUntil) : run.extrapolated);
