// Where an outline falls on a map, in Cartopy's metres. A line is broken by NaN where it is hidden.
/** @import { Figures } from "./types.js" */
import { wrapLongitude } from "../shared/tools.js";

/** @typedef {(points: number[][]) => number[][]} Project from [lon, lat] of each point, to [x, y] of all */

export const RADIUS = 6378137;
export const RIM = 0.99999 * RADIUS; // where Cartopy ends a globe
export const RADIANS = Math.PI / 180;

/** @param {number[][]} points */
const columns = (points) => [0, 1].map((axis) => points.map((point) => point[axis]));

/** @param {number[][]} points as [lon, lat] */
export const brokenAtDateLine = (points) =>
  points.flatMap((point, i) => (i && Math.abs(point[0] - points[i - 1][0]) > 180 ? [[NaN, NaN], point] : [point]));

/** Equal Earth's parallels are straight and evenly divided, so its edge says all. @param {Figures["edge"]} edge @returns {Project} */
export const flat = (edge) => (points) =>
  columns(
    brokenAtDateLine(points.map(([lon, lat]) => [Math.abs(lon) > 180 ? wrapLongitude(lon) : lon, lat])).map(([lon, lat]) => {
      const position = ((lat + 90) / 180) * (edge.x.length - 1);
      const below = Math.min(Math.floor(position), edge.x.length - 2);
      const [x, y] = [edge.x, edge.y].map((along) => along[below] + (position - below) * (along[below + 1] - along[below]));
      return [(x * lon) / 180, y];
    }),
  );

/** @param {number[]} centre [lat, lon] that faces the eye @returns {Project} */
export const orthographic = ([tilt, turn]) => (points) =>
  columns(
    points.map(([lon, lat]) => {
      const [north, east, up] = [lat, lon - turn, tilt].map((degrees) => degrees * RADIANS);
      const toward = Math.cos(north) * Math.cos(east);
      if (Math.sin(up) * Math.sin(north) + Math.cos(up) * toward < -1e-10) return [NaN, NaN];
      return [RADIUS * Math.cos(north) * Math.sin(east), RADIUS * (Math.cos(up) * Math.sin(north) - Math.sin(up) * toward)];
    }),
  );

/** @param {number} from @param {number} to @param {number} count */
export const evenly = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** A globe's eastern edge, from south to north, as [x, y]. */
export const rim = () => [Math.cos, Math.sin].map((part) => evenly(-90, 90, 121).map((lat) => RIM * part(lat * RADIANS)));
