// The card of the global temperature, and beside it that of a chosen place.
import { isGiven } from "../scene/area-curves.js";
import { colourAlong } from "../shared/colours.js";
import { bar, card, el, iconButton, patch, sizeCanvas, textButton, watchSize } from "../shared/dom.js";
import { referenceName } from "../shared/format.js";
import { REFERENCES } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { createWarmingChart } from "../charts/warming-chart.js";
import { createSeaPlotter } from "../charts/sea-chart.js";
import { inSeason } from "../scene/quantities.js";
import { createPlaceSearch } from "./place-search.js";
import { createPartsKey } from "./sea-card.js";
import { coastCaption } from "./sea-words.js";
import { createSources } from "./sources.js";
import { changeScale } from "../scene/scales.js";

export function createGlobalCard(app) {
  const [chart, picker] = [createWarmingChart(app), createPlaceSearch(app, "add-place")];
  const [reading, readout] = [el("p"), el("output", { className: "readout", ariaLive: "off" })];
  const element = card(
    "global",
    "Global temperature",
    bar([el("h2", {}, "Global temperature")], [picker.element]),
    el("div", { className: "reading" }, reading, readout),
    chart.element,
  );
  return {
    element,
    chart,
    update(scene, look) {
      const { run, state, unit, place } = scene;
      patch(element, { hidden: Boolean(place && scene.field.quantity.parts) }); // the world's sea takes its place
      if (element.hidden && state.editing) return;
      const fromPreindustrial = run.pathway.idealised || state.reference === REFERENCES[0];
      const shown = chart.update(
        scene,
        look,
        scene.globe,
        scene.globalYears,
        "Global temperature",
        fromPreindustrial,
      );
      const band = place || scene.field.quantity.parts ? "" : ` ${scene.kit.response.words.bands(scene.kit).onChart}`;
      patch(reading, {
        textContent: `${unit.symbol} above ${referenceName(run.pathway, state.reference)}.${band}`,
      });
      patch(readout, { value: shown.readout });
      patch(picker.element, { hidden: Boolean(place) });
      picker.update(scene);
    },
  };
}

export const stripesRamp = (scene) => changeScale(scene, scene.kit.field.quantity.palette, scene.limit, scene.unit).ramp;

/** A stripe a year, coloured as on the globe, after Ed Hawkins's warming stripes. */
export function drawStripes(
  context,
  { x, from, to },
  top,
  height,
  { run, mean, simulations },
  ramp,
  limit,
) {
  const values = simulations[0] ?? mean;
  for (let year = from; year <= to; year++) {
    const [left, right] = [Math.max(year - 0.5, from), Math.min(year + 0.5, to)].map(x);
    context.fillStyle = colourAlong(ramp, (1 + values[year - run.first] / limit) / 2);
    context.fillRect(left, top, right - left + 0.6, height);
  }
}

export function createPlaceCard(app) {
  const [chart, picker] = [createWarmingChart(app), createPlaceSearch(app, "title")];
  const [reading, readout] = [el("p"), el("output", { className: "readout", ariaLive: "off" })];
  const stripes = el("canvas", {
    role: "img",
    ariaLabel: "Warming stripes: a colour for each year of one simulation",
  });
  stripes.title = stripes.ariaLabel;
  const [frame, words] = [
    el("div", { className: "stripes" }, stripes),
    el("p", { className: "verdict" }),
  ];
  const size = watchSize(frame, app.redraw);
  const [sources, parts, plotSea] = [createSources(app.redraw), createPartsKey(), createSeaPlotter(chart)];
  const briefing = iconButton("page", "Briefing: one page about this place", () => app.store.set({ briefing: true }), "Briefing");
  const outlook = textButton("Its own climate", () => app.store.set({ outlook: true }), "plain opens-outlook");
  const element = card(
    "place",
    "The chosen place",
    bar(
      [picker.element],
      [outlook, briefing, iconButton("close", "Close this place", () => app.store.set({ place: null }))],
    ),
    words,
    el("div", { className: "reading" }, reading, readout),
    chart.element,
    frame,
    sources.element,
    parts.element,
  );

  const showStripes = memo((plot, curves, ramp, limit, width, height) =>
    drawStripes(
      sizeCanvas(stripes, width, height, plot.look.density),
      plot,
      0,
      height,
      curves,
      ramp,
      limit,
    ),
  );
  const captionOf = memo(coastCaption);
  const wordsOf = memo(() => app.scene.kit.response.words.verdict(app.scene, app.scene.place));

  function showCoast(scene, look, given) {
    const { field, place, unit, state, run, against } = scene;
    for (const part of [frame, sources.element]) patch(part, { hidden: true });
    patch(words, { textContent: wordsOf(run, unit, against, place, field, state.parts) });
    if (!given) return;
    const shown = plotSea(scene, look, field, place.coast, `${field.quantity.label} at ${place.title}`);
    patch(reading, { textContent: captionOf(field, place, run, unit), title: "" });
    patch(readout, { value: shown.readout });
    parts.show(scene, shown.curves.parts);
  }

  return {
    element,
    chart,
    update(scene, look) {
      const { place, unit } = scene;
      patch(element, { hidden: !place });
      if (!place) return;
      picker.update(scene);
      const { field, kit: { response } } = scene;
      const given = isGiven(field, place);
      for (const part of [chart.element, reading, readout]) patch(part, { hidden: !given });
      patch(outlook, { hidden: !scene.hasOutlook });
      patch(briefing, { hidden: !place.cells.length || scene.hasOutlook });
      patch(frame, { hidden: !given || !(response.placeSimulations || scene.placeYears.length) });
      if (!given || !field.quantity.parts) parts.show(scene, null);
      if (field.quantity.parts) return showCoast(scene, look, given);
      if (!given) {
        patch(sources.element, { hidden: true });
        return patch(words, {
          textContent: field.quantity.count
            ? scene.lacking || "Gathering its climate…"
            : place.cells.length
            ? `${field.quantity.label} is not given over ${field.quantity.mask}.`
            : "This lies in the polar bands that the emulator leaves out.",
        });
      }
      const shown = chart.update(
        scene,
        look,
        place,
        scene.placeYears,
        `${field.quantity.label}${inSeason(field)} at ${place.title}`,
        null,
      );
      const caption = response.words.caption(scene, place, shown.unit).filter(Boolean).join(" ");
      patch(reading, { textContent: caption, title: caption });
      patch(sources.element, { hidden: !shown.curves.shares });
      if (shown.curves.shares && chart.plot) sources.update(scene, chart.plot, shown.curves.shares);
      patch(readout, { value: shown.readout });
      patch(words, { textContent: wordsOf(shown.curves, unit, scene.against, place) });
      if (chart.plot && !frame.hidden)
        showStripes(
          chart.plot,
          shown.curves,
          stripesRamp(scene),
          scene.limit,
          size.width,
          size.height,
        );
    },
  };
}
