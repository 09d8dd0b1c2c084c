// The words, units and colours of a count: of days, of degree days or of people.
import { plain } from "../shared/format.js";
import { remembered } from "../shared/remembered.js";
import { alongBar, stepped } from "./scales.js";

/**
 * @typedef {import("./types.js").Quantity} Quantity
 * @typedef {import("./types.js").TemperatureUnit} TemperatureUnit
 */

const FREEZING = 273.15;
const GROUPED = new Intl.NumberFormat("en");
const LARGE = /** @type {const} */ ([[1e9, "billion"], [1e6, "million"]]);

/**
 * With no more figures than such a count deserves: 0, <1, 17, 1,240, 3.1 million.
 * @param {number} count
 */
export function countWords(count) {
  const size = Math.abs(count);
  const [divisor, name] = LARGE.find(([least]) => size >= 0.995 * least) ?? [1, ""];
  if (name) return `${plain(Number((count / divisor).toPrecision(2)))}\u00a0${name}`;
  if (count >= 0.05 && count < 0.5) return "<1";
  const rounded = size < 1000 ? Math.round(count) : Number(count.toPrecision(size < 1e4 ? 3 : 2));
  return GROUPED.format(rounded + 0).replace("-", "−");
}

/**
 * A count has no sign, unless it is the `difference` of two.
 * @param {Quantity} quantity
 * @param {TemperatureUnit} ofTemperature
 * @param {boolean} [difference]
 * @returns {import("./types.js").Unit}
 */
export function countUnit({ symbol: own, count }, ofTemperature, difference = false) {
  const [factor, symbol] = count?.inDegrees ? [ofTemperature.factor, own.replace("°C", ofTemperature.symbol)] : [1, own];
  const change = (/** @type {number} */ value) => value * factor;
  const number = (/** @type {number} */ value) => (difference && change(value) >= 0.5 ? "+" : "") + countWords(difference && Math.abs(value) < 0.5 ? 0 : change(value));
  const size = (/** @type {number} */ value) => `${number(value)}\u00a0${symbol}`;
  // "79–130 million" says its scale once.
  const range = (/** @type {number} */ low, /** @type {number} */ high) =>
    `${number(low)}${difference ? " to " : "–"}${number(high)}`.replace(/(\s[mb]illion)(?=.*\1$)/, "");
  return { symbol, factor, change, size, signed: size, level: size, range };
}

/**
 * @param {number} celsius
 * @param {TemperatureUnit} unit
 */
export const thresholdWords = (celsius, unit) => `${plain(Math.round(10 * unit.absolute(celsius + FREEZING)) / 10)}\u00a0${unit.symbol}`;

/**
 * Such as "days above 35 °C". A quantity that is no count has its own words.
 * @param {{ quantity: Quantity, threshold?: number | null }} counted
 * @param {TemperatureUnit} unit
 */
export const countedWords = ({ quantity: { count, words }, threshold }, unit) =>
  count ? count.words.replace("{}", thresholdWords(threshold ?? 0, unit)) : words;

/** @param {string} words */
export const capitalised = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/** @param {number} value */
const brief = (value) => (value >= 1e6 ? `${plain(value / 1e6)}M` : value >= 1e4 ? `${plain(value / 1e3)}k` : plain(value));

const sharesOf = remembered((/** @type {number[]} */ stops) => stops.map((stop) => (2 * stop) / stops[stops.length - 1] - 1), 1);

/**
 * In steps that widen, so that a few hot days show beside a hundred.
 * @param {import("./types.js").Atlas} atlas
 * @param {Quantity} quantity
 * @param {TemperatureUnit} ofTemperature
 */
export function countScale({ steps }, quantity, ofTemperature) {
  const [stops, unit] = [quantity.count?.stops ?? [], countUnit(quantity, ofTemperature)];
  const [shares, high] = [sharesOf(stops), stops[stops.length - 1]];
  return {
    ...stepped(steps.colours[quantity.palette], shares),
    low: 0,
    high,
    along: (/** @type {number} */ value) => alongBar(shares, (2 * value) / high - 1),
    symbol: unit.symbol.replace(" a year", ""),
    describe: unit.size,
    ticks: stops.map((stop) => [stop, brief(unit.change(stop))]),
  };
}
