// The slides of the sea: the world's while it is on the globe, and that of a place on the coast.
import { coastLead, coastNotes, coastTables } from "../outlook/coast.js";
import { seaHeadline, seaPinWords } from "../results/sea-words.js";
import { capitalised } from "../scene/counts.js";
import { extrapolationNote } from "../scene/notes.js";
import { unitOf } from "../scene/quantities.js";
import { isCoastal } from "../scene/sea.js";
import { WORLD } from "../sea/coasts.js";
import { partsOf } from "../sea/rise.js";
import { chartIn } from "./figures.js";
import { framed, joined, quiet, scenarioName, split, strong, withShortNames } from "./layout.js";
import { cell, contentOfTable, gapCell, label, tableIn } from "./tables.js";

/** @typedef {import("../scene/types.js").Scene} Scene */

/**
 * @param {Scene} scene
 * @param {{ title: string, reading: string }} words Of its chart.
 * @param {any} chart
 */
export function seaSlide(scene, words, chart) {
  const { field, run, pins } = withShortNames(scene);
  const [[title, lead], unit, { caveat, parts }] = [seaHeadline(scene, field), unitOf(field.quantity, scene.unit), field.quantity];
  const { room, holding } = framed({ title, lead, smallPrint: joined(caveat.replace(parts.omits, "").trim(), extrapolationNote(scene)) });
  const [left, right] = split(room, 0.6);
  const ofParts = partsOf(field, WORLD, run).map((curve, k) => [label([{ text: capitalised(parts.words[k]) }]), cell(strong(unit.signed(curve[curve.length - 1])))]);
  const ofPins = pins.filter(({ comparable }) => comparable).map((pin) => [label(scenarioName(pin)), gapCell(seaPinWords(scene, field, pin))]);
  const head = [[label(quiet("The rise, by its parts")), cell(quiet(`in ${run.last}`))]];
  const table = tableIn({ description: "The parts of the sea's rise", head, groups: [ofParts, ofPins].filter(({ length }) => length) }, right);
  return holding(...chartIn(scene, words, chart, left), table);
}

/**
 * @param {Scene} scene
 * @param {import("../scene/types.js").Area} place
 */
export function coastSlides(scene, place) {
  const [{ sea }, { coast }] = [scene, place];
  if (!sea || !coast || !isCoastal(place)) return [];
  const [title, land] = coastLead(scene, sea, place, coast);
  const { room, holding } = framed({ title, lead: [land], smallPrint: coastNotes(scene, sea, place, coast) });
  const [rises, passings] = coastTables(withShortNames(scene), sea, coast).map((table) => {
    const { head, groups } = contentOfTable(table, "", true);
    return [...head, ...groups.flat()];
  });
  // Side by side they share their rows, so the second needs no column of colours.
  const levels = passings[0].filter(({ paragraphs }) => paragraphs.length).length;
  const [head, ...rows] = rises.map((row, i) => [...row, ...(passings[i]?.slice(-levels) ?? Array(levels).fill(cell()))]);
  const description = "The sea's rise, and when it passes each level";
  return holding(tableIn({ description, head: [head], groups: rows.map((row) => [row]) }, room));
}
