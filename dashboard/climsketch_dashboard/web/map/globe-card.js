// The globe with its colour bar, its choice of map, and the player.
import { onOff } from "../shared/controls.js";
import { bar, card, el, iconButton, patch } from "../shared/dom.js";
import { createColourBar } from "./colour-bar.js";
import { createGlobe } from "./globe.js";
import { createMapOptions } from "./map-options.js";
import { createPlayer } from "./player.js";
import { nextSeed } from "../scene/scene.js";
import { extrapolatedOnShow } from "../scene/sea.js";
import { createQuantityMenu } from "./quantity-menu.js";

const WITH_WEATHER = ["anomaly", "absolute"];

export function createGlobeCard(app) {
  const { store, host } = app;
  const [globe, colourBar, quantity] = [createGlobe(app), createColourBar(app.redraw), createQuantityMenu(app)];
  const [player, options] = [createPlayer(app), createMapOptions(app)];
  const simulate = onOff("Simulate weather", "One way that it could unfold, year by year", (weather) =>
    store.set({ weather, ...(!WITH_WEATHER.includes(app.scene.map.kind) && { map: "anomaly" }) }),
  );
  const dice = iconButton("dice", "New simulation", () =>
    store.set({ weather: true, seed: nextSeed(store.state.seed, host.seeds) }),
  );
  const [reading, when, flag] = [
    el("p"),
    el("b"),
    el("span", { className: "flag" }, "extrapolated"),
  ];

  const element = card(
    "map",
    "Map",
    bar(quantity.elements, [dice, simulate.element, ...options.elements]),
    el("div", { className: "reading" }, reading),
    el(
      "div",
      { className: "stage" },
      globe.element,
      el("div", { className: "when" }, when, flag),
      colourBar.element,
    ),
    player.element,
  );

  return {
    element,
    globe,
    update(scene, look) {
      const { state, map, run, field } = scene;
      element.classList.toggle("flat", state.flat);
      globe.update(scene, look);
      for (const part of [player, options, quantity]) part.update(scene);
      colourBar.show(map);
      const simulating = state.weather && field.hasWeather && WITH_WEATHER.includes(map.kind);
      simulate.show(simulating);
      patch(simulate.element, { hidden: !field.hasWeather });
      patch(dice, { hidden: !simulating || host.seeds?.length === 1 });
      patch(reading, { textContent: map.reading });
      patch(when, { textContent: map.when });
      patch(flag, { hidden: !map.years.some((year) => extrapolatedOnShow(scene)[year - run.first]) });
    },
  };
}
