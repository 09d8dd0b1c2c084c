// The rows of Options that say what is mapped: the kind of map and what completes it, the season and the outcome.
import LABELS from "../../style/labels.json" with { type: "json" };
import { thresholdWords } from "../scene/counts.js";
import { mapTitle, mapsOffered } from "../scene/maps.js";
import { sheetRow } from "../shared/controls.js";
import { choices, el, menu, patch } from "../shared/dom.js";
import { clamp, memo } from "../shared/tools.js";
import { LEVELS } from "../state/store.js";

const WITH_OUTCOMES = ["anomaly", "absolute", "level"];

/** @param {import("../scene/types.js").App} app */
export function createMapChoices({ store }) {
  const kind = menu("Map", (/** @type {string} */ map) => store.set({ map }));
  const level = menu("Warming level", (/** @type {string} */ value) => store.set({ level: Number(value) }));
  const against = menu("Pin to compare with", (/** @type {string} */ index) => store.set({ against: Number(index) }));
  const season = menu("Season", (/** @type {string} */ name) => store.set({ season: name }));
  const past = menu("Counted at", (/** @type {string} */ celsius) => store.set({ countedAt: Number(celsius) }));
  const outcome = choices(
    "Outcome",
    [
      ["low", "Low", "The low end of each place's very likely range"],
      ["central", "Central", "The best estimate, with the weather averaged out"],
      ["high", "High", "The high end of each place's very likely range"],
    ],
    (/** @type {string} */ name) => store.set({ weather: false, outcome: name }),
  );
  const [input, symbol] = [el("input", { type: "number", step: 0.5, ariaLabel: "Threshold" }), el("span")];
  const threshold = el("div.row", {}, el("span", { ariaHidden: "true" }, "Hotter than usual by"), el("span.threshold", {}, input, symbol));
  const showThreshold = memo((/** @type {number} */ value) => input.valueAsNumber === value || (input.value = value));
  const rows = { kind: sheetRow(kind), past: sheetRow(past), level: sheetRow(level), threshold, against: sheetRow(against), season: sheetRow(season), outcome: sheetRow(outcome) };
  return {
    rows: Object.values(rows),
    /** @param {import("../scene/types.js").Scene} scene */
    update(scene) {
      const { state, map, unit, field, kit } = scene;
      const { seasons } = field.quantity;
      kind.show(mapsOffered(scene).map((name) => [name, mapTitle(name, scene)]), map.kind);
      level.show(LEVELS.map((kelvin) => [kelvin, unit.level(kelvin)]), state.level);
      against.show(scene.pins.filter((pin) => pin.comparable).map((pin) => [pin.index, pin.title]), scene.against?.index);
      season.show(seasons.map((each) => [each, LABELS.seasons[each]]), field.season);
      const thresholds = (field.quantity.count?.thresholds ?? []).toSorted((a, b) => a - b);
      past.show(thresholds.map((celsius) => [celsius, thresholdWords(celsius, unit)]), field.threshold);
      patch(rows.past, { hidden: thresholds.length < 2 });
      outcome.show(state.outcome);
      showThreshold(Number(unit.change(state.threshold).toFixed(2)));
      input.oninput = () => input.value && store.set({ threshold: clamp(input.valueAsNumber / unit.factor, -20, 40) });
      patch(symbol, { textContent: unit.symbol });
      patch(rows.level, { hidden: map.kind !== "level" });
      patch(rows.threshold, { hidden: map.kind !== "chance" });
      patch(rows.against, { hidden: map.kind !== "difference" });
      patch(rows.season, { hidden: seasons.length < 2 });
      patch(rows.outcome, { hidden: !kit.response.outcomes.length || Boolean(field.fine || field.land) || !WITH_OUTCOMES.includes(map.kind) });
    },
  };
}
