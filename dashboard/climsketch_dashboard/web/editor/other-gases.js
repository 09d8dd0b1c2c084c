// The choice of all forcing but CO2's.
import { IN_STEP, IN_STEP_SOURCE } from "../model/drivers.js";
import { sheetRow } from "../shared/controls.js";
import { menu, patch } from "../shared/dom.js";
import { memo } from "../shared/tools.js";

const OWN = "own";

/**
 * @param {import("../scene/types.js").Kit} kit
 * @param {string} ownSource Of the pathway that the sketch starts from.
 */
function optionsOf({ pathways }, ownSource) {
  const lenders = Object.entries(pathways).filter(([, { idealised }]) => !idealised);
  const listed = ownSource === IN_STEP_SOURCE || Object.hasOwn(pathways, ownSource);
  return [
    ...(listed ? [] : [[OWN, ownSource === "none" ? "none" : "the file's own"]]),
    [IN_STEP, "in step with CO₂"],
    ...lenders.map(([name, { title, code = title }]) => [name, `as ${code}`]),
  ];
}

/** @param {import("../scene/types.js").App} app */
export function createOtherGases({ store }) {
  const list = menu("Other gases and aerosols", (/** @type {string} */ others) => {
    const sketch = { ...store.state.sketch, others };
    if (others === OWN) delete sketch.others;
    store.edit({ sketch });
  });
  const element = sheetRow(list);
  const options = memo(optionsOf);
  return {
    element,
    /** @param {import("../scene/types.js").Scene} scene */
    update({ kit, run: { base, pathway } }) {
      const source = pathway.otherSource;
      patch(element, { hidden: pathway.idealised });
      list.show(
        options(kit, base.otherSource),
        source === IN_STEP_SOURCE ? IN_STEP : Object.hasOwn(kit.pathways, source) ? source : OWN,
      );
    },
  };
}
