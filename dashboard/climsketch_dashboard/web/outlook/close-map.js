// The land around a place, coloured by its leading measure in the last period.
import { paintFine } from "../map/fine.js";
import { drawLinework } from "../map/linework.js";
import { projectionOf } from "../map/projection.js";
import { createTableMaker } from "../map/raster.js";
import { mapAt, sinceToday } from "../model/levels.js";
import { capitalised, countScale, countedWords } from "../scene/counts.js";
import { colourAlong } from "../shared/colours.js";
import { el, sizeCanvas } from "../shared/dom.js";
import { plain } from "../shared/format.js";
import { remembered } from "../shared/remembered.js";
import { memo, ticks } from "../shared/tools.js";
import { lastPeriod, yearsOf } from "./words.js";

/**
 * @typedef {import("../model/outlook.js").Outlook} Outlook
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Area & { outline?: number[][] }} Area
 */

const FREEZING = 273.15;
const SCALE_WARMING = 3; // the colours span today and this many K more, so a drag never moves them

const extentOf = remembered((/** @type {Outlook["closeMap"]} */ table) => {
  const values = [0, SCALE_WARMING].flatMap((warming) => [...mapAt(table, warming)]).sort((a, b) => a - b);
  return [values[Math.floor(0.02 * values.length)] ?? 0, values.at(-1) ?? 1];
}, 1);

/**
 * @param {Scene} scene
 * @param {Outlook} outlook
 */
function scaleOf({ atlas, unit }, { closeMap, measures, roles }) {
  const { quantity } = measures[roles.lead];
  if (quantity.count) return countScale(atlas, quantity, unit);
  const [least, most] = extentOf(closeMap);
  const [low, high] = [Math.floor(least), Math.ceil(most) + 1];
  const [from, to] = [low, high].map((celsius) => unit.absolute(FREEZING + celsius));
  return {
    ramp: atlas.ramps.thermal,
    key: atlas.ramps.thermal,
    low,
    high,
    along: (/** @type {number} */ celsius) => (celsius - low) / (high - low),
    ticks: ticks(from, to, 5).map((/** @type {number} */ mark) => [low + (mark - from) / unit.factor, plain(mark)]),
  };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {ReturnType<typeof scaleOf>} scale
 * @param {number} width
 * @param {number} top
 * @param {Record<string, any>} look
 */
function drawKey(context, { key, ticks: marks, along }, width, top, { size, font, muted }) {
  const [left, length] = [size, width - 2 * size];
  for (let x = 0; x < length; x += 2) {
    context.fillStyle = colourAlong(key, x / length);
    context.fillRect(left + x, top, 2.5, 0.55 * size);
  }
  Object.assign(context, { font: `${0.82 * size}px ${font}`, fillStyle: muted, textAlign: "center", textBaseline: "top" });
  for (const [value, label] of marks) context.fillText(String(label), left + length * along(Number(value)), top + 0.75 * size);
}

/**
 * An area by its outline and a town by a ring. The emulator's own cell means little at this scale.
 * @param {Area} place
 */
const marked = (place) => (place.outline?.length ? { ...place, point: null } : { ...place, outline: [] });

/** Its pixels' places and its lines are kept, since a drag changes only the colours. */
export function createCloseMap() {
  const [colours, lines, tableOf] = [el("canvas"), el("canvas"), memo(createTableMaker())];
  const projectionFor = memo((/** @type {Outlook["closeMap"]} */ { centre, span }, /** @type {number} */ width, /** @type {number} */ height) => {
    const radius = Math.max(height, width / 1.9) / 2 / Math.sin((span * Math.PI) / 180);
    return projectionOf(false, width, height, centre[0], radius / (Math.min(width, height) / 2 - 8));
  });
  const traced = memo(
    /** @type {(projection: object, lon: number, width: number, height: number, look: Record<string, any>, atlas: Scene["atlas"], grid: object, place: Area, gazetteer: unknown) => void} */
    (projection, lon, width, height, look, atlas, grid, place, gazetteer) => {
      const context = sizeCanvas(lines, width, height, look.density);
      context.translate(width / 2, height / 2);
      drawLinework(context, projection, lon, { atlas, grid, place: marked(place), stippled: null, sites: null, look, close: gazetteer, width, height });
    },
  );

  /**
   * @param {Scene} scene
   * @param {Outlook} outlook
   */
  return (scene, outlook) => {
    const [{ closeMap }, period, lead] = [outlook, lastPeriod(scene), outlook.measures[outlook.roles.lead]];
    const what = lead.curve ? countedWords(lead, scene.unit) : `the year's mean temperature, ${scene.unit.symbol}`;
    const scale = scaleOf(scene, outlook);
    const map = { ...scale, fine: closeMap.fine, values: mapAt(closeMap, sinceToday(closeMap, scene.run, period)) };
    /** @type {import("./months.js").Painter} */
    function paint(context, width, whole, look) {
      const height = Math.round(whole - 2.1 * look.size);
      const projection = projectionFor(closeMap, width, height);
      const table = tableOf(projection, width, height, look.density);
      paintFine(table, map, closeMap.centre[1]);
      sizeCanvas(colours, table.image.width, table.image.height, 1).putImageData(table.image, 0, 0);
      traced(projection, closeMap.centre[1], width, height, look, scene.atlas, scene.kit.grid, scene.place, scene.gazetteer);
      for (const layer of [colours, lines]) context.drawImage(layer, 0, 0, width, height);
      drawKey(context, scale, width, height + 0.4 * look.size, look);
    }
    const title = capitalised(what);
    return { title, reading: `Nearby, in ${yearsOf(period)}: the best estimate.`, description: `A close map of ${what}.`, paint };
  };
}
