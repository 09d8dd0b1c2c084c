// The sea's rise against time, for the world or at a coast: with its ranges, or part by part.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { bandsOf, mediansOf } from "../model/ranges.js";
import { capitalised } from "../scene/counts.js";
import { unitOf } from "../scene/quantities.js";
import { extrapolatedOnShow } from "../scene/sea.js";
import { partsOf, riseOf } from "../sea/rise.js";
import { memo, rungFor } from "../shared/tools.js";
import { extent, shadeExtrapolated, steadyAxis, visiblePins } from "./chart.js";
import { drawAssessed, drawBands, drawKey } from "./range-marks.js";

/**
 * @typedef {import("../scene/types.js").Plot} Plot
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../sea/coasts.js").Coast} Coast
 * @typedef {import("../sea/drivers.js").Sea} Sea
 * @typedef {{ title: string, colour: string, curve: Float64Array }} Part
 * @typedef {import("../responses/types.js").Curves & { parts: Part[] | null }} Curves
 */

const RUNGS = [0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 6, 8, 12, 16];
/** @type {(keyof typeof PALETTES.marks.light)[]} */
const PART_COLOURS = ["red", "green", "sky", "blue", "purple", "grey", "orange"];

/**
 * Like every curve, the sea's start in their scenario's first year. They are missing until the reference.
 * @type {(curve: Float64Array, run: Run) => Float64Array}
 */
export function padded(curve, { first, last }) {
  const whole = new Float64Array(last - first + 1).fill(NaN);
  whole.set(curve, whole.length - curve.length);
  return whole;
}

/**
 * @param {Sea} sea
 * @param {Coast} coast
 * @param {Run} run
 * @param {import("../scene/types.js").Pin[]} pins
 * @param {"light" | "dark" | false} partsIn The theme, if the parts are wanted.
 * @returns {Curves}
 */
function seaCurves(sea, coast, run, pins, partsIn) {
  const [low, likely_low, mean, likely_high, high] = bandsOf(riseOf(sea, coast, run)).map((curve) => padded(curve, run));
  const part = (/** @type {Float64Array} */ curve, /** @type {number} */ k) => ({
    title: capitalised(sea.quantity.parts.words[k]),
    colour: PALETTES.marks[partsIn || "light"][PART_COLOURS[k]],
    curve: padded(curve, run),
  });
  return {
    run,
    mean,
    edges: { low, likely_low, likely_high, high },
    pins: pins.map((pin) => ({ ...pin, mean: padded(mediansOf(riseOf(sea, coast, pin)), pin) })),
    simulations: [],
    parts: partsIn ? partsOf(sea, coast, run).map(part) : null,
  };
}

/**
 * Each part's lower and upper edge. What raises the sea is piled above zero, and what lowers it below.
 * @param {Part[]} parts
 */
function stacked(parts) {
  return [Math.max, Math.min].flatMap((side) => {
    let edge = parts[0].curve.map(() => 0);
    return parts.map(({ colour, curve }) => {
      const before = edge;
      return { colour, edges: [before, (edge = before.map((value, t) => value + side(curve[t], 0)))] };
    });
  });
}

/** @type {(curves: Curves, from: number, atLeast: number) => number[]} */
function axisOf({ run, edges, pins, parts }, from, atLeast) {
  const own = parts ? stacked(parts).map((layer) => layer.edges[1]) : [edges.low, edges.high];
  const [least, most] = extent([...own.map((curve) => [run.first, curve]), ...pins.map((pin) => [pin.first, pin.mean])], from, run.last);
  const high = rungFor(Math.max(1.03 * most, atLeast), RUNGS);
  return [-least < high / 9 ? -high / 9 : -rungFor(-least, RUNGS), high];
}

/**
 * @param {Plot} plot
 * @param {Curves} curves
 */
function drawCurves(plot, { run, mean, edges, pins, parts }) {
  if (!parts) drawBands(plot, run.first, edges, run.colour);
  for (const layer of parts ? stacked(parts) : []) plot.between(run.first, ...layer.edges, layer.colour, 0.75);
  for (const pin of pins) {
    if (parts) plot.line(pin.first, pin.mean, plot.look.card, { width: 3.4 });
    plot.line(pin.first, pin.mean, pin.colour, { width: 1.8, dash: pin.dash });
  }
  if (parts) plot.line(run.first, mean, plot.look.ink, { width: 3 });
  plot.line(run.first, mean, run.colour, { width: parts ? 1.2 : 2.6 });
}

/**
 * The IPCC's [year, median, low, high] for the world, if the scenario is a pathway that it assessed.
 * @type {(sea: Sea, run: Run) => number[][]}
 */
export const assessedFor = ({ assessed }, { knots, pathway, sketch, last }) =>
  ((!knots && pathway.assessed && assessed[sketch.base]) || []).filter(([year]) => year <= last);

/**
 * @param {Plot} plot
 * @param {Run} run
 * @param {number[][]} assessed
 */
function drawEvidence(plot, run, assessed) {
  // One in the last year stands beside the chart, clear of the year's marker.
  const beside = plot.yearAt(plot.right + 0.8 * plot.look.size);
  drawAssessed(plot, assessed.map(([year, ...values]) => [...Array(2).fill(year < run.last ? year : beside), ...values]));
  drawKey(plot, run.colour, { observed: false, assessed: assessed.length > 0 }, "IPCC, likely");
}

/**
 * @param {Curves} curves
 * @param {Sea} sea
 * @param {boolean} ofWorld
 * @param {string} title
 * @param {import("../scene/types.js").Unit} unit
 * @param {boolean[]} extrapolated
 * @param {number} low
 * @param {number} high
 */
function pictureOf(curves, sea, ofWorld, title, unit, extrapolated, low, high) {
  const { run, mean, parts } = curves;
  return {
    ...{ from: sea.quantity.reference[0], to: run.last, low, high, factor: unit.factor, margin: 1.5, colour: run.colour, curves },
    description: `${title} under ${run.title}, reaching ${unit.signed(mean[mean.length - 1])} in ${run.last}.`,
    /** @param {Plot} plot */
    draw(plot) {
      shadeExtrapolated(plot, { first: run.first, extrapolated });
      plot.clipped(() => drawCurves(plot, curves));
      if (ofWorld && !parts) drawEvidence(plot, run, assessedFor(sea, run));
    },
  };
}

/** Returns a function that puts the sea on `chart`. @param {Record<string, any>} chart As chart.js makes it. */
export function createSeaPlotter(chart) {
  const [curvesOf, picture, fitted, pinsOf] = [seaCurves, pictureOf, axisOf, visiblePins].map(memo);
  const steady = steadyAxis();
  /** @type {(scene: Scene, look: Record<string, any>, sea: Sea, coast: Coast, title: string) => { curves: Curves, readout: string }} */
  return (scene, look, sea, coast, title) => {
    const { run, pins, state, moment, year } = scene;
    const { reference, leastAxis } = sea.quantity;
    const [curves, unit] = [curvesOf(sea, coast, run, pinsOf(run, pins), state.parts && state.theme), unitOf(sea.quantity, scene.unit)];
    const axis = steady(fitted(curves, reference[0], leastAxis), state.editing);
    const value = curves.mean[year - run.first];
    chart.show(picture(curves, sea, coast.kind === "world", title, unit, extrapolatedOnShow(scene), ...axis), look, moment, value);
    return { curves, readout: `${unit.signed(value)} in ${year}` };
  };
}
