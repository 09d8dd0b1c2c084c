// The choice of all forcing but CO2's, and of a gas to draw.
import { IN_STEP, IN_STEP_SOURCE, NO_FORCING, givesGases } from "../model/drivers.js";
import { sheetRow } from "../shared/controls.js";
import { el, menu, patch, textButton } from "../shared/dom.js";
import { memo } from "../shared/tools.js";

const OWN = "own";

/**
 * @param {import("../scene/types.js").Kit} kit
 * @param {import("../model/drivers.js").Pathway} base That the sketch starts from.
 */
function optionsOf({ pathways }, base) {
  const lenders = Object.entries(pathways).filter(([name, { otherSource }]) => otherSource === name);
  const listed = !givesGases(base) && (base.otherSource === IN_STEP_SOURCE || Object.hasOwn(pathways, base.otherSource));
  const own = base.named ? `as ${base.title}` : base.otherSource === NO_FORCING && !givesGases(base) ? "none" : "the file's own";
  return [
    ...(listed ? [] : [[OWN, own]]),
    [IN_STEP, "in step with CO₂"],
    ...lenders.map(([name, { title, code = title }]) => [name, `as ${code}`]),
  ];
}

/**
 * @param {import("../scene/types.js").App} app
 * @param {() => void} close Makes way for the chart.
 */
export function createOtherGases({ store }, close) {
  const list = menu("Other gases and aerosols", (/** @type {string} */ others) => {
    const sketch = { ...store.state.sketch, others };
    if (others === OWN) delete sketch.others;
    store.edit({ sketch });
  });
  const [row, buttons] = [sheetRow(list), el("div.items")];
  const element = el("div.gases", { role: "group", ariaLabel: "Other gases" }, row, buttons);
  const buttonsFor = memo((/** @type {import("../model/gases.js").Gas[]} */ gases) => {
    const made = gases.map(({ name }) =>
      textButton(`Draw ${name}`, () => {
        store.set({ draws: name });
        close();
      }),
    );
    buttons.replaceChildren(...made);
    return made;
  });
  const options = memo(optionsOf);
  return {
    element,
    /** @param {import("../scene/types.js").Scene} scene */
    update({ kit, run: { base, pathway, sketch, gases } }) {
      const source = givesGases(base) && !sketch.others ? OWN : pathway.otherSource;
      patch(element, { hidden: pathway.idealised && !givesGases(base) });
      patch(row, { hidden: pathway.idealised });
      buttonsFor(kit.carbon.gases).forEach((/** @type {HTMLElement} */ button, /** @type {number} */ k) => {
        const { name, effect } = kit.carbon.gases[k];
        const title = gases[name] ? effect : `First choose other gases that say how much ${name} there is.`;
        patch(button, { disabled: !gases[name], title });
      });
      list.show(
        options(kit, base),
        source === IN_STEP_SOURCE ? IN_STEP : Object.hasOwn(kit.pathways, source) ? source : OWN,
      );
    },
  };
}
