// What one climate model says of its maps, its bands and a place.
import { meanUpTo, windowAround } from "../model/answers.js";
import { extentWords, rangeWords, resultWords } from "../results/place-words.js";
import { emergenceBetween } from "../scene/scene.js";
import { percent, yearName } from "../shared/format.js";

/**
 * When the gap from a pin emerges over `area`: the end of the first 20 years that show it.
 * @param {import("./types.js").Scene} scene
 * @param {import("./types.js").Pin} pin
 * @param {import("./types.js").Area} area
 */
function emergenceWords({ run, state }, pin, area) {
  const emerges = emergenceBetween(run, pin, area, state.reference);
  return emerges === null ? "within the noise" : `clear of noise by ${yearName(run.pathway, windowAround(emerges)[1])}`;
}

/** @type {import("./types.js").Words} */
export const words = {
  best: "This scenario",
  spread: "Bands",
  misfit: "",
  limits: ["This is one climate model's answer, and not an assessment of the real world."],
  outcome: () => "the forced mean, with weather averaged out",
  simulation: (given, world, seed) => `one simulation (${seed}), weather included`,
  atLevel: (level) => `in the first 20 years that average ${level} worldwide`,
  chance: (level, since) => `The chance that this one year is more than ${level} warmer here than ${since}.`,
  share: percent,
  bands: ({ meanError }) => ({
    onChart: meanError ? "Inner band: weather. Outer: with the fit's error." : "The band holds 9 in 10 single years.",
    inPicture: `The band holds 9 in 10 single years, from this one model's internal variability.${meanError ? " The outer band adds the fitted mean's error." : ""}`,
    inTable: `5% to 95% of single years, from this one model's internal variability${meanError ? "; total_low and total_high add the fitted mean's error" : ""}`,
  }),

  caption: (scene, { within }) => [within && `${within}.`, "Simulations in grey"],

  verdict(scene, place) {
    const { kit, field, run, unit, against } = scene;
    const change = kit.response.period(scene, field, place, run, run.last);
    const [range, wider] = rangeWords(change, unit);
    return [
      `${resultWords(scene, `${unit.signed(change.best)} (${range}${wider})`)}.`,
      extentWords(place),
      against && `Against ${against.title}: ${emergenceWords(scene, against, place)}.`,
    ]
      .filter(Boolean)
      .join(" ");
  },

  pin(scene, pin) {
    const [theirs, mine] = [pin, scene.run].map(({ first, curve, last }) => meanUpTo(first, curve, last));
    return `${scene.unit.size(Math.abs(theirs - mine))} ${theirs < mine ? "cooler" : "warmer"}, ${emergenceWords(scene, pin, scene.globe)}`;
  },

  sensitivity: ({ sensitivity }, unit) =>
    `Doubling CO₂ warms by ${unit.size(sensitivity.transient)} at the time (transient), and by ${unit.size(sensitivity.equilibrium)} in the end (equilibrium)`,
};
