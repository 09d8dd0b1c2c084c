// From data to pixels and back: the axes of a plot, the world map and the small globe.

const RADIANS = Math.PI / 180;
// Equal Earth (Šavrič, Patterson and Jenny 2019): northing is this polynomial of an angle θ.
const [A1, A2, A3, A4] = [1.340264, -0.081106, 0.000893, 0.003796];
const SQUEEZE = Math.sqrt(3) / 2;
const HALF_WIDTH = Math.PI / (SQUEEZE * A1);

/** @param {number} t */
const northing = (t) => t * (A1 + A2 * t ** 2 + t ** 6 * (A3 + A4 * t ** 2));
/** @param {number} t */
const slope = (t) => A1 + 3 * A2 * t ** 2 + t ** 6 * (7 * A3 + 9 * A4 * t ** 2);
/** @param {number} t */
const breadth = (t) => (Math.cos(t) * A1) / slope(t);

/** The map's height over its width. */
export const MAP_SHAPE = northing(Math.PI / 3) / HALF_WIDTH;

/** @param {{log: boolean, start: number, end: number}} axis @param {number} from @param {number} to */
export function scaleOf({ log, start, end }, from, to) {
  const along = (/** @type {number} */ value) => (log ? Math.log(value) : value);
  const pixels = (to - from) / (along(end) - along(start));
  return {
    place: (/** @type {number} */ value) => from + pixels * (along(value) - along(start)),
    locate(/** @type {number} */ pixel) {
      const value = along(start) + (pixel - from) / pixels;
      return log ? Math.exp(value) : value;
    },
  };
}

/** [east, north] on a map that is two wide. @param {number} lon @param {number} lat */
export function onMap(lon, lat) {
  const angle = Math.asin(SQUEEZE * Math.sin(lat * RADIANS));
  return [(lon / 180) * breadth(angle), northing(angle) / HALF_WIDTH];
}

/** The latitude of a row of the map, and half its length. @param {number} north */
export function parallelAt(north) {
  let angle = north * HALF_WIDTH;
  for (let step = 0; step < 6; step++) angle -= (northing(angle) - north * HALF_WIDTH) / slope(angle);
  return { lat: Math.asin(Math.sin(angle) / SQUEEZE) / RADIANS, half: breadth(angle) };
}

/** [lon, lat], or null off the edge of the world. @param {number} east @param {number} north */
export function fromMap(east, north) {
  const { lat, half } = parallelAt(north);
  return Math.abs(north) < MAP_SHAPE && Math.abs(east) <= half ? [(180 * east) / half, lat] : null;
}

/** [east, north, towards the eye] on a unit globe whose middle is at latitude `tilt`.
 * @param {number} lon @param {number} lat @param {number} tilt */
export function onGlobe(lon, lat, tilt) {
  const [up, out] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  const [sin, cos] = [Math.sin(tilt * RADIANS), Math.cos(tilt * RADIANS)];
  const forward = out * Math.cos(lon * RADIANS);
  return [out * Math.sin(lon * RADIANS), cos * up - sin * forward, sin * up + cos * forward];
}

/** @param {number} east @param {number} north @param {number} tilt */
export function fromGlobe(east, north, tilt) {
  const near = Math.sqrt(1 - east ** 2 - north ** 2);
  if (Number.isNaN(near)) return null;
  const [sin, cos] = [Math.sin(tilt * RADIANS), Math.cos(tilt * RADIANS)];
  const lon = Math.atan2(east, cos * near - sin * north);
  return [lon / RADIANS, Math.asin(cos * north + sin * near) / RADIANS];
}
