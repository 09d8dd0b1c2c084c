// The fine maps of the land around where nearly all of a place's people live.
/** @import { Spot } from "./types.js" */
import { clamp, dot } from "../shared/tools.js";
import { unitVector } from "./tiles.js";

const [LEAST_SPAN, MOST_SPAN, WIDTH_IN_SPANS, NEARLY_ALL] = [2.5, 50, 2.2, 0.97];
const DEGREES = 180 / Math.PI;

/** @param {Spot[]} spots @param {any} maps of all land, as climsketch.response.earth.level_maps packs them */
export function closeMapOf(spots, { fine: { rows, cells }, since, levels, rises, step, exposed }) {
  const points = spots.map(({ lat, lon }) => unitVector(lat, lon));
  const sum = [0, 1, 2].map((axis) => spots.reduce((total, { share }, i) => total + share * points[i][axis], 0));
  const middle = sum.map((part) => part / (Math.hypot(...sum) || 1));
  const apart = spots.map(({ share }, i) => ({ share, degrees: DEGREES * Math.acos(clamp(dot(points[i], middle), -1, 1)) }));
  let held = 0;
  const reach = apart.sort((a, b) => a.degrees - b.degrees).find(({ share }) => (held += share) >= NEARLY_ALL)?.degrees ?? 0;
  const span = clamp(1.25 * reach, LEAST_SPAN, MOST_SPAN);

  const [least, size] = [Math.cos(Math.min(WIDTH_IN_SPANS * span + 1, 90) / DEGREES), 180 / rows];
  const isNear = (/** @type {number} */ cell) => dot(unitVector((Math.floor(cell / (2 * rows)) + 0.5) * size - 90, ((cell % (2 * rows)) + 0.5) * size - 180), middle) > least;
  const near = Array.from(cells, isNear);
  const cut = (/** @type {Int32Array} */ values) => values.filter((_, i) => near[i]);
  const centre = [Math.asin(middle[2]), Math.atan2(middle[1], middle[0])].map((radians) => DEGREES * radians);
  return { fine: { rows, cells: cut(cells) }, since, levels, rises: rises.map(cut), step, exposed, centre, span };
}
