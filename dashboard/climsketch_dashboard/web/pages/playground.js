// The playground: the paper's parameters at any setting of the five sliders.
/** @import { Content, Page, Script } from "../figures/types.js" */
import { filled, formatted, latitude, number } from "../figures/wording.js";
import { memo } from "../shared/tools.js";
import { coherenceOf, trialOf } from "../statistics/trial.js";
import { ringOf } from "../statistics/waves.js";
import { withMarks, withValues } from "./changes.js";

const tried = memo((/** @type {Page} */ { controls, choice, data, grid }) => {
  /** @type {any} */
  const moves = Object.fromEntries(controls.filter(({ look }) => look === "slider").map(({ name }) => [name, choice(name)]));
  const [fitted, coherence] = [data, moves].map((each) => coherenceOf(each, data.degrees, grid.lon.length));
  return { ...trialOf(data, grid.lat, moves), fitted, coherence, band: choice("band") };
});

/** @param {Page} page @param {Content} note */
function verdictOf(page, note) {
  const [{ lost, lostEach }, { words, rounding }] = [tried(page), page.data];
  const each = Math.abs(lostEach);
  const size = each < 1e3 ? filled(words.size, { lost: Math.abs(lost), each }) : formatted(Math.abs(lost), ".1e");
  const reading = Math.abs(lost) < rounding ? words.fitted : lost > 0 ? words.worse : words.better;
  return { ...note, title: filled(lost < -rounding ? words.gained : words.lost, { size }), reading };
}

/** @param {Page} page */
function priceOf(page) {
  const { lost, lostEach } = tried(page);
  if (Math.abs(lost) < 0.5) return "";
  const size = formatted(Math.abs(lost), Math.abs(lost) < 1e9 ? ",.0f" : ".0e");
  return filled(page.findings[lost > 0 ? "loses" : "gains"], { size, each: Math.abs(lostEach) });
}

/** @type {Script} */
export const playground = {
  contents(page) {
    const [{ band, logPhi, alpha, nu, spectrum, field, coherence }, { words, loose }] = [tried(page), page.data];
    const [note, curve, map, neighbours] = page.variant().contents;
    const values = filled(loose[band] ? words.loose : words.values, { log_phi: number(logPhi[band], ".2f"), alpha: alpha[band], nu: number(nu[band], ".2f") });
    return [
      verdictOf(page, note),
      { ...withMarks(curve, { 2: { y: [spectrum[band]] } }), reading: filled(words.spectrum, { values }) },
      withValues(map, field),
      withMarks(neighbours, { 2: { y: [coherence] } }),
    ];
  },
  findings: {
    shape(page, { far, sliders }) {
      const [{ band, spectrum }, { grid, data, chosen }] = [tried(page), page];
      const [now, fit] = [spectrum[band], data.logSpectrum[band].map(Math.exp)].map((real) => ringOf({ real }, grid.lon.length));
      const [near_then, near_now, far_then, far_now] = [1, far].flatMap((lag) => [fit, now].map((byLag) => number(byLag[lag] / byLag[0], "z.2f")));
      const terms = { latitude: latitude(grid.lat[band]), size: Math.sqrt(now[0] / fit[0]), degrees: (360 * far) / grid.lon.length, price: priceOf(page) };
      const words = filled(page.findings.shape, { ...terms, near_then, near_now, far_then, far_now });
      return { words, done: sliders.every((/** @type {string} */ name) => name in chosen) };
    },
    coherence(page, { striped }) {
      const { fitted, coherence } = tried(page);
      const ends = { long_now: coherence[1], short_now: coherence.at(-1), long_then: fitted[1], short_then: fitted.at(-1) };
      const words = filled(page.findings.coherence, { ...ends, degrees: page.data.degrees, price: priceOf(page) });
      return { words, done: coherence[1] < striped * fitted[1] };
    },
  },
};
