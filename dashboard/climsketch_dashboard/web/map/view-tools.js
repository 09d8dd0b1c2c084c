// The row of Options that zooms, flattens and spins the globe.
import { sheetRow } from "../shared/controls.js";
import { el, iconButton, patch } from "../shared/dom.js";
import { MOST_ZOOM } from "../state/store.js";
import { zoomed } from "./globe.js";

/** @param {import("../scene/types.js").App} app */
export function createViewTools({ store }) {
  const flat = iconButton("flat", "Flat map", () => store.set({ flat: !store.state.flat }), "Flat");
  const spin = iconButton("spin", "Spin", () => store.set({ spinning: !store.state.spinning }), "Spin");
  const closer = iconButton("plus", "Zoom in", () => store.set(zoomed(store.state, 1.5)));
  const further = iconButton("minus", "Zoom out", () => store.set(zoomed(store.state, 1 / 1.5)));
  return {
    row: sheetRow({ element: el("span.tools", { role: "group", ariaLabel: "View" }, flat, spin, further, closer) }),
    /** @param {import("../scene/types.js").Scene} scene */
    update({ state }) {
      patch(flat, { ariaPressed: `${state.flat}` });
      patch(spin, { ariaPressed: `${state.spinning}` });
      patch(closer, { disabled: state.zoom >= MOST_ZOOM });
      patch(further, { disabled: state.zoom <= 1 });
    },
  };
}
