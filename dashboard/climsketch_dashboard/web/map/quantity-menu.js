// The globe's title: the menu of quantities, and the kind of map where the menu does not say it.
import { mapTitle } from "../scene/maps.js";
import { quantitiesOffered } from "../scene/quantities.js";
import { el, menu, patch } from "../shared/dom.js";

const PLAIN_KINDS = ["anomaly", "absolute"];

/** @param {import("../scene/types.js").App} app */
export function createQuantityMenu({ store }) {
  const variable = menu("Variable", (/** @type {string} */ name) => store.set({ variable: name, hatch: null, countedAt: null }), "title quantity");
  const title = el("h2");
  return {
    elements: [variable.element, title],
    /** @param {import("../scene/types.js").Scene} scene */
    update({ kit, run, field, map, unit }) {
      const offered = quantitiesOffered(kit, run.pathway);
      variable.show(offered.map((each) => [each.name, each.label]), field.quantity.name);
      patch(variable.element, { hidden: offered.length < 2 });
      patch(title, { textContent: mapTitle(map.kind, { field, unit }), hidden: offered.length > 1 && PLAIN_KINDS.includes(map.kind) });
    },
  };
}
