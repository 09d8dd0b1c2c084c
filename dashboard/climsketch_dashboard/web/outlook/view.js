// A place's own view: one sentence, the measures that matter there, its months and a close map.
import { createPlaceSearch } from "../results/place-search.js";
import { bar, card, el, iconButton, patch, sentenceIn, sizeCanvas, textButton, watchSize } from "../shared/dom.js";
import { memo } from "../shared/tools.js";
import { createCloseMap } from "./close-map.js";
import { coastSection, openingOf } from "./coast.js";
import { monthsPicture } from "./months.js";
import { measuresTable } from "./table.js";
import { LEFT_OUT, basisSentence, pastSentence } from "./words.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {ReturnType<typeof monthsPicture>} Picture
 */

/**
 * @param {string} kind
 * @param {string} label
 * @param {() => void} redraw
 */
function createPictureCard(kind, label, redraw) {
  const [title, reading, canvas] = [el("h2"), el("p"), el("canvas", { role: "img", ariaLabel: label })];
  const frame = el("div.picture", {}, canvas);
  const size = watchSize(frame, redraw);
  const paint = memo((/** @type {Picture} */ picture, /** @type {number} */ width, /** @type {number} */ height, /** @type {Record<string, any>} */ look) => {
    patch(title, { textContent: picture.title });
    patch(reading, { textContent: picture.reading });
    patch(canvas, { ariaLabel: picture.description });
    if (width > 60 && height > 60) picture.paint(sizeCanvas(canvas, width, height, look.density), width, height, look);
  });
  return {
    element: card(kind, label, title, reading, frame),
    show: (/** @type {Picture} */ picture, /** @type {Record<string, any>} */ look) => paint(picture, size.width, size.height, look),
  };
}

/** @param {import("../scene/types.js").App} app */
export function createOutlook(app) {
  const { store, redraw } = app;
  const [lead, context, past, basis] = [el("h1", { ariaLive: "polite", ariaAtomic: "true" }), el("p"), el("p.past"), el("p.basis")];
  const [write, explain, closeMapOf] = [sentenceIn(lead), sentenceIn(context), createCloseMap()];
  const search = createPlaceSearch(app, "title");
  const back = textButton("Back to the globe", () => store.set({ outlook: false }));
  const briefing = iconButton("page", "Briefing: one page about this place", () => store.set({ briefing: true }), "Briefing");
  const table = el("div.scroller", { tabIndex: 0, role: "region", ariaLabel: "Measures" });
  const [months, nearby] = [createPictureCard("months", "Month by month", redraw), createPictureCard("nearby", "Close map", redraw)];
  const pictures = el("div.pictures", {}, months.element, nearby.element);
  const element = el(
    "section.outlook",
    { hidden: true, ariaLabel: "The place's own climate" },
    el("div.quote", {}, lead, context),
    card("figures", "Today and later", bar([search.element], [briefing, back]), table, past),
    pictures,
  );

  const fill = memo(() => {
    const { scene } = app;
    const { place, outlook, lacking } = scene;
    for (const part of [pictures, past]) patch(part, { hidden: !outlook });
    const coast = (place && coastSection(scene, place)) ?? "";
    patch(table, { hidden: !outlook && !coast });
    if (!place || !outlook) {
      table.replaceChildren(coast);
      write([place?.title ?? ""]);
      return explain([lacking || "Gathering its climate…"]);
    }
    const [first, second] = openingOf(scene, place, outlook);
    write(first);
    explain(second);
    const tables = [measuresTable(scene, outlook), coast];
    table.replaceChildren(...(scene.field.quantity.parts ? tables.toReversed() : tables), basis);
    patch(past, { textContent: pastSentence(scene, place, outlook) });
    patch(basis, { textContent: `${basisSentence(outlook)} ${LEFT_OUT}` });
    return [monthsPicture(scene, outlook), closeMapOf(scene, outlook)];
  });

  return {
    element,
    /**
     * @param {Scene} scene
     * @param {Record<string, any>} look
     */
    update(scene, look) {
      const { place, outlook, lacking, run, pins, unit, gazetteer, state, inOutlook } = scene;
      if (element.hidden === inOutlook) {
        // The button that was pressed is about to be hidden, and would drop the focus.
        const pressed = document.activeElement?.matches(".outlook *, .opens-outlook");
        element.hidden = !inOutlook;
        element.parentElement?.classList.toggle("in-outlook", inOutlook);
        if (pressed) (inOutlook ? back : element.parentElement?.querySelector(".opens-outlook"))?.focus({ preventScroll: true });
        if (pressed && inOutlook) scrollTo(0, 0);
      }
      if (!inOutlook) return;
      search.update(scene);
      patch(lead, { ariaBusy: `${state.editing}` });
      const shown = fill(place, outlook, lacking, run, pins, unit, gazetteer, scene.field);
      if (shown) [months, nearby].forEach((each, i) => each.show(shown[i], look));
    },
  };
}
