// What an emulator of the real world says of its maps, its bands and a place.
import { rangeOf } from "../model/ranges.js";
import { lastPeriod, yearsOf } from "../outlook/words.js";
import { capitalised, countWords, countedWords } from "../scene/counts.js";
import { measureOf } from "../scene/own-climate.js";
import { referenceWords, unitOf } from "../scene/quantities.js";
import { isUncertain, resultWords } from "../results/place-words.js";
import { seaVerdict } from "../results/sea-words.js";
import { pairedChange, periodChange, unitAt } from "../scene/area-curves.js";
import { roundedChance } from "../shared/likelihood.js";
import { pairedWords } from "./prospects.js";

const OUTCOME_WORDS = {
  low: "the low end (5%) of each place's range",
  central: "the best estimate, with weather averaged out",
  high: "the high end (95%) of each place's range",
};

/**
 * What a place's curve is a mean over.
 * @param {import("./types.js").Area} place
 */
function groundWords({ kind, cellSize, small }) {
  if (cellSize) return `Over about ${cellSize[0]} × ${cellSize[1]} km.`;
  if (kind === "point") return "Its grid cell.";
  return small ? "With its surroundings." : "Mean over its area.";
}

/**
 * @param {import("./types.js").Scene} scene
 * @param {import("./types.js").Area} place
 */
function countVerdict(scene, place) {
  const { field, run, against } = scene;
  const [unit, gapUnit] = [false, true].map((difference) => unitOf(field.quantity, scene.unit, difference));
  const { best, low, high } = periodChange(scene, field, place, run, run.last);
  const [today, gap] = [measureOf(field, place)?.today ?? 0, against && pairedChange(scene, place, against)];
  const later = `${unit.size(best)} (very likely ${unit.range(low, high)}) in ${yearsOf(lastPeriod(scene))}`;
  const versus = against && gap ? ` Against ${against.title}: ${gapUnit.signed(gap.best)} (${gapUnit.range(gap.low, gap.high)}).` : "";
  return `${capitalised(countedWords(field, scene.unit))}: ${later}, against ${countWords(unit.change(today))} in ${referenceWords(field, run, "")}.${versus}`;
}

/** @type {import("./types.js").Words} */
export const words = {
  best: "The best estimate",
  spread: "Weather's range",
  misfit: " Near the poles the observations are sparse, too.",
  limits: [
    "These are 20-year means, and say nothing of single heatwaves or storms.",
    "Changes are the climate models', at about 300 km; the hottest day, heavy rain and soil are of a whole IPCC region. The seasons' contrasts come from older (CMIP5) models.",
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

  caption: ({ field }, place) => [
    place.within && `${place.within}.`,
    field.quantity.count ? (place.outlook?.height === null ? "Over its people." : "At its own height.") : field.quantity.grain || groundWords(place),
  ],

  verdict(scene, place) {
    const { field, run, against } = scene;
    if (field.quantity.parts) return place.coast ? seaVerdict(scene, field, place, place.coast) : "Finding its coast…";
    if (field.quantity.count) return countVerdict(scene, place);
    const unit = unitAt(field, place, scene.unit);
    const gap = against && pairedChange(scene, place, against);
    const change = periodChange(scene, field, place, run, run.last);
    return [
      `${resultWords(scene, `${unit.signed(change.best)} (very likely ${unit.range(change.low, change.high)})`)}.`,
      isUncertain(field, place, change) && `Whether it gets ${field.quantity.directions.join(" or ")} is uncertain.`,
      gap && `Against ${against.title}: ${unit.signed(gap.best)} (${unit.range(gap.low, gap.high)}).`,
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
