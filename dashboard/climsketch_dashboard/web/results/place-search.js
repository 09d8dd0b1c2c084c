// A search box over every place that has a name, which takes coordinates too.
import { choicesFor } from "../gazetteer/choices.js";
import { el, patch } from "../shared/dom.js";

/** @typedef {import("../gazetteer/choices.js").Choice} Choice */

const NONE = -1;
let boxesMade = 0;

/**
 * @param {import("../scene/types.js").App} app
 * @param {string} className
 */
export function createPlaceSearch(app, className) {
  const id = `places-${++boxesMade}`;
  const list = el("ul.matches", { id, role: "listbox", ariaLabel: "Places", hidden: true, tabIndex: -1 });
  const status = el("p.matches", { role: "status", hidden: true });
  const input = el("input", {
    type: "text",
    role: "combobox",
    ariaLabel: "Place",
    ariaAutoComplete: "list",
    ariaExpanded: "false",
    placeholder: "Find a place…",
    autocomplete: "off",
    enterKeyHint: "search",
    spellcheck: false,
  });
  input.setAttribute("aria-controls", id);
  /** @type {Choice[]} */
  let choices = [];
  let [active, title, open] = [NONE, "", false];
  /** @type {{ typed: string, entered: boolean } | null} What was asked before the gazetteer came. */
  let waiting = null;

  /** @param {number} index */
  function highlight(index) {
    list.children[active]?.setAttribute("aria-selected", "false");
    active = index;
    list.children[active]?.setAttribute("aria-selected", "true");
    list.children[Math.max(active, 0)]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", active === NONE ? "" : `${id}-${active}`);
  }

  /** @param {string} typed Nothing lists the larger places, to browse. */
  function search(typed) {
    const { gazetteer } = app.scene;
    const found = gazetteer ? choicesFor(gazetteer, typed) : { choices: [], sure: false, advice: "Fetching the list of places…" };
    [choices, open, waiting] = [found.choices, true, gazetteer ? null : { typed, entered: false }];
    if (!gazetteer) app.store.set({ searching: true });
    list.replaceChildren(
      ...choices.map((choice, index) =>
        el(
          "li",
          { id: `${id}-${index}`, role: "option", ariaSelected: "false", onclick: () => choose(choice) },
          el("b", {}, choice.name),
          " ",
          el("span", {}, choice.detail),
        ),
      ),
    );
    patch(list, { hidden: !choices.length });
    patch(status, { hidden: !found.advice, textContent: found.advice });
    input.ariaExpanded = `${choices.length > 0}`;
    highlight(found.sure ? 0 : NONE);
  }

  /** The name stays selected while the box has the focus, so that typing replaces it. */
  function showTitle() {
    if (input.value === title) return;
    input.value = title;
    if (input.matches(":focus")) selectAll();
  }
  const selectAll = () => input.setSelectionRange(0, input.value.length, "backward");

  function close() {
    [open, waiting] = [false, null];
    list.hidden = status.hidden = true;
    list.replaceChildren();
    input.removeAttribute("aria-activedescendant");
    input.ariaExpanded = "false";
    showTitle();
    if (input.matches(":focus")) selectAll();
  }

  /** @param {Choice} choice */
  function choose({ place, lon, lat }) {
    close();
    app.store.set({ place, lon, lat });
  }

  /** A mere suggestion is only marked. It takes a second Enter, once it has been seen. */
  function enter() {
    if (waiting) waiting.entered = true;
    else if (active !== NONE) choose(choices[active]);
    else if (choices.length) highlight(0);
  }

  input.oninput = () => search(input.value);
  input.onfocus = selectAll;
  input.onblur = close;
  input.onclick = () => {
    if (open) return;
    selectAll();
    search("");
  };
  list.onmousedown = (/** @type {Event} */ event) => event.preventDefault(); // keeps the focus
  input.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !open) search("");
    else if (step && choices.length) highlight((Math.max(active, -Math.max(step, 0)) + step + choices.length) % choices.length);
    else if (event.key === "Enter" && open && !event.isComposing && !event.repeat) enter();
    else if (event.key === "Escape" && open) close();
    else return;
    event.preventDefault();
  };

  return {
    element: el(`div.place-search.${className}`, {}, input, list, status),
    /** @param {import("../scene/types.js").Scene} scene */
    update({ place, gazetteer, state }) {
      title = place?.title ?? String(state.place ?? ""); // one that is on its way
      patch(input, { title });
      if (!open) showTitle();
      if (!waiting || !gazetteer) return;
      const { typed, entered } = waiting;
      search(typed);
      if (entered) queueMicrotask(enter); // the state must not change while it is being drawn
    },
  };
}
