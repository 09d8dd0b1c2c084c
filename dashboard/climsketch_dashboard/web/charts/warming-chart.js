// Warming against time, over the globe or a place.
import { createChart, scrubOn, shadeExtrapolated, steadyAxis, visiblePins } from "./chart.js";
import { WINDOW, meanUpTo } from "../model/answers.js";
import { periodName, yearName } from "../shared/format.js";
import { LEVELS } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { unitAt } from "../scene/area-curves.js";

/** The levels of the headline. */
function drawContext(plot, unit) {
  const { y, look } = plot;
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
}

function pictureOf(curves, title, from, low, high, unit, context, kit, reference) {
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
      kit.response.chart.draw(plot, curves);
      if (context) drawContext(plot, unit);
      if (context !== null) kit.response.chart.drawEvidence(plot, kit, run, reference);
    },
  };
}

/** A chart of warming over an area. `context` is null for a place, which has no levels to show. */
export function createWarmingChart({ store, redraw }) {
  const chart = createChart(redraw);
  scrubOn(chart, store);
  const [curvesOf, picture, fitted, steady] = [
    memo((kit, ...rest) => kit.response.chart.curves(kit, ...rest)),
    memo(pictureOf),
    memo((kit, ...rest) => kit.response.chart.axis(...rest)),
    steadyAxis(),
  ];
  const [pinsOf, unitOf] = [visiblePins, unitAt].map(memo);
  chart.update = (scene, look, area, weathers, title, context) => {
    const { run, pins, state, from, moment, year, kit } = scene;
    const field = context === null ? scene.field : kit.field;
    const unit = unitOf(field, area, scene.unit);
    const curves = curvesOf(kit, field, area, run, pinsOf(run, pins), weathers, state.reference);
    const atLeast = context === null ? field.quantity.leastAxis : kit.response.chart.usualTop(scene);
    const axis = steady(fitted(kit, curves, from, atLeast), state.editing);
    const value = ((scene.weather && curves.simulations[0]) || curves.mean)[year - run.first];
    const shown = picture(curves, title, from, ...axis, unit, context, kit, state.reference);
    chart.show(shown, look, moment, value);
    const readout =
      state.year === null && !scene.weather
        ? `${unit.signed(meanUpTo(run.first, curves.mean, run.last))} in ${periodName(run.pathway, run.last - WINDOW + 1, run.last)}`
        : `${unit.signed(value)} in ${yearName(run.pathway, year)}`;
    return { curves, unit, readout };
  };
  return chart;
}
