// Each latitude: the stored cards of one band, with those of another laid over them.
/** @import { Content, Script } from "../figures/types.js" */
import { filled, latitude } from "../figures/wording.js";

/** @template T @param {T[]} marks */
const inRed = (marks) => marks.map((mark) => ({ ...mark, colour: "red" }));

/** @type {Script} */
export const bands = {
  contents({ choice, controlOf, variant, grid, data: { words, loose } }) {
    const [band, other, own] = [choice("band"), choice("other"), variant().contents];
    if (other === null || other === band) return own;
    const theirs = variant({ band: controlOf("band").values.indexOf(other) }).contents;
    const [globe, rings, spectrum] = own.slice(-3);
    const [theirGlobe, theirRings, theirSpectrum] = theirs.slice(-3);
    const over = (/** @type {Content} */ plot, /** @type {Content["marks"]} */ marks) => ({ ...plot, marks: [...plot.marks, ...inRed(marks)] });
    const names = [band, other].filter((each) => loose[each]).map((each) => latitude(grid.lat[each])).join(" and ");
    return [
      ...own.slice(0, -3).map((plot, i) => over(plot, theirs[i].marks.slice(-1))),
      { ...globe, outlines: [...globe.outlines, ...inRed(theirGlobe.outlines)] },
      over(rings, theirRings.marks),
      {
        ...over(spectrum, theirSpectrum.marks),
        title: `${spectrum.title} and ${latitude(grid.lat[other])}`,
        reading: words.spectrum + (names && filled(words.bell, { names })),
      },
    ];
  },
};
