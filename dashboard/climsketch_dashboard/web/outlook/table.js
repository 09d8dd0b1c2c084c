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
const FREEZING = 273.15;

/**
 * A measure's heading, today's value, and how to write a later one with its range.
 * @param {Measure} measure
 * @param {Scene["unit"]} ofTemperature
 * @returns {{ name: string, remark: string, today: string, later: (found: import("../model/ranges.js").Range) => string[] }}
 */
export function wordingOf(measure, ofTemperature) {
  const { quantity, today } = measure;
  if (quantity.count) {
    const { change, range, symbol } = countUnit(quantity, ofTemperature);
    return {
      name: capitalised(countedWords(measure, ofTemperature)),
      remark: quantity.count.leastDays ? "" : quantity.count.inDegrees ? symbol : "a year",
      today: countWords(change(today ?? 0)),
      later: ({ low, middle, high }) => [countWords(change(middle)), range(low, high)],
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
export const scenarioHeading = ({ colour, title }) => [el("i", { style: `background: ${colour}` }), title];

/**
 * With many pins the periods go down the page, and else across it.
 * @param {Scene} scene
 * @param {import("../model/outlook.js").Outlook} outlook
 * @param {number} [mostPeriods] The latest are kept.
 */
export function measuresTable({ run, pins, unit }, { measures, since }, mostPeriods = Infinity) {
  const [runs, periods] = [[run, ...pins.filter((pin) => pin.comparable)], periodsOf(run).slice(-mostPeriods)];
  const across = runs.length * periods.length <= MOST_COLUMNS;
  const lines = across ? [periods] : periods.map((period) => [period]);
  const heading = (/** @type {object} */ properties, /** @type {(Node | string)[]} */ ...content) => el("th", { scope: "col", ...properties }, ...content);

  const bodyOf = (/** @type {Measure} */ measure) => {
    const { name, remark, today, later } = wordingOf(measure, unit);
    const cellOf = (/** @type {Run} */ each, /** @type {number[]} */ period) => {
      const [best, range] = later(measureIn(measure, each, period));
      return el("td", {}, el("b", {}, best), " ", el("span", {}, range));
    };
    const rowOf = (/** @type {number[][]} */ line, /** @type {number} */ i) =>
      el(
        "tr",
        {},
        i === 0 && el("th", { scope: "rowgroup", rowSpan: lines.length, title: measure.quantity.caveat }, name, " ", el("span", {}, remark)),
        i === 0 && el("td", { rowSpan: lines.length }, el("b", {}, today)),
        !across && el("th.period", { scope: "row" }, yearsOf(line[0])),
        ...runs.flatMap((each) => line.map((period) => cellOf(each, period))),
      );
    return el("tbody", {}, ...lines.map(rowOf));
  };

  const rowSpan = across ? 2 : 1;
  const top = el(
    "tr",
    {},
    el("td", { rowSpan }),
    heading({ rowSpan }, "Today ", el("span", {}, yearsOf(since))),
    !across && el("td"),
    ...runs.map((each) => heading({ colSpan: lines[0].length, className: "scenario", title: each.title }, ...scenarioHeading(each))),
  );
  const years = across && el("tr", {}, ...runs.flatMap(() => periods.map((period) => heading({ className: "period" }, yearsOf(period)))));
  return el(`table.measures.${across ? "across" : "down"}`, {}, el("thead", {}, top, years), ...measures.filter(({ matters }) => matters).map(bodyOf));
}
