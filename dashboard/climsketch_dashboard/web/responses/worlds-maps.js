// Every cell's value under many worlds: the best estimate, an end of its range, or one world.
import { asPerCent, changeBetween, worldOf } from "../model/fields.js";
import { mapAt, sinceToday } from "../model/levels.js";
import { chanceMap, grouped, outcomeMap } from "../model/outcomes.js";
import { referenceYears } from "../scene/quantities.js";
import { riseMap } from "../sea/rise.js";
import { memo } from "../shared/tools.js";
import { REFERENCES } from "../state/store.js";

/** @typedef {import("../scene/types.js").MapSettings} Given */

/** @type {typeof worldOf} */
const patternsOf = memo(worldOf);

/**
 * @param {import("../scene/types.js").Field} field
 * @param {ReturnType<typeof changeBetween>} change
 * @param {Given["outcome"]} outcome
 */
function valuesOf(field, { best, bestRamp, ofWorlds }, outcome) {
  const values =
    outcome === "central"
      ? field.mean.map((slope, cell) => slope * best + field.offsetMean[cell] * bestRamp)
      : outcomeMap(field, grouped(ofWorlds()), outcome === "high");
  return field.quantity.isShare ? values.map(asPerCent) : values;
}

/**
 * @param {Given} given
 * @param {import("../scene/types.js").Run} run
 * @param {string | null} reference
 * @param {number | number[]} [when]
 */
const changeOf = ({ field, moment }, run, reference, when = moment) =>
  changeBetween(field, run, referenceYears(field, run, reference ?? REFERENCES[0]), when);

/** @type {import("./types.js").Maps} */
export const maps = {
  forced(given, run, reference, outcome) {
    const { field, moment } = given;
    if (field.quantity.parts) return riseMap(field, run, moment);
    return field.fine ? mapAt(field, sinceToday(field, run, moment)) : valuesOf(field, changeOf(given, run, reference), outcome);
  },

  ofWorld(given, reference, world) {
    const { slopes, offsets } = patternsOf(given.field, world);
    const { warming, ramp } = changeOf(given, given.run, reference).ofWorlds();
    return slopes.map((slope, cell) => slope * warming[world] + offsets[cell] * ramp[world]);
  },

  /** The level is given, so every world has the best estimate's warming and only patterns differ. */
  atLevel(given, reference, years) {
    if (given.field.fine) return mapAt(given.field, sinceToday(given.field, given.run, years));
    const { best, bestRamp } = changeOf(given, given.run, reference, years);
    const alike = (/** @type {number} */ value) => new Float64Array(given.run.samples.rows[0].length).fill(value);
    const change = { best, bestRamp, ofWorlds: () => ({ warming: alike(best), ramp: alike(bestRamp) }) };
    return valuesOf(given.field, change, given.outcome);
  },

  chance(given) {
    const { field, kit, run, threshold, reference } = given;
    return chanceMap(field, grouped(changeOf(given, run, reference).ofWorlds()), kit.spread.cells[0], threshold);
  },

  levelLimit: 16,
};
