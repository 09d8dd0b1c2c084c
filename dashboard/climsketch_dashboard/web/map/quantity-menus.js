// The two small menus on the globe: the quantity, and the part of the year.
import LABELS from "../../style/labels.json" with { type: "json" };
import { quantitiesOffered } from "../scene/quantities.js";
import { el, menu, patch } from "../shared/dom.js";

/** @param {import("../scene/types.js").App} app */
export function createQuantityMenus({ store }) {
  const variable = menu("Variable", (/** @type {string} */ name) => store.set({ variable: name, hatch: null }));
  const season = menu("Season", (/** @type {string} */ name) => store.set({ season: name }));
  const element = el("div.quantity", {}, variable.element, season.element);
  return {
    element,
    /** @param {import("../scene/types.js").Scene} scene */
    update({ kit, run, field }) {
      patch(element, { hidden: kit.offered.length < 2 });
      if (element.hidden) return;
      const [offered, { name, seasons }] = [quantitiesOffered(kit, run.pathway), field.quantity];
      variable.show(offered.map((each) => [each.name, each.label]), name);
      season.show(seasons.map((each) => [each, LABELS.seasons[each]]), field.season);
      patch(variable.element, { hidden: offered.length < 2 });
      patch(season.element, { hidden: seasons.length < 2 });
    },
  };
}
