// What the globe and a place show. Python sends each quantity's record: see climsketch.quantities.
import LABELS from "../../style/labels.json" with { type: "json" };
import { decimal, plain, signed } from "../shared/format.js";
import { countUnit } from "./counts.js";

/**
 * @typedef {import("./types.js").Field} Field
 * @typedef {import("./types.js").Quantity} Quantity
 * @typedef {import("./types.js").Unit} Unit
 */

/**
 * @param {string} symbol
 * @param {number} decimals
 * @param {number} [factor] From the quantity's own unit.
 * @returns {Unit}
 */
export function plainUnit(symbol, decimals, factor = 1) {
  const suffix = symbol === "%" ? symbol : `\u00a0${symbol}`;
  const change = (/** @type {number} */ value) => value * factor;
  return {
    symbol,
    factor,
    change,
    size: (value) => `${decimal(change(value), decimals)}${suffix}`,
    signed: (value) => `${signed(change(value), decimals)}${suffix}`,
    level: (value) => `${plain(change(value))}${suffix}`,
    range: (low, high) => `${signed(change(low), decimals)} to ${signed(change(high), decimals)}`,
  };
}

/**
 * For lengths, which are worked out in metres.
 * @param {string} symbol
 * @param {number} factor
 * @returns {Unit}
 */
function lengthUnit(symbol, factor) {
  const unit = plainUnit(symbol, 0, factor);
  const singular = (/** @type {string} */ text) => text.replace(/^([+−]?1\sinch)es$/, "$1");
  const number = (/** @type {number} */ metres) => decimal(unit.change(metres), 0);
  return {
    ...unit,
    size: (metres) => singular(unit.size(metres)),
    signed: (metres) => singular(unit.signed(metres)),
    range: (low, high) => `${number(low)}${number(low).startsWith("−") ? " to " : "–"}${number(high)}`,
  };
}

const [CENTIMETRES, INCHES] = [lengthUnit("cm", 100), lengthUnit("inches", 1 / 0.0254)];

/**
 * @param {Quantity} quantity
 * @param {import("./types.js").TemperatureUnit} ofTemperature The visitor's choice. Inches go with °F.
 * @param {boolean} [difference] Between two scenarios.
 */
export function unitOf(quantity, ofTemperature, difference) {
  if (quantity.count) return countUnit(quantity, ofTemperature, difference);
  if (quantity.isLength) return ofTemperature.factor === 1 ? CENTIMETRES : INCHES;
  return quantity.isTemperature ? ofTemperature : plainUnit(quantity.symbol, quantity.decimals);
}

/**
 * " in Jun–Aug", or nothing for the whole year.
 * @param {Field} field
 */
export const inSeason = ({ season }) => (season === "annual" ? "" : ` in ${LABELS.seasons[season]}`);

/**
 * The first and last year that a change is measured from.
 * @param {Field} field
 * @param {import("./types.js").Run} run
 * @param {string} chosen Such as "1850-1900".
 */
export const referenceYears = ({ quantity }, { pathway, first }, chosen) =>
  quantity.reference ?? (pathway.idealised ? [first, first] : chosen.split("-").map(Number));

/**
 * The same in words.
 * @param {Field} field
 * @param {import("./types.js").Run} run
 * @param {string} chosen
 */
export const referenceWords = (field, run, chosen) =>
  run.pathway.idealised ? "the start" : referenceYears(field, run, chosen).join("–");

/**
 * An experiment has no calendar, and so no quantity that is measured from fixed years.
 * @param {import("./types.js").Kit} kit
 * @param {{ idealised: boolean }} pathway
 */
export const quantitiesOffered = ({ quantities, offered }, { idealised }) =>
  quantities.filter(({ name, reference }) => (!reference || !idealised) && offered.some(([variable]) => variable === name));

/**
 * The [variable, season] pairs that can be shown. The kit holds the first.
 * @param {import("./types.js").Kit} kit
 * @param {{ idealised: boolean }} pathway
 */
export function fieldsOffered(kit, pathway) {
  const names = quantitiesOffered(kit, pathway).map(({ name }) => name);
  return kit.offered.filter(([variable]) => names.includes(variable));
}

/**
 * Whether its map is hatched: by choice, or else if the doubt is about the sign.
 * @param {Field} field
 * @param {boolean | null} chosen
 */
export const isHatched = ({ quantity, disputed }, chosen) => Boolean(disputed) && (chosen ?? quantity.agreement === "sign");
