// Python's ways of writing numbers, so that a sentence reads the same whichever side fills it in.
import { wrapLongitude } from "../shared/tools.js";

const SPEC = /^(\+?)(z?)(,?)(?:\.(\d+))?([efg%]?)$/;
const EXACT_DIGITS = 30;

/** Python rounds an exact half to the even digit, and JavaScript rounds it up. Grids have many such.
 * @param {number} size not negative @param {number} digits @param {"toFixed" | "toExponential"} write */
function rounded(size, digits, write) {
  const [, kept, last, rest] = size[write](digits + EXACT_DIGITS).match(new RegExp(`^(.*(\\d))\\.?(\\d{${EXACT_DIGITS}})(?:e.*)?$`)) ?? [];
  const isEvenTie = kept && /^50*$/.test(rest) && Number(last) % 2 === 0;
  return (isEvenTie ? size * (1 - Number.EPSILON) : size)[write](digits);
}

/** @param {number} size @param {number} digits */
const exponential = (size, digits) => rounded(size, digits, "toExponential").replace(/e([+-])(\d)$/, "e$10$2");

/** @param {number} size @param {number} digits that are significant */
function general(size, digits) {
  const written = exponential(size, digits - 1);
  const power = Number(written.split("e")[1]);
  const long = power < -4 || power >= digits ? written : rounded(size, digits - 1 - power, "toFixed");
  return long.includes(".") ? long.replace(/\.?0*(e|$)/, "$1") : long;
}

/** As Python's `format`. @param {number} value @param {string} spec such as "+.2f", ",.0f", ".3g" or ".1%" */
export function formatted(value, spec) {
  const [, plus, noMinusZero, commas, precision = "6", type] = /** @type {RegExpMatchArray} */ (spec.match(SPEC));
  const [size, digits] = [Math.abs(type === "%" ? 100 * value : value), Number(precision)];
  let text = Number.isNaN(size) ? "nan" : "inf";
  if (Number.isFinite(size)) text = type === "e" ? exponential(size, digits) : type === "g" ? general(size, digits) : rounded(size, digits, "toFixed");
  const negative = (value < 0 || Object.is(value, -0)) && !(noMinusZero && Number(text) === 0);
  if (commas) text = text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return `${negative ? "-" : plus}${text}${type === "%" ? "%" : ""}`;
}

/** As Python's `str.format`. @param {string} sentence @param {Record<string, any>} values */
export const filled = (sentence, values) =>
  sentence.replace(/\{(\w+)(?::(.+?))?\}/g, (_, name, spec) => (spec ? formatted(values[name], spec) : `${values[name]}`));

/** With a true minus sign, or a dash if it is missing. @param {number} value @param {string} spec */
export const number = (value, spec) => (Number.isFinite(value) ? formatted(value, spec).replaceAll("-", "−") : "–");

/** @param {number} lat */
export const latitude = (lat) => `${formatted(Math.abs(lat), ".1f")}°${lat < 0 ? "S" : "N"}`;

/** @param {number} lat @param {number} lon */
export function place(lat, lon) {
  const east = wrapLongitude(lon);
  return `${latitude(lat)} ${formatted(Math.abs(east), ".1f")}°${east < 0 ? "W" : "E"}`;
}
