// The globe with its colour bar, its choice of map, and the player.
import { colourAlong } from "../shared/colours.js";
import { bar, card, choices, el, iconButton, menu, patch } from "../shared/dom.js";
import { createGlobe, zoomed } from "./globe.js";
import { createMapOptions } from "./map-options.js";
import { mapTitle, mapsOffered } from "../scene/maps.js";
import { createPlayer } from "./player.js";
import { nextSeed } from "../scene/scene.js";
import { LEVELS, MOST_ZOOM } from "../state/store.js";
import { clamp, memo } from "../shared/tools.js";
import { createQuantityMenus } from "./quantity-menus.js";

const WITH_WEATHER = ["anomaly", "absolute"];
const WITH_OUTCOMES = [...WITH_WEATHER, "level"];
const SIMULATED = "simulated";

export const shareOf = ({ low, high, along }, value) => along?.(value) ?? (value - low) / (high - low);

function createColourBar() {
  const [unit, scale] = [el("span"), el("div", { className: "scale" })];
  const element = el("div", { className: "colour-bar", role: "img" }, unit, scale);
  const fill = memo((ramp, json) => {
    const map = JSON.parse(json);
    const stops = Array.from({ length: 32 }, (_, i) => {
      const [start, end] = [i, i + 1].map((edge) => `${(100 * edge) / 32}%`);
      return map.stepped ? `${colourAlong(ramp, (i + 0.5) / 32)} ${start} ${end}` : colourAlong(ramp, i / 31);
    });
    scale.style.setProperty("--stops", stops.join());
    scale.replaceChildren(
      ...map.ticks.map(([share, label]) => el("span", { style: `--at: ${100 * share}%` }, label),
      ),
    );
    unit.textContent = map.symbol;
    element.ariaLabel = `Colour scale from ${map.ticks[0][1]} to ${map.ticks.at(-1)[1]} ${map.symbol}`;
  });
  return {
    element,
    show(map) {
      const ticks = map.ticks.map(([value, label]) => [shareOf(map, value), label]);
      fill(map.key ?? map.ramp, JSON.stringify({ ticks, symbol: map.symbol, stepped: Boolean(map.key) }));
    },
  };
}

/** The choice of map, completed where need be by a level, a threshold or a pin. */
function createMapPicker({ store }) {
  const kind = menu("Map", (map) => store.set({ map }), "title");
  const level = menu("Warming level", (value) => store.set({ level: Number(value) }));
  const against = menu("Pin to compare with", (index) => store.set({ against: Number(index) }));
  const symbol = el("span");
  const input = el("input", { type: "number", step: 0.5, ariaLabel: "Threshold" });
  const threshold = el("span", { className: "threshold" }, input, symbol);
  const showThreshold = memo((value) => input.valueAsNumber === value || (input.value = value));
  return {
    elements: [kind.element, level.element, threshold, against.element],
    update(scene) {
      const { state, map, unit } = scene;
      kind.show(
        mapsOffered(scene).map((name) => [name, mapTitle(name, scene.field)]),
        map.kind,
      );
      level.show(
        LEVELS.map((kelvin) => [kelvin, unit.level(kelvin)]),
        state.level,
      );
      against.show(
        scene.pins.filter((pin) => pin.comparable).map((pin) => [pin.index, pin.title]),
        scene.against?.index,
      );
      showThreshold(Number(unit.change(state.threshold).toFixed(2)));
      input.oninput = () =>
        input.value && store.set({ threshold: clamp(input.valueAsNumber / unit.factor, -20, 40) });
      patch(symbol, { textContent: unit.symbol });
      patch(level.element, { hidden: map.kind !== "level" });
      patch(threshold, { hidden: map.kind !== "chance" });
      patch(against.element, { hidden: map.kind !== "difference" });
    },
  };
}

export function createGlobeCard(app) {
  const { store, host } = app;
  const [globe, colourBar, picker] = [createGlobe(app), createColourBar(), createMapPicker(app)];
  const [player, options] = [createPlayer(app), createMapOptions(app)];
  const source = choices(
    "Weather",
    [
      [false, "Forced mean", "The climate's answer to the scenario, with the weather averaged out"],
      [true, "One simulation", "One way that it could unfold, weather included"],
    ],
    (weather) => store.set({ weather }),
  );
  const outcome = choices(
    "Outcome",
    [
      ["low", "Low", "The low end of each place's very likely range"],
      ["central", "Central", "The best estimate, with the weather averaged out"],
      ["high", "High", "The high end of each place's very likely range"],
      [SIMULATED, "One simulation", "One way that it could unfold, weather included"],
    ],
    (name) => store.set(name === SIMULATED ? { weather: true } : { weather: false, outcome: name }),
  );
  const quantity = createQuantityMenus(app);
  const dice = iconButton("dice", "New simulation", () =>
    store.set({ weather: true, seed: nextSeed(store.state.seed, host.seeds) }),
  );
  const weather = el("span", { className: "weather" }, source.element, outcome.element, dice);
  const toggle = (name, label, key) =>
    iconButton(name, label, () => store.set({ [key]: !store.state[key] }));
  const [flat, spin] = [toggle("flat", "Flat map", "flat"), toggle("spin", "Spin", "spinning")];
  const [closer, further] = [
    ["plus", "Zoom in", 1.5],
    ["minus", "Zoom out", 1 / 1.5],
  ].map(([name, label, factor]) =>
    iconButton(name, label, () => store.set(zoomed(store.state, factor))),
  );
  const [reading, when, flag] = [
    el("p"),
    el("b"),
    el("span", { className: "flag" }, "extrapolated"),
  ];

  const element = card(
    "map",
    "Map",
    bar(picker.elements, [weather, ...options.elements]),
    el("div", { className: "reading" }, reading),
    el(
      "div",
      { className: "stage" },
      globe.element,
      el("div", { className: "when" }, when, flag),
      el("div", { className: "view-tools" }, closer, further, flat, spin),
      quantity.element,
      colourBar.element,
    ),
    player.element,
  );

  return {
    element,
    globe,
    update(scene, look) {
      const { state, map, run } = scene;
      element.classList.toggle("flat", state.flat);
      globe.update(scene, look);
      for (const part of [picker, player, options, quantity]) part.update(scene);
      colourBar.show(map);
      source.show(state.weather);
      const hasOutcomes = scene.kit.response.outcomes.length > 0;
      const simulates = WITH_WEATHER.includes(map.kind) && scene.field.hasWeather;
      outcome.show(simulates && state.weather ? SIMULATED : state.outcome);
      patch(source.element, { hidden: hasOutcomes });
      patch(outcome.element, { hidden: !hasOutcomes });
      patch(outcome.element.lastChild, { hidden: !simulates });
      patch(dice, { hidden: !simulates || host.seeds?.length === 1 });
      patch(weather, { hidden: !(hasOutcomes ? WITH_OUTCOMES : WITH_WEATHER).includes(map.kind) });
      patch(reading, { textContent: map.reading });
      patch(when, { textContent: map.when });
      patch(flag, { hidden: !map.years.some((year) => run.extrapolated[year - run.first]) });
      patch(flat, { ariaPressed: `${state.flat}` });
      patch(spin, { ariaPressed: `${state.spinning}` });
      patch(closer, { disabled: state.zoom >= MOST_ZOOM });
      patch(further, { disabled: state.zoom <= 1 });
    },
  };
}
