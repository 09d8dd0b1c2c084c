// The measures that matter at a place: today, and in each period under the scenario and its pins.
import { measureIn } from "../model/outlook.js";
import { capitalised, countUnit, countWords, countedWords } from "../scene/counts.js";
import { plainUnit, unitOf } from "../scene/quantities.js";
import { el } from "../shared/dom.js";
import { periodsOf, yearsOf } from "./words.js";

/**
 * @typedef {import("../model/outlook.js").Measure} Measure
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Run} Run
 */

const MOST_COLUMNS = 4;
const PHONE = "(max-width: 600px)";
const FREEZING = 273.15;

/**
 * A measure's heading, today's value, and how to write a later one with its range.
 * @param {Measure} measure
 * @param {Scene["unit"]} ofTemperature
 * @returns {{ name: string, remark: string, today: string, later: (found: import("../model/ranges.js").Range) => string[] }}
 */
function wordingOf(measure, ofTemperature) {
  const { quantity, today } = measure;
  if (quantity.count) {
    const { change, range, symbol } = countUnit(quantity, ofTemperature);
    const scale = quantity.count.leastDays && (today ?? 0) >= 1e7 ? 1e6 : 1;
    const rounded = (/** @type {number} */ count) => (scale > 1 ? Number((count / scale).toPrecision(2)) : count);
    return {
      name: capitalised(countedWords(measure, ofTemperature)),
      remark: scale > 1 ? "millions" : quantity.count.leastDays ? "" : quantity.count.inDegrees ? symbol : "a year",
      today: countWords(change(rounded(today ?? 0))),
      later: ({ low, middle, high }) => [countWords(change(rounded(middle))), range(rounded(low), rounded(high))],
    };
  }
  const scarce = today !== null && Boolean(quantity.amountUnit) && today < quantity.scarceBelow;
  const unit = scarce ? plainUnit(quantity.amountUnit, 0, today / 100) : unitOf(quantity, ofTemperature);
  const observed = (/** @type {number} */ value) =>
    quantity.isTemperature ? ofTemperature.reading(FREEZING + value) : `${countWords(value)}\u00a0${quantity.amountUnit}`;
  return {
    name: quantity.label,
    remark: today === null ? "change, in the wider region" : quantity.isTemperature ? "the year's mean" : "the year's total",
    today: today === null ? "–" : observed(today),
    later: ({ low, middle, high }) => [unit.signed(middle), unit.range(low, high)],
  };
}

/** @param {Run} run */
const scenarioHeading = ({ colour, title }) => [el("i", { style: `background: ${colour}` }), title];

/**
 * @typedef {object} Layout
 * @property {string} name
 * @property {{ label: HTMLElement | null, cells: [Run, number[]][] }[]} lines Of each measure.
 * @property {HTMLElement[][]} headings One row or two.
 */

/** @type {(properties: object, ...content: (Node | string)[]) => HTMLElement} */
const heading = (properties, ...content) => el("th", { scope: "col", ...properties }, ...content);
const ofPeriod = (/** @type {number[]} */ period, scope = "col") => heading({ className: "period", scope }, yearsOf(period));
const ofScenario = (/** @type {Run} */ run, /** @type {object} */ properties = {}) =>
  heading({ className: "scenario", title: run.title, ...properties }, ...scenarioHeading(run));

/**
 * All goes across the page while it fits. Beyond that, paper has room for the scenarios side by
 * side, and a card only for the periods.
 * @param {Run[]} runs
 * @param {number[][]} periods
 * @param {boolean} onPaper
 * @returns {Layout}
 */
function layoutOf(runs, periods, onPaper) {
  const narrow = matchMedia(PHONE).matches;
  const cells = (/** @type {Run[]} */ those, /** @type {number[][]} */ during) =>
    those.flatMap((run) => during.map((period) => /** @type {[Run, number[]]} */ ([run, period])));
  if (runs.length === 1 || (!narrow && runs.length * periods.length <= MOST_COLUMNS)) {
    const headings = [runs.map((run) => ofScenario(run, { colSpan: periods.length })), runs.flatMap(() => periods.map((period) => ofPeriod(period)))];
    return { name: "across", lines: [{ label: null, cells: cells(runs, periods) }], headings };
  }
  if (onPaper) {
    const lines = periods.map((period) => ({ label: ofPeriod(period, "row"), cells: cells(runs, [period]) }));
    return { name: "by-period", lines, headings: [[el("td"), ...runs.map((run) => ofScenario(run))]] };
  }
  const lines = runs.map((run) => ({ label: ofScenario(run, { scope: "row" }), cells: cells([run], periods) }));
  return { name: "by-scenario", lines, headings: [[el("td"), ...periods.map((period) => ofPeriod(period))]] };
}

/**
 * @param {Scene} scene
 * @param {import("../model/outlook.js").Outlook} outlook
 * @param {boolean} [onPaper] Where a third period beside pins would take a second page.
 * @param {number} [mostPeriods] Beside pins on paper.
 */
export function measuresTable({ run, pins, unit }, { measures, since }, onPaper = false, mostPeriods = 2) {
  const runs = [run, ...pins.filter((pin) => pin.comparable)];
  const layout = layoutOf(runs, periodsOf(run).slice(onPaper && runs.length > 1 ? -mostPeriods : 0), onPaper);

  const bodyOf = (/** @type {Measure} */ measure) => {
    const [{ name, remark, today, later }, rowSpan] = [wordingOf(measure, unit), layout.lines.length];
    const rows = layout.lines.map(({ label, cells }, i) =>
      el(
        "tr",
        {},
        i === 0 && el("th", { scope: "rowgroup", rowSpan, title: measure.quantity.caveat }, name, " ", el("span", {}, remark)),
        i === 0 && el("td", { rowSpan }, el("b", {}, today)),
        label?.cloneNode(true),
        ...cells.map(([each, period]) => {
          const [best, range] = later(measureIn(measure, each, period));
          return el("td", {}, el("b", {}, best), " ", el("span", {}, range));
        }),
      ),
    );
    return el("tbody", {}, ...rows);
  };

  const [[top, ...below], rowSpan] = [layout.headings, layout.headings.length];
  const corner = [el("td", { rowSpan }), heading({ rowSpan }, "Today ", el("span", {}, yearsOf(since)))];
  const head = el("thead", {}, el("tr", {}, ...corner, ...top), ...below.map((row) => el("tr", {}, ...row)));
  return el(`table.measures.${layout.name}`, {}, head, ...measures.filter(({ matters }) => matters).map(bodyOf));
}
