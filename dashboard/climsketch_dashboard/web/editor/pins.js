// Pinned scenarios: a legend that also says how each differs from the scenario on show.
import { WINDOW } from "../model/answers.js";
import { el, holdHeight, iconButton, patch } from "../shared/dom.js";
import { periodName } from "../shared/format.js";
import { svgPath } from "../shared/icons.js";
import { seaPinWords } from "../results/sea-words.js";
import { numberOf, sameSketch } from "../scene/scene.js";
import { shortenedAmong } from "../shared/names.js";
import { spendName, unnamed } from "../state/spent-names.js";
import { MOST_PINS } from "../state/store.js";
import { memo } from "../shared/tools.js";

const LONGEST_CHIP = 48;

function detailOf(scene, pin) {
  if (pin.same) return "on show";
  if (!pin.comparable) return "other years";
  return scene.field.quantity.parts ? seaPinWords(scene, scene.field, pin) : scene.kit.response.words.pin(scene, pin);
}

export function createPins(app) {
  const { store } = app;
  const element = el("ul", { className: "pins", ariaLabel: "Pinned scenarios" });
  const button = iconButton(
    "pin",
    "Pin this scenario to compare",
    () => {
      const { sketch, pins } = store.state;
      store.set({ sketch: unnamed(sketch), pins: [...pins, { ...sketch, number: numberOf(sketch, pins) }] });
    },
    "Pin",
  );

  function chipFor(index) {
    const pinned = () => app.scene.pins[index];
    const body = el("button", {
      type: "button",
      onclick() {
        const { comparable, sketch, pathway, emissionsGiven } = pinned();
        if (!comparable)
          return store.edit({
            sketch: unnamed(sketch),
            draws: emissionsGiven ? "emissions" : "co2",
            horizon: pathway.idealised ? pathway.ownLast : 2100,
            year: null,
          });
        store.set({ map: body.ariaPressed === "true" ? "anomaly" : "difference", against: index });
      },
    });
    const remove = iconButton("close", "Unpin", () => {
      const { same, sketch: { number, ...sketch } } = pinned();
      spendName(store, pinned());
      store.set({ ...(same && { sketch }), pins: store.state.pins.toSpliced(index, 1), against: 0 });
    });
    return { element: el("li", {}, body, remove), body, remove };
  }
  const chips = Array.from({ length: MOST_PINS }, (_, index) => chipFor(index));

  const fill = memo((pins) => {
    const { scene } = app;
    const end = periodName(scene.run.pathway, scene.run.last - WINDOW + 1, scene.run.last);
    const titles = pins.map(({ title }) => title);
    pins.forEach((pin, index) => {
      const { body, remove } = chips[index];
      const swatch = svgPath("0 0 24 8", "M0 4h24", {
        stroke: pin.colour,
        "stroke-width": 3,
        "stroke-dasharray": pin.same ? "" : pin.dash,
      });
      body.replaceChildren(swatch, el("b", { dir: "auto", title: pin.title }, shortenedAmong(pin.title, titles, LONGEST_CHIP)), el("span", {}, detailOf(scene, pin)));
      body.disabled = pin.same;
      body.title = pin.comparable && scene.field.quantity.parts
        ? `Against ${scene.run.title} in ${scene.run.last}, with the likely range. Click for the difference map.`
        : pin.comparable
        ? `Against ${scene.run.title} in ${end}, and when the two stand apart from the noise. Click for the difference map.`
        : "Show this scenario";
      remove.ariaLabel = `Unpin ${pin.title}`;
    });
  });
  const mount = memo((count) =>
    element.replaceChildren(...chips.slice(0, count).map((chip) => chip.element)),
  );

  return {
    element,
    button,
    update({ state, pins, map, against, unit, field }) {
      holdHeight(element, state.editing);
      mount(pins.length);
      fill(pins, unit, field);
      chips.forEach(({ body }, index) =>
        patch(body, { ariaPressed: `${map.kind === "difference" && against.index === index}` }),
      );
      patch(button, {
        disabled:
          pins.length >= MOST_PINS || state.pins.some((pin) => sameSketch(pin, state.sketch)),
      });
    },
  };
}
