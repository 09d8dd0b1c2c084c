// The two views of the Earth. Longitudes here are counted from the one at the centre of the view,
// so that turning about the axis changes nothing in a projection's pixel table.
import { wrapLongitude } from "../shared/tools.js";

const DEGREE = Math.PI / 180;

/** In degrees, within 0.001 of Math.atan2 and several times as fast (Abramowitz and Stegun 4.4.47). */
function angleOf(y, x) {
  const [up, along] = [Math.abs(y), Math.abs(x)];
  const t = up > along ? along / up : up / (along || 1);
  const s = t * t;
  let angle =
    (t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351))))) / DEGREE;
  if (up > along) angle = 90 - angle;
  if (x < 0) angle = 180 - angle;
  return y < 0 ? -angle : angle;
}

// Equal Earth (Šavrič, Patterson and Jenny 2018), in terms of its parametric latitude.
const [A1, A2, A3, A4] = [1.340264, -0.081106, 0.000893, 0.003796];
const SINE_RATIO = Math.sqrt(3) / 2;
const parametric = (lat) => Math.asin(SINE_RATIO * Math.sin(lat * DEGREE));
const northing = (t) => t * (A1 + A2 * t ** 2 + t ** 6 * (A3 + A4 * t ** 2));
const northingSlope = (t) => A1 + 3 * A2 * t ** 2 + t ** 6 * (7 * A3 + 9 * A4 * t ** 2);
const eastingPerDegree = (t) => (DEGREE * Math.cos(t)) / (SINE_RATIO * northingSlope(t));
const [HALF_WIDTH, HALF_HEIGHT] = [180 * eastingPerDegree(0), northing(parametric(90))];

/** A line of lon, lat, lon, lat, ... with all that either projection needs of it worked out. */
export function prepareLine(flat) {
  const points = [];
  const add = (lon, lat) => {
    const [t, ring] = [parametric(lat), Math.cos(lat * DEGREE)];
    points.push({
      lon,
      north: northing(t),
      east: eastingPerDegree(t),
      x: ring * Math.cos(lon * DEGREE),
      y: ring * Math.sin(lon * DEGREE),
      z: Math.sin(lat * DEGREE),
    });
  };
  add(flat[0], flat[1]);
  for (let i = 2; i < flat.length; i += 2) {
    const [east, north] = [wrapLongitude(flat[i] - flat[i - 2]), flat[i + 1] - flat[i - 1]];
    const steps = Math.ceil(Math.max(Math.abs(east), Math.abs(north)) / 3);
    for (let step = 1; step <= steps; step++) {
      add(flat[i - 2] + (east * step) / steps, flat[i - 1] + (north * step) / steps);
    }
  }
  return points;
}

/**
 * A projection onto a stage of the given size, in CSS pixels from the stage's centre, y downward.
 * row(y) gives the map's half-width at that height, and a function that finds the place at x.
 */
export function projectionOf(flat, width, height, lat, zoom) {
  return (flat ? equalEarth : orthographic)(width, height, lat, zoom);
}

function orthographic(width, height, centreLat, zoom) {
  const radius = (Math.min(width, height) / 2 - 8) * zoom;
  const [sin, cos] = [Math.sin(centreLat * DEGREE), Math.cos(centreLat * DEGREE)];
  return {
    pixelsPerDegree: radius * DEGREE,
    row(y) {
      const up = -y / radius;
      const halfWidth = radius * Math.sqrt(Math.max(1 - up * up, 0));
      const locate = (x, found) => {
        const right = x / radius;
        const out = Math.sqrt(Math.max(1 - up * up - right * right, 0));
        const forward = out * cos - up * sin;
        found.lon = angleOf(right, forward);
        found.lat = angleOf(out * sin + up * cos, Math.sqrt(right * right + forward * forward));
      };
      return { halfWidth, locate };
    },
    radius,
    outline: (path, margin) => path.arc(0, 0, radius + margin, 0, 2 * Math.PI),
    projector(centreLon) {
      const [turnSin, turnCos] = [Math.sin(centreLon * DEGREE), Math.cos(centreLon * DEGREE)];
      return (point, found) => {
        const forward = point.x * turnCos + point.y * turnSin;
        found.x = radius * (point.y * turnCos - point.x * turnSin);
        found.y = -radius * (point.z * cos - forward * sin);
        found.side = 0;
        return point.z * sin + forward * cos >= 0;
      };
    },
  };
}

function equalEarth(width, height, centreLat, zoom) {
  const scale = Math.min((width / 2 - 2) / HALF_WIDTH, (height / 2 - 2) / HALF_HEIGHT) * zoom;
  const slack = Math.max(HALF_HEIGHT * scale - height / 2 + 2, 0);
  const shift = Math.min(Math.max(northing(parametric(centreLat)) * scale, -slack), slack);
  return {
    pixelsPerDegree: scale * eastingPerDegree(0),
    row(y) {
      const north = (shift - y) / scale;
      if (Math.abs(north) > HALF_HEIGHT) return { halfWidth: 0 };
      let t = north / A1;
      for (let step = 0; step < 5; step++) t -= (northing(t) - north) / northingSlope(t);
      const lat = Math.asin(Math.min(Math.max(Math.sin(t) / SINE_RATIO, -1), 1)) / DEGREE;
      const perDegree = scale * eastingPerDegree(t);
      const locate = (x, found) => {
        found.lon = x / perDegree;
        found.lat = lat;
      };
      return { halfWidth: 180 * perDegree, locate };
    },
    outline(path, margin) {
      for (const side of [-1, 1]) {
        for (let lat = -90; lat <= 90; lat += 2) {
          const t = parametric(side * lat);
          const [east, north] = [side * 180 * eastingPerDegree(t), northing(t)];
          path.lineTo(
            east * (scale + margin / HALF_WIDTH),
            shift - north * (scale + margin / HALF_HEIGHT),
          );
        }
      }
      path.closePath();
    },
    projector: (centreLon) => (point, found) => {
      found.side = wrapLongitude(point.lon - centreLon);
      found.x = scale * point.east * found.side;
      found.y = shift - scale * point.north;
      return true;
    },
  };
}

/** The [latitude, longitude] at a position on the stage, or null off the map. */
export function placeAt(projection, centreLon, x, y) {
  const { halfWidth, locate } = projection.row(y);
  if (Math.abs(x) >= halfWidth) return null;
  const found = { lon: 0, lat: 0 };
  locate(x, found);
  return [found.lat, wrapLongitude(found.lon + centreLon)];
}

/** Add lines to a path, lifting the pen behind the globe and at the flat map's edge. */
export function traceLines(path, project, lines) {
  const at = { x: 0.5, y: 0.5, side: 0.5 };
  for (const line of lines) {
    let side = NaN;
    for (const point of line) {
      const visible = project(point, at);
      if (visible && Math.abs(at.side - side) < 180) path.lineTo(at.x, at.y);
      else if (visible) path.moveTo(at.x, at.y);
      side = visible ? at.side : NaN;
    }
  }
}
