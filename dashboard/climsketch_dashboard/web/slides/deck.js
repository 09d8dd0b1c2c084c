// What is on show, as a deck: which slides there are, and in what order.
import SLIDE from "../../style/slides.json" with { type: "json" };
import { visiblePins } from "../charts/chart.js";
import { picturesOf } from "../downloads/downloads.js";
import { LEFT_OUT } from "../outlook/words.js";
import { cautionsOf, creditNotes, extrapolationNote, forcingNote, modelNote, rangeNote } from "../scene/notes.js";
import { isCoastal } from "../scene/sea.js";
import { yearName } from "../shared/format.js";
import { shortened } from "../shared/names.js";
import { pictureIn } from "./figures.js";
import { COLOURS, GAP, WIDTH, below, joined, listSlide, quiet, split, strong, textIn, titleIn } from "./layout.js";
import { mapFigure, mapsSlide } from "./maps.js";
import { outlookSlides, placeSlide } from "./place.js";
import { coastSlides, seaSlide } from "./sea.js";
import { pinsSlide, scenarioSlide, worldSlide } from "./world.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("./types.js").Slide} Slide
 */

const COVER = [SLIDE.margin, 50, WIDTH, 440];
const LONGEST_FOOTER = 160;
const PAPER = "The method builds on Castruccio and Stein (2013), doi:10.1214/13-AOAS656.";

/**
 * @param {Scene} scene
 * @param {any} globe
 * @param {string} notes
 * @returns {Slide}
 */
function coverSlide(scene, globe, notes) {
  const { run, place, state, kit } = scene;
  const [left, right] = split(COVER, 0.52);
  const room = [left[0], left[1] + 110, left[2], left[3] - 110];
  const title = titleIn(strong(run.title), room.with(3, 170), SLIDE.coverSize);
  const subject = `What it means by ${yearName(run.pathway, run.last)}: the world${place ? `, and ${place.title}` : ""}`;
  const warning = kit.about.synthetic ? [[{ text: kit.caveats.synthetic, colour: COLOURS.caution }]] : [];
  const subtitle = textIn([quiet(subject), ...warning], below(room, title, 1.5 * GAP), 20);
  const [lat, lon] = place?.centre ?? [state.lat, state.lon];
  const map = mapFigure(scene, globe, { view: { lat, lon, zoom: 1, flat: false } });
  const picture = pictureIn(map.paint, right.with(3, right[3] - 32), `A globe. ${map.title}. ${map.reading}`, true);
  const caption = textIn([quiet(`${map.title}. ${map.reading}`)], below(right, picture, 0), 11);
  return { title, subtitle, blocks: [picture, caption], notes };
}

/** @type {(points: unknown[]) => import("./types.js").Paragraph[]} */
const paragraphsOf = (points) => points.filter(Boolean).map((text) => [{ text: String(text) }]);

/** @param {Scene} scene */
function smallPrintSlides(scene) {
  const { kit, run, pins, field, outlook, place, sea } = scene;
  const quantities = [field.quantity, ...(sea && place && isCoastal(place) ? [sea.quantity] : []), ...(outlook?.measures ?? []).filter(({ matters }) => matters).map(({ quantity }) => quantity)];
  const { label, caveat } = field.quantity;
  const ofPins = visiblePins(run, pins).flatMap((/** @type {Scene["run"]} */ pin) => {
    const note = forcingNote({ ...scene, run: pin });
    return note === forcingNote(scene) ? [] : `${pin.title}: ${note}`;
  });
  const assumed = [...cautionsOf(kit), rangeNote(scene), ofPins.length ? `${run.title}: ${forcingNote(scene)}` : forcingNote(scene), ...ofPins];
  const doubted = [...kit.response.words.limits, caveat && `${label}. ${caveat}`, outlook && LEFT_OUT, extrapolationNote(scene)];
  const credits = creditNotes(scene, quantities);
  return [
    listSlide("Assumptions and limits", paragraphsOf([...assumed, ...doubted])),
    listSlide("Credits", paragraphsOf([modelNote(scene), PAPER, ...new Set([...credits, kit.credits.places])])),
  ];
}

/**
 * @param {Scene} scene
 * @param {import("./types.js").Cards} cards Showing that scene.
 * @param {string} reopening How to get back to the page.
 * @returns {import("./types.js").Deck}
 */
export function deckOf(scene, cards, reopening) {
  const { run, place, outlook } = scene;
  const [{ globe }, pictures] = [cards.map, picturesOf(scene, cards)];
  const pins = scene.pins.filter(({ comparable }) => comparable);
  const slides = [
    coverSlide(scene, globe, reopening),
    scenarioSlide(scene, cards.co2.chart),
    worldSlide(scene, pictures.global, cards.global.chart),
    pins.length ? pinsSlide(scene, pins) : [],
    pictures.sea ? seaSlide(scene, pictures.sea, cards.sea.chart) : [],
    (pins.length ? pins : [undefined]).map((pin) => mapsSlide(scene, globe, pin)),
    place && outlook ? outlookSlides(scene, place, outlook) : [],
    place ? coastSlides(scene, place) : [],
    place ? placeSlide(scene, place, pictures.place, cards) : [],
    smallPrintSlides(scene),
  ].flat();
  const footer = textIn([quiet(shortened(modelNote(scene), LONGEST_FOOTER))], SLIDE.footer, SLIDE.footerSize);
  return { title: joined(run.title, place && `at ${place.title}`), footer, slides };
}
