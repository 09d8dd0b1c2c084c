// Any cell's correlation with the whole globe, under both methods.
/** @import { Cell, Script } from "../figures/types.js" */
import { globalMean, numberOf, outlineOf } from "../figures/cells.js";
import { filled } from "../figures/wording.js";
import { clamp } from "../shared/tools.js";
import { covariancesOf } from "../statistics/covariance.js";
import { withValues } from "./changes.js";
import { picking } from "./picking.js";

/**
 * @typedef {object} Data
 * @property {{idea: string, sd: Float64Array, covariance: string}[]} models
 * @property {{cell: Cell, runs: {values: Float64Array, reading: string} | null}[]} places
 * @property {string} unknown
 * @property {string} miss
 * @property {string} reading
 */

const { script, cellOf } = picking("centre");

/** @param {Float64Array} covariances @param {Float64Array} sd @param {number} own */
const correlationsOf = (covariances, sd, own) =>
  covariances.map((value, cell) => (cell === own ? 1 : clamp(value / (sd[cell] * Math.sqrt(covariances[own])), -1, 1)));

/** @type {Script} */
export const correlation = {
  ...script,
  async contents(page) {
    const [{ grid }, { models, places, unknown, miss, reading }] = [page, /** @type {Data} */ (page.data)];
    const cell = cellOf(page, places.map((each) => each.cell));
    const [own, outline] = [numberOf(grid, cell), outlineOf(grid, cell)];
    const runs = places.find((each) => numberOf(grid, each.cell) === own)?.runs;
    const modelled = await Promise.all(
      models.map(async ({ idea, sd, covariance }) => {
        const values = correlationsOf(covariancesOf(await page.packet(covariance), own), sd, own);
        const squares = runs && values.map((value, i) => (value - runs.values[i]) ** 2);
        return { values, reading: idea + (squares ? filled(miss, { miss: Math.sqrt(globalMean(grid, squares)) }) : "") };
      }),
    );
    const maps = [...modelled, runs ?? { values: modelled[0].values.map(() => NaN), reading: unknown }];
    return page.variant().contents.map((map, i) => ({
      ...withValues(map, maps[i].values),
      reading: filled(reading, { place: outline.label, about: maps[i].reading }),
      outlines: [outline],
    }));
  },
};
