// Presentation mode, and its keys and the first screen's.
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

export function createPresenting(app, tour, board) {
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
    "Present full screen",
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

  const onOtherTabs = {
    ArrowLeft: () => board.step(-1),
    ArrowRight: () => board.step(1),
    PageUp: () => board.step(-1),
    PageDown: () => board.step(1),
    Escape: () => present(false),
  };

  function actionFor(event) {
    const [target] = event.composedPath();
    if (target.closest?.("dialog, textarea, input:not([type=range], [type=checkbox])")) return null;
    const exploring = store.state.view === "explore";
    if (event.ctrlKey || event.metaKey)
      return exploring && event.key.toLowerCase() === "z" && (event.shiftKey ? store.redo : store.undo);
    // A clicker's Page keys work even while a slider or a menu keeps the arrows.
    const keeps = exploring ? "select" : "input, select";
    if (target.closest?.(":popover-open") || (/^Arrow|^ $/.test(event.key) && target.closest?.(keeps))) return null;
    if (!exploring) return store.state.presenting && !event.altKey && onOtherTabs[event.key];
    if (event.altKey) return null;
    if (store.state.presenting) return whilePresenting[event.key];
    return target === document.body && anywhere[event.key];
  }

  document.addEventListener(
    "keydown",
    (event) => {
      const action = app.scene && !event.defaultPrevented && actionFor(event);
      if (!action) return;
      event.preventDefault();
      action();
    },
    { signal },
  );

  const unfold = iconButton("more", "Show all controls", () => patch(unfold, { ariaPressed: `${unfold.ariaPressed !== "true"}` }));
  unfold.classList.add("unfold");
  button.classList.add("present");
  function showState() {
    patch(button, { ariaPressed: `${store.state.presenting}` });
    if (!store.state.presenting) patch(unfold, { ariaPressed: "false" });
  }
  store.subscribe(showState);
  showState();
  return { button, unfold };
}
