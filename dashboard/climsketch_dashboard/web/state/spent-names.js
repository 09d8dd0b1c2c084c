// A name that has been on a pin or a download stays with its scenario, and no other gets it.

/** @typedef {[title: string, content: string]} Spent */
/** @typedef {{ title: string, sketch: object }} Named */

const MOST_SPENT = 100;
const LABELS = ["name", "serial", "number"];

/**
 * What makes a sketch the scenario that it is, whatever it is called.
 * @param {object} sketch
 */
export const contentOf = (sketch) =>
  Object.entries(sketch)
    .filter(([part, value]) => value && !LABELS.includes(part))
    .map(([part, value]) => `${part}=${value}`)
    .sort()
    .join("&");

/**
 * A pin keeps its name to itself, so that what is drawn next does not pass for a version of it.
 * @template {object} S
 * @param {S} sketch
 * @returns {S}
 */
export const unnamed = (sketch) => /** @type {S} */ (Object.fromEntries(Object.entries(sketch).filter(([part]) => !LABELS.includes(part))));

/** @type {(a: string, b: string) => boolean} as a file system may see them */
export const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

/** @param {Spent[]} spent @param {string} title */
export const freed = (spent, title) => spent.filter(([each]) => !sameName(each, title));

/**
 * @param {{ state: Record<string, any>, set: (changes: object) => void }} store
 * @param {Named} scenario
 */
export function spendName(store, { title, sketch }) {
  store.set({ spent: [...freed(store.state.spent, title), [title, contentOf(sketch)]].slice(-MOST_SPENT) });
}
