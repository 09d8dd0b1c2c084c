// The slides of the chosen place.
import { createCloseMap } from "../outlook/close-map.js";
import { monthsPicture } from "../outlook/months.js";
import { measuresTable } from "../outlook/table.js";
import { LEFT_OUT, basisSentence, leadSentence, pastSentence, warmingSentence } from "../outlook/words.js";
import { isGiven } from "../scene/area-curves.js";
import { extrapolationNote } from "../scene/notes.js";
import { chartIn, closeViewOf, figureIn } from "./figures.js";
import { framed, joined, split, withShortNames } from "./layout.js";
import { mapFigure } from "./maps.js";
import { contentOfTable, partsIn } from "./tables.js";

/**
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Scene} Scene
 */

/**
 * Its own climate: one sentence with a close map and the months, and then the measures that matter there.
 * @param {Scene} scene
 * @param {Area} place
 * @param {import("../model/outlook.js").Outlook} outlook
 */
export function outlookSlides(scene, place, outlook) {
  const [past, extrapolated] = [pastSentence(scene, place, outlook), extrapolationNote(scene)];
  const opening = framed({ title: leadSentence(scene, place, outlook), lead: warmingSentence(scene, outlook), smallPrint: joined(past, extrapolated) });
  const [left, right] = split(opening.room, 0.46);
  const smallPrint = joined(basisSentence(outlook), LEFT_OUT, extrapolated);
  const measures = (part = "") => framed({ title: [`${place.title}: today and later${part}`], smallPrint });
  const table = contentOfTable(measuresTable(withShortNames(scene), outlook, true), `The measures that matter at ${place.title}`);
  const parts = partsIn(table, measures(" (9 of 9)").room);
  return [
    opening.holding(...figureIn({ ...createCloseMap()(scene, outlook), isMap: true }, left), ...figureIn(monthsPicture(scene, outlook), right)),
    ...parts.map((part, i) => measures(parts.length > 1 ? ` (${i + 1} of ${parts.length})` : "").holding(part)),
  ];
}

/**
 * The quantity on show: what the place's card says, its curve, and the map from close by.
 * @param {Scene} scene
 * @param {Area} place
 * @param {{ title: string, reading: string }} words Of its chart.
 * @param {import("./types.js").Cards} cards
 */
export function placeSlide(scene, place, words, cards) {
  const { kit, run, field, lacking } = scene;
  const given = isGiven(field, place);
  const verdict = given || field.quantity.parts ? kit.response.words.verdict(scene, place) : joined(`There is no figure for ${field.quantity.words} here.`, lacking);
  const [first, ...rest] = verdict.split(/(?<=\.) (?=[A-Z])/);
  const { room, holding } = framed({
    title: [first.startsWith(`${place.name} is `) ? first : `${place.title}. ${first}`],
    lead: [joined(`${run.opening}.`, ...rest)],
    smallPrint: joined(field.quantity.grain, field.quantity.caveat, extrapolationNote(scene)),
  });
  const map = mapFigure(scene, cards.map.globe, { view: closeViewOf(kit.grid, place) });
  if (!given) return holding(...figureIn(map, room));
  const [left, right] = split(room, 0.46);
  return holding(...figureIn(map, left), ...chartIn(scene, words, cards.place.chart, right));
}
