// What moves the sea in each world, from that world's warming. climsketch.physics.sea defines it.
import { meansOver, newRow } from "../model/ranges.js";
import { remembered } from "../shared/remembered.js";

/**
 * @typedef {import("../model/ranges.js").Samples} Samples
 *
 * @typedef {object} SeaWorlds Each array has one value a world.
 * @property {Float64Array[]} gain Of each box of heat.
 * @property {Float64Array[]} memory
 * @property {Float64Array} expansivity
 * @property {Float64Array} glacierScale
 * @property {Float64Array[]} steady Of each of the last three parts.
 * @property {Float64Array[]} quickening
 * @property {Float64Array[]} prompt
 * @property {Float64Array[]} delayed
 * @property {Float64Array[]} scores Of the weights that are uncertain.
 *
 * @typedef {object} SeaConstants
 * @property {number} glacierImbalance
 * @property {number} glacierDelay
 * @property {number} shelfDelay
 * @property {number} hottest
 * @property {number} lastQuickeningYear
 * @property {number} allGlaciers
 * @property {number} settlingYears
 * @property {number} gaugeReachKm
 * @property {number} notableSpread
 *
 * @typedef {object} Sea The field of a quantity that has parts.
 * @property {import("../scene/types.js").Quantity & { reference: number[], parts: object }} quantity
 * @property {SeaWorlds} worlds
 * @property {SeaConstants} constants
 * @property {string[]} drivers Their names.
 * @property {number[]} uncertain The drivers whose weights have an s.d.
 * @property {Float32Array[]} maps Of each driver's weight.
 * @property {import("./coasts.js").Raster} land
 * @property {Record<string, string>} words See climsketch.response.caveats.SeaWords.
 * @property {Record<string, number[][]>} assessed The IPCC's [year, median, low, high].
 *
 * @typedef {object} Stores Every world's, at the end of a year.
 * @property {number} years Since the reference began.
 * @property {Float64Array} values World by world: see STORES.
 */

/** A year's drivers are each part's worlds in turn, and then two numbers that all worlds share. */
export const PARTS = 5;
export const [CURRENTS, LAND_MOTION] = [PARTS, PARTS + 1];
export const DRIVERS = PARTS + 2;

const [BOXES, RATES] = [3, 3];
// The boxes of heat, the warming as glaciers and as ice shelves feel it, and the sums of the rates.
const [OF_GLACIERS, OF_SHELVES, SUMS, STORES] = [BOXES, BOXES + 1, BOXES + 2, BOXES + 2 + RATES];
const YEARS_A_STRETCH = 10;

/** For each world and box: what it keeps, its share of any new warming, and its heat a kelvin. */
const boxTermsOf = remembered((/** @type {SeaWorlds} */ { gain, memory }) => {
  const total = (/** @type {number[]} */ values) => values.reduce((sum, value) => sum + value);
  return Float64Array.from(
    [...gain[0].keys()].flatMap((w) => {
      const intake = gain.map((each, box) => each[w] * (1 - memory[box][w]));
      const sensitivity = total(gain.map((each) => each[w]));
      return memory.flatMap((kept, box) => [kept[w], intake[box] / total(intake), -1 / Math.log(kept[w]) / sensitivity]);
    }),
  );
}, 1);

const RATE_TERMS = 4 * RATES;

/** Each world's terms of the rates, side by side: one array is quicker to read than twelve. */
const rateTermsOf = remembered(
  (/** @type {SeaWorlds} */ { steady, quickening, prompt, delayed }) =>
    Float64Array.from([...steady[0].keys()].flatMap((w) => steady.flatMap((each, k) => [each[w], quickening[k][w], prompt[k][w], delayed[k][w]]))),
  1,
);

/**
 * Undoes a year's warming into the boxes, and returns the world's heat.
 * @param {Float64Array} values
 * @param {Float64Array} terms
 * @param {number} world
 * @param {number} warming Since the scenario's first year.
 */
function heated(values, terms, world, warming) {
  const at = STORES * world;
  const k = 3 * BOXES * world;
  const gained = warming - terms[k] * values[at] - terms[k + 3] * values[at + 1] - terms[k + 6] * values[at + 2];
  const fast = (values[at] = terms[k] * values[at] + terms[k + 1] * gained);
  const middle = (values[at + 1] = terms[k + 3] * values[at + 1] + terms[k + 4] * gained);
  const slow = (values[at + 2] = terms[k + 6] * values[at + 2] + terms[k + 7] * gained);
  return terms[k + 2] * fast + terms[k + 5] * middle + terms[k + 8] * slow;
}

/**
 * @typedef {object} Setting
 * @property {Sea} sea
 * @property {Float64Array} terms Of the boxes.
 * @property {Float64Array} rates
 * @property {Float64Array} start Each world's warming in the scenario's first year.
 * @property {Float64Array} usual The same over the reference.
 */

