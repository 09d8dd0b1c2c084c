// The two small menus on the globe: temperature or precipitation, and the part of the year.
import LABELS from "../../style/labels.json" with { type: "json" };
import { fieldsOffered } from "../scene/quantities.js";
import { el, menu, patch } from "../shared/dom.js";

const [VARIABLES, SEASONS] = [Object.entries(LABELS.variables), Object.entries(LABELS.seasons)];

/** @param {import("../scene/types.js").App} app */
export function createQuantityMenus({ store }) {
  const variable = menu("Variable", (/** @type {string} */ name) => store.set({ variable: name, hatch: null }));
  const season = menu("Season", (/** @type {string} */ name) => store.set({ season: name }));
  const element = el("div.quantity", {}, variable.element, season.element);
  return {
    element,
    /** @param {import("../scene/types.js").Scene} scene */
    update({ kit, run, field }) {
      const offered = fieldsOffered(kit, run.pathway);
      patch(element, { hidden: !offered.length });
      if (!offered.length) return;
      variable.show(VARIABLES, field.variable);
      season.show(SEASONS, field.season);
      patch(variable.element, { hidden: offered.every(([name]) => name === "tas") });
    },
  };
}
