// The briefing's numbers: each season's warming and rain in two periods, for each scenario.
import LABELS from "../../style/labels.json" with { type: "json" };
import { periodsOf } from "../outlook/words.js";
import { isUncertain, rangeWords } from "../results/place-words.js";
import { unitAt } from "../scene/area-curves.js";
import { referenceWords } from "../scene/quantities.js";
import { el } from "../shared/dom.js";
import { periodName } from "../shared/format.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Run} Run
 */

const MOST_ROWS = 6; // beside a place's own measures; with more, only the last period is given

/**
 * @param {Scene} scene
 * @param {Area} place
 * @param {import("../scene/types.js").Field} field
 * @param {Run} run
 * @param {number} end
 */
function cellOf(scene, place, field, run, end) {
  const [change, unit] = [scene.kit.response.period(scene, field, place, run, end), unitAt(field, place, scene.unit)];
  const best = unit.signed(change.best) + (isUncertain(field, place, change) ? "*" : "");
  return el("td", {}, el("b", {}, best), " ", el("span", {}, rangeWords(change, unit).join("")));
}

/**
 * @param {Scene} scene
 * @param {Area} place
 */
export function briefingTable(scene, place) {
  const { run, pins, state, everyField } = scene;
  const fields = (everyField ?? []).filter(({ quantity }) => quantity.seasons.length > 1);
  const [runs, every] = [[run, ...pins.filter((pin) => pin.comparable)], periodsOf(run)];
  const periods = scene.outlook && runs.length * every.length > MOST_ROWS ? every.slice(-1) : every;
  const headings = fields
    .filter(({ quantity }, i) => quantity.name !== fields[i - 1]?.quantity.name)
    .map((field) => {
      const { name, rise, label } = field.quantity;
      const colSpan = fields.filter(({ quantity }) => quantity.name === name).length;
      return el("th", { scope: "colgroup", colSpan }, `${rise || label} since ${referenceWords(field, run, state.reference)}`);
    });
  const rowsOf = (/** @type {Run} */ each) =>
    periods.map(([start, end], i) =>
      el(
        "tr",
        {},
        i === 0 && el("th", { scope: "rowgroup", rowSpan: periods.length }, el("i", { style: `background: ${each.colour}` }), each.title),
        el("th", { scope: "row" }, periodName(run.pathway, start, end)),
        ...fields.map((field) => cellOf(scene, place, field, each, end)),
      ),
    );
  const table = el(
    "table",
    {},
    el(
      "thead",
      {},
      el(
        "tr",
        {},
        el("td", { colSpan: 2, rowSpan: 2 }),
        ...headings,
      ),
      el("tr", {}, ...fields.map((field) => el("th", { scope: "col" }, LABELS.seasons[field.season]))),
    ),
    ...runs.map((each) => el("tbody", {}, ...rowsOf(each))),
  );
  return { table, rows: runs.length * every.length };
}
