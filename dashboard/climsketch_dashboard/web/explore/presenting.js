// Presentation mode, and the keys that work anywhere on the first screen.
import { pathwayChoice } from "../editor/co2-card.js";
import { iconButton, patch } from "../shared/dom.js";
import { stepYears, togglePlay } from "../map/player.js";

const YEARS_A_PRESS = 5;

function stepPathway(app, by) {
  const { kit, run } = app.scene;
  const names = Object.keys(kit.pathways).filter((name) =>
    run.pathway.idealised ? kit.pathways[name].idealised : kit.pathways[name].assessed,
  );
  const now = names.indexOf(app.store.state.sketch.base);
  app.store.edit(
    pathwayChoice(app.scene, names[Math.min(Math.max(now + by, 0), names.length - 1)]),
  );
}

export function createPresenting(app, tour) {
  const { store, signal } = app;

  function present(presenting) {
    store.set({ presenting });
    button.blur();
    // Where full screen is refused, as on some phones, the large layout still applies.
    if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
  const button = iconButton(
    "present",
    "Presentation mode",
    () => present(!store.state.presenting),
    "Present",
  );
  document.addEventListener(
    "fullscreenchange",
    () => document.fullscreenElement || store.set({ presenting: false }),
    { signal },
  );

  const sideways = (by) => () =>
    store.state.tour && store.state.presenting ? tour.step(by) : stepYears(app, by * YEARS_A_PRESS);
  const anywhere = { " ": () => togglePlay(app), ArrowLeft: sideways(-1), ArrowRight: sideways(1) };
  const whilePresenting = {
    ...anywhere,
    ArrowUp: () => stepPathway(app, 1),
    ArrowDown: () => stepPathway(app, -1),
    PageUp: sideways(-1),
    PageDown: sideways(1),
    Escape: () => present(false),
  };

  function actionFor(event) {
    const [target] = event.composedPath();
    if (target.closest?.("dialog, :popover-open, textarea, input:not([type=range])")) return null;
    if (event.ctrlKey || event.metaKey)
      return event.key.toLowerCase() === "z" && (event.shiftKey ? store.redo : store.undo);
    if (event.altKey) return null;
    if (store.state.presenting) return whilePresenting[event.key];
    return target === document.body && anywhere[event.key];
  }

  document.addEventListener(
    "keydown",
    (event) => {
      const action =
        app.scene && store.state.view === "explore" && !event.defaultPrevented && actionFor(event);
      if (!action) return;
      event.preventDefault();
      action();
    },
    { signal },
  );

  return { button, update: ({ state }) => patch(button, { ariaPressed: `${state.presenting}` }) };
}
