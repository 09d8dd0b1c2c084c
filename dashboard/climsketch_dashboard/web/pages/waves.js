// Ring to spectrum: any simulated ring, as the sum of its first few waves.
/** @import { Page, Script } from "../figures/types.js" */
import { fittedLimits } from "../figures/axes.js";
import { filled } from "../figures/wording.js";
import { average } from "../shared/tools.js";
import { ringOf, wavesOf } from "../statistics/waves.js";
import { withMarks } from "./changes.js";

/** @param {Float64Array} values */
function varianceOf(values) {
  const mean = average(values);
  return average(values.map((value) => (value - mean) ** 2));
}

/** @param {Page} page */
function summed({ data, choice }) {
  /** @type {[Float64Array, number]} */
  const [ring, kept] = [data.years[choice("draw")][choice("band")], choice("waves")];
  const { real, imaginary } = wavesOf(ring);
  const sum = ringOf({ real: real.subarray(0, kept + 1), imaginary }, ring.length);
  const power = real.map((part, wave) => (part ** 2 + imaginary[wave] ** 2) / ring.length);
  return { ring, kept, sum, power, share: varianceOf(sum) / varianceOf(ring) };
}

/** @type {Script} */
export const waves = {
  contents(page) {
    const [{ ring, kept, sum, power, share }, [globe, along, periodogram]] = [summed(page), page.variant().contents];
    return [
      globe,
      {
        ...withMarks(along, { 0: { y: [ring] }, 1: { y: [sum] } }),
        reading: filled(page.data.held, { kept, share }),
        y: { ...along.y, limits: fittedLimits([ring], false, page.data.margin) },
      },
      withMarks(periodogram, { 0: { spans: [[-0.5, kept + 0.5]] }, 1: { y: power } }),
    ];
  },
  findings: {
    waves(page, { enough }) {
      const { ring, kept, share } = summed(page);
      const held = kept ? filled(page.findings.held, { kept, share }) : "";
      return { words: filled(page.findings.waves, { n_lon: ring.length, n_waves: ring.length >> 1, held }), done: share >= enough };
    },
  },
};
