// The CO2 chart, with the controls that choose, edit and pin a scenario.
import { createChart, extent, visiblePins } from "../charts/chart.js";
import { bar, card, el, iconButton, menu, patch } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { createPathEditor } from "./path-editor.js";
import { createPins } from "./pins.js";
import { createTableEditor } from "./table-editor.js";
import { memo, rungFor } from "../shared/tools.js";

const DRAWN = "drawn";
const GROUPS = [
  ["Shared Socioeconomic Pathways", (name) => name.startsWith("ssp")],
  ["Representative Concentration Pathways", (name) => name.startsWith("rcp")],
  ["Idealised experiments", (_, pathway) => pathway.idealised],
];

/** The change of state that picks a named pathway, keeping the horizon where it still applies. */
export function pathwayChoice({ kit, run }, base) {
  const { idealised, ownLast, horizons } = kit.pathways[base];
  const sketch = { base, knots: null };
  if (!idealised && !run.pathway.idealised) return { sketch };
  return { sketch, horizon: idealised ? ownLast : horizons[0], year: null };
}

function pathwayOptions(kit, base, title, drawn) {
  const named = Object.entries(kit.pathways);
  const own = drawn || !Object.hasOwn(kit.pathways, base) ? [[DRAWN, title]] : [];
  return [
    ...own,
    ...GROUPS.map(([group, holds]) => [
      group,
      named.filter((entry) => holds(...entry)).map(([name, pathway]) => [name, pathway.title]),
    ]),
  ];
}

function axisFor(run, pins, from) {
  const [least, most] = extent(
    [run, ...pins].map(({ first, co2 }) => [first, co2]),
    from,
    run.last,
  );
  return [least < 210 ? 90 : 200, rungFor(1.04 * most, [1200, 1600, 2400, 4000, 6000, 10500])];
}

function pictureOf(run, pins, from, low, high) {
  const { pathway } = run;
  return {
    from,
    to: run.last,
    low,
    high,
    margin: 3,
    colour: run.colour,
    description: `CO₂ under ${run.title}, reaching ${Math.round(run.co2.at(-1))} ppm in ${yearName(pathway, run.last)}.`,
    draw: (plot) =>
      plot.clipped(() => {
        if (!pathway.idealised)
          plot.shade(from, pathway.lastFixed, "History is fixed", plot.look.muted, 0.07);
        if (run.knots)
          plot.line(run.first, pathway.co2, plot.look.muted, { opacity: 0.4, width: 1.2 });
        for (const pin of pins)
          plot.line(pin.first, pin.co2, pin.colour, { width: 1.8, dash: pin.dash });
        plot.line(run.first, run.co2, run.colour, { width: 3 });
      }),
  };
}

export function createCo2Card(app) {
  const { store } = app;
  const chart = createChart(app.redraw);
  const updateEditor = createPathEditor(chart, app);
  const [pins, table] = [createPins(app), createTableEditor(app)];

  const picker = menu(
    "Pathway",
    (base) => base === DRAWN || store.edit(pathwayChoice(app.scene, base)),
    "pathway",
  );
  const horizon = menu("Last year", (year) => store.edit({ horizon: Number(year), year: null }));
  const undo = iconButton("undo", "Undo", store.undo);
  const reset = iconButton("reset", "Reset", () =>
    store.edit({ sketch: { base: store.state.sketch.base, knots: null } }),
  );
  const readout = el("output", { className: "readout", ariaLive: "off" });
  const element = card(
    "co2",
    "CO₂ in the air",
    bar(
      [el("h2", {}, "CO₂", el("span", {}, " in the air")), picker.element, horizon.element],
      [
        undo,
        reset,
        iconButton("table", "Edit as a table, or load a file", table.open),
        pins.button,
      ],
    ),
    el(
      "div",
      { className: "reading" },
      el("p", {}, "Parts per million. Drag a handle, or draw your own future."),
      readout,
    ),
    chart.element,
    table.element,
  );

  const [optionsOf, shownPins, picture, fittedAxis] = [
    pathwayOptions,
    visiblePins,
    pictureOf,
    axisFor,
  ].map(memo);
  let axis;
  return {
    element,
    chart,
    pinList: pins.element,
    update(scene, look) {
      const { kit, run, state, from, year } = scene;
      const others = shownPins(run, scene.pins);
      if (!state.editing || !axis) axis = fittedAxis(run, others, from);
      chart.show(
        picture(run, others, from, ...axis),
        look,
        scene.moment,
        run.co2[year - run.first],
      );
      updateEditor(scene);
      pins.update(scene);

      const { base, knots } = run.sketch;
      picker.show(
        optionsOf(kit, base, run.title, Boolean(knots)),
        knots || base[0] === "~" ? DRAWN : base,
      );
      const ends = [...new Set([...run.pathway.horizons, run.last])].sort((a, b) => a - b);
      horizon.show(
        ends.map((end) => [end, `to ${yearName(run.pathway, end)}`]),
        run.last,
      );
      patch(undo, { disabled: !store.canUndo() });
      patch(reset, { disabled: !knots, title: `Reset to ${run.pathway.title}` });
      patch(readout, {
        value: `${Math.round(run.co2[year - run.first])} ppm in ${yearName(run.pathway, year)}`,
      });
    },
  };
}
