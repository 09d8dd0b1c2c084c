// What the browser's history keeps of a page: its address, and beside that what no link should
// carry. Both outlast a reload, Back and Forward. Pages are kept as links, which every release reads.
import { InputError } from "../shared/errors.js";
import { readLink, writeLink } from "./link.js";

/** @typedef {{ linkLength: number }} Limits */
/** @typedef {Record<string, any>} State */

/** The pages that the two tours have set aside. */
const ASIDE = ["beforeTour", "beforePaperTour"];

const unlimited = (/** @type {Limits} */ limits) => ({ ...limits, linkLength: Infinity });

/** @param {State} state @param {Limits} limits */
export const linkTo = (state, limits) => writeLink({ ...state, year: state.year && Math.round(state.year) }, limits);

/**
 * @param {State} state
 * @param {Limits} limits
 * @returns {string} why the address cannot hold the state, if it cannot
 */
export function writeEntry(state, limits) {
  const whole = (/** @type {State} */ each) => linkTo(each, unlimited(limits));
  const aside = ASIDE.filter((key) => state[key]).map((key) => [key, whole(state[key])]);
  const beside = { ...Object.fromEntries(aside), spent: state.spent };
  try {
    history.replaceState(beside, "", `#${linkTo(state, limits)}`);
    return "";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    history.replaceState({ ...beside, overlong: whole(state) }, "", "#");
    return error.message;
  }
}

/**
 * The state of the entry on show, or null if its address is bare. It may throw an InputError.
 * @param {Limits} limits
 * @param {string[]} models
 * @returns {State | null}
 */
export function readEntry(limits, models) {
  const [link, beside] = [location.hash.slice(1), history.state ?? {}];
  const whole = (/** @type {string} */ text) => readLink(text, unlimited(limits), models);
  if (!link && !beside.overlong) return null;
  const aside = ASIDE.filter((key) => beside[key]).map((key) => [key, whole(beside[key])]);
  const shown = link ? readLink(link, limits, models) : whole(beside.overlong);
  return { ...shown, ...Object.fromEntries(aside), spent: beside.spent ?? [] };
}
