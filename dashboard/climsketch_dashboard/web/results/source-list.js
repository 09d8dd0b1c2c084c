// The page's one list of where its data comes from.
import { el } from "../shared/dom.js";
import { memo } from "../shared/tools.js";

/** @typedef {import("../scene/types.js").Atlas["sources"]} Sources */

export function createSourceList() {
  const list = el("ul");
  return {
    element: el("details.source-list", {}, el("summary", {}, "Sources and licences"), list),
    show: memo((/** @type {Sources} */ sources) =>
      list.replaceChildren(...sources.map(({ gives, credit, licence }) => el("li", {}, el("b", {}, `${gives}. `), `${credit} (${licence}).`))),
    ),
  };
}
