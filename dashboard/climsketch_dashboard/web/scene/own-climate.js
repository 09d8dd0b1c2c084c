// A place's own climate, fetched when something on show needs it.
import { remembered } from "../shared/remembered.js";

/**
 * @typedef {import("../model/outlook.js").Outlook} Outlook
 * @typedef {import("./types.js").Area} Area
 * @typedef {import("./types.js").Kit} Kit
 */

/** The packet names each measure's quantity, whose record the kit has. */
const withRecords = remembered((/** @type {any} */ packet, /** @type {Kit} */ kit) => ({
  ...packet,
  measures: packet.measures.map((/** @type {{ variable: string }} */ measure) => ({
    ...measure,
    quantity: kit.quantities.find(({ name }) => name === measure.variable),
  })),
}), 1);

const joined = remembered((/** @type {Area} */ place, /** @type {Outlook} */ outlook) => ({ ...place, outlook }), 1);

/**
 * @param {{ get: (request: object) => any }} library
 * @param {Pick<import("./types.js").Scene, "state" | "kit" | "run" | "field" | "place">} scene
 * @param {import("../responses/types.js").Haste | null} haste
 * @returns {Pick<import("./types.js").Scene, "place" | "outlook" | "lacking" | "hasOutlook" | "inOutlook">}
 */
export function ownClimate(library, { state, kit, run, field, place }, haste) {
  const hasOutlook = Boolean(place?.cells?.length) && !run.pathway.idealised && kit.quantities.some(({ count }) => count);
  const inOutlook = hasOutlook && state.outlook;
  const wanted = hasOutlook && (inOutlook || state.briefing || state.gatheringSlides || field.quantity.count || field.amount);
  const packet = wanted && library.get({ kind: "outlook", model: state.model, place: place?.key });
  /** @type {Outlook | null} */
  const whole = packet?.measures ? withRecords(packet, kit) : null;
  const outlook = whole && haste ? haste.outlook(whole) : whole;
  return { place: place && outlook ? joined(place, outlook) : place, outlook, lacking: packet?.lacking ?? "", hasOutlook, inOutlook };
}

/**
 * The count that a field maps, at a place whose climate has arrived.
 * @param {import("./types.js").Field} field
 * @param {Area} place
 */
export const measureOf = ({ quantity, threshold }, { outlook }) =>
  outlook?.measures.find((each) => each.quantity.name === quantity.name && each.threshold === threshold);
