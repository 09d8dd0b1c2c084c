// Where the scenario on show and the pinned ones are given names.
import { el, iconButton, popover } from "../shared/dom.js";
import { LONGEST_NAME, tidyName } from "../shared/names.js";
import { contentOf, freed, sameName, spendName } from "../state/spent-names.js";

/** @typedef {import("../model/drivers.js").Sketch} Sketch */
/** @typedef {{ input: HTMLInputElement, run: import("../scene/types.js").Run }} Row */

/** @param {import("../scene/types.js").App} app */
export function createRenameSheet(app) {
  const { store } = app;
  /** @type {Row[]} */
  let rows = [];
  const [list, problem] = [el("div.names"), el("p.problem", { role: "alert" })];
  const hint = el("p.muted", {}, "A name goes into the headline, the legends and every download. Empty it to get the usual one back.");
  const form = el("form", {}, list, problem, hint, el("button.primary", {}, "Save"));
  const button = iconButton("rename", "Rename", null);
  const sheet = popover(button, "rename", form);

  sheet.addEventListener("beforetoggle", (/** @type {ToggleEvent} */ { newState }) => {
    if (newState !== "open") return;
    const { run, pins } = app.scene;
    rows = [run, ...pins.filter((pin) => !pin.same)].map((each, i) => ({
      run: each,
      input: el("input", { type: "text", value: each.title, maxLength: LONGEST_NAME, dir: "auto", autofocus: i === 0 }),
    }));
    const labelled = rows.map(({ input, run: { colour } }, i) =>
      el("label", {}, el("span", {}, el("i", { style: `background: ${colour}` }), i ? `Pinned scenario ${i}` : "This scenario"), input),
    );
    list.replaceChildren(...labelled);
    problem.replaceChildren();
    rows[0].input.select();
  });

  form.onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const typed = rows.map(({ input }) => tidyName(input.value));
    const twice = typed.find((name, i) => name && typed.slice(0, i).some((other) => sameName(other, name)));
    if (twice) return problem.replaceChildren(`Two scenarios would be called “${twice}”. Change one of them.`);
    const changed = new Map(rows.flatMap(({ run }, i) => (typed[i] === run.title ? [] : [[contentOf(run.sketch), typed[i]]])));
    // A pin that gets its usual name back must not take it from the scenario on show.
    if (typed.includes("") && typed[0]) spendName(store, rows[0].run);
    rename(changed);
    sheet.hidePopover();
  };

  /** @param {Map<string, string>} names The new ones, by their scenario's content. */
  function rename(names) {
    const renamed = (/** @type {Sketch} */ sketch) => {
      const name = names.get(contentOf(sketch));
      if (name === undefined) return sketch;
      const next = { ...sketch, name };
      delete next.serial;
      if (!name) delete (/** @type {Sketch} */ (next).name);
      return next;
    };
    const { sketch, pins, spent } = store.state;
    // A name that is typed on purpose is taken back from whichever download had it.
    const pinned = app.scene.pins.some((pin) => pin.same);
    const changes = { sketch: pinned ? sketch : renamed(sketch), pins: pins.map(renamed), spent: [...names.values()].reduce(freed, spent) };
    (changes.sketch === sketch ? store.set : store.edit)(changes);
  }

  return {
    button,
    sheet,
    /**
     * A serial number is written into the sketch, so that a link gives the same name to everyone.
     * @param {import("../scene/types.js").Scene} scene
     */
    update({ state, run: { serial } }) {
      if (serial && !state.editing && state === store.state) store.set({ sketch: { ...state.sketch, serial } });
    },
  };
}
