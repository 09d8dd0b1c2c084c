// The page's charts and maps, painted afresh to the size of their room on a slide.
import SLIDE from "../../style/slides.json" with { type: "json" };
import { visiblePins } from "../charts/chart.js";
import { el, sizeCanvas } from "../shared/dom.js";
import { clamp } from "../shared/tools.js";
import { MOST_ZOOM } from "../state/store.js";
import { COLOURS, GAP, below, quiet, scenarioName, strong, textIn, withShortNames } from "./layout.js";

/**
 * @typedef {import("./types.js").Box} Box
 * @typedef {{ title: string, reading: string, description?: string, isMap?: boolean, paint: Function }} Figure
 */

const DENSITY = 3; // pixels to a point: sharp on paper, and on any projector
const LOOK = { ...COLOURS, font: SLIDE.font, size: 16, density: DENSITY };
const JPEG_QUALITY = 0.9;
const DEGREE = Math.PI / 180;
const MOST_OF_A_PLACE = 0.8; // of its area, which leaves out its far parts
const SURROUNDINGS = 1.25;

/**
 * @param {Function} paint
 * @param {Box} room
 * @param {string} description
 * @param {boolean} [isMap] As a PNG, a hatched map would take a megabyte.
 * @returns {import("./types.js").Picture}
 */
export function pictureIn(paint, room, description, isMap = false) {
  const box = room.map(Math.floor);
  const [, , width, height] = box;
  const canvas = el("canvas");
  const context = Object.assign(sizeCanvas(canvas, width, height, DENSITY), { fillStyle: LOOK.card });
  if (isMap) context.fillRect(0, 0, width, height);
  paint(context, width, height, LOOK);
  return { kind: "picture", box, image: canvas.toDataURL(isMap ? "image/jpeg" : "image/png", JPEG_QUALITY), description };
}

/**
 * A picture under its caption, which stays text.
 * @param {Figure} figure
 * @param {Box} room
 * @returns {[import("./types.js").Text, import("./types.js").Picture]}
 */
export function figureIn({ title, reading, description = "", isMap, paint }, room) {
  const caption = textIn([strong(title), quiet(reading)], room.with(3, 64), 13);
  return [caption, pictureIn(paint, below(room, caption, GAP / 2), `${title}. ${reading} ${description}`.trim(), isMap)];
}

/**
 * One of the page's charts of a change, with its caption above it and a key to any pins beneath.
 * @param {import("../scene/types.js").Scene} scene
 * @param {{ title: string, reading: string }} words
 * @param {any} chart
 * @param {Box} room
 */
export function chartIn(scene, { title, reading }, { picture, paintInto }, room) {
  const { run, pins } = withShortNames(scene);
  const simulated = picture.curves.simulations.length ? " Thin lines are simulated, with weather." : "";
  const figure = { title, reading: reading + simulated, description: picture.description, paint: paintInto };
  const others = visiblePins(run, pins);
  const keyed = [...(others.length ? [run, ...others] : []), ...(picture.curves.parts ?? [])];
  if (!keyed.length) return figureIn(figure, room);
  const names = keyed.flatMap((each) => [...scenarioName(each), { text: "\u2003" }]).slice(0, -1);
  const key = textIn([names], room.with(3, 44), 13);
  const height = room[3] - key.box[3];
  return [...figureIn(figure, room.with(3, height - GAP / 2)), { ...key, box: key.box.with(1, room[1] + height) }];
}

/**
 * The view of the globe that a place fills, with its surroundings.
 * @param {import("../scene/types.js").Kit["grid"]} grid
 * @param {import("../scene/types.js").Area} place
 */
export function closeViewOf(grid, { centre: [lat, lon], cells = [], weights = [] }) {
  const columns = grid.lon.length;
  const distanceTo = (/** @type {number} */ cell) => {
    const [there, east] = [grid.lat[Math.floor(cell / columns)] * DEGREE, (grid.lon[cell % columns] - lon) * DEGREE];
    return Math.acos(clamp(Math.sin(lat * DEGREE) * Math.sin(there) + Math.cos(lat * DEGREE) * Math.cos(there) * Math.cos(east), -1, 1));
  };
  const outwards = Array.from(cells, (cell, i) => [distanceTo(cell), weights[i]]).sort(([a], [b]) => a - b);
  let share = 0;
  const [reach] = outwards.find(([, weight]) => (share += weight) >= MOST_OF_A_PLACE) ?? [0];
  const span = Math.min(SURROUNDINGS * reach + Math.PI / columns, Math.PI / 2);
  return { lat, lon, flat: false, zoom: clamp(1 / Math.sin(span), 1, MOST_ZOOM) };
}
