// The response of an emulator of the real world: many worlds, each run through the scenario.
import { warmingFromEmissions } from "../model/carbon.js";
import { globalWarming } from "../model/heat.js";
import { mediansOf } from "../model/ranges.js";
import { periodChange } from "../scene/area-curves.js";
import { inHaste } from "./fewer-worlds.js";
import { prospectTiles, rangeSentence } from "./prospects.js";
import { chart } from "./worlds-chart.js";
import { maps } from "./worlds-maps.js";
import { words } from "./worlds-words.js";

/** @type {import("./types.js").Response} */
export const worlds = {
  answer({ balance, sinks }, { pathway, co2, emissions, emissionsGiven }) {
    const samples = emissionsGiven ? warmingFromEmissions(balance, sinks, pathway, emissions) : globalWarming(balance, pathway, co2);
    return { samples, series: Float64Array.from([...mediansOf(samples)].flatMap((median) => [1, median])) };
  },
  inHaste,
  seriesFromRest: () => null,
  outcomes: ["low", "high"],
  placeSimulations: 0,
  period: periodChange,
  headline: ({ run, unit }, levels) => ({
    look: "chances",
    context: rangeSentence(run, unit),
    tiles: prospectTiles(run, unit, levels),
  }),
  maps,
  chart,
  words,
};
