// The card of the global temperature, and beside it that of a chosen place.
import { WINDOW, Z90, meanUpTo } from "../model/answers.js";
import { colourAlong } from "../shared/colours.js";
import { bar, card, el, iconButton, menu, patch, sizeCanvas, watchSize } from "../shared/dom.js";
import { periodName, referenceName } from "../shared/format.js";
import { comparisonWords } from "../editor/pins.js";
import { REFERENCES } from "../state/store.js";
import { memo } from "../shared/tools.js";
import { createWarmingChart } from "../charts/warming-chart.js";

const POINT = "point";

function placeOptions({ places }, pointTitle) {
  const listed = (kind, label) =>
    places.filter((place) => place.kind === kind).map((place) => [place.key, label(place)]);
  return [
    pointTitle ? [POINT, pointTitle] : ["", "Choose a place…"],
    ["Countries and territories", listed("country", ({ name }) => name)],
    ["IPCC AR6 regions", listed("region", ({ name, key }) => `${name} (${key})`)],
  ];
}

function createPlacePicker(app, className) {
  const optionsOf = memo(placeOptions);
  const picker = menu(
    "Place",
    (key) => {
      const centre = app.scene.atlas.places.find((place) => place.key === key)?.centre;
      if (key !== POINT)
        app.store.set(centre ? { place: key, lon: centre[0], lat: centre[1] } : { place: null });
    },
    className,
  );
  picker.update = ({ atlas, state, place }) => {
    const isPoint = Array.isArray(state.place);
    picker.show(
      optionsOf(atlas, isPoint && place.title),
      isPoint ? POINT : ((place && state.place) ?? ""),
    );
  };
  return picker;
}

export function createGlobalCard(app) {
  const [chart, picker] = [createWarmingChart(app), createPlacePicker(app, "add-place")];
  const [reading, readout] = [el("p"), el("output", { className: "readout", ariaLive: "off" })];
  const element = card(
    "global",
    "Global temperature",
    bar([el("h2", {}, "Global temperature")], [picker.element]),
    el("div", { className: "reading" }, reading, readout),
    chart.element,
  );
  const weathersOf = memo((weather) => weather && [weather.globe]);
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
        weathersOf(scene.weather),
        "Global temperature",
        fromPreindustrial,
      );
      const band = place ? "" : " The band holds 9 in 10 single years.";
      patch(reading, {
        textContent: `${unit.symbol} above ${referenceName(run.pathway, state.reference)}.${band}`,
      });
      patch(readout, { value: shown.readout });
      patch(picker.element, { hidden: Boolean(place) });
      picker.update(scene);
    },
  };
}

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
  const { run, unit, place, against } = scene;
  const end = meanUpTo(run.first, mean, run.last);
  const range = unit.range(end - Z90 * place.sd20, end + Z90 * place.sd20);
  return [
    `${unit.signed(end)} (${range}) in ${periodName(run.pathway, run.last - WINDOW + 1, run.last)}.`,
    place.small && "Smaller than a grid cell, so this is the climate of the wider area.",
    against && `Against ${against.title}: ${comparisonWords(scene, against, place)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function createPlaceCard(app) {
  const [chart, picker] = [createWarmingChart(app), createPlacePicker(app, "title")];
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
  const element = card(
    "place",
    "The chosen place",
    bar(
      [picker.element],
      [iconButton("close", "Close this place", () => app.store.set({ place: null }))],
    ),
    el("div", { className: "reading" }, reading, readout),
    chart.element,
    frame,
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
  const wordsOf = memo((curves) => placeWords(app.scene, curves));
  return {
    element,
    chart,
    update(scene, look) {
      const { place, unit } = scene;
      patch(element, { hidden: !place });
      if (!place) return;
      picker.update(scene);
      patch(reading, {
        textContent: place.within ? `${place.within}. Simulations in grey` : "Simulations in grey",
      });
      for (const part of [chart.element, frame, reading, readout])
        patch(part, { hidden: !place.cells.length });
      if (!place.cells.length)
        return patch(words, {
          textContent: "This lies in the polar bands that the emulator leaves out.",
        });
      const shown = chart.update(
        scene,
        look,
        place,
        scene.placeWeathers,
        `Temperature at ${place.title}`,
        null,
      );
      patch(readout, { value: shown.readout });
      patch(words, { textContent: wordsOf(shown.curves, unit, scene.against) });
      if (chart.plot)
        showStripes(
          chart.plot,
          shown.curves,
          scene.atlas.ramps.diverging,
          scene.limit,
          size.width,
          size.height,
        );
    },
  };
}
