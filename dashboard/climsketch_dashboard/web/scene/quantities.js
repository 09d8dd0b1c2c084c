// What the globe and a place show: temperature or rain, over the year or a season.
import LABELS from "../../style/labels.json" with { type: "json" };
import { RAIN_REFERENCE } from "../model/fields.js";
import { decimal, plain, signed } from "../shared/format.js";

/**
 * @typedef {import("./types.js").Field} Field
 * @typedef {import("./types.js").Unit} Unit
 */

/**
 * @param {string} symbol
 * @param {number} factor From per cent.
 * @returns {Unit}
 */
function rainUnit(symbol, factor) {
  const suffix = symbol === "%" ? symbol : `\u00a0${symbol}`;
  const change = (/** @type {number} */ percent) => percent * factor;
  return {
    symbol,
    factor,
    change,
    size: (percent) => `${decimal(change(percent), 0)}${suffix}`,
    signed: (percent) => `${signed(change(percent), 0)}${suffix}`,
    level: (percent) => `${plain(change(percent))}${suffix}`,
    range: (low, high) => `${signed(change(low), 0)} to ${signed(change(high), 0)}`,
  };
}

export const PER_CENT = rainUnit("%", 1);

/** @param {number} amount What falls now, in mm. */
export const millimetres = (amount) => rainUnit("mm", amount / 100);

/** @param {Field | null} field */
export const isRain = (field) => field?.variable === "pr";

/** @param {Field | null} field */
export const isAnnualTemperature = (field) => !field || (!isRain(field) && field.season === "annual");

/**
 * " in Jun–Aug", or nothing for the whole year.
 * @param {Field | null} field
 */
export const inSeason = (field) => (!field || field.season === "annual" ? "" : ` in ${LABELS.seasons[field.season]}`);

/**
 * The first and last year that a change is measured from.
 * @param {Field} field
 * @param {import("./types.js").Run} run
 * @param {string} chosen Such as "1850-1900".
 */
export function referenceYears(field, { pathway, first }, chosen) {
  if (isRain(field)) return RAIN_REFERENCE;
  return pathway.idealised ? [first, first] : chosen.split("-").map(Number);
}

/**
 * The [variable, season] pairs that can be shown. Rain is measured from a calendar period.
 * @param {import("./types.js").Kit} kit
 * @param {{ idealised: boolean }} pathway
 */
export const fieldsOffered = ({ ensemble }, { idealised }) =>
  (ensemble?.others ?? []).filter(([variable]) => variable !== "pr" || !idealised);
