// The headline of an emulator of the real world: a range, the peak, and the chances.
import { WINDOW, meanUpTo } from "../model/answers.js";
import { meansOver, peaksAndCrossings, prospectOf, rangeOf, since } from "../model/ranges.js";
import { yearName } from "../shared/format.js";
import { chanceInWords, roundedChance } from "../shared/likelihood.js";
import { ASSESSED_END, outlastsCentury, periodUpTo, warmestLines } from "./periods.js";

/**
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {import("../scene/types.js").Unit} Unit
 */

/**
 * An experiment's warming is counted from its first year, which need not be the unforced state.
 * @param {Run} run
 */
const sinceStart = ({ samples, pathway, first }) =>
  pathway.idealised ? since(samples, first, first) : samples;

/**
 * The very likely range of the 20 years that end in `end`.
 * @param {Run} run
 * @param {number} end
 */
export const rangeUpTo = (run, end) => rangeOf(meansOver(sinceStart(run), end - WINDOW + 1, end));

/**
 * @param {Run} run
 * @param {ReturnType<typeof prospectOf>} prospect
 * @returns {string[]} A line for the tile, and the same at length.
 */
function passingWords({ pathway }, { chance, earliest, year, latest, ifPassed }) {
  if (year !== null) {
    const likely = latest === null ? `from ${earliest} on` : `in ${earliest}–${latest}`;
    const when = yearName(pathway, year);
    return [`passed around ${when}`, `It is passed around ${when}, and likely ${likely}.`];
  }
  if (ifPassed === null || chance > 0.95) return ["", ""];
  return ["", `The worlds that pass it do so around ${yearName(pathway, ifPassed)}.`];
}

/**
 * For the peak and each level: the tile's four lines, and a hint.
 * @param {Run} run
 * @param {Unit} unit
 * @param {number[]} levels
 */
export function prospectTiles(run, unit, levels) {
  const { peaks, crossings } = peaksAndCrossings(sinceStart(run), levels);
  const { low, high } = rangeOf(peaks);
  const peakTile = {
    lines: warmestLines(run, unit, unit.range(low, high)),
    hint: "The warmest 20-year mean, with its very likely range",
  };
  const chanceTiles = levels.map((level, i) => {
    const prospect = prospectOf(crossings[i]);
    const [brief, whole] = passingWords(run, prospect);
    const until = yearName(run.pathway, run.last);
    return {
      lines: [`Under ${unit.level(level)} to ${run.last}`, roundedChance(prospect.chance), chanceInWords(prospect.chance), brief],
      hint: `The chance that no 20-year mean reaches ${unit.level(level)} by ${until}. ${whole}`.trim(),
    };
  });
  return [peakTile, ...chanceTiles];
}

/**
 * The line under the headline: its range, the century's end if it looks beyond, and the IPCC's range.
 * @param {Run} run
 * @param {Unit} unit
 * @returns {import("./types.js").Sentence}
 */
export function rangeSentence(run, unit) {
  const rangeAt = (/** @type {number} */ end) => {
    const { low, high } = rangeUpTo(run, end);
    return unit.range(low, high);
  };
  const assessed = !run.knots && run.last >= ASSESSED_END && run.pathway.assessed;
  const ipcc = assessed ? `${unit.size(assessed[0])} (${unit.range(assessed[1], assessed[2])})` : "";
  const range = ["Very likely (9 chances in 10) ", [`${rangeAt(run.last)}\u00a0${unit.symbol}`]];
  if (!outlastsCentury(run)) return [...range, ". ", ipcc && `For this pathway the IPCC assesses ${ipcc}.`];
  const sooner = `${unit.size(meanUpTo(run.first, run.warming, ASSESSED_END))} (${rangeAt(ASSESSED_END)})`;
  return [...range, `. In ${periodUpTo(run, ASSESSED_END)} it is ${sooner}${ipcc && `, and the IPCC assesses ${ipcc}`}.`];
}

/**
 * How a pin differs from the scenario in the last 20 years. Each world is set against itself, so
 * most of what is unknown cancels.
 * @param {Run} run
 * @param {Run} pin
 * @param {Unit} unit
 */
export function pairedWords(run, pin, unit) {
  const [theirs, mine] = [pin, run].map((each) => meansOver(sinceStart(each), run.last - WINDOW + 1, run.last));
  const gap = meanUpTo(pin.first, pin.warming, run.last) - meanUpTo(run.first, run.warming, run.last);
  const sign = gap < 0 ? -1 : 1;
  const { low, high } = rangeOf(theirs.map((value, world) => sign * (value - mine[world])));
  return `${unit.size(sign * gap)} ${gap < 0 ? "cooler" : "warmer"} (${unit.range(low, high)})`;
}
