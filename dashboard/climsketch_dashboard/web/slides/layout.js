// Where words go on a slide, and how large they can be. PowerPoint shrinks nothing until it is edited.
import PALETTES from "../../style/palettes.json" with { type: "json" };
import SLIDE from "../../style/slides.json" with { type: "json" };
import { wrapped } from "../downloads/wrapping.js";
import { el } from "../shared/dom.js";
import { shortenedAmong } from "../shared/names.js";
import { memo } from "../shared/tools.js";

/**
 * @typedef {import("./types.js").Box} Box
 * @typedef {import("./types.js").Paragraph} Paragraph
 * @typedef {import("./types.js").Text} Text
 */

export const COLOURS = PALETTES.themes.light;
export const GAP = 10;
export const WIDTH = SLIDE.width - 2 * SLIDE.margin;
const FLOOR = SLIDE.footer[1] - GAP / 2;
const LEAST_SIZE = 6;
const LONGEST_SHORT_NAME = 36;
const SAFETY = 0.98; // of a line's width, since no two programs set type quite alike

const measurer = memo(() => el("canvas").getContext("2d"));

/**
 * A paragraph with any bold in it is measured as if all were.
 * @param {Paragraph} paragraph
 * @param {number} size
 * @returns {CanvasRenderingContext2D}
 */
const penFor = (paragraph, size) => Object.assign(measurer(), { font: `${paragraph.some(({ bold }) => bold) ? 700 : 400} ${size}px ${SLIDE.font}` });

// Fixed and wide spaces are measured as marks of their width, since `wrapped` takes all spaces for plain.
const wordsOf = (/** @type {Paragraph} */ paragraph) => paragraph.map(({ text }) => text.replaceAll("\u00a0", ".").replaceAll("\u2003", "m ")).join("");

/** @type {(paragraph: Paragraph, size: number) => number} on one line */
export const widthOf = (paragraph, size) => Math.ceil(penFor(paragraph, size).measureText(wordsOf(paragraph)).width / SAFETY);

/**
 * @param {Paragraph[]} paragraphs
 * @param {number} size
 * @param {number} width
 */
export function heightOf(paragraphs, size, width) {
  const linesIn = (/** @type {Paragraph} */ paragraph) => {
    const [pen, words] = [penFor(paragraph, size), wordsOf(paragraph)];
    // A word that must be broken may first be moved to a line of its own.
    const moved = words.split(" ").filter((word, i) => i && pen.measureText(word).width > SAFETY * width);
    return wrapped(pen, words, SAFETY * width).length + moved.length;
  };
  return paragraphs.reduce((lines, each) => lines + linesIn(each), 0) * size * SLIDE.leading;
}

/**
 * The largest size up to `most` at which something fits.
 * @param {number} most
 * @param {(size: number) => boolean} fits
 */
export function largestSize(most, fits) {
  let size = most;
  while (size > LEAST_SIZE && !fits(size)) size--;
  return size;
}

/**
 * Words at the top of `room`, in a box no taller than they need.
 * @param {Paragraph[]} paragraphs
 * @param {Box} room
 * @param {number} most
 * @returns {Text}
 */
export function textIn(paragraphs, [left, top, width, height], most) {
  const size = largestSize(most, (each) => heightOf(paragraphs, each, width) <= height);
  return { kind: "text", box: [left, top, width, heightOf(paragraphs, size, width)], size, paragraphs };
}

/**
 * A title of several lines gets a box no wider than they are, or "2081–2100" would break at its dash.
 * @param {Paragraph} title
 * @param {Box} room
 * @param {number} most
 */
export function titleIn(title, room, most) {
  const text = textIn([title], room, most);
  const pen = penFor(title, text.size);
  const widths = wrapped(pen, wordsOf(title), SAFETY * room[2]).map((line) => pen.measureText(line).width / SAFETY);
  return widths.length > 1 ? { ...text, box: text.box.with(2, Math.max(...widths) + 1) } : text;
}

