// Warming against time, over the globe or a place.
import { Z90 } from "../model/answers.js";
import {
  createChart,
  extent,
  scrubOn,
  shadeExtrapolated,
  steadyAxis,
  visiblePins,
} from "./chart.js";
import { yearName } from "../shared/format.js";
import { usualLimit } from "../scene/maps.js";
import { yearlyMargins } from "../model/mean-error.js";
import { curveOf } from "../model/response.js";
import { LEVELS } from "../state/store.js";
import { memo, rungFor } from "../shared/tools.js";
import { areaCurves, unitAt } from "../scene/area-curves.js";
import { isRain } from "../scene/quantities.js";
import { drawEvidence, drawRanges, rangeAxis } from "./range-chart.js";

const RUNGS = [1, 2, 4, 6, 8, 12, 16, 20, 30, 40, 60, 80, 120];

/** The curves of the scenario, the pins and any simulations over an area. */
function curvesOver(area, run, pins, weathers, reference, meanError) {
  const mean = curveOf(run, area.means, reference);
  const margins = meanError && yearlyMargins(meanError, run, area, reference);
  return {
    run,
    mean,
    band: Z90 * area.sd,
    outer: margins && [-1, 1].map((side) => mean.map((value, t) => value + side * margins[t])),
    pins: visiblePins(run, pins).map((pin) => ({
      ...pin,
      mean: curveOf(pin, area.means, reference),
    })),
    simulations: weathers.map(({ series }) => mean.map((value, t) => value + series[t])),
  };
}

function axisFor({ run, mean, band, outer, pins }, from, atLeast) {
  const [least, most] = extent(
    [[run.first, mean], ...pins.map((pin) => [pin.first, pin.mean])],
    from,
    run.last,
  );
  const [lowest, highest] = outer ? extent(outer.map((edge) => [run.first, edge]), from, run.last) : [least, most];
  const high = rungFor(Math.max(most + 1.3 * band, highest, atLeast), RUNGS);
  const depth = Math.max(1.5 * band - least, -lowest);
  return [depth < high / 12 ? -high / 12 : -rungFor(depth, [0.5, ...RUNGS]), high];
}

/** Room for most of a model's futures and the IPCC's range, so that the global axis seldom moves. */
function usualTop(scene) {
  return Math.max(Math.min((2 / 3) * usualLimit(scene), 8), scene.run.pathway.assessed?.[2] ?? 4);
}

function drawCurves(plot, { run, mean, band, outer, pins, simulations }) {
  plot.clipped(() => {
    if (outer) plot.between(run.first, ...outer, run.colour, 0.13);
    for (const edge of outer ?? []) plot.line(run.first, edge, run.colour, { width: 0.7, opacity: 0.5 });
    plot.band(run.first, mean, band, run.colour);
    simulations.forEach((curve, i) =>
      plot.line(run.first, curve, plot.look.ink, { width: 0.9, opacity: i ? 0.22 : 0.6 }),
    );
    for (const pin of pins)
      plot.line(pin.first, pin.mean, pin.colour, { width: 1.8, dash: pin.dash });
    plot.line(run.first, mean, run.colour, { width: 2.6 });
  });
}

/** The levels of the headline, and for an untouched SSP the IPCC's range at 2081-2100. */
function drawContext(plot, run, unit, withAssessed) {
  const { x, y, look } = plot;
  let labelled = Infinity;
  for (const level of LEVELS.slice(0, 3)) {
    if (y(level) < plot.top) continue;
    plot.segment(plot.left, y(level), plot.right, y(level), look.muted, {
      dash: [2, 4],
      opacity: 0.6,
    });
    if (labelled - y(level) < 0.8 * look.size) continue;
    labelled = y(level);
    plot.text(unit.level(level), plot.right + 5, labelled);
  }
  if (!withAssessed || run.knots || !run.pathway.assessed || run.last < 2100) return;
  const [best, low, high] = run.pathway.assessed.map(y);
  const [at, tick] = [x(2090.5), 0.35 * look.size];
  plot.segment(at, low, at, high, look.ink, { width: 5, opacity: 0.35 });
  plot.segment(at - tick, best, at + tick, best, look.ink, { width: 2 });
  plot.text("IPCC", Math.min(at, plot.right - 1.3 * look.size), low + 0.65 * look.size, {
    align: "center",
    colour: look.ink,
  });
}

function pictureOf(curves, title, from, low, high, unit, context, ensemble, reference) {
  const { run, mean } = curves;
  return {
    from,
    to: run.last,
    low,
    high,
    factor: unit.factor,
    margin: context === null ? 1.2 : 3,
    colour: run.colour,
    curves,
    description: `${title} under ${run.title}, reaching ${unit.signed(mean.at(-1))} in ${yearName(run.pathway, run.last)}.`,
    draw(plot) {
      shadeExtrapolated(plot, run);
      (ensemble ? drawRanges : drawCurves)(plot, curves);
      if (context) drawContext(plot, run, unit, !ensemble);
      if (ensemble && context !== null) drawEvidence(plot, run, ensemble, reference);
    },
  };
}

/** A chart of warming over an area. `context` is null for a place, which has no levels to show. */
export function createWarmingChart({ store, redraw }) {
  const chart = createChart(redraw);
  scrubOn(chart, store);
  const [curvesOf, picture, fitted, steady] = [
    memo(curvesOver),
    memo(pictureOf),
    memo(axisFor),
    steadyAxis(),
  ];
  const [rangesOf, rangeFitted, pinsOf, unitOf] = [areaCurves, rangeAxis, visiblePins, unitAt].map(memo);
  chart.update = (scene, look, area, weathers, title, context) => {
    const { run, pins, state, from, moment, year, kit: { ensemble } } = scene;
    const field = context === null ? scene.field : ensemble?.field;
    const unit = unitOf(field, area, scene.unit);
    const curves = ensemble
      ? rangesOf(ensemble, field, area, run, pinsOf(run, pins), weathers, state.reference)
      : curvesOf(area, run, pins, weathers, state.reference, scene.kit.meanError);
    const atLeast = context === null ? 2 : ensemble ? 4 : usualTop(scene);
    const axis = steady((ensemble ? rangeFitted : fitted)(curves, from, isRain(field) ? 5 : atLeast), state.editing);
    const value = ((scene.weather && curves.simulations[0]) || curves.mean)[year - run.first];
    const shown = picture(curves, title, from, ...axis, unit, context, ensemble, state.reference);
    chart.show(shown, look, moment, value);
    return { curves, unit, readout: `${unit.signed(value)} in ${yearName(run.pathway, year)}` };
  };
  return chart;
}
