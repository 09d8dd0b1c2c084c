// The briefing's numbers: each season's warming and rain in two periods, for each scenario.
import LABELS from "../../style/labels.json" with { type: "json" };
import { WINDOW } from "../model/answers.js";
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

const PERIOD_ENDS = [2060, 2100];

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
  const reached = run.pathway.idealised ? [] : PERIOD_ENDS.filter((end) => end <= run.last);
  const ends = reached.length ? reached : [run.last];
  const headings = fields
    .filter(({ quantity }, i) => quantity.name !== fields[i - 1]?.quantity.name)
    .map((field) => {
      const { name, rise, label } = field.quantity;
      const colSpan = fields.filter(({ quantity }) => quantity.name === name).length;
      return el("th", { scope: "colgroup", colSpan }, `${rise || label} since ${referenceWords(field, run, state.reference)}`);
    });
  const rowsOf = (/** @type {Run} */ each) =>
    ends.map((end, i) =>
      el(
        "tr",
        {},
        i === 0 && el("th", { scope: "rowgroup", rowSpan: ends.length }, el("i", { style: `background: ${each.colour}` }), each.title),
        el("th", { scope: "row" }, periodName(run.pathway, end - WINDOW + 1, end)),
        ...fields.map((field) => cellOf(scene, place, field, each, end)),
      ),
    );
  return el(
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
    ...[run, ...pins.filter((pin) => pin.comparable)].map((each) => el("tbody", {}, ...rowsOf(each))),
  );
}
