// The editor's heading, which names the gas on the chart. Away from CO2 it offers the way back.
import { el, patch, textButton } from "../shared/dom.js";
import { drawnIn } from "./drawables.js";

/** @param {import("../scene/types.js").App} app */
export function createGasHeading(app) {
  /** @type {string | null} */
  let ofCo2 = null; // as it was last shown
  const heading = el("h2");
  const back = textButton("Back to CO₂", () => {
    const { run } = app.scene;
    app.store.set({ draws: ofCo2 ?? (run.knots && !run.emissionsGiven ? "co2" : "emissions") });
    back.closest(".card").querySelector(".handle")?.focus(); // since this button now goes
  });
  return {
    elements: [heading, back],
    /** @param {import("../scene/types.js").Scene} scene */
    update(scene) {
      const { gas, emissions } = drawnIn(scene);
      if (!gas) ofCo2 = emissions ? "emissions" : "co2";
      patch(heading, { textContent: `Draw a future for ${gas?.name ?? "CO₂"}` });
      patch(back, { hidden: !gas });
    },
  };
}
