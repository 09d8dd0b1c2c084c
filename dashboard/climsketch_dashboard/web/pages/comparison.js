// Model comparison: the stored plots have every model, and those that are switched off are taken out.
/** @import { Script } from "../figures/types.js" */
import { filled } from "../figures/wording.js";

/** @type {Script} */
export const comparison = {
  contents({ variant, options }) {
    return variant().contents.map((content) => {
      if (content.kind !== "plot") return content;
      const [runs, ...models] = content.marks;
      const shown = options("models").map((number) => models[number]);
      return { ...content, marks: [runs, ...shown], spareLines: models.length - shown.length };
    });
  },
  findings: {
    contrasts({ options, controlOf, findings }, { idea, eastWest, laplacian, enough }) {
      if (!options("models").length) return { words: idea + findings.undrawn, done: false };
      const [along, fine] = [eastWest, laplacian].map((misses) => {
        const best = options("models").reduce((a, b) => (misses[b] < misses[a] ? b : a));
        return { model: controlOf("models").options[best], miss: misses[best] };
      });
      const ending = filled(findings.laplacian, fine) + (fine.model === along.model ? "." : findings.neither);
      return { words: idea + filled(findings.closest, along) + (Number.isFinite(fine.miss) ? ending : ""), done: along.miss <= enough };
    },
  },
};
