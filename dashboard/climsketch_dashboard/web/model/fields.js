// From each world's global warming to its change in a place. climsketch.response.earth_field defines it:
//
//     change = warming × slope + tanh(warming) × offset
//
// where each world has its own maps of slope and offset: the mean map, plus its scores × the modes.
import { remembered } from "../shared/remembered.js";
import { lessEach, meansOver, mediansOf } from "./ranges.js";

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
 * @typedef {object} Field One variable in one season.
 * @property {"tas" | "pr"} variable
 * @property {"annual" | "DJF" | "JJA"} season
 * @property {Float32Array} mean
 * @property {Float32Array} offsetMean
 * @property {Float32Array} slopeSd
 * @property {Float32Array} offsetSd
 * @property {Modes} modes
 * @property {Modes} offsetModes
 * @property {Uint8Array} disputed Where the climate models disagree.
 * @property {Uint8Array} desert Rain only, as is the next.
 * @property {Float32Array} amount What falls in 1995-2014, in mm.
 *
 * @typedef {{ best: Float64Array, samples: Samples, ofSensitivity: () => Samples }} Answer
 */

export const RAIN_REFERENCE = [1995, 2014];

/**
 * Rain's change in per cent: linear down to half, and from there never quite to nothing.
 * @param {number} change
 */
export const asPerCent = (change) => 100 * (change < -0.5 ? -0.25 / change - 1 : change);

/** Each world's slope and offset over an area. Rain is weighted by how much falls. */
const loadingsOver = remembered((/** @type {Area} */ { cells = [], weights = [] }, /** @type {Field} */ field) => {
  const shares = Float64Array.from(cells, (cell, i) => weights[i] * (field.variable === "pr" ? field.amount[cell] : 1));
  const total = shares.reduce((sum, share) => sum + share, 0);
  const over = (/** @type {ArrayLike<number>} */ map) => shares.reduce((sum, share, i) => sum + share * map[cells[i]], 0) / total;
  const ofWorlds = (/** @type {number} */ mean, /** @type {Modes} */ { maps, steps, scores }) => {
    const amounts = maps.map((map, mode) => steps[mode] * over(map));
    return Float64Array.from({ length: scores.length / maps.length }, (_, world) =>
      amounts.reduce((sum, amount, mode) => sum + amount * scores[world * maps.length + mode], mean),
    );
  };
  const [slope, offset] = [over(field.mean), over(field.offsetMean)];
  return { slope, offset, slopes: ofWorlds(slope, field.modes), offsets: ofWorlds(offset, field.offsetModes) };
}, 6);

/** Rain answers each world's warming since its own 1995-2014, and is not given before that. */
const sinceRainReference = remembered((/** @type {Samples} */ samples) => {
  const since = lessEach(samples, meansOver(samples, RAIN_REFERENCE[0], RAIN_REFERENCE[1]));
  const values = since.values.slice().fill(NaN, 0, (RAIN_REFERENCE[0] - samples.first) * samples.count);
  return { samples: { ...since, values }, warming: mediansOf({ ...since, values }) };
}, 1);

/**
 * @param {Field} field
 * @param {Run} run
 */
const driverOf = (field, run) => (field.variable === "pr" ? sinceRainReference(run.samples) : run);

const rampOf = remembered((/** @type {Samples} */ samples) => samples.values.map(Math.tanh), 1);

/**
 * @param {ArrayLike<number>} curve
 * @param {number} first
 * @returns {Samples}
 */
const asOneWorld = (curve, first) => ({ first, count: 1, values: Float64Array.from(curve) });

const answers = remembered(
  /** @type {(samples: Samples, warming: Float64Array, field: Field, area: Area, from: number, to: number) => Answer} */
  (samples, warming, field, area, from, to) => {
    /** @param {Samples} changes */
    function finished(changes) {
      if (field.variable === "pr") return { ...changes, values: changes.values.map(asPerCent) };
      return lessEach(changes, meansOver(changes, from, to));
    }
    /**
     * @param {Samples} driver
     * @param {ArrayLike<number>} slopes
     * @param {ArrayLike<number>} offsets
     */
    function scaled(driver, slopes, offsets) {
      const [{ values, count }, ramp] = [driver, rampOf(driver)];
      const changes = new Float64Array(values.length);
      for (let row = 0; row < values.length; row += count) {
        for (let world = 0; world < count; world++) {
          changes[row + world] = values[row + world] * slopes[world] + ramp[row + world] * offsets[world];
        }
      }
      return finished({ ...driver, values: changes });
    }

    const median = asOneWorld(warming, samples.first);
    if (!area.cells) {
      const world = finished(samples);
      return { best: finished(median).values, samples: world, ofSensitivity: () => world };
    }
    const { slope, offset, slopes, offsets } = loadingsOver(area, field);
    return {
      best: scaled(median, [slope], [offset]).values,
      samples: scaled(samples, slopes, offsets),
      ofSensitivity: () => scaled(samples, slopes.map(() => slope), offsets.map(() => offset)),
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
   * @param {Samples} driver
   * @param {(warming: number) => number} shape
   */
  function since({ values, count, first }, shape) {
    const change = new Float64Array(count);
    const add = (/** @type {number} */ from, /** @type {number} */ to, /** @type {number} */ weight) => {
      for (let i = (from - first) * count; i < (to - first + 1) * count; i++) {
        change[i % count] += (weight * shape(values[i])) / (to - from + 1);
      }
    };
    if (Array.isArray(when)) add(when[0], when[1], 1);
    else {
      add(Math.floor(when), Math.floor(when), 1 - (when % 1));
      add(Math.ceil(when), Math.ceil(when), when % 1);
    }
    if (field.variable === "tas") add(reference[0], reference[1], -1);
    return change;
  }
  const { samples, warming } = driverOf(field, run);
  const [median, itself] = [asOneWorld(warming, run.first), (/** @type {number} */ value) => value];
  return {
    best: since(median, itself)[0],
    bestRamp: since(median, Math.tanh)[0],
    ofWorlds: () => ({ warming: since(samples, itself), ramp: since(samples, Math.tanh) }),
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
