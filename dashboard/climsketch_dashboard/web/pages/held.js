// Hold a region warm: stored free years, bent by kriging to any region and cells.
/** @import { Cell, Grid, Outline, Script } from "../figures/types.js" */
import { BETWEEN, cellAt, globalMean, numberOf, outlineOf, pointsIn, textOfPoint } from "../figures/cells.js";
import { filled, number } from "../figures/wording.js";
import { covariancesOf, roundingOf } from "../statistics/covariance.js";
import { krigingOf, meanOver } from "../statistics/kriging.js";
import { withValues } from "./changes.js";

/** The last few distinct cells that hold these points, each by the text of its own centre.
 * @param {string | undefined} text @param {Grid} grid @param {number} most @returns {Map<string, Cell>} */
function cellsIn(text, grid, most) {
  const cells = pointsIn(text).map(([lat, lon]) => cellAt(grid, lat, lon));
  return new Map([...new Map(cells.map((cell) => [textOfPoint(grid.lat[cell[0]], grid.lon[cell[1]]), cell]))].slice(-most));
}

/** @param {Grid} grid @param {number[]} cells */
function weightsOf({ bandWeights, lon }, cells) {
  const sizes = cells.map((cell) => bandWeights[Math.floor(cell / lon.length)]);
  const total = sizes.reduce((sum, size) => sum + size);
  return sizes.map((size) => size / total);
}

/** @type {Script} */
export const held = {
  controls({ controls, data }, grid, texts) {
    const cells = [...cellsIn(texts.cells, grid, data.mostCells).keys()];
    return controls.map((control) => {
      if (control.name !== "cells" || !cells.length) return control;
      return { ...control, options: [`${cells.length}`, ...control.options], tokens: [cells.join(BETWEEN), ...control.tokens] };
    });
  },
  click({ texts, grid, data: { mostCells } }, lon, lat) {
    const [before, clicked] = [texts.cells, `${lat},${lon}`].map((text) => [...cellsIn(text, grid, mostCells).keys()]);
    const after = [...before, ...clicked].filter((cell) => before.includes(cell) !== clicked.includes(cell));
    return { cells: after.slice(-mostCells).join(BETWEEN) };
  },
  async contents({ variant, choice, packet, texts, grid, data: { covariance, free, mostCells, words } }) {
    const [model, { contents: [film, common], facts }] = [await packet(covariance), variant()];
    const clicked = [...cellsIn(texts.cells, grid, mostCells).values()].map((cell) => ({
      outline: outlineOf(grid, cell),
      cells: [numberOf(grid, cell)],
      covariance: covariancesOf(model, numberOf(grid, cell)),
    }));
    /** @type {(import("../statistics/kriging.js").Area & {outline: Outline})[]} */
    const areas = [...facts.regions, ...clicked].map((area) => ({ ...area, weights: weightsOf(grid, area.cells) }));
    const values = areas.map((area) => choice("amount") * Math.sqrt(meanOver(area, area.covariance)));
    const bent = krigingOf(areas, roundingOf(model));
    const [mean, frames] = [bent(new Float64Array(free[0].length), values), new Float64Array(free.length * free[0].length)];
    free.forEach((/** @type {Float32Array} */ year, /** @type {number} */ i) => frames.set(bent(year, values), i * year.length));

    const outlines = areas.map(({ outline }) => ({ ...outline, label: words.outline }));
    const parts = areas.map(({ outline: { label } }, i) => filled(words.part, { label, value: number(values[i], "+.2f") })).join(", ");
    const [first] = outlines;
    return [
      {
        ...withValues(film, frames),
        reading: filled(words.film, { held: first ? filled(words.held, { parts }) : words.nothing }),
        centre: first ? [(first.south + first.north) / 2, (first.west + first.east) / 2] : film.centre,
        outlines,
      },
      { ...withValues(common, mean), reading: filled(words.effect, { world: number(globalMean(grid, mean), "+z.2f") }), outlines },
    ];
  },
};
