// What an emulator of the real world says of a place, in a sentence or two.
import LIMITS from "../../style/limits.json" with { type: "json" };
import { WINDOW } from "../model/answers.js";
import { pairedChange, periodChange, shareOfArea, unitAt } from "../scene/area-curves.js";
import { inSeason, isRain } from "../scene/quantities.js";
import { periodName } from "../shared/format.js";

/**
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Field} Field
 */

/**
 * Whether the models dispute the sign of a place's change in rain: in total, or over most of it.
 * @param {Field} field
 * @param {Area} place
 * @param {{ agreement: number }} change
 */
export const isUncertain = (field, place, { agreement }) =>
  isRain(field) && (agreement < LIMITS.agreement || shareOfArea(place, field.disputed) > 0.5);

/**
 * How large the ground is that the numbers stand for, where that could surprise.
 * @param {Area} place
 */
export function extentWords({ small, cellSize }) {
  if (cellSize) return `Its whole grid cell, about ${cellSize[0]} × ${cellSize[1]} km.`;
  return small ? "Smaller than a grid cell, so this is the climate of the wider area." : "";
}

/**
 * @param {import("../scene/types.js").Scene} scene
 * @param {Area} place
 */
export function placeVerdict(scene, place) {
  const { field, run, against } = scene;
  const unit = unitAt(field, place, scene.unit);
  const worded = (/** @type {{ best: number, low: number, high: number }} */ { best, low, high }) =>
    `${unit.signed(best)} (${unit.range(low, high)})`;
  const change = periodChange(scene, field, place, run, run.last);
  return [
    `${worded(change)}${inSeason(field)} in ${periodName(run.pathway, run.last - WINDOW + 1, run.last)}.`,
    isUncertain(field, place, change) && "Whether it gets wetter or drier is uncertain.",
    against && `Against ${against.title}: ${worded(pairedChange(scene, place, against))}.`,
    !place.cellSize && extentWords(place),
  ]
    .filter(Boolean)
    .join(" ");
}
