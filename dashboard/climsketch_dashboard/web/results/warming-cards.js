// The card of the global temperature, and beside it that of a chosen place.
import { WINDOW, Z90, meanUpTo } from "../model/answers.js";
import { periodMargin } from "../model/mean-error.js";
import { colourAlong } from "../shared/colours.js";
import { bar, card, el, iconButton, patch, sizeCanvas, watchSize } from "../shared/dom.js";
import { periodName, referenceName } from "../shared/format.js";
import { comparisonWords } from "../editor/pins.js";
import { REFERENCES } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { createWarmingChart } from "../charts/warming-chart.js";
import { inSeason, isRain } from "../scene/quantities.js";
import { createPlaceSearch } from "./place-search.js";
import { extentWords, placeVerdict } from "./place-words.js";
import { createSources } from "./sources.js";
import { stepped } from "../scene/stepped-scale.js";

export function createGlobalCard(app) {
  const [chart, picker] = [createWarmingChart(app), createPlaceSearch(app, "add-place")];
  const [reading, readout] = [el("p"), el("output", { className: "readout", ariaLive: "off" })];
  const years = iconButton("years", "Show single simulated years", () =>
    app.store.set({ singleYears: !app.store.state.singleYears }),
  );
  const element = card(
    "global",
    "Global temperature",
    bar([el("h2", {}, "Global temperature")], [picker.element, years]),
    el("div", { className: "reading" }, reading, readout),
    chart.element,
  );
  return {
    element,
    chart,
    update(scene, look) {
      const { run, state, unit, place } = scene;
      const fromPreindustrial = run.pathway.idealised || state.reference === REFERENCES[0];
      const shown = chart.update(
        scene,
        look,
        scene.globe,
        scene.globalYears,
        "Global temperature",
        fromPreindustrial,
      );
      const ofOneModel = scene.kit.meanError ? " Inner band: weather. Outer: with the fit's error." : " The band holds 9 in 10 single years.";
      const inBand = scene.kit.ensemble ? " The bands leave out weather." : ofOneModel;
      const band = place ? "" : inBand;
      patch(years, { ariaPressed: `${state.singleYears}` });
      patch(reading, {
        textContent: `${unit.symbol} above ${referenceName(run.pathway, state.reference)}.${band}`,
      });
      patch(readout, { value: shown.readout });
      patch(picker.element, { hidden: Boolean(place) });
      picker.update(scene);
    },
  };
}

export const stripesRamp = ({ kit, atlas: { ramps } }) =>
  kit.ensemble ? stepped(ramps.diverging).ramp : ramps.diverging;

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

function placeWords(scene, { mean }) {
  const { kit, run, unit, place, against, state } = scene;
  const end = meanUpTo(run.first, mean, run.last);
  const range = unit.range(end - Z90 * place.sd20, end + Z90 * place.sd20);
  const margin = kit.meanError && periodMargin(kit.meanError, run, place, state.reference, run.last);
  const wider = margin ? `; with the fit's error, ${unit.range(end - margin, end + margin)}` : "";
  return [
    `${unit.signed(end)} (${range}) in ${periodName(run.pathway, run.last - WINDOW + 1, run.last)}${wider}.`,
    extentWords(place),
    against && `Against ${against.title}: ${comparisonWords(scene, against, place)}.`,
  ]
    .filter(Boolean)
    .join(" ");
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
  const sources = createSources(app.redraw);
  const briefing = iconButton("page", "Briefing: one page about this place", () => app.store.set({ briefing: true }), "Briefing");
  const element = card(
    "place",
    "The chosen place",
    bar(
      [picker.element],
      [briefing, iconButton("close", "Close this place", () => app.store.set({ place: null }))],
    ),
    el("div", { className: "reading" }, reading, readout),
    chart.element,
    frame,
    sources.element,
    words,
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
  const wordsOf = memo((curves) =>
    app.scene.kit.ensemble ? placeVerdict(app.scene, app.scene.place) : placeWords(app.scene, curves),
  );
  return {
    element,
    chart,
    update(scene, look) {
      const { place, unit } = scene;
      patch(element, { hidden: !place });
      if (!place) return;
      picker.update(scene);
      const { field, kit: { ensemble } } = scene;
      for (const part of [chart.element, reading, readout, briefing])
        patch(part, { hidden: !place.cells.length });
      patch(frame, { hidden: !place.cells.length || (Boolean(ensemble) && !scene.placeYears.length) });
      patch(sources.element, { hidden: !ensemble });
      if (!place.cells.length)
        return patch(words, {
          textContent: "This lies in the polar bands that the emulator leaves out.",
        });
      const shown = chart.update(
        scene,
        look,
        place,
        scene.placeYears,
        `${isRain(field) ? "Precipitation" : "Temperature"}${inSeason(field)} at ${place.title}`,
        null,
      );
      const since = isRain(field) ? `${shown.unit.symbol} against 1995–2014.` : !place.cellSize && "Likely and very likely ranges.";
      const where = place.within ? `${place.within}.` : ensemble && place.cellSize && extentWords(place);
      const caption = [where, ensemble ? since : "Simulations in grey"].filter(Boolean).join(" ");
      patch(reading, { textContent: caption, title: caption });
      if (ensemble && chart.plot) sources.update(scene, chart.plot, shown.curves.shares);
      patch(readout, { value: shown.readout });
      patch(words, { textContent: wordsOf(shown.curves, unit, scene.against) });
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
