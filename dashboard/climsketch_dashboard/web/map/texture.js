// A map's values on a fine, even grid, as shares of its colour scale, for pixels to look up.
import { intervalOf } from "../shared/tools.js";

/** The Catmull-Rom weights of four points in a row, a share `t` of the way between the middle two. */
function cubicWeights(t) {
  return [
    (t * (t * (2 - t) - 1)) / 2,
    (t * t * (3 * t - 5) + 2) / 2,
    (t * (t * (4 - 3 * t) + 1)) / 2,
    (t * t * (t - 1)) / 2,
  ];
}

/**
 * Returns a function that interpolates a map of this grid through its cell centres. The texture
 * runs from the south pole to the north, and from the grid's first longitude round to it again.
 */
export function createSmoother({ lat, lon, edges }) {
  const fineness = Math.max(2, Math.ceil(240 / lon.length));
  const width = lon.length * fineness;
  const height = Math.max(180, 2 * lat.length);
  const across = Array.from({ length: fineness }, (_, i) => cubicWeights(i / fineness));

  // Each pole gets a row of its own, the mean of the band around it, so that it has one colour.
  const knots = [-90, ...lat.filter((value) => Math.abs(value) < 90), 90];
  const firstBand = lat[0] > -90 ? 0 : 1;
  const down = Array.from({ length: height + 1 }, (_, row) => {
    const latitude = (180 * row) / height - 90;
    const i = intervalOf(knots, latitude);
    const starts = [-1, 0, 1, 2].map(
      (step) => Math.min(Math.max(i + step, 0), knots.length - 1) * (width + 1),
    );
    const modelled = latitude >= edges[0] && latitude <= edges.at(-1);
    return {
      starts,
      weights: cubicWeights(modelled ? (latitude - knots[i]) / (knots[i + 1] - knots[i]) : NaN),
    };
  });

  const bands = new Float32Array(knots.length * (width + 1));
  const shades = new Float32Array((height + 2) * (width + 1));

  function widen(values, band, row, low, gain) {
    const [count, start] = [lon.length, band * lon.length];
    for (let column = 0, at = row * (width + 1); column < count; column++) {
      const a = values[start + ((column + count - 1) % count)];
      const b = values[start + column];
      const c = values[start + ((column + 1) % count)];
      const d = values[start + ((column + 2) % count)];
      for (const w of across)
        bands[at++] = (w[0] * a + w[1] * b + w[2] * c + w[3] * d - low) * gain;
    }
    bands[row * (width + 1) + width] = bands[row * (width + 1)];
  }

  return ({ values, low, high }) => {
    const gain = 1 / (high - low);
    for (let row = 1; row < knots.length - 1; row++)
      widen(values, firstBand + row - 1, row, low, gain);
    for (const [row, band] of [
      [0, 0],
      [knots.length - 1, lat.length - 1],
    ]) {
      const sum = values
        .subarray(band * lon.length, (band + 1) * lon.length)
        .reduce((a, b) => a + b);
      bands.fill((sum / lon.length - low) * gain, row * (width + 1), (row + 1) * (width + 1));
    }
    down.forEach(({ starts: [a, b, c, d], weights: [wa, wb, wc, wd] }, row) => {
      for (let x = 0, at = row * (width + 1); x <= width; x++) {
        shades[at++] =
          wa * bands[a + x] + wb * bands[b + x] + wc * bands[c + x] + wd * bands[d + x];
      }
    });
    return { shades, width, height };
  };
}