/**
 * Moves `stores` a year on, and returns the drivers before any is counted from the reference.
 * @param {Setting} setting
 * @param {Stores} stores
 * @param {Float64Array} warming
 */
function advance({ sea: { quantity, worlds, constants }, terms, rates, start, usual }, stores, warming) {
  const { expansivity, glacierScale: perKelvin } = worlds;
  const { glacierImbalance: imbalance, hottest } = constants;
  const toGlaciers = -Math.expm1(-1 / constants.glacierDelay);
  const toShelves = -Math.expm1(-1 / constants.shelfDelay);
  const { values } = stores;
  const count = warming.length;
  const years = stores.years++;
  const quickened = Math.min(years, constants.lastQuickeningYear - quantity.reference[0]);
  const row = newRow(PARTS * count + 2);
  for (let w = 0, at = 0; w < count; w++, at += STORES) {
    const kelvin = warming[w] - usual[w];
    const felt = kelvin < hottest ? kelvin : hottest;
    const beneath = (values[at + OF_SHELVES] += toShelves * (felt - values[at + OF_SHELVES]));
    row[w] = expansivity[w] * heated(values, terms, w, warming[w] - start[w]);
    row[count + w] = perKelvin[w] * (values[at + OF_GLACIERS] += toGlaciers * (kelvin + imbalance - values[at + OF_GLACIERS]));
    for (let k = 0, i = RATE_TERMS * w; k < RATES; k++, i += 4) {
      row[(2 + k) * count + w] = values[at + SUMS + k] += rates[i] + rates[i + 1] * quickened + rates[i + 2] * felt + rates[i + 3] * beneath;
    }
  }
  row[PARTS * count] = -Math.exp(-years / constants.settlingYears);
  row[PARTS * count + 1] = years;
  return row;
}

/**
 * Counts a row from the reference, in place, and lets its glaciers run out of ice.
 * @param {Float64Array} row
 * @param {Float64Array} zero
 * @param {number} allGlaciers
 */
function finish(row, zero, allGlaciers) {
  const count = (row.length - 2) / PARTS;
  for (let i = 0; i < row.length; i++) row[i] -= zero[i];
  for (let i = count; i < 2 * count; i++) {
    const square = (row[i] * row[i]) / (allGlaciers * allGlaciers);
    row[i] /= Math.sqrt(Math.sqrt(1 + square * square));
  }
  return row;
}

/** @typedef {{ setting: Setting, zero: Float64Array, stores: Stores, rows: Float64Array[] }} Stretch */

/** The reference's last row of warming stands for all the history before it. @type {(last: Float64Array, sea: Sea) => { stretch?: Stretch }} */
const knownHistory = remembered(() => ({}), 1);

/**
 * @param {Sea} sea
 * @param {Samples} warming
 * @returns {Stretch}
 */
function throughReference(sea, warming) {
  const [[from, to], { first, rows }] = [sea.quantity.reference, warming];
  const setting = { sea, terms: boxTermsOf(sea.worlds), rates: rateTermsOf(sea.worlds), start: rows[0], usual: meansOver(warming, from, to) };
  const stores = { years: 0, values: new Float64Array(STORES * rows[0].length) };
  for (const row of rows.slice(0, from - first)) {
    for (let w = 0; w < row.length; w++) heated(stores.values, setting.terms, w, row[w] - rows[0][w]);
  }
  const raw = rows.slice(from - first, to - first + 1).map((row) => advance(setting, stores, row));
  const zero = meansOver({ first: from, rows: raw }, from, to);
  return { setting, zero, stores, rows: raw.map((row) => finish(row, zero, sea.constants.allGlaciers)) };
}

const stretchAfter = remembered((/** @type {Stretch} */ before, /** @type {Float64Array[]} */ ...warming) => {
  const { setting, zero } = before;
  const stores = { ...before.stores, values: before.stores.values.slice() };
  return { setting, zero, stores, rows: warming.map((row) => finish(advance(setting, stores, row), zero, setting.sea.constants.allGlaciers)) };
}, 2);

/**
 * From the reference's first year on. An edit costs only the years after it.
 * @type {(warming: Samples, sea: Sea) => Samples}
 */
export const driversOf = remembered((warming, sea) => {
  const [first, to] = sea.quantity.reference;
  let stretch = (knownHistory(warming.rows[to - warming.first], sea).stretch ??= throughReference(sea, warming));
  const rows = [...stretch.rows];
  for (let t = to + 1 - warming.first; t < warming.rows.length; t += YEARS_A_STRETCH) {
    stretch = stretchAfter(stretch, ...warming.rows.slice(t, t + YEARS_A_STRETCH));
    rows.push(...stretch.rows);
  }
  return { first, rows };
}, 1);
