// The card of the world's sea level, and the key to its parts.
import { createChart, scrubOn } from "../charts/chart.js";
import { createSeaPlotter } from "../charts/sea-chart.js";
import { unitOf } from "../scene/quantities.js";
import { WORLD } from "../sea/coasts.js";
import { onOff } from "../shared/controls.js";
import { bar, card, el, patch } from "../shared/dom.js";
import { signed } from "../shared/format.js";
import { sinceWords } from "./sea-words.js";

/** @typedef {import("../scene/types.js").Scene} Scene */

export const SEA_TITLE = "Global sea level";

/** Each part's colour, and its size in the year on show. */
export function createPartsKey() {
  const element = el("p.parts");
  return {
    element,
    /** @type {(scene: Scene, parts: import("../charts/sea-chart.js").Part[] | null) => void} */
    show({ field, run, year, unit }, parts) {
      patch(element, { hidden: !parts });
      const { change } = unitOf(field.quantity, unit);
      while (element.children.length > (parts?.length ?? 0)) element.lastChild.remove();
      parts?.forEach(({ title, colour, curve }, k) => {
        const key = element.children[k] ?? element.appendChild(el("span", {}, el("i"), el("span"), " ", el("b")));
        key.firstChild.style.background = colour;
        patch(key.children[1], { textContent: title });
        patch(key.lastChild, { textContent: signed(change(curve[year - run.first]), 0) });
      });
    },
  };
}

/** @param {import("../scene/types.js").App} app */
export function createSeaCard({ store, redraw }) {
  const [chart, key] = [createChart(redraw), createPartsKey()];
  const plot = createSeaPlotter(chart);
  scrubOn(chart, store);
  const parts = onOff("Parts", "What the rise is made of", (on) => store.set({ parts: on }));
  const [reading, readout] = [el("p"), el("output.readout", { ariaLive: "off" })];
  const element = card("sea", SEA_TITLE, bar([el("h2", {}, SEA_TITLE)], [parts.element]), el("div.reading", {}, reading, readout), chart.element, key.element);
  return {
    element,
    chart,
    /** @type {(scene: Scene, look: Record<string, any>) => void} */
    update(scene, look) {
      const { field, state, unit } = scene;
      patch(element, { hidden: !field.quantity.parts });
      if (element.hidden) return;
      const shown = plot(scene, look, field, WORLD, SEA_TITLE);
      parts.show(state.parts);
      key.show(scene, shown.curves.parts);
      patch(reading, { textContent: `${unitOf(field.quantity, unit).symbol} above ${sinceWords(field)}.` });
      patch(readout, { value: shown.readout });
    },
  };
}
