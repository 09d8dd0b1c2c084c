// What a close view adds to the map: finer coasts, borders, and as many towns as can be read.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { memo } from "../shared/tools.js";
import { prepareLine } from "./projection.js";

/**
 * @typedef {import("../gazetteer/gazetteer.js").Gazetteer} Gazetteer
 * @typedef {(point: object, found: { x: number, y: number }) => boolean} Projector
 */

const PIXELS_A_TOWN = 14_000;
/** Times the square of the pixels in a degree: how many of the largest towns are considered. */
const CANDIDATES = 12;
const TEXT_SIZE = 0.78;
const [DOT, GAP] = [2, 9];

export const fineLinesOf = memo((/** @type {Gazetteer} */ { coasts, borders }) => ({
  coasts: coasts.map(prepareLine),
  borders: borders.map(prepareLine),
}));

/** Each town as the projections take it, from the largest, once it has been needed. */
const spotsOf = memo(() => /** @type {object[]} */ ([]));

/**
 * Draws about the origin of `context`, which is the centre of the stage.
 * @param {CanvasRenderingContext2D} context
 * @param {Projector} project
 * @param {Gazetteer} places
 * @param {{ width: number, height: number, pixelsPerDegree: number, chosen?: number }} stage
 * @param {Record<string, any>} look
 */
export function drawTowns(context, project, places, { width, height, pixelsPerDegree, chosen }, look) {
  const [size, spots, at] = [TEXT_SIZE * look.size, spotsOf(places), { x: 0, y: 0 }];
  const last = Math.min(places.firstTown + CANDIDATES * pixelsPerDegree ** 2, places.names.length);
  /** @type {{ left: number, right: number, y: number }[]} */
  const taken = [];
  context.save();
  Object.assign(context, { font: `${size}px ${look.font}`, textAlign: "left", textBaseline: "middle", lineJoin: "round" });
  Object.assign(context, { fillStyle: PALETTES.map.ink, strokeStyle: `${PALETTES.map.halo}c0`, lineWidth: 2.5 });
  // The chosen town takes the turn before the largest.
  for (let turn = places.firstTown - 1; turn < last && taken.length < (width * height) / PIXELS_A_TOWN; turn++) {
    const town = turn < places.firstTown ? chosen : turn;
    if (town === undefined || (town !== chosen && places.districts.has(town))) continue;
    spots[town - places.firstTown] ??= prepareLine([places.lon[town], places.lat[town]])[0];
    if (!project(spots[town - places.firstTown], at)) continue;
    if (Math.abs(at.x) > width / 2 - GAP || Math.abs(at.y) > height / 2 - size) continue;
    const name = places.names[town];
    const box = { left: at.x - GAP, right: at.x + GAP + context.measureText(name).width, y: at.y };
    const crowded = taken.some(({ left, right, y }) => left < box.right && box.left < right && Math.abs(y - box.y) < size + GAP);
    if (crowded || box.right > width / 2) continue;
    taken.push(box);
    context.beginPath();
    context.arc(at.x, at.y, DOT, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
    context.strokeText(name, at.x + GAP - DOT, at.y);
    context.fillText(name, at.x + GAP - DOT, at.y);
  }
  context.restore();
}

const [SITE_RADIUS, NUMBERED_SITES] = [3.5, 10];
const preparedSites = memo((/** @type {(number[] | null)[]} */ sites) => sites.map((site) => site && prepareLine(site)[0]));

/**
 * The visitor's own sites. The first few are numbered while their table is open, and drawn over the rest.
 * @param {CanvasRenderingContext2D} context
 * @param {Projector} project
 * @param {{ spots: (number[] | null)[], numbered: boolean }} sites Each is [longitude, latitude].
 * @param {Record<string, any>} look
 */
export function drawSites(context, project, sites, look) {
  const [size, spots, at] = [TEXT_SIZE * look.size, preparedSites(sites.spots), { x: 0, y: 0 }];
  context.save();
  Object.assign(context, { font: `600 ${size}px ${look.font}`, textAlign: "center", textBaseline: "middle", strokeStyle: PALETTES.map.ink, lineWidth: 1.2 });
  for (let rank = spots.length - 1; rank >= 0; rank--) {
    if (!spots[rank] || !project(spots[rank], at)) continue;
    const numbered = sites.numbered && rank < NUMBERED_SITES;
    context.fillStyle = PALETTES.map.halo;
    context.beginPath();
    context.arc(at.x, at.y, numbered ? 0.75 * size : SITE_RADIUS, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.fillStyle = PALETTES.map.ink;
    if (numbered) context.fillText(`${rank + 1}`, at.x, at.y + 0.5);
  }
  context.restore();
}
