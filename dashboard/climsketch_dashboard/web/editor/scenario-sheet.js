// What a scenario needs less often: what is drawn, until when, other gases, the table and the budget.
import { sheetRow } from "../shared/controls.js";
import { choices, el, iconButton, menu, patch, popover, textButton } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { isChanged } from "../shared/sketches.js";
import { createBudgetSheet } from "./budget-sheet.js";
import { createOtherGases } from "./other-gases.js";
import { createTableEditor } from "./table-editor.js";

/** @param {import("../scene/types.js").App} app */
export function createScenarioSheet(app) {
  const { store } = app;
  const [gases, budget, table] = [createOtherGases(app, () => sheet.hidePopover()), createBudgetSheet(app), createTableEditor(app)];
  const kind = choices(
    "What to draw",
    [
      ["emissions", "Emissions", "Draw what is emitted; CO₂ in the air follows"],
      ["co2", "In the air", "Draw the concentration; the emissions that it needs follow"],
    ],
    (/** @type {string} */ draws) => store.set({ draws }),
  );
  const horizon = menu("Last year", (/** @type {string} */ year) => store.edit({ horizon: Number(year), year: null }));
  const reset = textButton("Reset", () => store.edit({ sketch: { base: store.state.sketch.base, knots: null } }));
  const button = iconButton("more", "More about the scenario", null, "More");
  const leadingTo = (/** @type {string} */ label, /** @type {() => void} */ open) =>
    textButton(label, () => {
      sheet.hidePopover();
      button.focus(); // to which what opens will hand focus back
      open();
    });
  const sheet = popover(
    button,
    "scenario",
    sheetRow(kind),
    sheetRow(horizon),
    gases.element,
    el(
      "div.items",
      {},
      leadingTo("Edit as a table, or load a file", table.open),
      leadingTo("Carbon budget", () => budget.sheet.showPopover()),
      reset,
    ),
  );
  return {
    button,
    /** @param {FileList} files */
    preview(files) {
      table.open();
      table.take(files);
    },
    elements: [sheet, budget.sheet, table.element],
    /**
     * @param {import("../scene/types.js").Scene} scene
     * @param {object} look
     */
    update(scene, look) {
      const { run, state } = scene;
      const ends = [...new Set([...run.base.horizons, run.last])].sort((a, b) => a - b);
      kind.show(state.draws);
      horizon.show(ends.map((end) => [end, yearName(run.pathway, end)]), run.last);
      patch(reset, { disabled: !isChanged(run.sketch), title: `Reset to ${run.pathway.title}` });
      gases.update(scene);
      budget.update(scene, look);
    },
  };
}
