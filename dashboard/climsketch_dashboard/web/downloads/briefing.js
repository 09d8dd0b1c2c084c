// One page about the chosen place, to print or to save as a PDF.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { extentWords } from "../results/place-words.js";
import { extrapolationNote, forcingNote, modelNote, rangeNote } from "../scene/notes.js";
import { el, sizeCanvas } from "../shared/dom.js";
import { memo } from "../shared/tools.js";
import { briefingTable } from "./briefing-table.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {{ title: string, reading: string, paint: Function }} Picture
 */

const DENSITY = 3; // sharp on paper
const LONGEST_PRINTED_LINK = 420;

/**
 * @param {Picture} picture
 * @param {number} width
 * @param {Record<string, any>} pageLook
 */
function figureOf({ title, reading, paint }, width, pageLook) {
  const [canvas, height] = [el("canvas", { role: "img", ariaLabel: title }), 330];
  const look = { ...pageLook, ...PALETTES.themes.light, size: 16, density: DENSITY };
  paint(sizeCanvas(canvas, width, height, DENSITY), width, height, look);
  return el("figure", { style: `flex: ${width}` }, canvas, el("figcaption", {}, el("b", {}, `${title}.`), ` ${reading}`));
}

/** @param {Scene} scene */
const limitsOf = (scene) => [...scene.kit.response.words.limits, extrapolationNote(scene), ...scene.kit.cautions];

/**
 * @param {Scene} scene
 * @param {import("../scene/types.js").Area} place
 * @param {HTMLElement[]} figures
 * @param {string} url
 */
function pageOf(scene, place, figures, url) {
  const section = (/** @type {string} */ title, /** @type {(string | undefined)[]} */ sentences) =>
    el("section", {}, el("h2", {}, title), el("p", {}, sentences.filter(Boolean).join(" ")));
  const table = briefingTable(scene, place);
  const starred = table.textContent.includes("*") ? " * Climate models disagree on whether it gets wetter or drier." : "";
  const linkText = url.length > LONGEST_PRINTED_LINK ? "Follow this link, which is too long to print." : url;
  return el(
    "article",
    {},
    el("header", {}, el("p", {}, "climsketch briefing"), el("h1", {}, place.title)),
    el("p.lead", {}, `How its climate changes under ${scene.run.title}. ${extentWords(place)}`),
    table,
    el("p.key", {}, `Best estimates, each with its 5–95% range.${starred}`),
    el("div.figures", {}, ...figures),
    section("Assumptions", [rangeNote(scene), forcingNote(scene)]),
    section("Limits", limitsOf(scene)),
    section("Credits", [modelNote(scene), scene.kit.about.credit, "Boundaries: Natural Earth; Iturbide et al. 2020. Cities: GeoNames, CC BY 4.0."]),
    el("section", {}, el("h2", {}, "To reopen it"), el("p", {}, el("a", { href: url }, linkText))),
  );
}

/**
 * The dialog is a child of the body, so that printing can leave out all the others.
 * @param {import("../scene/types.js").App} app
 * @param {(scene: Scene) => Picture[]} picturesOf A map and a curve.
 * @param {() => string} urlOf
 */
export function createBriefing(app, picturesOf, urlOf) {
  const close = () => app.store.set({ briefing: false });
  const [style, paper] = [el("style"), el("div.paper")];
  const buttons = el(
    "nav",
    { ariaLabel: "Briefing" },
    el("button", { type: "button", onclick: () => print() }, "Print, or save as PDF"),
    el("button", { type: "button", onclick: close }, "Close"),
  );
  const dialog = el("dialog.climsketch-briefing", { ariaLabel: "Briefing", onclose: close }, style, buttons, paper);
  app.signal.addEventListener("abort", () => dialog.remove());

  const fill = memo(() => {
    const { scene } = app;
    if (!scene.place || !scene.everyField) return paper.replaceChildren(el("p", { role: "status" }, "Gathering the seasons and the rain…"));
    const [map, curve] = picturesOf(scene);
    paper.replaceChildren(pageOf(scene, scene.place, [figureOf(map, 400, app.look), figureOf(curve, 520, app.look)], urlOf()));
  });

  return {
    /** @param {Scene} scene */
    update({ state, place, atlas, everyField }) {
      if (!state.briefing || !place?.cells?.length) return dialog.remove();
      if (!dialog.isConnected) {
        style.textContent = atlas.briefingCss;
        dialog.removeAttribute("open");
        document.body.append(dialog);
        dialog.showModal();
      }
      fill(state, everyField);
    },
  };
}
