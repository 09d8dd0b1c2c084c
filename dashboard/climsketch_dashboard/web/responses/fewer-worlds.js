// While the hand draws a long or a local future, or the sea's, a sixth of the worlds keeps up with it. They
// are every sixth by warming, so the numbers hardly move when all return on release.
import { remembered } from "../shared/remembered.js";

/**
 * @typedef {import("./types.js").Field} Field
 * @typedef {import("./types.js").Kit} Kit
 * @typedef {import("../model/outlook.js").Outlook} Outlook
 */

/** @type {(values: ArrayLike<number>, few: Int32Array) => Float64Array} */
const picked = (values, few) => Float64Array.from(few, (world) => values[world]);

/** @type {<T extends object>(perWorld: T, few: Int32Array) => T} */
const pickedFromEach = (perWorld, few) =>
  /** @type {any} */ (
    Object.fromEntries(Object.entries(perWorld).map(([name, values]) => [name, Array.isArray(values) ? values.map((each) => picked(each, few)) : picked(values, few)]))
  );

const ofKit = remembered((/** @type {Kit} */ kit) => ({
  ...kit,
  balance: pickedFromEach(kit.balance, kit.few),
  sinks: pickedFromEach(kit.sinks, kit.few),
  weatherScores: picked(kit.weatherScores, kit.few),
}), 1);

const ofField = remembered((/** @type {Field} */ field, /** @type {Int32Array} */ few) => {
  const fewer = (/** @type {Field["modes"]} */ modes) => {
    const count = modes.maps.length;
    return { ...modes, scores: Float32Array.from([...few].flatMap((world) => [...modes.scores.subarray(world * count, (world + 1) * count)])) };
  };
  if (field.worlds) return { ...field, worlds: pickedFromEach(field.worlds, few) };
  return field.modes ? { ...field, modes: fewer(field.modes), offsetModes: fewer(field.offsetModes) } : field;
}, 1);

const ofOutlook = remembered((/** @type {Outlook} */ outlook, /** @type {Int32Array} */ few) => ({
  ...outlook,
  measures: outlook.measures.map((measure) => ({
    ...measure,
    slopes: picked(measure.slopes, few),
    offsets: picked(measure.offsets, few),
    curve: measure.curve && { ...measure.curve, shifts: picked(measure.curve.shifts, few) },
  })),
}), 1);

/** @type {import("./types.js").Response["inHaste"]} */
export const inHaste = (kit) => ({
  kit: ofKit(kit),
  field: (field) => ofField(field, kit.few),
  outlook: (outlook) => ofOutlook(outlook, kit.few),
});
