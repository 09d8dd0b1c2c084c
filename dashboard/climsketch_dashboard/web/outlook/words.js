// What is said of a place's own climate, in its view and in its briefing.
import { WINDOW, Z90 } from "../model/answers.js";
import { measureIn } from "../model/outlook.js";
import { countUnit, countWords, countedWords } from "../scene/counts.js";

/**
 * @typedef {import("../model/outlook.js").Outlook} Outlook
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../responses/types.js").Sentence} Sentence
 */

const [MID_CENTURY, LATE_CENTURY] = [2060, 2100];
const FREEZING = 273.15;

/**
 * Mid-century and late century as far as the scenario reaches, and its own last 20 years.
 * @param {import("../scene/types.js").Run} run
 */
export function periodsOf({ last, pathway }) {
  const usual = pathway.idealised ? [] : [MID_CENTURY, LATE_CENTURY].filter((end) => end <= last - WINDOW);
  return [...usual, last].map((end) => [end - WINDOW + 1, end]);
}

/** @param {Pick<Scene, "run">} scene */
export const lastPeriod = ({ run }) => [run.last - WINDOW + 1, run.last];

/** @param {number[]} period */
export const yearsOf = (period) => period.join("–");

/** @param {Area} place */
const shortName = ({ name, title }) => name ?? title;

/** @param {string} name Of an area. */
export const withArticle = (name) => (/^(United |Netherlands|Philippines|Bahamas|Gambia|Maldives|Comoros)|Republic|Islands$/.test(name) ? `the ${name}` : name);

/** @param {string} clause Such as "that reach 35 °C". */
const singular = (clause) => clause.replace(/^that \w+/, (verb) => verb + (verb.endsWith("ch") ? "es" : "s"));

/**
 * The one sentence to quote.
 * @param {Scene} scene
 * @param {Area} place
 * @param {Outlook} outlook
 * @returns {Sentence}
 */
export function leadSentence(scene, place, { measures, roles, height, inhabited }) {
  const [measure, period, { unit }] = [measures[roles.lead], lastPeriod(scene), scene];
  const [{ low, middle, high }, today] = [measureIn(measure, scene.run, period), measure.today ?? 0];
  if (!measure.curve) {
    const range = `${unit.reading(FREEZING + today + low).replace(/\s.*/, "")} to ${unit.reading(FREEZING + today + high)}`;
    return [`${shortName(place)} averages `, [unit.reading(FREEZING + today)], " over the year. With this future it averages ", [unit.reading(FREEZING + today + middle)], ` (${range}) by ${yearsOf(period)}.`];
  }
  const { change } = countUnit(measure.quantity, unit);
  const number = (/** @type {number} */ count) => countWords(Math.round(change(count)));
  const [subject, later] = height === null && inhabited ? [`People in ${withArticle(shortName(place))} have`, "they have"] : [`${shortName(place)} has`, "it has"];
  const [noun, ...rest] = countedWords(measure, unit).split(" ");
  const what = number(today) === "1" ? `${noun.slice(0, -1)} a year ${singular(rest.join(" "))}` : `${noun} a year ${rest.join(" ")}`;
  const now = today < 0.5 ? [["almost no"], ` ${noun} ${rest.join(" ")}`] : ["about ", [number(today)], ` ${what}`];
  const ends = number(low) === number(high) ? "" : ` (${number(low)} to ${number(high)})`;
  return [`${subject} `, ...now, `. With this future ${later} `, [number(middle)], `${today < 0.5 ? " a year" : ""}${ends} by ${yearsOf(period)}.`];
}

/**
 * Which future it is, and how much warmer than today.
 * @param {Scene} scene
 * @param {Outlook} outlook
 * @returns {Sentence}
 */
export function warmingSentence(scene, { measures, roles, since }) {
  const { run, unit } = scene;
  const { low, middle, high } = measureIn(measures[roles.warming], run, lastPeriod(scene));
  const [sign, word] = middle < -0.05 ? [-1, "cooler"] : [1, "warmer"];
  const ends = sign > 0 ? unit.range(low, high) : unit.range(-high, -low);
  return [`${run.opening}, it is then `, [`${unit.size(sign * middle)} ${word}`], ` (${ends}) than today, ${yearsOf(since)}.`];
}

/**
 * The warming so far as measured and as emulated, and whether they agree.
 * @param {Pick<Scene, "unit" | "kit">} scene
 * @param {Area} place
 * @param {Outlook} outlook
 */
export function pastSentence({ unit, kit }, { sd20 }, { past: { early, late, observed, best, forcedSd, weatherGain } }) {
  const [low, high] = [-Z90, Z90].map((z) => best + z * Math.hypot(forcedSd, weatherGain * sd20));
  const [when, emulated] = [`From ${yearsOf(early)} to ${yearsOf(late)}`, `${unit.signed(best)} (${unit.range(low, high)})`];
  if (observed === null) return `${when} ${kit.about.name} gives ${emulated}. Too little was measured here to check that.`;
  const outside = (/** @type {number} */ end) => unit.size(observed) !== unit.size(end); // as the reader sees them
  const verdict =
    observed > high && outside(high)
      ? "They disagree: it has warmed faster than the climate models give, and may go on doing so."
      : observed < low && outside(low)
        ? "They disagree: it has warmed more slowly than the climate models give."
        : observed > (best + high) / 2 && outside(best)
          ? "It has warmed faster than the models' best estimate, but within their range."
          : "They agree.";
  return `${when} the area was observed to change by ${unit.signed(observed)}, and ${kit.about.name} gives ${emulated}. ${verdict}`;
}

/**
 * What the numbers stand for, and what their ranges hold.
 * @param {Outlook} outlook
 */
export function basisSentence({ since, height, inhabited }) {
  const ground = height !== null ? `at a height of ${(Math.round(height) + 0).toLocaleString("en")}\u00a0m` : `averaged over ${inhabited ? "its people" : "its area"}`;
  return `Today is ${yearsOf(since)}, from stations and ERA5 on a 0.5° grid, ${ground}. Ranges are 5–95%; those of counts include the error of today's climate.`;
}

export const LEFT_OUT = "Left out: a city's own heat, humidity, any change in the weather's swings, and a growing population.";
