// Maps for slides. Whatever the film or the dice show, they are of the forced change in a stated year.
import { globePainter } from "../downloads/pictures.js";
import { createMapMaker, mapTitle } from "../scene/maps.js";
import { extrapolationNote } from "../scene/notes.js";
import { inSentence } from "../scene/titles.js";
import { yearName } from "../shared/format.js";
import { pictureIn } from "./figures.js";
import { GAP, below, framed, joined, scenarioName, split, textIn } from "./layout.js";

/**
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {import("../scene/types.js").Scene} Scene
 */

const KINDS = ["anomaly", "absolute", "chance"]; // those that differ from one future or year to another
const MID_CENTURY = 2050;
const CENTURY = 2100;
const FLAT_HEIGHT = 275; // of a flat map and its key, at half a slide's width

/**
 * @param {Scene} scene
 * @param {any} globe The page's, from map/globe.js.
 * @param {{ view: object, run?: Run, year?: number }} choices
 */
export function mapFigure(scene, globe, { view, run = scene.run, year = run.last }) {
  const state = { ...scene.state, map: KINDS.includes(scene.state.map) ? scene.state.map : KINDS[0], sites: null };
  const then = { ...scene, state, run, weather: null, moment: year, year };
  const map = createMapMaker()(then);
  const name = mapTitle(map.kind, scene);
  return { name, title: `${name}, ${map.when}`, reading: map.reading, isMap: true, paint: globePainter(globe, { ...then, map }, view) };
}

/** @param {Run} run */
function earlierYear({ pathway, last }) {
  const usual = pathway.idealised ? undefined : [CENTURY, MID_CENTURY].find((year) => year <= last - 20);
  return usual ?? Math.round((pathway.lastFixed + last) / 2);
}

/**
 * The scenario beside a pin, or with no pin beside its own earlier self, on one scale.
 * @param {Scene} scene
 * @param {any} globe
 * @param {Run | undefined} pin
 */
export function mapsSlide(scene, globe, pin) {
  const { kit, run, state, field } = scene;
  const view = state.zoom > 1 ? {} : { flat: true };
  const sides = pin ? [run, pin].map((each) => ({ run: each, year: run.last })) : [earlierYear(run), run.last].map((year) => ({ run, year }));
  const figures = sides.map((side) => mapFigure(scene, globe, { view, ...side }));
  const [names, years] = [sides.map((side) => inSentence(kit, side.run.title)), sides.map(({ year }) => yearName(run.pathway, year))];
  const both = (/** @type {string[]} */ two) => [...new Set(two)].join(" and ");
  const readings = new Set(figures.map(({ reading }) => reading));
  const { room, holding } = framed({
    title: [`${figures[0].name} in ${both(years)}, under ${both(names)}`],
    lead: readings.size === 1 ? [...readings] : [],
    smallPrint: joined(field.quantity.caveat, extrapolationNote(scene), pin && pinExtrapolation(scene, pin)),
  });
  const spare = view.flat ? Math.max(0, room[3] - FLAT_HEIGHT) / 3 : 0;
  const halves = split([room[0], room[1] + spare, room[2], room[3] - spare], 0.5);
  const captions = sides.map((side, i) => {
    const name = [...scenarioName(side.run), { text: `, ${years[i]}` }];
    return textIn(readings.size === 1 ? [name] : [name, [{ text: figures[i].reading }]], halves[i].with(3, 72), 16);
  });
  const lower = captions[Number(captions[1].box[3] > captions[0].box[3])];
  const pictures = figures.map(({ title, reading, paint }, i) => {
    const space = below(halves[i], lower, GAP / 2);
    const height = view.flat ? Math.min(space[3], FLAT_HEIGHT) : space[3];
    return pictureIn(paint, space.with(3, height), `A map. ${title}, under ${names[i]}. ${reading}`, true);
  });
  return holding(captions[0], pictures[0], captions[1], pictures[1]);
}

/**
 * @param {Scene} scene
 * @param {Run} pin
 */
function pinExtrapolation(scene, pin) {
  const note = extrapolationNote({ ...scene, run: pin });
  return note && note !== extrapolationNote(scene) && `${pin.title}: ${note}`;
}
