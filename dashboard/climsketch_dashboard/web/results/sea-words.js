// What is said of the sea. Its ranges are the likely ones, the only kind that the IPCC gives for it.
import { assessedFor } from "../charts/sea-chart.js";
import { unitOf } from "../scene/quantities.js";
import { WORLD } from "../sea/coasts.js";
import { gapIn, riseIn, sinkingBy, spanIn } from "../sea/rise.js";
import { decimal } from "../shared/format.js";

/**
 * @typedef {import("../responses/types.js").Sentence} Sentence
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Unit} Unit
 * @typedef {import("../sea/coasts.js").Coast} Coast
 * @typedef {import("../sea/drivers.js").Sea} Sea
 * @typedef {import("../sea/rise.js").Likely} Likely
 */

/** @param {Sea} sea */
export const sinceWords = ({ quantity }) => quantity.reference.join("–");

/**
 * "56 cm higher", and the range of that same distance.
 * @type {(found: Likely, unit: Unit) => string[]}
 */
export const heightWords = ({ low, best, high }, unit) =>
  best < 0 ? [`${unit.size(-best)} lower`, unit.range(-high, -low)] : [`${unit.size(best)} higher`, unit.range(low, high)];

/**
 * What follows "The" in a sentence.
 * @type {(sea: Sea, coast: Coast, run: Pick<Scene["run"], "samples">, year: number, unit: Unit) => string}
 */
export function riseWords(sea, coast, run, year, unit) {
  const [height, range] = heightWords(riseIn(sea, coast, run, year), unit);
  return `sea is ${height} (likely ${range}) in ${year} than in ${sinceWords(sea)}.`;
}

/**
 * The headline, and the line under it.
 * @type {(scene: Pick<Scene, "run" | "unit">, sea: Sea) => Sentence[]}
 */
export function seaHeadline({ run, unit: ofTemperature }, sea) {
  const [unit, { parts }] = [unitOf(sea.quantity, ofTemperature), sea.quantity];
  const [height, range] = heightWords(riseIn(sea, WORLD, run, run.last), unit);
  const [year, best, low, high] = assessedFor(sea, run).at(-1) ?? [];
  const ipcc = year && `${year === run.last ? ";" : `. For ${year}`} the IPCC assesses ${unit.size(best)} (${unit.range(low, high)})`;
  return [
    [`${run.opening}, the sea is `, [height], ` in ${run.last} than in ${sinceWords(sea)}.`],
    ["Likely ", [`${range}\u00a0${unit.symbol}`], `${ipcc ?? ""}. ${parts.omits}`],
  ];
}

/**
 * Where a place's sea level was taken, and how far to trust it.
 * @type {(sea: Sea, place: Area, coast: Coast, ofTemperature: Scene["unit"]) => string}
 */
export function siteWords({ words, constants }, place, { kind, gauge = "", km = 0, spread = 0 }, ofTemperature) {
  if (kind === "inland") return words.inland.replace("{place}", () => place.name);
  if (kind !== "gauge") return kind === "cell" ? words.atCell : words.alongCoast;
  const rate = ofTemperature.factor === 1 ? `${decimal(1000 * spread, 0)}\u00a0mm` : `${decimal(spread / 0.0254)}\u00a0inches`;
  const doubt = spread > constants.notableSpread ? ` ${words.gaugesDiffer.replace("{spread}", rate)}` : "";
  return words.atGauge.replace("{gauge}", () => gauge).replace("{distance}", `${decimal(km, 0)}\u00a0km`) + doubt;
}

/**
 * How much of the rise is the land's own motion.
 * @type {(sea: Sea, coast: Coast, year: number, unit: Unit) => string}
 */
export function landWords(sea, coast, year, unit) {
  const { low, best, high } = sinkingBy(sea, coast, year);
  if (low < 0 && high > 0) return `The land's own motion is unclear: ${unit.range(low, high)}\u00a0${unit.symbol} of that.`;
  return best > 0 ? `Sinking land makes ${unit.size(best)} of that.` : `Rising land has taken ${unit.size(-best)} off.`;
}

/**
 * The least and the most along an area's coast.
 * @type {(sea: Sea, coast: Coast, run: Pick<Scene["run"], "samples">, year: number, unit: Unit) => string}
 */
export function spanWords(sea, coast, run, year, unit) {
  const [least, most] = coast.along ? spanIn(sea, coast, run, year) : [0, 0];
  return unit.size(least) === unit.size(most) ? "" : `From place to place, ${unit.range(least, most)}\u00a0${unit.symbol} in ${year}.`;
}

/** @type {(sea: Sea, place: Area & { coast: Coast }, run: Scene["run"], ofTemperature: Scene["unit"]) => string} */
export const coastCaption = (sea, place, run, ofTemperature) =>
  `${siteWords(sea, place, place.coast, ofTemperature)} ${spanWords(sea, place.coast, run, run.last, unitOf(sea.quantity, ofTemperature))}`.trim();

/**
 * How to read the chart of the world or of the place, where it stands alone.
 * @type {(scene: Scene, coast: Coast) => string}
 */
export function seaReading({ kit, field, place, run, state, unit }, coast) {
  const marks = state.parts ? "The best estimate, and its parts." : kit.response.words.bands(kit).inPicture;
  const bars = !state.parts && assessedFor(field, run).length > 0 ? "Bars: the IPCC's median and likely range." : "";
  const where = place && coast !== WORLD ? coastCaption(field, { ...place, coast }, run, unit) : bars;
  return `In ${unitOf(field.quantity, unit).symbol} above ${sinceWords(field)}. ${marks} ${where}`.trim();
}

/**
 * The place's answer, or for an inland place the world's.
 * @type {(scene: Scene, sea: Sea, place: Area, coast: Coast) => string}
 */
export function seaVerdict({ run, against, state, unit: ofTemperature }, sea, place, coast) {
  const unit = unitOf(sea.quantity, ofTemperature);
  const rise = riseWords(sea, coast, run, run.last, unit);
  if (coast.kind === "inland") return `${siteWords(sea, place, coast, ofTemperature)} Worldwide, the ${rise}`;
  const gap = against && gapIn(sea, coast, [run, against], run.last);
  return [
    `The ${rise}`,
    !state.parts && landWords(sea, coast, run.last, unit),
    gap && `Against ${against.title}: ${unit.signed(gap.best)} (${unit.range(gap.low, gap.high)}).`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * How the world's sea under a pin differs from the scenario's.
 * @type {(scene: Scene, sea: Sea, pin: Scene["run"]) => string}
 */
export function seaPinWords({ run, unit }, sea, pin) {
  const [height, range] = heightWords(gapIn(sea, WORLD, [pin, run], run.last), unitOf(sea.quantity, unit));
  return `sea ${height} (${range})`;
}
