// Finding a place by its name, however it is typed.

/**
 * @typedef {object} Entry
 * @property {string} key
 * @property {string} name
 * @property {string} detail What tells it from a namesake: its country, or its kind.
 * @property {string[]} aliases
 */

/** Letters that Unicode does not take apart into a base and an accent. */
const BARE = new Map(Object.entries({ ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" }));

/**
 * In lower case, without accents, and with single spaces for punctuation.
 * @param {string} text
 */
export const folded = (text) =>
  [...text.normalize("NFKD").toLowerCase().replace(/[\p{M}'’‘.]/gu, "")]
    .map((letter) => BARE.get(letter) ?? letter)
    .join("")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

/**
 * Returns a function from what was typed to the entries that match, best first. Equally good ones
 * keep their order.
 * @template {Entry} T
 * @param {T[]} entries
 */
export function createFinder(entries) {
  const index = entries.map((entry) => {
    const names = [entry.name, ...entry.aliases].map(folded);
    return { entry, names, words: [...names, folded(entry.detail)].join(" ").split(" ") };
  });
  return (/** @type {string} */ typed) => {
    const query = folded(typed);
    /** @type {((item: (typeof index)[0]) => boolean)[]} */
    const tests = [
      ({ names }) => names.includes(query),
      ({ names }) => names[0].startsWith(query),
      ({ names }) => names.some((name) => name.startsWith(query)),
      ({ words }) => query.split(" ").every((part) => words.some((word) => word.startsWith(part))),
      ({ names }) => names.some((name) => name.includes(query)),
    ];
    return [...new Set(tests.flatMap((test) => index.filter(test)))].map(({ entry }) => entry);
  };
}
