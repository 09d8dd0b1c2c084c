// The slides of the scenario, and of the world's answer to it.
import { visiblePins } from "../charts/chart.js";
import { summaryOf } from "../editor/budget-sheet.js";
import { DRAWABLES, drawnIn } from "../editor/drawables.js";
import { WINDOW } from "../model/answers.js";
import { CROSSED, headlineSentence } from "../results/headline.js";
import { extrapolationNote, forcingNote, rangeNote } from "../scene/notes.js";
import { inSentence } from "../scene/titles.js";
import { periodName, yearName } from "../shared/format.js";
import { ticks } from "../shared/tools.js";
import { chartIn, figureIn } from "./figures.js";
import { framed, joined, quiet, scenarioName, split, strong } from "./layout.js";
import { cell, gapCell, label, tableIn } from "./tables.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Run} Run
 */

/**
 * @param {Scene} scene
 * @param {Run[]} runs
 * @param {{ from: number, to: number, low: number, high: number }} axes
 * @returns {import("./types.js").Lines}
 */
function linesOf(scene, runs, { from, to, low, high }) {
  const { curveOf } = drawnIn(scene);
  const series = runs.map((run, i) => ({
    name: run.title,
    colour: run.colour,
    dashed: i > 0,
    points: Array.from(curveOf(run), (value, t) => [run.first + t, Number(value.toFixed(2))]).filter(([year]) => from <= year && year <= to),
  }));
  const [years, values] = [ticks(from, to, 5), ticks(low, high, 7)].map(([first, second]) => second - first);
  // PowerPoint counts its labels from the axis's end, and zero should be among them.
  return { years: [from, to, years], values: [values * Math.floor(low / values), high, values], series: series.filter(({ points }) => points.length) };
}

/**
 * @param {Scene} scene
 * @param {any} chart The page's chart of what is drawn.
 */
export function scenarioSlide(scene, chart) {
  const { run, pins } = scene;
  const [drawn, runs] = [drawnIn(scene), [run, ...visiblePins(run, pins)]];
  const apart = pins.filter((pin) => !pin.same && !runs.includes(pin)).map(({ title }) => title);
  const { room, holding } = framed({
    title: [summaryOf(run).whole],
    lead: [!run.knots && run.base.assumes],
    smallPrint: joined(forcingNote(scene), apart.length && `Pinned, but in other years and so left out: ${apart.join("; ")}.`),
  });
  const [left, right] = split(room, 0.58);
  const reading = `${drawn.unitInFull}.${drawn === DRAWABLES.emissions && !run.pathway.idealised ? " History is smoothed." : ""}`;
  const [caption, picture] = figureIn({ title: drawn.title, reading, description: chart.picture.description, paint: chart.paintInto }, left);
  const rowOf = (/** @type {Run} */ each) => [
    label(scenarioName(each), quiet(summaryOf(each).brief)),
    cell(strong(DRAWABLES.co2.size(each.co2[each.last - each.first])), quiet(`in ${yearName(each.pathway, each.last)}`)),
  ];
  const head = [[label(quiet("Scenario, and CO₂ emitted")), cell(quiet("CO₂ in the air"))]];
  const table = tableIn({ description: "Each scenario's emissions and CO₂", head, groups: runs.map((each) => [rowOf(each)]) }, right);
  return holding(caption, { ...picture, lines: linesOf(scene, runs, chart.picture) }, table);
}

/**
 * @param {Scene} scene
 * @param {{ title: string, reading: string }} words
 * @param {any} chart
 */
export function worldSlide(scene, words, chart) {
  const { context, tiles } = scene.kit.response.headline(scene, CROSSED);
  const { room, holding } = framed({
    title: headlineSentence(scene),
    lead: context,
    smallPrint: joined(rangeNote(scene), extrapolationNote(scene)),
    notes: tiles.map(({ lines, hint }) => `${lines[0]}: ${hint}`).join("\n"),
  });
  const [left, right] = split(room, 0.6);
  const rows = tiles.map(({ lines: [name, value, beside, detail] }) => [
    label([{ text: name }], quiet(detail ?? "")),
    cell(strong(value), quiet(beside ?? "")),
  ]);
  const table = tableIn({ description: "The warmest years, and levels of warming", head: [], groups: rows.map((row) => [row]) }, right);
  return holding(...chartIn(scene, words, chart, left), table);
}

/**
 * The same for the pins, each with how it differs from the scenario.
 * @param {Scene} scene
 * @param {import("../scene/types.js").Pin[]} pins
 */
export function pinsSlide(scene, pins) {
  const { kit, run } = scene;
  const period = periodName(run.pathway, run.last - WINDOW + 1, run.last);
  const said = [run, ...pins].map((each) => kit.response.headline({ ...scene, run: each }, CROSSED).tiles);
  const gaps = pins.map((pin) => kit.response.words.pin(scene, pin));
  const { room, holding } = framed({
    title: [`Against ${inSentence(kit, run.title)} in ${period}, ${inSentence(kit, pins[0].title)} is `, [gaps[0]], "."],
    smallPrint: rangeNote(scene),
  });
  const head = [[label(), cell(quiet("Difference"), quiet(period)), ...said[0].map(({ lines }) => cell(quiet(lines[0])))]];
  const groups = [run, ...pins].map((each, i) => [
    [label(scenarioName(each)), gapCell(gaps[i - 1] ?? "–"), ...said[i].map(({ lines: [, value, ...rest] }) => cell(strong(value), quiet(rest.find(Boolean) ?? "")))],
  ]);
  return holding(tableIn({ description: "The scenario against its pins", head, groups }, room));
}
