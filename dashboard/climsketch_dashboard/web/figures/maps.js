// The layers of a world map, of the globe on which rings are lit, and of a film: figures/drawing/maps.py.
/** @import { Project } from "./projections.js" */
/** @import { Content, Figures, Outline } from "./types.js" */
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { wrapLongitude } from "../shared/tools.js";
import { globeKey } from "./globe-backdrop.js";
import { layer, outlineOfBand, shading, stroke } from "./layers.js";
import { RIM, evenly, flat, orthographic, rim } from "./projections.js";
import { formatted } from "./wording.js";

const ATLANTIC = -25;
const CENTRE_STEP = 15;
const MARGIN = 1.012;

/** @param {Outline} outline */
const middleOf = ({ south, north }) => (south + north) / 2;

/** [lat, lon] that faces the eye, or null on the flat map. @param {Content} map */
function centreOf({ kind, centre, outlines }) {
  if (centre) {
    const [lat, lon] = centre.map((degrees) => CENTRE_STEP * Number(formatted(degrees / CENTRE_STEP, "z.0f")));
    return [lat, wrapLongitude(lon)];
  }
  if (kind !== "globe") return null;
  const lean = outlines.length ? middleOf(outlines[0]) : 0;
  const tilt = 15 + 9 * Math.min(Math.floor(Math.abs(lean) / 30), 2);
  return [lean < 0 ? -tilt : tilt, ATLANTIC];
}

/** @param {string} name of the backdrop's line @param {string} colour @param {number} width */
const shared = (name, colour, width) => layer("line", [], stroke(colour, width), { shared: name });

/** @param {Outline[]} outlines @param {Project} project */
function globeLayers(outlines, project) {
  const [height, across] = rim(); // a circle, so either way round
  const rings = outlines.toReversed().flatMap((outline) => {
    const [{ colour, label: entry }, around] = [outline, evenly(-180, 180, 181)];
    const near = project(around.map((lon) => [lon, middleOf(outline)]));
    const far = project(around.map((lon) => [lon + 180, -middleOf(outline)])).map((axis) => axis.map((metres) => -metres));
    return [
      layer("line", far, stroke(colour, 1.5, 0.45, [1, 4]), { entry }),
      layer("line", near, stroke(colour, 9.5, 0.25), { entry }),
      layer("line", near, stroke(colour, 3), { entry }),
    ];
  });
  const ball = layer("band", outlineOfBand(across, height.map((metres) => -metres), height), shading("raised", 1));
  return [ball, shared("edge", "line", 1), shared("parallels", "line", 1), shared("coasts", "muted", 0.7), ...rings];
}

/** [lon, lat] along the sides of the boxes, less those that two of them share. @param {Outline[]} boxes */
function boundaryOf(boxes) {
  const sides = boxes.flatMap(({ west, east, south, north }) =>
    [[west, south], [west, north], [east, north], [east, south]].map((corner, i, all) => [corner, all[(i + 1) % 4]]),
  );
  const middles = sides.map(([from, to]) => `${(Math.round(500 * (from[0] + to[0])) + 360_000) % 360_000} ${Math.round(500 * (from[1] + to[1]))}`);
  return sides.flatMap(([from, to], side) => {
    if (middles.indexOf(middles[side]) !== middles.lastIndexOf(middles[side])) return [];
    const steps = Math.floor(Math.max(...from.map((start, axis) => Math.abs(to[axis] - start))) / 2) + 2;
    const [lon, lat] = from.map((start, axis) => evenly(start, to[axis], steps));
    return [...lon.map((east, i) => [east, lat[i]]), [NaN, NaN]];
  });
}

/** @param {Content} map @param {Project} project */
function mapLayers({ outlines, scale }, project) {
  const alike = (/** @type {Outline} */ one) => outlines.filter(({ label, colour }) => label === one.label && colour === one.colour);
  const marked = outlines.filter((each) => alike(each)[0] === each).flatMap((first) => {
    const [line, entry] = [project(boundaryOf(alike(first))), first.label];
    return [layer("line", line, stroke(PALETTES.map.halo, 5), { entry }), layer("line", line, stroke(first.colour, 2.5), { entry })];
  });
  return [shared("coasts", scale ? PALETTES.map.ink : "muted", 0.7), shared("edge", "grey", 1), ...marked];
}

/** @param {Content} map @param {Figures} figures */
export function drawingOfMap(map, { grids, edge }) {
  const [centre, { kind, grid, field }] = [centreOf(map), map];
  const project = centre ? orthographic(centre) : flat(edge);
  const [x, y] = [edge.x, edge.y].map((along) => {
    const end = MARGIN * (centre ? RIM : Math.max(...along));
    return { label: "", start: -end, end, ticks: [] };
  });
  return {
    ...{ x, y, layers: kind === "globe" ? globeLayers(map.outlines, project) : mapLayers(map, project) },
    backdrop: grids[grid].backdrops[`${kind} ${centre ?? "flat"}`] ?? globeKey(grid, centre),
    ...(field && { field: /** @type {import("../plots/types.js").Field} */ ({ ...field, values: Float32Array.from(field.values) }) }),
  };
}
