import assert from "node:assert/strict";
import { test } from "node:test";
import { wrapped } from "../../../../dashboard/climsketch_dashboard/web/plots/captioned.js";
import { widened } from "../../../../dashboard/climsketch_dashboard/web/plots/filling.js";
import { cellAt, nearest } from "../../../../dashboard/climsketch_dashboard/web/plots/probe.js";
import { placeAt, spread } from "../../../../dashboard/climsketch_dashboard/web/plots/raster.js";

test("a map keeps its shape and its middle in a box of any shape", () => {
  assert.deepEqual(widened([[0, 4], [0, 2]], { width: 100, height: 100 }), [[0, 4], [-1, 3]]);
  assert.deepEqual(widened([[0, 4], [0, 2]], { width: 400, height: 100 }), [[-2, 6], [0, 2]]);
});

test("a click and a tooltip find the cell that was drawn there, and nothing off the world", () => {
  const cells = Int32Array.of(-1, 0, 1, 2, 3, -1);
  const [image, lat, lon] = [[-1.23456, 6, NaN, 8], [-45, -45, 45, 45], [90, -90, 90, -90]].map((each) => spread(each, cells));
  const backdrop = { bounds: [-3, -2, 3, 2], shape: [2, 3] };
  const raster = { image: [Object.assign(image, backdrop)], lat: [lat], lon: [lon], x: [-3], y: [-2], dw: [6], dh: [4] };
  assert.deepEqual(placeAt(backdrop, { cells, lat, lon }, 2.5, -1), [-90, -45]);
  assert.equal(cellAt(raster, 0, -1).words, "−1.235 at 45.0°S 90.0°E");
  assert.equal(cellAt(raster, -2, 1).words, "45.0°N 90.0°E");
  for (const point of [[-2, -1], [3.5, -1], [-3.5, 1], [0, 2.5], [0, -2.5]]) {
    assert.deepEqual([placeAt(backdrop, { cells, lat, lon }, ...point), cellAt(raster, ...point)], [null, null]);
  }
});

test("the tooltip is of the nearest value on show, and a dot wins over its line", () => {
  const layer = (name, y, marker, visible = true) => ({
    name,
    visible,
    glyph: { x: { field: "x" }, y: { field: "y" }, marker },
    data_source: { data: { x: [10, 200], y: [y, y] } },
  });
  const same = { compute: (value) => value };
  const frame = { x_scale: same, y_scale: same, bbox: { contains: () => true } };
  const layers = [layer("line", 50), layer("dots", 51, "circle"), layer("hidden", 49, "circle", false), layer("far", 90, "triangle")];
  const words = (...pixel) => nearest(layers, frame, ...pixel)?.words;
  assert.deepEqual([words(10, 49), words(195, 85), words(100, 50)], ["dots: 51 at 10", "far: ∞ at 200", undefined]);
});

test("a caption wraps between words, and keeps its own breaks", () => {
  assert.deepEqual(wrapped("a bb cc\nunbreakable d", (line) => line.length <= 4), ["a bb", "cc", "unbreakable", "d"]);
});
