// What an emulator of the real world says of its maps, its bands and a place.
import { WINDOW } from "../model/answers.js";
import { rangeOf } from "../model/ranges.js";
import { extentWords, isUncertain } from "../results/place-words.js";
import { pairedChange, periodChange, unitAt } from "../scene/area-curves.js";
import { inSeason } from "../scene/quantities.js";
import { periodName } from "../shared/format.js";
import { roundedChance } from "../shared/likelihood.js";
import { pairedWords } from "./prospects.js";

const OUTCOME_WORDS = {
  low: "the low end (5%) of each place's range",
  central: "the best estimate, with weather averaged out",
  high: "the high end (95%) of each place's range",
};

/** @type {import("./types.js").Words} */
export const words = {
  best: "The best estimate",
  spread: "Weather's range",
  misfit: " Near the poles the observations are sparse, too.",
  limits: [
    "These are changes in 20-year means. They say nothing of heatwaves, downpours, droughts or sea level.",
    "Mountains, coasts and a city's own heat are finer than the grid. Seasons and precipitation leave out weather, and the seasons' contrasts come from older (CMIP5) models.",
    "The map of change keeps one shape per degree of warming, so it misses local aerosols, land use and tipping points.",
  ],
  outcome: (outcome) => OUTCOME_WORDS[outcome],
  simulation: ({ kit, unit }, world, seed) =>
    `one possible world, of sensitivity ${unit.size(kit.sensitivities.equilibrium[world])}, with weather (${seed})`,
  atLevel: (level) => `once the world has warmed ${level}`,
  chance: (level, since) => `The chance that this year is over ${level} above ${since}, from sensitivity, patterns and weather.`,
  share: roundedChance,
  bands: () => ({
    onChart: "The bands leave out weather.",
    inPicture: "The best estimate, with its likely (17–83%) and very likely (5–95%) ranges.",
    inTable:
      "low and high are 5% and 95%, likely_low and likely_high 17% and 83%, of the forced change; a place's annual temperature adds the weather of a 20-year mean",
  }),

  caption: ({ field: { quantity } }, place, unit) => [
    place.within ? `${place.within}.` : place.cellSize && extentWords(place),
    quantity.reference ? `${unit.symbol} against ${quantity.reference.join("–")}.` : !place.cellSize && "Likely and very likely ranges.",
  ],

  verdict(scene, place) {
    const { field, run, against } = scene;
    const unit = unitAt(field, place, scene.unit);
    const worded = (/** @type {{ best: number, low: number, high: number }} */ { best, low, high }) =>
      `${unit.signed(best)} (${unit.range(low, high)})`;
    const change = periodChange(scene, field, place, run, run.last);
    return [
      `${worded(change)}${inSeason(field)} in ${periodName(run.pathway, run.last - WINDOW + 1, run.last)}.`,
      isUncertain(field, place, change) && `Whether it gets ${field.quantity.directions.join(" or ")} is uncertain.`,
      against && `Against ${against.title}: ${worded(pairedChange(scene, place, against))}.`,
      !place.cellSize && extentWords(place),
    ]
      .filter(Boolean)
      .join(" ");
  },

  pin: ({ run, unit }, pin) => pairedWords(run, pin, unit),

  sensitivity({ sensitivities, sensitivity }, unit) {
    const [transient, equilibrium] = /** @type {const} */ (["transient", "equilibrium"]).map((kind) => {
      const { low, high } = rangeOf(sensitivities[kind]);
      return `${unit.size(sensitivity[kind])} (${unit.range(low, high)})`;
    });
    return `Doubling CO₂ warms by ${transient} at the time (transient), and by ${equilibrium} in the end (equilibrium). Ranges are 5–95% of ${sensitivities.transient.length} possible worlds`;
  },
};
