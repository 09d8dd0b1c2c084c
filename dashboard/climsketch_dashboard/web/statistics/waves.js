// The waves that run round a band of latitude: wavenumbers 0 to N/2 of a real transform.
// A band has few cells, so the sums are taken as they stand.

/** @typedef {{real: ArrayLike<number>, imaginary?: ArrayLike<number>}} Waves */

/** @param {number} count of cells */
const circle = (count) => [Math.cos, Math.sin].map((part) => Float64Array.from({ length: count }, (_, i) => part((2 * Math.PI * i) / count)));

/** As NumPy's `rfft`. @param {ArrayLike<number>} ring */
export function wavesOf(ring) {
  const [cos, sin] = circle(ring.length);
  const [real, imaginary] = [0, 1].map(() => new Float64Array((ring.length >> 1) + 1));
  for (let wave = 0; wave < real.length; wave++) {
    for (let i = 0; i < ring.length; i++) {
      real[wave] += ring[i] * cos[(wave * i) % ring.length];
      imaginary[wave] -= ring[i] * sin[(wave * i) % ring.length];
    }
  }
  return { real, imaginary };
}

/** As NumPy's `irfft`: waves that are not given are zero. @param {Waves} waves @param {number} count of cells */
export function ringOf({ real, imaginary }, count) {
  const [[cos, sin], ring] = [circle(count), new Float64Array(count)];
  for (let wave = 0; wave < real.length; wave++) {
    const alone = wave === 0 || 2 * wave === count;
    const [a, b] = alone ? [real[wave] / count, 0] : [(2 * real[wave]) / count, (2 * (imaginary?.[wave] ?? 0)) / count];
    for (let i = 0; i < count; i++) ring[i] += a * cos[(wave * i) % count] - b * sin[(wave * i) % count];
  }
  return ring;
}

/** 4 sin²(πc/N) for each wavenumber. @param {number} count of cells */
export const squaredFrequencies = (count) => Float64Array.from({ length: (count >> 1) + 1 }, (_, wave) => 4 * Math.sin((Math.PI * wave) / count) ** 2);
