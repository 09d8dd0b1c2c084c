// The picture of an area's curves under many worlds: bands, pins, and for the world its context.
import { drawAssessed, drawBands, drawKey } from "../charts/range-marks.js";
import { areaCurves } from "../scene/area-curves.js";
import { average, clamp, rungFor } from "../shared/tools.js";

/**
 * @typedef {import("../scene/types.js").Plot} Plot
 * @typedef {import("./types.js").Curves} Curves
 */

const RUNGS = [0.5, 1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 30, 40, 60, 80, 120, 160, 240, 400];

/**
 * Room for the very likely band, the pins and any simulated years.
 * @param {Curves} curves
 * @param {number} from
 * @param {number} atLeast
 */
function rangeAxis({ run, edges, pins, simulations }, from, atLeast) {
  let [least, most] = [0, 0];
  const own = [edges.low, edges.high, ...simulations].map((mean) => ({ first: run.first, mean }));
  for (const { first, mean } of [...own, ...pins]) {
    for (const value of mean.subarray(Math.max(from - first, 0), run.last - first + 1)) {
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  const high = rungFor(Math.max(1.03 * most, atLeast), RUNGS);
  return [-least < high / 12 ? -high / 12 : -rungFor(-least, RUNGS), high];
}

/**
 * The observed record, measured from its own mean over the reference period.
 * @param {import("../scene/types.js").Kit["observed"]} observed
 * @param {string} reference
 */
function observedSince({ first, values }, reference) {
  const [from, to] = reference.split("-").map((year) => clamp(Number(year) - first, 0, values.length - 1));
  const period = values.subarray(from, to + 1);
  // It is stored as warming since 1850-1900, though it may begin later than that.
  const zero = reference === "1850-1900" ? 0 : average(period);
  return { first, values: values.map((value) => value - zero) };
}

/**
 * @param {Plot} plot
 * @param {Curves} curves
 */
function drawRanges(plot, { run, mean, edges, pins, simulations }) {
  plot.clipped(() => {
    drawBands(plot, run.first, edges, run.colour);
    simulations.forEach((curve, i) => plot.line(run.first, curve, plot.look.muted, { width: 0.9, opacity: i ? 0.45 : 0.9 }));
    for (const pin of pins) plot.line(pin.first, pin.mean, pin.colour, { width: 1.8, dash: pin.dash });
    plot.line(run.first, mean, run.colour, { width: 2.6 });
  });
}

/**
 * What the world's curve is to be judged against.
 * @param {Plot} plot
 * @param {import("../scene/types.js").Kit} kit
 * @param {import("../scene/types.js").Run} run
 * @param {string} reference
 */
function drawEvidence(plot, kit, run, reference) {
  const observed = !run.pathway.idealised && observedSince(kit.observed, reference);
  const published = !run.knots && run.pathway.assessed && reference === "1850-1900" ? kit.assessed[run.sketch.base] : [];
  // On a long chart the three periods would stand on top of one another.
  const assessed = published.filter(([, to]) => to <= run.last).slice(run.last > 2100 ? -1 : 0);
  if (observed) plot.clipped(() => plot.line(observed.first, observed.values, plot.look.ink, { width: 1.3 }));
  drawAssessed(plot, assessed);
  drawKey(plot, run.colour, { observed: Boolean(observed), assessed: assessed.length > 0 });
}

/** @type {import("./types.js").Chart} */
export const chart = { curves: areaCurves, axis: rangeAxis, usualTop: () => 4, draw: drawRanges, drawEvidence };
