// One menu for what answers the drawing: the model, the method, and the facts about both.
import LABELS from "../../style/labels.json" with { type: "json" };
import { byPurpose } from "../results/model-facts.js";
import { sheetRow } from "../shared/controls.js";
import { choices, el, menu, patch, popover, textButton } from "../shared/dom.js";
import { memo } from "../shared/tools.js";

/** @typedef {keyof typeof LABELS.methods} Method */

/**
 * @param {{ store: { set: (changes: object) => void }, host: { models: string[][], methods?: Method[] } }} app
 * @param {HTMLElement[]} facts
 */
export function createModelMenu({ store, host }, facts) {
  const models = menu("Climate model", (/** @type {string} */ model) => store.set({ model }));
  const offered = host.methods ?? /** @type {Method[]} */ (Object.keys(LABELS.methods));
  const methods = choices(
    "Method",
    offered.map((name) => [name, LABELS.methods[name]]),
    (/** @type {Method} */ method) => store.set({ method }),
  );
  const hint = el("p.muted");
  const button = textButton("", null, "plain model");
  button.title = "Model and method";
  const choosing = el("div", {}, el("h2", {}, "Model"), models.element, sheetRow(methods), hint);
  const sheet = popover(button, "model-card", choosing, el("div", {}, ...facts));
  sheet.ariaLabel = button.title;
  const groupsOf = memo(byPurpose);
  return {
    elements: [button, sheet],
    /** @param {{ model: string, method: Method }} state */
    update({ model, method }) {
      const groups = groupsOf(host.models);
      const name = host.models.find(([key]) => key === model)?.[1] ?? model;
      patch(models.element, { size: host.models.length + groups.length });
      models.show(groups, model);
      methods.show(method);
      patch(hint, { textContent: LABELS.methodHints[method] });
      const textContent = `Model: ${name}${method === "paper" ? `, ${LABELS.methods.paper}` : ""}`;
      patch(button, { textContent });
    },
  };
}
