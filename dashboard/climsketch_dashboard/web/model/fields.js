// From each world's global warming to its change in a place. climsketch.response.earth.field defines it:
//
//     change = warming × slope + tanh(warming) × offset
//
// where each world has its own maps of slope and offset: the mean map, plus its scores × the modes.
import { remembered } from "../shared/remembered.js";
import { average } from "../shared/tools.js";
import { mediansOf, newRow, rowByRow, since } from "./ranges.js";

/**
 * @typedef {import("./ranges.js").Samples} Samples
 * @typedef {{ samples: Samples, warming: Float64Array, first: number }} Run
 * @typedef {{ cells?: ArrayLike<number>, weights?: ArrayLike<number> }} Area No cells is the world.
 *
 * @typedef {object} Modes
 * @property {Int16Array[]} maps Each is to be multiplied by its step.
 * @property {Float64Array} steps
 * @property {Float32Array} scores World by world, and within a world mode by mode.
 *
 * @typedef {object} Field One quantity in one season. Of one climate model's, only the first three.
 * @property {import("../scene/types.js").Quantity} quantity
 * @property {"annual" | "DJF" | "JJA"} season
 * @property {number | null} threshold
 * @property {boolean} hasWeather
 * @property {Float32Array} mean
 * @property {Float32Array} offsetMean
 * @property {Float32Array} slopeSd
 * @property {Float32Array} offsetSd
 * @property {Modes} modes
 * @property {Modes} offsetModes
 * @property {Uint8Array} disputed Where the climate models disagree.
 * @property {Uint8Array} [masked] Where it means nothing.
 * @property {Float32Array} [amount] What a change in per cent is a share of.
 *
 * @typedef {{ best: Float64Array, samples: Samples, ofSensitivity: () => Samples }} Answer
 */

/**
 * A share's change in per cent: linear down to half, and from there never quite to nothing.
 * @param {number} change
 */
export const asPerCent = (change) => 100 * (change < -0.5 ? -0.25 / change - 1 : change);

/**
 * What each of an area's cells counts for. A share is weighted by its amount, and else a masked cell not at all.
 * @param {Field} field
 * @param {Area} area
 */
export const countedIn = ({ amount, masked }, { cells = [], weights = [] }) =>
  Float64Array.from(cells, (cell, i) => weights[i] * (amount?.[cell] ?? 1 - (masked?.[cell] ?? 0)));

/** Each world's slope and offset over an area, and the best estimate's. */
const loadingsOver = remembered((/** @type {Area} */ area, /** @type {Field} */ field) => {
  const [{ cells = [] }, shares] = [area, countedIn(field, area)];
  const total = shares.reduce((sum, share) => sum + share, 0);
  const over = (/** @type {ArrayLike<number>} */ map) => shares.reduce((sum, share, i) => sum + share * map[cells[i]], 0) / total;
  const ofWorlds = (/** @type {number} */ mean, /** @type {Modes} */ { maps, steps, scores }) => {
    const amounts = maps.map((map, mode) => steps[mode] * over(map));
    return Float64Array.from({ length: scores.length / maps.length }, (_, world) =>
      amounts.reduce((sum, amount, mode) => sum + amount * scores[world * maps.length + mode], mean),
    );
  };
  const [slope, offset] = [over(field.mean), over(field.offsetMean)];
  const [slopes, offsets] = [ofWorlds(slope, field.modes), ofWorlds(offset, field.offsetModes)];
  return { own: { slopes, offsets }, central: { slopes: slopes.map(() => slope), offsets: offsets.map(() => offset) } };
}, 6);

const missingRow = remembered((/** @type {Float64Array} */ like) => like.map(() => NaN), 1);

/** Each world's warming since its own mean over a fixed reference. It is not given before that. */
const sinceFixed = remembered((/** @type {Samples} */ samples, /** @type {number} */ from, /** @type {number} */ to) => {
  const changes = since(samples, from, to);
  const missing = missingRow(samples.rows[0]);
  const given = { ...changes, rows: changes.rows.map((row, t) => (samples.first + t < from ? missing : row)) };
  return { samples: given, warming: mediansOf(given) };
}, 1);

/**
 * @param {Pick<Field, "quantity">} field
 * @param {Run} run
 */
export const driverOf = ({ quantity: { reference } }, run) => (reference ? sinceFixed(run.samples, reference[0], reference[1]) : run);

