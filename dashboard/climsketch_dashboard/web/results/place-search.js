// A search box over countries, regions and cities.
import { createFinder } from "../model/place-names.js";
import { el, patch } from "../shared/dom.js";
import { memo } from "../shared/tools.js";

/**
 * @typedef {import("../model/place-names.js").Entry & { centre: number[] }} Choice
 * @typedef {import("../scene/types.js").Atlas} Atlas
 */

const MOST_MATCHES = 40;

/**
 * @param {Atlas} atlas
 * @returns {Choice[]}
 */
function choicesIn({ places, cities }) {
  const listed = (/** @type {string} */ kind) => places.filter((place) => place.kind === kind);
  return [
    ...listed("country").map((place) => ({ aliases: [], ...place, detail: "Country or territory" })),
    ...cities.map((city) => ({ ...city, detail: city.country, centre: [city.lon, city.lat] })),
    ...listed("region").map((place) => ({ ...place, detail: `IPCC region ${place.key}`, aliases: [place.key] })),
  ];
}

const finderFor = memo((/** @type {Atlas} */ atlas) => createFinder(choicesIn(atlas)));
let boxesMade = 0;

/**
 * @param {import("../scene/types.js").App} app
 * @param {string} className
 */
export function createPlaceSearch(app, className) {
  const id = `places-${++boxesMade}`;
  const list = el("ul.matches", { id, role: "listbox", ariaLabel: "Places", hidden: true, tabIndex: -1 });
  const nothing = el("p.matches", { role: "status", hidden: true });
  const input = el("input", {
    type: "text",
    role: "combobox",
    ariaLabel: "Place",
    ariaAutoComplete: "list",
    ariaExpanded: "false",
    placeholder: "Find a place…",
    autocomplete: "off",
    spellcheck: false,
  });
  input.setAttribute("aria-controls", id);
  /** @type {Choice[]} */
  let matches = [];
  let [active, title, open] = [0, "", false];

  /** @param {number} index */
  function highlight(index) {
    list.children[active]?.setAttribute("aria-selected", "false");
    active = index;
    list.children[active]?.setAttribute("aria-selected", "true");
    list.children[active]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", matches.length ? `${id}-${active}` : "");
  }

  /** @param {string} typed Nothing lists every place, to browse. */
  function search(typed) {
    matches = finderFor(app.scene.atlas)(typed).slice(0, typed.trim() ? MOST_MATCHES : undefined);
    list.replaceChildren(
      ...matches.map((match, index) =>
        el(
          "li",
          { id: `${id}-${index}`, role: "option", ariaSelected: "false", onclick: () => choose(match) },
          el("b", {}, match.name),
          " ",
          el("span", {}, match.detail),
        ),
      ),
    );
    open = true;
    patch(list, { hidden: !matches.length });
    patch(nothing, {
      hidden: matches.length > 0,
      textContent: "No such place is listed. Try a larger city nearby, or click the globe.",
    });
    input.ariaExpanded = `${matches.length > 0}`;
    highlight(0);
  }

  function close() {
    open = false;
    list.hidden = nothing.hidden = true;
    list.replaceChildren();
    input.removeAttribute("aria-activedescendant");
    patch(input, { ariaExpanded: "false", value: title });
  }

  /** @param {Choice} choice */
  function choose({ key, centre: [lon, lat] }) {
    close();
    app.store.set({ place: key, lon, lat });
  }

  input.oninput = () => search(input.value);
  input.onblur = close;
  input.onclick = () => {
    if (open) return;
    input.select();
    search("");
  };
  list.onmousedown = (/** @type {Event} */ event) => event.preventDefault(); // keeps the focus
  input.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !open) search("");
    else if (step) highlight((active + step + matches.length) % (matches.length || 1));
    else if (event.key === "Enter" && open && matches.length) choose(matches[active]);
    else if (event.key === "Escape" && open) close();
    else return;
    event.preventDefault();
  };

  return {
    element: el(`div.place-search.${className}`, {}, input, list, nothing),
    /** @param {import("../scene/types.js").Scene} scene */
    update({ place }) {
      title = place?.title ?? "";
      if (!open) patch(input, { value: title });
    },
  };
}
