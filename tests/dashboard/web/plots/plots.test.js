import assert from "node:assert/strict";
import { test } from "node:test";
import { wrapped } from "../../../../dashboard/climsketch_dashboard/web/plots/captioned.js";
import { fromGlobe, fromMap, onGlobe, onMap, scaleOf } from "../../../../dashboard/climsketch_dashboard/web/plots/scales.js";
import { trace } from "../../../../dashboard/climsketch_dashboard/web/plots/svg.js";
import { pixelsOf } from "../../../../dashboard/climsketch_dashboard/web/plots/world.js";

/** @param {number[] | null} found @param {number[]} expected */
const near = (found, expected) => expected.forEach((value, i) => assert.ok(Math.abs((found?.[i] ?? NaN) - value) < 1e-6, `${found} for ${expected}`));

test("a logarithmic axis puts the geometric mean in its middle", () => {
  const { place, locate } = scaleOf({ log: true, start: 0.01, end: 100 }, 300, 100);
  near([place(1), place(100), locate(250)], [200, 100, 0.1]);
});

test("a click finds the place that was drawn there", () => {
  for (let lat = -85; lat < 90; lat += 17) {
    for (let lon = -175; lon < 180; lon += 35) {
      const [east, north] = onMap(lon, lat);
      near(fromMap(east, north), [lon, lat]);
      const [across, up, towards] = onGlobe(lon, lat, 25);
      if (towards > 0.01) near(fromGlobe(across, up, 25), [lon, lat]);
    }
  }
  assert.deepEqual([fromMap(0.95, 0.45), fromGlobe(0.8, 0.8, 0)], [null, null]);
});

test("each cell of a map gets pixels in proportion to its area, and a missing one gets none", () => {
  const colours = ["#000000", "#ff0000"];
  const field = { values: [0, 0, 1, NaN], edges: [-90, 30, 90], lon: [90, 270], colours, low: 0, high: 1, label: "", ticks: [] };
  const [width, pixels] = [400, pixelsOf(field, 400, 200)];
  const drawn = [...Array(pixels.length / 4).keys()].filter((i) => pixels[4 * i + 3]);
  const red = drawn.filter((i) => pixels[4 * i] === 255);
  assert.ok(Math.abs(red.length / drawn.length - 1 / 7) < 0.005); // an eighth of the world, of seven drawn
  assert.ok(red.every((i) => i % width >= width / 2 && i < 100 * width));
});

test("the pen lifts at a missing point", () => {
  assert.equal(trace([[0, 1], [1, 2], [2, NaN], [3, 4]]), "M0 1L1 2M3 4");
});

test("a caption wraps between words, and keeps its own breaks", () => {
  assert.deepEqual(wrapped("a bb cc\nunbreakable d", (line) => line.length <= 4), ["a bb", "cc", "unbreakable", "d"]);
});