/** tanh, several times quicker than Math's. */
export const rampOf = remembered((/** @type {Float64Array} */ row) => {
  const ramp = newRow(row.length);
  for (let world = 0; world < row.length; world++) ramp[world] = 1 - 2 / (Math.exp(2 * row[world]) + 1);
  return ramp;
}, 1);

const scaled = rowByRow((row, /** @type {{ slopes: Float64Array, offsets: Float64Array }} */ { slopes, offsets }) => {
  const [ramp, changes] = [rampOf(row), newRow(row.length)];
  for (let world = 0; world < row.length; world++) changes[world] = row[world] * slopes[world] + ramp[world] * offsets[world];
  return changes;
});

const inPerCent = rowByRow((row) => row.map(asPerCent));

const answers = remembered(
  /** @type {(samples: Samples, warming: Float64Array, field: Field, area: Area, from: number, to: number) => Answer} */
  (samples, warming, field, area, from, to) => {
    const fixed = Boolean(field.quantity.reference);
    const finished = (/** @type {Samples} */ changes) => (field.quantity.isShare ? inPerCent(changes) : fixed ? changes : since(changes, from, to));
    const { own, central } = area.cells ? loadingsOver(area, field) : {};
    const curve = central ? warming.map((kelvin) => kelvin * central.slopes[0] + Math.tanh(kelvin) * central.offsets[0]) : warming;
    const zero = fixed ? 0 : average(curve.subarray(from - samples.first, to - samples.first + 1));
    return {
      best: curve.map((value) => (field.quantity.isShare ? asPerCent(value) : value - zero)),
      samples: finished(own ? scaled(samples, own) : samples),
      ofSensitivity: () => finished(central ? scaled(samples, central) : samples),
    };
  },
  2,
);

/**
 * The forced change over an area: the best estimate, and each world's. For the whole world it is
 * that of annual temperature.
 * @param {Field} field
 * @param {Area} area
 * @param {Run} run
 * @param {number[]} reference Its first and last year.
 */
export function answerOver(field, area, run, [from, to]) {
  const { samples, warming } = driverOf(field, run);
  return answers(samples, warming, field, area, from, to);
}

/**
 * What multiplies the slopes and the offsets of a map, in the best estimate and in each world.
 * @param {Field} field
 * @param {Run} run
 * @param {number[]} reference
 * @param {number | number[]} when A moment, which may lie between two years, or a period.
 */
export function changeBetween(field, run, reference, when) {
  /**
   * @param {ArrayLike<number>[]} rows
   * @param {(warming: number) => number} shape
   */
  function changeOf(rows, shape) {
    const change = new Float64Array(rows[0].length);
    const add = (/** @type {number} */ from, /** @type {number} */ to, /** @type {number} */ weight) => {
      for (const row of rows.slice(from - run.first, to - run.first + 1)) {
        for (let world = 0; world < row.length; world++) change[world] += (weight * shape(row[world])) / (to - from + 1);
      }
    };
    if (Array.isArray(when)) add(when[0], when[1], 1);
    else {
      add(Math.floor(when), Math.floor(when), 1 - (when % 1));
      add(Math.ceil(when), Math.ceil(when), when % 1);
    }
    if (!field.quantity.reference) add(reference[0], reference[1], -1);
    return change;
  }
  const { samples, warming } = driverOf(field, run);
  const [median, itself] = [Array.from(warming, (kelvin) => [kelvin]), (/** @type {number} */ value) => value];
  return {
    best: changeOf(median, itself)[0],
    bestRamp: changeOf(median, Math.tanh)[0],
    ofWorlds: () => ({ warming: changeOf(samples.rows, itself), ramp: changeOf(samples.rows, Math.tanh) }),
  };
}

/**
 * One world's maps.
 * @param {Field} field
 * @param {number} world
 */
export function worldOf(field, world) {
  const mapOf = (/** @type {Float32Array} */ mean, /** @type {Modes} */ { maps, steps, scores }) => {
    const sum = mean.slice();
    maps.forEach((map, mode) => {
      const amount = steps[mode] * scores[world * maps.length + mode];
      for (let cell = 0; cell < sum.length; cell++) sum[cell] += amount * map[cell];
    });
    return sum;
  };
  return { slopes: mapOf(field.mean, field.modes), offsets: mapOf(field.offsetMean, field.offsetModes) };
}
