// A path's knots as the text of a link, each "year:value" with the shape of its stretch after it.
import { MOST_KNOTS } from "../model/path.js";
import { ALONG } from "../model/stretches.js";

/** @typedef {{ read: (text: string) => number | undefined }} Field Undefined if the text makes no sense. */

/** @param {number[][]} knots */
export const writeKnots = (knots) => knots.map((knot) => knot.join(":"));

/**
 * Undefined if any is unsound.
 * @param {string[]} texts
 * @param {{ year: Field, value: Field, slope: Field }} fields
 */
export function readKnots(texts, { year, value, slope }) {
  if (texts.length > MOST_KNOTS) return undefined;
  const knots = texts
    .map((text) => text.split(":"))
    .map(([when, level, ...shape]) => [
      year.read(when),
      shape.length > 2 ? undefined : value.read(level),
      ...shape.map((part) => (shape.length > 1 ? slope.read(part) : part === `${ALONG}` ? ALONG : undefined)),
    ]);
  const sound = knots.every((knot, i) => !knot.includes(undefined) && !(Number(knot[0]) <= Number(knots[i - 1]?.[0])));
  return sound ? /** @type {number[][]} */ (knots) : undefined;
}
