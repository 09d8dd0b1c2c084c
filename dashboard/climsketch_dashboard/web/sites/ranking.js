// A list of sites in order, and what is asked of the server to get it. It knows nothing of the DOM.
import { unitOf } from "../scene/quantities.js";
import { decimal, signed } from "../shared/format.js";

/**
 * @typedef {{ name: string, foundAs: string, lat: number, lon: number, key: string | number[] | null }} Site
 * @typedef {import("../scene/types.js").Quantity & { count?: object | null }} Quantity
 *
 * @typedef {object} Ranking As packets/sites.py makes it. The arrays are NaN where a site has no value.
 * @property {Site[]} sites
 * @property {[row: string, why: string][]} unplaced
 * @property {string[]} remarks
 * @property {Quantity[]} quantities
 * @property {string} [problem] Why there are no values. There is then nothing more.
 * @property {Float64Array} median
 * @property {Float64Array} p05
 * @property {Float64Array} p95
 * @property {Float64Array} today
 * @property {string[]} notes
 * @property {string} meaning
 * @property {string} caveat
 *
 * @typedef {{ by: "name" | "today" | "median", falling: boolean }} Order
 */

const YEARS = 20;
const IPCC_ENDS = [2040, 2060, 2100];

/**
 * The sites' numbers. Those with no value are last, whichever way the rest run.
 * @param {Ranking} ranking
 * @param {Order} order
 */
export function ordered(ranking, { by, falling }) {
  const [numbers, sign] = [[...ranking.sites.keys()], falling ? -1 : 1];
  if (by === "name") {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    return numbers.sort((a, b) => sign * compare(ranking.sites[a].name, ranking.sites[b].name));
  }
  const values = ranking[by] ?? [];
  const known = (/** @type {number} */ site) => Number.isFinite(values[site]);
  return [...numbers.filter(known).sort((a, b) => sign * (values[a] - values[b])), ...numbers.filter((site) => !known(site))];
}

/**
 * The periods to offer. The scenario's last twenty years come last.
 * @param {{ first: number, last: number, pathway: { idealised: boolean } }} run
 */
export function periodsOf({ first, last, pathway }) {
  const ends = [...(pathway.idealised ? [] : IPCC_ENDS.filter((end) => end < last && end > first)), last];
  return ends.map((end) => [Math.max(end - YEARS + 1, first), end]);
}

/**
 * As `emulator.table` takes it. The quantity on the globe brings its season or its threshold.
 * @param {string} name
 * @param {{ quantity: { name: string }, season: string, threshold?: number | null }} field
 */
export const variableOf = (name, field) => (name === field.quantity.name ? `${name}:${field.threshold ?? field.season}` : name);

/**
 * @param {Quantity} quantity
 * @param {import("../scene/types.js").TemperatureUnit} unit
 */
export function formatOf(quantity, unit) {
  const { factor, symbol } = quantity.count ? { factor: 1, symbol: quantity.symbol } : unitOf(quantity, unit);
  const write = quantity.count ? decimal : signed;
  const grouped = (/** @type {string} */ text) => text.replace(/\d{5,}/, (digits) => Number(digits).toLocaleString("en"));
  const number = (/** @type {number} */ value) => (Number.isFinite(value) ? grouped(write(factor * value, quantity.decimals)) : "–");
  // Python's note gives the span along a coast in metres.
  const note = (/** @type {string} */ words) => words.replace(/(-?[\d.]+) to (-?[\d.]+) m\b/, (_, low, high) => `${number(+low)} to ${number(+high)} ${symbol}`);
  return { symbol, number, note };
}
