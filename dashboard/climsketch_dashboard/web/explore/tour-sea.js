// The Tour's step on the sea, which goes on rising after net zero.
import { IN_STEP, emissionsToday } from "../model/drivers.js";
import { sinceWords } from "../results/sea-words.js";
import { netZeroKnots, netZeroYear } from "../scene/plans.js";
import { unitOf } from "../scene/quantities.js";
import { seaRecord } from "../scene/sea.js";
import { WORLD } from "../sea/coasts.js";
import { riseIn } from "../sea/rise.js";
import { onTheSea } from "./tour-verdicts.js";

const [BASE, NET_ZERO, YEARS_ON] = ["ssp245", 2050, 100];

/** @param {import("../scene/types.js").Kit} kit */
export function netZeroAtSea(kit) {
  const [pathway, record] = [kit.pathways[BASE], seaRecord(kit)];
  const knots = netZeroKnots([pathway.lastFixed, emissionsToday(kit.carbon, pathway)], { peak: pathway.lastFixed, zero: NET_ZERO, removals: 0 });
  const sketch = { base: BASE, knots, emissions: true, others: IN_STEP };
  return { sketch, draws: "emissions", horizon: NET_ZERO + YEARS_ON, lon: -40, ...(record && { variable: record.name }) };
}

/**
 * @param {import("../scene/types.js").Scene} scene
 * @returns {import("../responses/types.js").Sentence}
 */
export function seaAfterNetZero({ kit, field, run, unit }) {
  if (!seaRecord(kit)) return ["This emulator has no sea level. The one called Earth, with the extended method, shows the sea rising long after net zero."];
  const zero = netZeroYear(run);
  if (!field.quantity.parts || zero === null || zero === run.last) return ["With sea level on the globe, bring emissions down to zero, and compare the two curves."];
  const [years, length] = [[zero, run.last], unitOf(field.quantity, unit)];
  const [warming, sea] = [years.map((year) => run.warming[year - run.first]), years.map((year) => riseIn(field, WORLD, run, year))];
  return [
    `At net zero, in ${zero}, the world has warmed ${unit.size(warming[0])} and the sea is ${length.size(sea[0].best)} above ${sinceWords(field)}. By ${run.last} the warming is `,
    [unit.size(warming[1])],
    " and the sea is up ",
    [length.size(sea[1].best)],
    ` (likely ${length.range(sea[1].low, sea[1].high)}). ${onTheSea(warming[1] - warming[0], sea[1].best - sea[0].best)}`,
  ];
}
