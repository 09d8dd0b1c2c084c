// A place's sea level, in its view and its briefing: the rise, the land's part, and when levels are passed.
import { heightWords, landWords, riseWords, sinceWords, siteWords, spanWords } from "../results/sea-words.js";
import { unitOf } from "../scene/quantities.js";
import { isCoastal, throughAssessed } from "../scene/sea.js";
import { passingOf, riseIn, riseOf, sinkingBy } from "../sea/rise.js";
import { el } from "../shared/dom.js";
import { leadSentence, warmingSentence, withArticle } from "./words.js";

/**
 * @typedef {import("../responses/types.js").Sentence} Sentence
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../sea/coasts.js").Coast} Coast
 * @typedef {import("../sea/drivers.js").Sea} Sea
 */

const YEARS = [2050, 2100, 2150];
const LEVELS = [0.25, 0.5, 1];
const QUOTED_YEAR = 2100;

/** @type {(best: string, range: string) => HTMLElement} */
const cell = (best, range) => el("td", {}, el("b", {}, best), " ", el("span", {}, range));
/** @param {string} words */
const heading = (words) => el("th", { scope: "col" }, words);
/** @param {string} length */
const abridged = (length) => length.replace(/inch(es)?/, "in");
/** @param {Run} run */
const dotOf = ({ colour }) => el("i", { style: `background: ${colour}` });

/** @type {(prospect: ReturnType<typeof passingOf>, last: number) => HTMLElement} */
function passingCell({ earliest, year, latest }, last) {
  if (earliest === null) return cell(`Not by ${last}`, "");
  return cell(year === null ? `Not by ${last}` : `${year}`, year === null ? `perhaps ${earliest}` : latest === null ? `from ${earliest} on` : `${earliest}–${latest}`);
}

/**
 * The rise by each year, and the years in which it passes each level.
 * @type {(scene: Scene, sea: Sea, coast: Coast) => HTMLTableElement[]}
 */
export function coastTables({ kit, run, pins, unit: ofTemperature }, sea, coast) {
  const [unit, runs] = [unitOf(sea.quantity, ofTemperature), [run, ...pins.filter((pin) => pin.comparable)]];
  const [several, long] = [runs.length > 1, runs.map((each) => throughAssessed(kit, sea, each))];
  const length = (/** @type {import("../sea/rise.js").Likely} */ { low, best, high }) => cell(abridged(unit.signed(best)), unit.range(low, high));
  const rises = runs.map((each, i) =>
    el(
      "tr",
      {},
      several ? el("th.scenario", { scope: "row", title: each.title }, dotOf(each), each.title) : el("th", { scope: "row" }, "Rise"),
      ...YEARS.map((year) => (year > long[i].last ? cell("–", "") : length(riseIn(sea, coast, long[i], year)))),
    ),
  );
  const { low, high } = sinkingBy(sea, coast, QUOTED_YEAR);
  const motion = low >= 0 ? "sinking land" : high <= 0 ? "rising land" : "land motion";
  const land = el("tr.land", {}, el("th", { scope: "row" }, `of which ${motion}`), ...YEARS.map((year) => length(sinkingBy(sea, coast, year))));
  const passings = runs.map((each, i) => {
    const last = Math.min(long[i].last, sea.quantity.parts.assessedUntil);
    const cells = LEVELS.map((level) => passingCell(passingOf(riseOf(sea, coast, long[i]), level, last), last));
    return el("tr", {}, several && el("th", { scope: "row", title: each.title, ariaLabel: each.title }, dotOf(each)), ...cells);
  });
  const table = (/** @type {string} */ ariaLabel, /** @type {(HTMLElement | false)[]} */ heads, /** @type {HTMLElement[]} */ rows) =>
    el("table", { ariaLabel }, el("thead", {}, el("tr", {}, ...heads)), el("tbody", {}, ...rows));
  return [
    table("The sea's rise", [sea.quantity.label, ...YEARS].map((words) => heading(`${words}`)), [...rises, land]),
    table("When the sea passes each level", [several && el("td"), ...LEVELS.map((level, i) => heading(`${i ? "" : "Passes "}${abridged(unit.size(level))}`))], passings),
  ];
}

