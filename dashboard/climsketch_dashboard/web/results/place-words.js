// Words on a place that its card and its briefing share.
import { WINDOW } from "../model/answers.js";
import { shareOfArea } from "../scene/area-curves.js";
import { inSeason, referenceWords } from "../scene/quantities.js";
import { periodName } from "../shared/format.js";

/**
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Field} Field
 */

/**
 * Whether the models dispute the sign of a place's change: in total, or over most of it.
 * @param {Field} field
 * @param {Area} place
 * @param {{ agreement: number }} change
 */
export const isUncertain = (field, place, { agreement }) =>
  !field.quantity.count && field.quantity.directions.length > 0 && (agreement < field.quantity.leastAgreement || shareOfArea(place, field.disputed) > 0.5);

/**
 * How large the ground is that the numbers stand for, where that could surprise.
 * @param {Area} place
 */
export function extentWords({ small, cellSize }) {
  if (cellSize) return `Its whole grid cell, about ${cellSize[0]} × ${cellSize[1]} km.`;
  return small ? "Smaller than a grid cell, so this is the climate of the wider area." : "";
}

/**
 * Puts a change in words that can stand alone: of what, when, and against what.
 * @param {import("../scene/types.js").Scene} scene
 * @param {string} change With its unit and range.
 */
export function resultWords({ field, run, state }, change) {
  const period = periodName(run.pathway, run.last - WINDOW + 1, run.last);
  return `${field.quantity.label}${inSeason(field)} ${change} in ${period}, against ${referenceWords(field, run, state.reference)}`;
}

/**
 * A period's range, and the clause on the fit's error if it has one.
 * @param {import("../responses/types.js").Period} period
 * @param {import("../scene/types.js").Unit} unit
 */
export const rangeWords = ({ low, high, wider }, unit) => [
  unit.range(low, high),
  wider ? `; with the fit's error, ${unit.range(wider[0], wider[1])}` : "",
];
