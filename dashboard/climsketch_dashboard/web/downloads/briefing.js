// One page about the chosen place, to print or to save as a PDF.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import { createCloseMap } from "../outlook/close-map.js";
import { coastSection, openingOf } from "../outlook/coast.js";
import { monthsPicture } from "../outlook/months.js";
import { measuresTable } from "../outlook/table.js";
import { LEFT_OUT, basisSentence, pastSentence } from "../outlook/words.js";
import { extentWords } from "../results/place-words.js";
import { creditNote, extrapolationNote, forcingNote, modelNote, rangeNote } from "../scene/notes.js";
import { isCoastal } from "../scene/sea.js";
import { inSentence } from "../scene/titles.js";
import { el, sentenceIn, sizeCanvas } from "../shared/dom.js";
import { InputError } from "../shared/errors.js";
import { memo } from "../shared/tools.js";
import { briefingTable } from "./briefing-table.js";
import { createPaper } from "./paper.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {{ whole: () => string, carries: () => string }} Address
 * @typedef {{ title: string, reading: string, paint: Function }} Picture
 */

const DENSITY = 3; // sharp on paper
const LONGEST_PRINTED_LINK = 240;
const ROOMY_MEASURES = 7;
const ROOMY_ROWS = 2; // of scenarios times periods; with more, the figures and the type shrink

/**
 * @param {Picture} picture
 * @param {number[]} size
 * @param {Record<string, any>} pageLook
 */
function figureOf({ title, reading, paint }, [width, height], pageLook) {
  const canvas = el("canvas", { role: "img", ariaLabel: title });
  const look = { ...pageLook, ...PALETTES.themes.light, size: 16, density: DENSITY };
  paint(sizeCanvas(canvas, width, height, DENSITY), width, height, look);
  return el("figure", { style: `flex: ${width}` }, canvas, el("figcaption", {}, el("b", {}, `${title}.`), ` ${reading}`));
}

/** @param {import("../responses/types.js").Sentence} sentence */
function paragraph(sentence, className = "") {
  const node = el("p", { className });
  sentenceIn(node)(sentence);
  return node;
}

/** @type {(title: string, sentences: (string | null | undefined)[]) => HTMLElement} */
const section = (title, sentences) => el("section", {}, el("h2", {}, title), el("p", {}, sentences.filter(Boolean).join(" ")));

/** @param {HTMLElement} table */
const scrolling = (table) => el("div.scroller", { tabIndex: 0, role: "region", ariaLabel: table.className ? "Measures" : "Seasons" }, table);

/** @param {Address} address */
function linkSection(address) {
  try {
    const url = address.whole();
    const text = url.length > LONGEST_PRINTED_LINK ? "Follow this link, which is too long to print." : url;
    return el("section", {}, el("h2", {}, "To reopen it"), el("p", {}, el("a", { href: url }, text), ` ${address.carries()}`));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return section("To reopen it", ["These scenarios are too long for a link. Save each as CSV, under Share."]);
  }
}

/**
 * With a coast and several pins, there is room for the measures of the last period alone.
 * @type {(scene: Scene, place: Area) => boolean}
 */
const isPacked = ({ pins }, place) => isCoastal(place) && pins.filter(({ comparable }) => comparable).length > 1;

/**
 * @param {Scene} scene
 * @param {Area} place
 */
function opening(scene, place) {
  const { outlook, kit, run, lacking } = scene;
  if (!outlook) return [paragraph([`How its climate changes under ${inSentence(kit, run.title)}. ${extentWords(place)} ${lacking}`], "lead")];
  return [
    ...openingOf(scene, place, outlook).map((sentence, i) => paragraph(sentence, i ? "then" : "lead")),
    scrolling(measuresTable(scene, outlook, true, isPacked(scene, place) ? 1 : 2)),
    paragraph([basisSentence(outlook)], "key"),
  ];
}

/**
 * @param {Scene} scene
 * @param {Area} place
 * @param {(height: number) => HTMLElement[]} figuresOf
 * @param {Address} address
 */
function pageOf(scene, place, figuresOf, address) {
  const { outlook, kit, sea } = scene;
  const { table, rows } = briefingTable(scene, place);
  const starred = table.textContent.includes("*") ? " * Climate models disagree on whether it gets wetter or drier." : "";
  const listed = outlook?.measures.filter(({ matters }) => matters) ?? [];
  const crowded = Boolean(outlook) && (rows > ROOMY_ROWS || listed.length > ROOMY_MEASURES || isCoastal(place));
  const height = !outlook ? 330 : isPacked(scene, place) ? 175 : rows > ROOMY_ROWS ? 215 : 280;
  return el(
    crowded ? "article.crowded" : "article",
    {},
    el("header", {}, el("p", {}, "climsketch briefing"), el("h1", {}, place.title)),
    ...opening(scene, place),
    coastSection(scene, place),
    outlook && el("div.figures", {}, ...figuresOf(height)),
    scrolling(table),
    paragraph([`Best estimates, each with its 5–95% range${outlook && !place.point ? ", over its whole area" : ""}.${starred}`], "key"),
    !outlook && el("div.figures", {}, ...figuresOf(height)),
    outlook && section("So far", [pastSentence(scene, place, outlook)]),
    section("Assumptions", [rangeNote(scene), forcingNote(scene)]),
    section("Limits", [outlook && LEFT_OUT, ...kit.response.words.limits, extrapolationNote(scene), ...kit.cautions]),
    section("Credits", [modelNote(scene), creditNote(scene, [...listed, ...(sea ? [sea] : [])].map(({ quantity }) => quantity))]),
    linkSection(address),
  );
}

/**
 * @param {import("../scene/types.js").App} app
 * @param {(scene: Scene) => Picture[]} picturesOf The globe and a curve, for a place with no climate of its own.
 * @param {Address} address
 */
export function createBriefing(app, picturesOf, address) {
  const [paper, closeMapOf] = [createPaper(app, "Briefing", () => app.store.set({ briefing: false })), createCloseMap()];

  const fill = memo(() => {
    const { scene } = app;
    const { place, outlook } = scene;
    if (!place || !scene.everyField || scene.awaitsSea || (scene.hasOutlook && !outlook && !scene.lacking)) {
      return paper.sheet.replaceChildren(el("p", { role: "status" }, "Gathering its climate…"));
    }
    const figuresOf = (/** @type {number} */ height) => {
      const pictures = outlook ? [closeMapOf(scene, outlook), monthsPicture(scene, outlook)] : picturesOf(scene);
      return pictures.map((picture, i) => figureOf(picture, [i ? 520 : 400, height], app.look));
    };
    paper.sheet.replaceChildren(pageOf(scene, place, figuresOf, address));
  });

  return {
    /** @param {Scene} scene */
    update(scene) {
      const { state, place, atlas, everyField, lacking, gazetteer } = scene;
      if (!state.briefing || !place?.cells?.length) return paper.close();
      paper.open(atlas.briefingCss, scene, place.name);
      fill(state, everyField, place, lacking, gazetteer);
    },
  };
}