/** What carries a scenario on, where the charts end before the table does. @type {(run: Run, until: number) => string} */
function heldWords({ last, knots, base, emissionsGiven }, until) {
  const end = knots?.at(-1)?.[0] ?? base.ownLast;
  return last < until && end < until ? `After ${end} ${emissionsGiven ? "emissions are" : "CO₂ is"} held level.` : "";
}

/** @type {(scene: Scene, sea: Sea) => { long: ReturnType<typeof throughAssessed>, year: number, unit: import("../scene/types.js").Unit }} */
function quoted({ kit, run, unit }, sea) {
  const long = throughAssessed(kit, sea, run);
  return { long, year: Math.min(QUOTED_YEAR, long.last), unit: unitOf(sea.quantity, unit) };
}

/**
 * The tables' small print.
 * @type {(scene: Scene, sea: Sea, place: Area, coast: Coast) => string}
 */
export function coastNotes(scene, sea, place, coast) {
  const { long, year, unit } = quoted(scene, sea);
  const [site, held] = [siteWords(sea, place, coast, scene.unit), heldWords(scene.run, sea.quantity.parts.assessedUntil)];
  return [site, spanWords(sea, coast, long, year, unit), held, `Above ${sinceWords(sea)}, with likely (17–83%) ranges.`, sea.quantity.caveat].filter(Boolean).join(" ");
}

/**
 * The tables and their small print. An inland place is given the world's rise.
 * @param {Scene} scene
 * @param {Area} place
 */
export function coastSection(scene, place) {
  const [{ sea }, { coast }] = [scene, place];
  if (!sea || !coast) return null;
  if (isCoastal(place)) return el("div.coast", {}, el("div", {}, ...coastTables(scene, sea, coast)), el("p", {}, coastNotes(scene, sea, place, coast)));
  const { long, year, unit } = quoted(scene, sea);
  const world = riseWords(sea, coast, long, year, unit);
  return el("div.coast", {}, el("p", {}, `${siteWords(sea, place, coast, scene.unit)} Worldwide, the ${world} ${sea.quantity.parts.omits}`));
}

/**
 * The sea at a coast in one sentence, and the land's part in it.
 * @type {(scene: Scene, sea: Sea, coast: Coast, subject: string) => [Sentence, string]}
 */
function inBrief(scene, sea, coast, subject) {
  const { long, year, unit } = quoted(scene, sea);
  const [height, range] = heightWords(riseIn(sea, coast, long, year), unit);
  return [[`${subject} is `, [height], ` (likely ${range}) in ${year} than in ${sinceWords(sea)}.`], landWords(sea, coast, year, unit)];
}

/** The same, to stand alone. @type {(scene: Scene, sea: Sea, place: Area, coast: Coast) => [Sentence, string]} */
export const coastLead = (scene, sea, { name }, coast) =>
  inBrief(scene, sea, coast, `${scene.run.opening}, the sea ${coast.along ? `off ${withArticle(name)}` : /^(Near|\d+ km from) /.test(name) ? "there" : `at ${name}`}`);

/**
 * The sentence to quote of a place, and the line under it. The sea leads while it is on the globe.
 * @param {Scene} scene
 * @param {Area} place
 * @param {import("../model/outlook.js").Outlook} outlook
 * @returns {Sentence[]}
 */
export function openingOf(scene, place, outlook) {
  const [{ sea, field }, { coast }] = [scene, place];
  const [lead, warming] = [leadSentence(scene, place, outlook), warmingSentence(scene, outlook)];
  if (!sea || !coast || !isCoastal(place)) return [lead, warming];
  const [rise, land] = field.quantity.parts ? coastLead(scene, sea, place, coast) : inBrief(scene, sea, coast, " Its sea");
  return field.quantity.parts ? [rise, [`${land} `, ...lead]] : [lead, [...warming, ...rise, ` ${land}`]];
}
