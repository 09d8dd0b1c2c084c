import assert from "node:assert/strict";
import { test } from "node:test";
import { alongBar, stepped } from "../../../../dashboard/climsketch_dashboard/web/scene/stepped-scale.js";

const { ramp, key } = stepped(Uint8Array.from({ length: 4 * 256 }, (_, i) => i >> 2));
const shadeAt = (bytes, share) => bytes[4 * Math.floor((share * bytes.length) / 4)];
const onMap = (kelvin) => shadeAt(ramp, (kelvin / 16 + 1) / 2);

test("zero is the middle of the bar, and its ends hold all beyond", () => {
  assert.deepEqual([-2, 0, 2 / 16, 1, 3].map(alongBar), [0, 0.5, 0.625, 1, 1]);
});

test("the map has the colour that the bar shows for its value", () => {
  for (const kelvin of [-9.1, -0.2, 0.7, 2.2, 4.9, 15]) assert.equal(onMap(kelvin), shadeAt(key, alongBar(kelvin / 16)));
});

test("land at 2 °C and the Arctic at 5 °C each span several colours", () => {
  assert.equal(new Set([1.7, 2.2, 2.7, 3.2].map(onMap)).size, 4);
  assert.equal(new Set([7.5, 9, 11, 13, 15].map(onMap)).size, 5);
});
