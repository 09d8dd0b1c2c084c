import assert from "node:assert/strict";
import { test } from "node:test";
import { alongBar, stepped } from "../../../../dashboard/climsketch_dashboard/web/scene/scales.js";

const HALF = [1, 2, 3, 4, 6, 8, 12, 16].map((kelvin) => kelvin / 16);
const STOPS = [...HALF.toReversed().map((stop) => -stop), 0, ...HALF];
const { ramp, key } = stepped(Uint8Array.from({ length: 4 * 32 }, (_, i) => i >> 2), STOPS);
const shadeAt = (bytes, share) => bytes[4 * Math.floor((share * bytes.length) / 4)];
const onMap = (kelvin) => shadeAt(ramp, (kelvin / 16 + 1) / 2);

test("zero is the middle of the bar, and its ends hold all beyond", () => {
  assert.deepEqual([-2, 0, 2 / 16, 1, 3].map((share) => alongBar(STOPS, share)), [0, 0.5, 0.625, 1, 1]);
});

test("the map has the colour that the bar shows for its value", () => {
  for (const kelvin of [-9.1, -0.2, 0.7, 2.2, 4.9, 15]) assert.equal(onMap(kelvin), shadeAt(key, alongBar(STOPS, kelvin / 16)));
});

test("land at 2 °C and the Arctic at 5 °C each span several colours", () => {
  assert.equal(new Set([1.7, 2.2, 2.7, 3.2].map(onMap)).size, 4);
  assert.equal(new Set([7.5, 9, 11, 13, 15].map(onMap)).size, 5);
});
