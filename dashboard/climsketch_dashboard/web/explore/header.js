// The bar that all views share: tabs, the model and its card, the method, and the theme.
import { choices, el, iconButton, patch } from "../shared/dom.js";
import { decimal } from "../shared/format.js";
import { memo } from "../shared/tools.js";
import { createSourceList } from "../results/source-list.js";
import { createModelMenu } from "./model-menu.js";

function modelFacts(kit, unit) {
  const { about, grid, spread, caveats, response } = kit;
  const spacing = `${decimal((grid.edges.at(-1) - grid.edges[0]) / grid.lat.length)}° × ${decimal(360 / grid.lon.length)}°`;
  return [
    [
      caveats.source,
      about.synthetic ? `${about.model} (synthetic data, not a real climate model)` : about.model,
    ],
    ["Variable", about.quantity],
    ["Trained on", about.trained_on],
    ["Held out for testing", about.held_out || "Nothing: every test is in-sample"],
    ["Grid", `${grid.lat.length} × ${grid.lon.length} cells, each about ${spacing}`],
    ["Implied sensitivity", response.words.sensitivity(kit, unit)],
    [
      response.words.spread,
      `From ${spread.simulatedYears.toLocaleString("en")} simulated years of the fitted variability`,
    ],
    ["Notes", about.notes.join(" ")],
    ["Credit", about.credit],
  ].filter(([, text]) => text);
}

/** Tour, Present and Share come in two rows: for the first screen, and for every other tab. */
export function createHeader({ store, host }, firstScreenActions, otherActions) {
  const tabs = choices(
    "Views",
    host.tabs ?? [],
    (view) => store.set({ view, paperTour: 0, playing: false, spinning: false }),
    { tabs: true },
  );
  const theme = iconButton("moon", "Dark theme", () =>
    store.set({ theme: store.state.theme === "dark" ? "light" : "dark" }),
  );
  const [title, facts, sources] = [el("h2"), el("dl"), createSourceList()];
  const model = createModelMenu({ store, host }, [title, facts, sources.element]);
  const actions = el("span", { className: "actions" });
  const offer = memo((row) => actions.replaceChildren(...row));
  const element = el(
    "header",
    { className: "top" },
    el("span", { className: "brand" }, el("img", { src: host.icon, alt: "" }), "climsketch"),
    host.tabs && tabs.element,
    ...model.elements,
    el("span", { className: "tools" }, actions, theme),
  );

  const fillCard = memo((kit, unit) => {
    title.textContent = kit.about.name;
    facts.replaceChildren(
      ...modelFacts(kit, unit).flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]),
    );
  });
  return {
    element,
    /** The header follows the state at once, even while the scene waits for the server. */
    update(state, scene) {
      tabs.show(state.view);
      model.update(state);
      patch(theme, { ariaPressed: `${state.theme === "dark"}` });
      offer(state.view === "explore" ? firstScreenActions : otherActions);
      patch(actions, { inert: !scene });
      if (!scene) return;
      fillCard(scene.kit, scene.unit);
      sources.show(scene.atlas.sources);
    },
  };
}
