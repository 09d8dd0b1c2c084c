// The periods that a headline speaks of. Every figure in it is a 20-year mean, and says of which years.
import { WINDOW, peak, windowAround } from "../model/answers.js";
import { periodName } from "../shared/format.js";

/** @typedef {import("../scene/types.js").Run} Run */

/** The last year of the period for which the IPCC gives its ranges. */
export const ASSESSED_END = 2100;

/**
 * @param {Run} run
 * @param {number} end
 */
export const periodUpTo = ({ pathway }, end) => periodName(pathway, end - WINDOW + 1, end);

/** @param {Run} run */
export const outlastsCentury = ({ pathway, last }) => !pathway.idealised && last > ASSESSED_END;

/**
 * The lines of the tile on the warmest 20 years.
 * @param {Run} run
 * @param {import("../scene/types.js").Unit} unit
 * @param {string} range
 */
export function warmestLines(run, unit, range) {
  const { year, value } = peak(run.first, run.warming);
  const end = windowAround(year)[1];
  return ["Warmest 20 years", unit.size(value), range, `${periodUpTo(run, end)}${end === run.last && !run.pathway.idealised ? ", still rising" : ""}`];
}
