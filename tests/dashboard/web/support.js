import assert from "node:assert/strict";

/** Uniform numbers in [0, 1) that are the same in every run. */
export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

export function normals(seed) {
  const uniform = seeded(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function assertClose(found, expected, tolerance = 1e-9) {
  const [a, b] = [found, expected].map((each) => (each.length === undefined ? [each] : [...each]));
  assert.equal(a.length, b.length);
  a.forEach((value, i) => assert.ok(Math.abs(value - b[i]) <= tolerance, `${value} is not ${b[i]}`));
}

/** Samples from a list of curves, one a world. */
export const samplesOf = (first, curves) => ({
  first,
  rows: curves[0].map((_, t) => Float64Array.from(curves, (curve) => curve[t])),
});
