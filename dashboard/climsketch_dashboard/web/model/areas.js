// The globe, a region, a country or a clicked point: cells, their weights, and the spread there.
import { coordinates } from "../shared/format.js";
import { intervalOf } from "../shared/tools.js";

/** The index of the cell that holds a point, or -1 in a band that was not modelled. */
export function cellAt({ lon, edges }, latitude, longitude) {
  if (latitude < edges[0] || latitude > edges.at(-1)) return -1;
  const column = Math.floor(((longitude - lon[0]) * lon.length) / 360 + 0.5);
  return (
    intervalOf(edges, latitude) * lon.length + (((column % lon.length) + lon.length) % lon.length)
  );
}

/** The area-weighted mean of a field, with each cell counted `share(cell)` times. */
export function meanOver({ lon, bandWeights }, field, share = () => 1) {
  let [sum, area] = [0, 0];
  for (let cell = 0; cell < field.length; cell++) {
    const weight = bandWeights[Math.floor(cell / lon.length)] * share(cell);
    sum += weight * field[cell];
    area += weight;
  }
  return sum / area;
}

export function wholeGlobe(kit) {
  const [sd, sd20] = kit.spread.globe;
  return { means: kit.patterns.map((pattern) => meanOver(kit.grid, pattern)), sd, sd20 };
}

/** `place` is a key of the atlas or [latitude, longitude]. The result has no cells if unmodelled. */
export function placeOf(kit, atlas, place) {
  const area = Array.isArray(place) ? pointArea(kit, atlas, place) : namedArea(kit, atlas, place);
  return area && withMeans(kit, area);
}

export function withMeans(kit, area) {
  const mean = (field) =>
    area.cells.reduce((sum, cell, i) => sum + area.weights[i] * field[cell], 0);
  return { ...area, means: kit.patterns.map(mean), baseline: mean(kit.baseline) };
}

function pointArea(kit, atlas, point) {
  const cell = cellAt(kit.grid, ...point);
  const [sd, sd20] = kit.spread.cells.map((field) => field[cell]);
  const within = atlas.places.findLast(({ outline }) =>
    outline.some((ring) => encloses(ring, point)),
  );
  const cells = cell < 0 ? [] : [cell];
  return {
    kind: "point",
    key: point,
    name: coordinates(...point),
    title: coordinates(...point),
    within: within?.name,
    point,
    centre: point,
    cells,
    weights: [1],
    localVariance: kit.meanError?.cells[cell],
    sd,
    sd20,
  };
}

function namedArea({ places, spread, meanError }, atlas, key) {
  const index = atlas.places.findIndex((place) => place.key === key);
  if (index < 0) return null;
  const [cells, weights] = [places.cells, places.weights].map((values) =>
    values.subarray(places.starts[index], places.starts[index + 1]),
  );
  const [sd, sd20] = spread.places.map((values) => values[index]);
  const { name, kind, outline, centre } = atlas.places[index];
  const small = Boolean(places.small[index]);
  return {
    kind,
    key,
    name,
    title: name,
    outline,
    centre: centre.toReversed(),
    point: small ? centre.toReversed() : null,
    small,
    cells,
    weights,
    localVariance: meanError?.places[index],
    sd,
    sd20,
  };
}

/** Outlines keep their longitudes continuous, so some run past ±180°. */
function encloses(ring, [lat, lon]) {
  return [lon, lon - 360, lon + 360].some((x) => {
    let inside = false;
    for (let i = 2; i < ring.length; i += 2) {
      const [x0, y0, x1, y1] = [ring[i - 2], ring[i - 1], ring[i], ring[i + 1]];
      if (y0 > lat !== y1 > lat && x < x0 + ((lat - y0) / (y1 - y0)) * (x1 - x0)) inside = !inside;
    }
    return inside;
  });
}
