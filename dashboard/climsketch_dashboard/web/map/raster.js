// Colours every pixel of the map. This is the page's inner loop, so it allocates nothing per pixel.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { channelsOf, paletteOf } from "../shared/colours.js";
import { intervalOf } from "../shared/tools.js";

const NOT_MODELLED = paletteOf(Uint8Array.of(...channelsOf(PALETTES.map.notModelled), 255))[0];
const BANDS_PER_DEGREE = 100;

/** Returns a function that gives, for each pixel on the map, the place that it shows. */
export function createTableMaker() {
  let [image, lats, lons] = [null, null, null];
  return (projection, width, height, density) => {
    const [columns, rows] = [width, height].map((size) =>
      Math.max(2, 2 * Math.round((size * density) / 2)),
    );
    if (image?.width !== columns || image.height !== rows) {
      image = new ImageData(columns, rows);
      [lats, lons] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
    }
    image.data.fill(0);
    const spans = [];
    const found = { lon: 0.5, lat: 0.5 };
    const [half, across] = [columns / 2, width / columns];
    for (let row = 0; row < rows; row++) {
      const { halfWidth, locate } = projection.row(((row + 0.5 - rows / 2) * height) / rows);
      const reach = halfWidth && Math.min(Math.ceil(halfWidth / across), half);
      const middle = row * columns + half;
      for (let i = 0; i < reach; i++) {
        locate((i + 0.5) * across, found); // the left half is the mirror image
        lats[middle + i] = lats[middle - i - 1] = found.lat + 90;
        lons[middle + i] = found.lon;
        lons[middle - i - 1] = -found.lon;
      }
      if (reach) spans.push(middle - reach, middle + reach);
    }
    return { image, pixels: new Uint32Array(image.data.buffer), spans, lats, lons };
  };
}

function colourOf(palette, share) {
  if (share >= 1) return palette[palette.length - 1];
  if (share > 0) return palette[(share * palette.length) | 0];
  return share <= 0 ? palette[0] : NOT_MODELLED;
}

/** `turn` is the longitude at the centre of the view, east of the grid's first. */
export function paintSmooth({ pixels, spans, lats, lons }, { shades, width, height }, ramp, turn) {
  const palette = paletteOf(ramp);
  const [across, up] = [width / 360, height / 180];
  const offset = (((turn % 360) + 360) % 360) + 360;
  for (let span = 0; span < spans.length; span += 2) {
    for (let i = spans[span], end = spans[span + 1]; i < end; i++) {
      const x = (lons[i] + offset) * across;
      const y = lats[i] * up;
      let column = x | 0;
      const row = y | 0;
      const east = x - column;
      while (column >= width) column -= width;
      const south = row * (width + 1) + column;
      const north = south + width + 1;
      const below = shades[south] + east * (shades[south + 1] - shades[south]);
      const above = shades[north] + east * (shades[north + 1] - shades[north]);
      pixels[i] = colourOf(palette, below + (y - row) * (above - below));
    }
  }
}

/** Where each hundredth of a degree of latitude starts in a field, or -1 if it is not modelled. */
export function bandStarts({ edges, lon }) {
  return Int32Array.from({ length: 180 * BANDS_PER_DEGREE + 1 }, (_, i) => {
    const lat = Math.min((i + 0.5) / BANDS_PER_DEGREE - 90, 90);
    return lat < edges[0] || lat > edges.at(-1) ? -1 : intervalOf(edges, lat) * lon.length;
  });
}

export function paintCells({ pixels, spans, lats, lons }, map, starts, count, turn) {
  const [palette, gain] = [paletteOf(map.ramp), 1 / (map.high - map.low)];
  const colours = new Uint32Array(map.values.length);
  for (let cell = 0; cell < colours.length; cell++) {
    colours[cell] = colourOf(palette, (map.values[cell] - map.low) * gain);
  }
  const [across, offset] = [count / 360, turn + 1080 + 180 / count];
  for (let span = 0; span < spans.length; span += 2) {
    for (let i = spans[span], end = spans[span + 1]; i < end; i++) {
      const start = starts[(lats[i] * BANDS_PER_DEGREE) | 0];
      pixels[i] =
        start < 0 ? NOT_MODELLED : colours[start + ((((lons[i] + offset) * across) | 0) % count)];
    }
  }
}
