// The headline of one climate model: its weather's range, the IPCC's, the peak, and crossing years.
import { Z90, crossing, meanUpTo } from "../model/answers.js";
import { periodMargin } from "../model/mean-error.js";
import { curveOf, runOf } from "../model/response.js";
import { yearName } from "../shared/format.js";
import { REFERENCES } from "../state/store.js";
import { ASSESSED_END, outlastsCentury, periodUpTo, warmestLines } from "./periods.js";

/** @typedef {import("../scene/types.js").Scene} Scene */

const YARDSTICK = "ssp245";

/**
 * The IPCC's range for this SSP. For any other scenario, how the model fares on a middling one.
 * @param {Scene} scene
 */
function assessment({ kit, globe, run, unit }) {
  const own = !run.knots && run.pathway.assessed;
  const pathway = own ? run.pathway : kit.pathways[YARDSTICK];
  if (kit.about.quantity || !pathway.assessed) return "";
  const [best, low, high] = pathway.assessed;
  const answer = meanUpTo(pathway.first, curveOf(runOf(kit, pathway, null, ASSESSED_END), globe.means, REFERENCES[0]), ASSESSED_END);
  const temper =
    answer > high
      ? "this is a sensitive model, above that range"
      : answer < low
        ? "this is an insensitive model, below that range"
        : "this model lies within it";
  const ipcc = `${unit.size(best)} (${unit.range(low, high)})`;
  const when = run.last === ASSESSED_END ? "" : ` in ${periodUpTo({ ...run, pathway }, ASSESSED_END)}`;
  return own
    ? `The IPCC's assessed range${when} is ${ipcc}: ${temper}.`
    : `For ${pathway.code ?? pathway.title}${when} it gives ${unit.size(answer)} and the IPCC ${ipcc}${answer > high ? ": a sensitive model" : ""}.`;
}

/** @param {Scene} scene */
function rangeWords({ kit: { meanError }, globe, run, unit }) {
  const best = meanUpTo(run.first, run.warming, run.last);
  const about = (/** @type {number} */ margin) => unit.range(best - margin, best + margin);
  const wider = meanError ? `; with the fit's error, ${about(periodMargin(meanError, run, globe, REFERENCES[0], run.last))}` : "";
  const sooner = outlastsCentury(run) ? ` In ${periodUpTo(run, ASSESSED_END)} it is ${unit.size(meanUpTo(run.first, run.warming, ASSESSED_END))}.` : "";
  return `Weather alone gives ${about(Z90 * globe.sd20)} ${unit.symbol}${wider}.${sooner}`;
}

/**
 * @param {Scene["run"]} run
 * @param {{ year: number | null, earliest: number | null, latest: number | null }} crossed
 */
function crossingWords({ pathway, last }, { year, earliest, latest }) {
  if (year !== null) return [yearName(pathway, year), "", latest === null ? `from ${earliest} on` : `${earliest}–${latest}`];
  return earliest === null ? ["No", "", `not by ${yearName(pathway, last)}`] : ["Perhaps", "", `from ${yearName(pathway, earliest)}`];
}

/** @type {import("./types.js").Response["headline"]} */
export function headline(scene, levels) {
  const { run, globe, unit } = scene;
  const peakTile = { lines: warmestLines(run, unit, ""), hint: "The warmest 20-year mean" };
  const crossings = levels.map((level) => ({
    lines: [`Passes ${unit.level(level)}`, ...crossingWords(run, crossing(run.first, run.warming, level, globe.sd20))],
    hint: "When the 20-year mean first reaches this level, with its 5–95% range from weather alone",
  }));
  return { look: "", context: [`${rangeWords(scene)} ${assessment(scene)}`], tiles: [peakTile, ...crossings] };
}