/** @type {(text: string) => Paragraph} */
export const strong = (text) => [{ text, bold: true }];

/** @type {(text: string) => Paragraph} */
export const quiet = (text) => [{ text, colour: COLOURS.muted }];

/** @param {string} colour */
export const swatch = (colour) => ({ text: "●\u00a0", colour });

/** @type {(run: { colour: string, title: string }) => Paragraph} which is the key to its line */
export const scenarioName = ({ colour, title }) => [swatch(colour), ...strong(title)];

/**
 * For where names must share a line. The scenario's slide has them whole.
 * @param {import("../scene/types.js").Scene} scene
 */
export function withShortNames(scene) {
  const titles = [scene.run, ...scene.pins].map(({ title }) => title);
  /** @type {<R extends { title: string }>(run: R) => R} */
  const short = (run) => ({ ...run, title: shortenedAmong(run.title, titles, LONGEST_SHORT_NAME) });
  return { ...scene, run: short(scene.run), pins: scene.pins.map(short) };
}

/** @type {(sentence: import("../responses/types.js").Sentence) => Paragraph} */
export const stressed = (sentence) => sentence.flatMap((part) => (Array.isArray(part) ? strong(part.join("")) : part ? { text: part } : []));

/** @type {(...sentences: unknown[]) => string} */
export const joined = (...sentences) => sentences.filter(Boolean).join(" ");

/** @type {(room: Box, above: { box: Box }, gap?: number) => Box} what is left of a room */
export const below = ([left, top, width, height], { box }, gap = GAP) => [left, box[1] + box[3] + gap, width, top + height - box[1] - box[3] - gap];

/**
 * A room in two parts, side by side.
 * @param {Box} room
 * @param {number} share That the left one takes.
 */
export function split([left, top, width, height], share) {
  const first = Math.round(share * (width - 2 * GAP));
  return [
    [left, top, first, height],
    [left + first + 2 * GAP, top, width - first - 2 * GAP, height],
  ];
}

/**
 * A slide's title, the line beneath it and its small print, and the room that they leave.
 * @param {{ title: import("../responses/types.js").Sentence, lead?: import("../responses/types.js").Sentence, smallPrint?: string, notes?: string }} words
 */
export function framed({ title, lead = [], smallPrint = "", notes = "" }) {
  const coloured = stressed(title).map(({ text, bold }) => ({ text, bold: true, ...(bold && { colour: COLOURS.accent }) }));
  const heading = titleIn(coloured, SLIDE.title, SLIDE.titleSize);
  /** @type {Text[][]} */
  const [above, beneath] = [[], []];
  let room = below([SLIDE.margin, 0, WIDTH, FLOOR], heading, GAP / 2);
  if (lead.some(Boolean)) above.push(textIn([stressed(lead)], room.with(3, 40), 16));
  room = below(room, above[0] ?? heading, 1.5 * GAP);
  if (smallPrint) {
    const text = textIn([quiet(smallPrint)], room.with(3, 40), 11);
    room[3] -= text.box[3] + GAP;
    beneath.push({ ...text, box: text.box.with(1, FLOOR - text.box[3]) });
  }
  return {
    room,
    /** @type {(...blocks: import("./types.js").Block[]) => import("./types.js").Slide} */
    holding: (...blocks) => ({ title: heading, blocks: [...above, ...blocks, ...beneath], notes }),
  };
}

/**
 * @param {string} title
 * @param {Paragraph[]} points
 * @returns {import("./types.js").Slide}
 */
export function listSlide(title, points) {
  const { room, holding } = framed({ title: [title] });
  const height = (/** @type {number} */ size) => heightOf(points, size, WIDTH - SLIDE.indent) + points.length * SLIDE.spacing * size;
  const size = largestSize(SLIDE.listSize, (each) => height(each) <= room[3]);
  return { ...holding(), list: { kind: "text", box: room, size, paragraphs: points } };
}
