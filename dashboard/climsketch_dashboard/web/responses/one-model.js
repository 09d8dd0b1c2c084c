// The response of one climate model: a fitted mean, with the model's own weather about it.
import { Z90, exceedanceChance, meanUpTo } from "../model/answers.js";
import { periodMargin } from "../model/mean-error.js";
import { amountsAt, amountsOver, curveOf, fieldOf, linearSeries, minus, referenceOf, seriesFromRest } from "../model/response.js";
import { chart } from "./one-model-chart.js";
import { headline } from "./one-model-headline.js";
import { words } from "./one-model-words.js";

/** @type {(given: import("./types.js").MapSettings, run: import("./types.js").Run, reference: string | null) => Float32Array} */
function forced({ kit, moment }, run, reference) {
  const amounts = amountsAt(run, moment);
  return fieldOf(kit, reference ? minus(amounts, referenceOf(run, reference)) : amounts);
}

/** @type {import("./types.js").Response} */
export const oneModel = {
  answer: (kit, drivers, base, edited) => ({ series: linearSeries(kit, drivers, base, edited) }),
  inHaste: () => null,
  seriesFromRest,
  outcomes: [],
  placeSimulations: 3,

  period({ kit, state }, field, area, run, end) {
    const best = meanUpTo(run.first, curveOf(run, area.means, state.reference), end);
    const margin = kit.meanError && periodMargin(kit.meanError, run, area, state.reference, end);
    const wider = margin ? [best - margin, best + margin] : undefined;
    return { best, low: best - Z90 * area.sd20, high: best + Z90 * area.sd20, agreement: 1, wider };
  },

  headline,
  maps: {
    forced,
    ofWorld: (given, reference) => forced(given, given.run, reference),
    atLevel: ({ kit, run }, reference, [from, to]) => fieldOf(kit, minus(amountsOver(run, from, to), referenceOf(run, reference))),
    chance(given) {
      const [sd] = given.kit.spread.cells;
      return forced(given, given.run, given.reference).map((value, cell) => exceedanceChance(value, given.threshold, sd[cell]));
    },
    levelLimit: 6,
  },
  chart,
  words,
};
