// An area's curves under one climate model: the mean, a band of weather, and one with the fit's error.
import { extent } from "../charts/chart.js";
import { Z90 } from "../model/answers.js";
import { yearlyMargins } from "../model/mean-error.js";
import { curveOf } from "../model/response.js";
import { usualLimit } from "../scene/maps.js";
import { rungFor } from "../shared/tools.js";
import { REFERENCES } from "../state/store.js";

const RUNGS = [1, 2, 4, 6, 8, 12, 16, 20, 30, 40, 60, 80, 120];

/** @type {import("./types.js").Chart} */
export const chart = {
  curves({ meanError }, field, area, run, pins, simulations, reference) {
    /** @type {Float64Array} */
    const mean = curveOf(run, area.means, reference);
    const plus = (/** @type {(t: number) => number} */ amount) => mean.map((value, t) => value + amount(t));
    const margins = meanError && yearlyMargins(meanError, run, area, reference);
    return {
      run,
      mean,
      edges: { low: plus(() => -Z90 * area.sd), high: plus(() => Z90 * area.sd) },
      furtherEdges: margins ? { total_low: plus((t) => -margins[t]), total_high: plus((t) => margins[t]) } : undefined,
      pins: pins.map((pin) => ({ ...pin, mean: curveOf(pin, area.means, reference) })),
      simulations: simulations.map(({ series }) => plus((t) => series[t])),
    };
  },

  axis({ run, mean, edges, furtherEdges, pins }, from, atLeast) {
    const band = edges.high[0] - mean[0];
    const [least, most] = extent([[run.first, mean], ...pins.map((pin) => [pin.first, pin.mean])], from, run.last);
    const outer = Object.values(furtherEdges ?? {}).map((edge) => [run.first, edge]);
    const [lowest, highest] = outer.length ? extent(outer, from, run.last) : [least, most];
    const high = rungFor(Math.max(most + 1.3 * band, highest, atLeast), RUNGS);
    const depth = Math.max(1.5 * band - least, -lowest);
    return [depth < high / 12 ? -high / 12 : -rungFor(depth, [0.5, ...RUNGS]), high];
  },

  /** Room for most of a model's futures and the IPCC's range, so that the global axis seldom moves. */
  usualTop: (scene) => Math.max(Math.min((2 / 3) * usualLimit(scene), 8), scene.run.pathway.assessed?.[2] ?? 4),

  draw(plot, { run, mean, edges, furtherEdges, pins, simulations }) {
    const outer = Object.values(furtherEdges ?? {});
    plot.clipped(() => {
      if (outer.length) plot.between(run.first, ...outer, run.colour, 0.13);
      for (const edge of outer) plot.line(run.first, edge, run.colour, { width: 0.7, opacity: 0.5 });
      plot.band(run.first, mean, edges.high[0] - mean[0], run.colour);
      simulations.forEach((curve, i) => plot.line(run.first, curve, plot.look.ink, { width: 0.9, opacity: i ? 0.22 : 0.6 }));
      for (const pin of pins) plot.line(pin.first, pin.mean, pin.colour, { width: 1.8, dash: pin.dash });
      plot.line(run.first, mean, run.colour, { width: 2.6 });
    });
  },

  /** For an untouched SSP, the IPCC's range at 2081-2100. */
  drawEvidence(plot, kit, run, reference) {
    if (reference !== REFERENCES[0] || run.knots || !run.pathway.assessed || run.last < 2100) return;
    const { x, y, look } = plot;
    const [best, low, high] = run.pathway.assessed.map((kelvin) => y(kelvin));
    const [at, tick] = [x(2090.5), 0.35 * look.size];
    plot.segment(at, low, at, high, look.ink, { width: 5, opacity: 0.35 });
    plot.segment(at - tick, best, at + tick, best, look.ink, { width: 2 });
    plot.text("IPCC", Math.min(at, plot.right - 1.3 * look.size), low + 0.65 * look.size, { align: "center", colour: look.ink });
  },
};
