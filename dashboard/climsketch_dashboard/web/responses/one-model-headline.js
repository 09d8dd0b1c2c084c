// The headline of one climate model: its weather's range, the IPCC's, the peak, and crossing years.
import { Z90, crossing, meanUpTo, peak, windowAround } from "../model/answers.js";
import { periodMargin } from "../model/mean-error.js";
import { curveOf, runOf } from "../model/response.js";
import { yearName } from "../shared/format.js";
import { REFERENCES } from "../state/store.js";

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
  const answer = meanUpTo(pathway.first, curveOf(runOf(kit, pathway, null, 2100), globe.means, REFERENCES[0]), 2100);
  const temper =
    answer > high
      ? "this is a sensitive model, above that range"
      : answer < low
        ? "this is an insensitive model, below that range"
        : "this model lies within it";
  const ipcc = `${unit.size(best)} (${unit.range(low, high)})`;
  return own
    ? `The IPCC's assessed range is ${ipcc}: ${temper}.`
    : `For ${pathway.title} it gives ${unit.size(answer)} and the IPCC ${ipcc}${answer > high ? ": a sensitive model" : ""}.`;
}

/**
 * @param {Scene} scene
 * @param {number} end
 */
function rangeWords({ kit: { meanError }, globe, run, unit }, end) {
  const about = (/** @type {number} */ to, /** @type {number} */ margin) => {
    const best = meanUpTo(run.first, run.warming, to);
    return unit.range(best - margin, best + margin);
  };
  const ofWeather = `Weather alone gives ${about(end, Z90 * globe.sd20)} ${unit.symbol}`;
  if (!meanError) return ofWeather;
  const wider = (/** @type {number} */ to) => about(to, periodMargin(meanError, run, globe, REFERENCES[0], to));
  return `${ofWeather}; with the fit's error, ${wider(end)}${run.last > end ? `, and later ${wider(run.last)}` : ""}`;
}

/**
 * @param {Scene["run"]} run
 * @param {{ year: number | null, earliest: number | null, latest: number | null }} crossed
 */
function crossingWords({ pathway, last }, { year, earliest, latest }) {
  if (year !== null) return [yearName(pathway, year), latest === null ? `from ${earliest} on` : `${earliest}–${latest}`];
  return earliest === null ? ["No", `not by ${yearName(pathway, last)}`] : ["Perhaps", `from ${yearName(pathway, earliest)}`];
}

/** @type {import("./types.js").Response["headline"]} */
export function headline(scene, end, levels) {
  const { run, globe, unit } = scene;
  const warmest = peak(run.first, run.warming);
  const rising = windowAround(warmest.year)[1] === run.last;
  const peakTile = {
    lines: ["Peak", unit.size(warmest.value), rising ? "still rising" : `around ${yearName(run.pathway, warmest.year)}`],
    hint: "The warmest 20-year mean",
  };
  const crossings = levels.map((level) => ({
    lines: [`Passes ${unit.level(level)}`, ...crossingWords(run, crossing(run.first, run.warming, level, globe.sd20))],
    hint: "When the 20-year mean first reaches this level, with its 5–95% range from weather alone",
  }));
  return { look: "", context: [`${rangeWords(scene, end)}. ${assessment(scene)}`], tiles: [peakTile, ...crossings] };
}
