// The CO2 chart, with the controls that choose, edit and pin a scenario.
import { createChart, extent, visiblePins } from "../charts/chart.js";
import { driversOf } from "../model/drivers.js";
import { bar, card, el, iconButton, menu, patch } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { takeDrops } from "../reading/files.js";
import { summaryOf } from "./budget-sheet.js";
import { drawnIn, followerOf, wholeCentury } from "./drawables.js";
import { createGasHeading } from "./gas-heading.js";
import { placeInvitation } from "./invitation.js";
import { createPathEditor } from "./path-editor.js";
import { createPins } from "./pins.js";
import { createRenameSheet } from "./rename-sheet.js";
import { createPlanSheet } from "./plan-sheet.js";
import { createScenarioSheet } from "./scenario-sheet.js";
import { shortened } from "../shared/names.js";
import { isChanged } from "../shared/sketches.js";
import { memo } from "../shared/tools.js";

const DRAWN = "drawn";
const LONGEST_OPTION = 32;
const GROUPS = [
  ["Where we are heading (stylised, after NGFS)", (_, pathway) => pathway.emissions],
  ["Futures of the IPCC's 2021 report (SSPs)", (name) => name.startsWith("ssp")],
  ["Futures of its 2013 report (RCPs)", (name) => name.startsWith("rcp")],
  ["Idealised experiments", (_, pathway) => pathway.idealised],
];

/** The change of state that picks a named pathway, keeping the horizon where it still applies. */
export function pathwayChoice({ kit, run }, base) {
  const { idealised, ownLast, horizons } = kit.pathways[base];
  const sketch = { base, knots: null };
  if (!idealised && !run.pathway.idealised) return { sketch, horizon: wholeCentury(horizons, run.last) };
  const draws = idealised && { draws: "co2" }; // the experiments are defined by concentration
  return { sketch, horizon: idealised ? ownLast : horizons[0], year: null, ...draws };
}

function pathwayOptions(kit, ownTitle) {
  const named = Object.entries(kit.pathways);
  const own = ownTitle ? [[DRAWN, ownTitle]] : [];
  return [
    ...own,
    ...GROUPS.map(([group, holds]) => [
      group,
      named.filter((entry) => holds(...entry)).map(([name, pathway]) => [name, pathway.title]),
    ]),
  ];
}

function axisFor(drawn, run, pins, from) {
  const curves = [run, ...pins].map((each) => [each.first, drawn.curveOf(each)]);
  return drawn.axis(...extent(curves, from, run.last));
}

const describe = (drawn, run) =>
  `${drawn.title} under ${run.title}, reaching ${drawn.size(drawn.curveOf(run).at(-1))} in ${yearName(run.pathway, run.last)}.`;

function pictureOf(drawn, run, origin, pins, from, low, high) {
  const { pathway } = run;
  return {
    from,
    to: run.last,
    low,
    high,
    margin: 1.6,
    colour: run.colour,
    description: describe(drawn, run),
    draw: (plot) =>
      plot.clipped(() => {
        const past = drawn.emissions && !drawn.gas ? "History, smoothed" : "History is fixed";
        if (!pathway.idealised) plot.shade(from, pathway.lastFixed, past, plot.look.muted, 0.07);
        if (drawn.emissions)
          plot.segment(plot.left, plot.y(0), plot.right, plot.y(0), plot.look.muted, { opacity: 0.6 });
        if (drawn.gas ? isChanged(run.sketch) : run.knots)
          plot.line(run.first, drawn.curveOf(origin), plot.look.muted, { opacity: 0.4, width: 1.2 });
        for (const pin of pins)
          plot.line(pin.first, drawn.curveOf(pin), pin.colour, { width: 1.8, dash: pin.dash });
        plot.line(run.first, drawn.curveOf(run), run.colour, { width: 3 });
      }),
  };
}

function followingPicture(follower, run, pins, from, low, high) {
  return {
    from,
    to: run.last,
    low,
    high,
    margin: 1.3,
    colour: run.colour,
    description: describe(follower, run),
    draw: (plot) =>
      plot.clipped(() => {
        for (const pin of pins)
          plot.line(pin.first, follower.curveOf(pin), pin.colour, { width: 1.2, dash: pin.dash });
        plot.line(run.first, follower.curveOf(run), run.colour, { width: 2 });
      }),
  };
}

