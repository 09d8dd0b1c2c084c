// The kind of map, units, reference period and the like, out of sight until asked for.
import { sheetRow } from "../shared/controls.js";
import { choices, el, iconButton, menu, patch, popover } from "../shared/dom.js";
import { REFERENCES, SCALES } from "../state/store.js";
import { isHatched } from "../scene/quantities.js";
import { createMapChoices } from "./map-choices.js";
import { createViewTools } from "./view-tools.js";

export function createMapOptions(app) {
  const { store } = app;
  const [mapped, view] = [createMapChoices(app), createViewTools(app)];
  const set = (name) => (value) => store.set({ [name]: value });
  const units = choices(
    "Units",
    [
      ["C", "°C"],
      ["F", "°F"],
    ],
    set("units"),
  );
  const cells = choices(
    "Shading",
    [
      [false, "Smooth"],
      [true, "Grid cells"],
    ],
    set("cells"),
  );
  const whole = choices(
    "First year",
    [
      [false, "1950"],
      [true, "1850"],
    ],
    set("whole"),
  );
  const hatch = choices(
    "Where models disagree",
    [
      [false, "Plain"],
      [true, "Hatched"],
    ],
    set("hatch"),
  );
  const reference = menu("Reference period", set("reference"));
  const scale = menu("Colour scale", (limit) => store.set({ scale: Number(limit) }));
  const singleYears = choices(
    "Simulated years on charts",
    [
      [false, "Hidden"],
      [true, "Shown"],
    ],
    set("singleYears"),
  );
  const rows = [units, reference, scale, cells, whole, hatch, singleYears].map(sheetRow);
  const button = iconButton("options", "Options", null, "Options");
  const periods = REFERENCES.map((period) => [period, period.replace("-", "–")]);

  return {
    elements: [button, popover(button, "options", ...mapped.rows, view.row, el("hr"), ...rows)],
    update(scene) {
      const { state, run, unit, field } = scene;
      for (const part of [mapped, view]) part.update(scene);
      singleYears.show(state.singleYears);
      hatch.show(isHatched(field, state.hatch));
      patch(rows[5], { hidden: !field.disputed });
      patch(rows[2], { hidden: Boolean(field.quantity.limit) });
      units.show(state.units);
      cells.show(state.cells);
      whole.show(state.whole);
      reference.show(periods, state.reference);
      scale.show(
        SCALES.map((limit) => [limit, limit ? `±${unit.level(limit)}` : "To suit the model"]),
        state.scale,
      );
      patch(rows[1], { hidden: run.pathway.idealised });
      patch(rows[4], { hidden: run.pathway.idealised || run.last > 2100 });
    },
  };
}
