// The briefing's numbers: each season's warming and rain in two periods, for each scenario.
import LABELS from "../../style/labels.json" with { type: "json" };
import { WINDOW, Z90, meanUpTo } from "../model/answers.js";
import { periodMargin } from "../model/mean-error.js";
import { curveOf } from "../model/response.js";
import { isUncertain } from "../results/place-words.js";
import { periodChange, unitAt } from "../scene/area-curves.js";
import { isRain } from "../scene/quantities.js";
import { el } from "../shared/dom.js";
import { periodName, referenceName } from "../shared/format.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Run} Run
 */

const PERIOD_ENDS = [2060, 2100];

/**
 * @param {Scene} scene
 * @param {Area} place
 * @param {import("../scene/types.js").Field | null} field None for one climate model.
 * @param {Run} run
 * @param {number} end
 */
function cellOf(scene, place, field, run, end) {
  const entry = (/** @type {string} */ best, /** @type {string} */ range) =>
    el("td", {}, el("b", {}, best), " ", el("span", {}, range));
  if (!field) {
    const [best, { unit }] = [meanUpTo(run.first, curveOf(run, place.means, scene.state.reference), end), scene];
    const about = (/** @type {number} */ margin) => unit.range(best - margin, best + margin);
    const { meanError } = scene.kit;
    const wider = meanError ? `; with the fit's error, ${about(periodMargin(meanError, run, place, scene.state.reference, end))}` : "";
    return entry(unit.signed(best), about(Z90 * place.sd20) + wider);
  }
  const [change, unit] = [periodChange(scene, field, place, run, end), unitAt(field, place, scene.unit)];
  return entry(unit.signed(change.best) + (isUncertain(field, place, change) ? "*" : ""), unit.range(change.low, change.high));
}

/**
 * @param {Scene} scene
 * @param {Area} place
 */
export function briefingTable(scene, place) {
  const { run, pins, state, everyField } = scene;
  const fields = everyField?.length ? everyField : [null];
  const rain = fields.filter(isRain).length;
  const reached = run.pathway.idealised ? [] : PERIOD_ENDS.filter((end) => end <= run.last);
  const ends = reached.length ? reached : [run.last];
  const heading = (/** @type {string} */ text, /** @type {number} */ colSpan) =>
    colSpan > 0 && el("th", { scope: "colgroup", colSpan }, text);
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
        heading(`Warming since ${referenceName(run.pathway, state.reference)}`, fields.length - rain),
        heading("Precipitation since 1995–2014", rain),
      ),
      el("tr", {}, ...fields.map((field) => el("th", { scope: "col" }, LABELS.seasons[field?.season ?? "annual"]))),
    ),
    ...[run, ...pins.filter((pin) => pin.comparable)].map((each) => el("tbody", {}, ...rowsOf(each))),
  );
}