/** The small chart, of whichever is not being drawn. */
function createFollower(app) {
  const chart = createChart(app.redraw);
  const [words, value] = [el("span"), el("output", { ariaLive: "off" })];
  const [picture, fittedAxis] = [followingPicture, axisFor].map(memo);
  let axis;
  return {
    element: el("div", { className: "follower" }, el("p", {}, words, value), chart.element),
    update({ run, from, year, moment }, follower, pins, look, refit) {
      if (refit) axis = fittedAxis(follower, run, pins, from);
      const now = follower.curveOf(run)[year - run.first];
      chart.show(picture(follower, run, pins, from, ...axis), look, moment, now);
      patch(words, { textContent: follower.emissions ? "CO₂ emitted: " : "In the air: " });
      patch(value, { value: follower.size(now) });
    },
  };
}

export function createCo2Card(app) {
  const { store } = app;
  const chart = createChart(app.redraw);
  const updateEditor = createPathEditor(chart, app);
  const [follower, plan, pins, more, rename, heading] = [
    createFollower,
    createPlanSheet,
    createPins,
    createScenarioSheet,
    createRenameSheet,
    createGasHeading,
  ].map((create) => create(app));

  const picker = menu(
    "Pathway",
    (base) => base === DRAWN || store.edit(pathwayChoice(app.scene, base)),
    "pathway",
  );
  const undo = iconButton("undo", "Undo", store.undo);
  pins.button.classList.add("pin");
  const [drawnName, assumes] = [el("span"), el("p.assumes")];
  const invitation = el("p.invitation", {}, "Drag a dot, or draw here");
  chart.element.append(invitation);
  const readout = el("output", { className: "readout", ariaLive: "off" });
  const element = card(
    "co2",
    "CO₂",
    bar(heading.elements, [undo, pins.button, more.button]),
    el("div.start", {}, picker.element, rename.button, plan.button, assumes),
    el(
      "div.drawing",
      {},
      el("div.drawn", {}, el("p", {}, drawnName, readout), chart.element),
      follower.element,
    ),
    plan.sheet,
    rename.sheet,
    ...more.elements,
  );
  takeDrops(element, more.preview);
  const lineOn = memo((run, { gas }) => gas?.effect ?? (run.knots ? null : run.base.assumes) ?? summaryOf(run).brief);

  const [optionsOf, shownPins, picture, fittedAxis] = [
    pathwayOptions,
    visiblePins,
    pictureOf,
    axisFor,
  ].map(memo);
  const originOf = memo((kit, base, last) => ({ ...driversOf(kit, base, null, last), first: base.first }));
  let [axis, fittedTo] = [null, null];
  return {
    element,
    chart,
    pinList: pins.element,
    update(scene, look) {
      const { kit, run, state, from, year } = scene;
      const others = shownPins(run, scene.pins);
      const drawn = drawnIn(scene);
      const now = drawn.curveOf(run)[year - run.first];
      const refit = !state.editing || fittedTo !== drawn;
      if (refit) [axis, fittedTo] = [fittedAxis(drawn, run, others, from), drawn];
      const origin = originOf(kit, run.base, run.last);
      chart.show(picture(drawn, run, origin, others, from, ...axis), look, scene.moment, now);
      follower.update(scene, followerOf(drawn), others, look, refit);
      updateEditor(scene);
      for (const part of [pins, plan, more, rename, heading]) part.update(scene, look);
      patch(drawnName, { textContent: drawn.heading });
      patch(assumes, { textContent: lineOn(run, drawn), title: lineOn(run, drawn), className: `assumes${run.knots && !drawn.gas ? " total" : ""}` });
      patch(invitation, { hidden: Boolean(run.knots || drawn.gas || state.tour || state.pins.length) });
      if (chart.plot && !invitation.hidden) placeInvitation(invitation, chart.plot, run, drawn);

      const own = !run.base.named || run.title !== run.base.title;
      picker.show(optionsOf(kit, own && shortened(run.title, LONGEST_OPTION)), own ? DRAWN : run.sketch.base);
      patch(picker.element, { title: run.title });
      patch(undo, { disabled: !store.canUndo() });
      patch(readout, { value: `${drawn.size(now)} in ${yearName(run.pathway, year)}` });
    },
  };
}
