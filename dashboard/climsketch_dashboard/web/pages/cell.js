// A page on whose maps a cell is picked, to see its simulations. exports/site/cell_series.py stores them.
/** @import { Page, Script } from "../figures/types.js" */
import { numberOf, outlineOf } from "../figures/cells.js";
import { filled } from "../figures/wording.js";
import { picking } from "./picking.js";

const { script, cellOf } = picking("place");

/** @param {Page} page */
function pickedOn(page) {
  const cell = cellOf(page, page.variant().facts.places);
  return { cell, number: numberOf(page.grid, cell), outline: outlineOf(page.grid, cell) };
}

/** Each member's years. @param {{trend: Float64Array, slopes: Float64Array, steps: Float32Array, values: Int8Array[]}} band @param {number} column */
const membersIn = ({ trend, slopes, steps, values }, column) =>
  Array.from({ length: values[column].length / trend.length }, (_, member) =>
    trend.map((kelvin, year) => slopes[column] * kelvin + steps[column] * values[column][member * trend.length + year]),
  );

/** @type {Script} */
export const cell = {
  ...script,
  async contents(page) {
    const [{ contents, facts }, { cell: [band, column], number, outline }] = [page.variant(), pickedOn(page)];
    const [weather, runs] = await Promise.all([facts.simulations[band], facts.runs[band]].map(async (name) => name && membersIn(await page.packet(name), column)));
    /** @type {{series: Float64Array[], patterns: Float32Array[]}} */
    const { series, patterns } = facts;
    const mean = series[0].map((_, year) => series.reduce((sum, each, k) => sum + each[year] * patterns[k][number], 0));
    const drawn = weather.map((/** @type {Float64Array} */ member) => member.map((kelvin, year) => kelvin + mean[year]));
    const [lines, stored] = [[runs, drawn, [mean]].filter(Boolean), outlineOf(page.grid, facts.places[0])];
    return contents.map((content) => {
      if (content.click) return { ...content, outlines: [outline] };
      if (!content.marks?.some(({ label }) => label === facts.label)) return content;
      return { ...content, title: content.title.replace(stored.label, outline.label), marks: content.marks.map((mark, i) => ({ ...mark, y: lines[i] })) };
    });
  },
  findings: {
    lack_of_fit(page, terms) {
      const { number, outline } = pickedOn(page);
      const here = terms.index[number];
      const share = terms.index.filter((/** @type {number} */ each) => each < here).length / terms.index.length;
      return { words: filled(page.findings.misfit, { ...terms, place: outline.label, here, share }), done: "place" in page.chosen && here >= terms.enough };
    },
    simulation(page, { sd, real, median, enough }) {
      const { number, outline } = pickedOn(page);
      const words = filled(page.findings.simulation, { place: outline.label, here: sd[number], real: real[number], ratio: sd[number] / median });
      return { words, done: "place" in page.chosen && sd[number] >= enough };
    },
  },
};
