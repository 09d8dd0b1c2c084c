// Names that people type, in any script.

export const LONGEST_NAME = 80;
const STEM_BYTES = 90; // two stems and an ending stay within a file system's 255

/**
 * On one line, with nothing that is invisible or would reorder the words around it.
 * @param {string} text
 */
export function tidyName(text) {
  const visible = text.replace(/\s+/g, " ").replace(/[\p{Cc}\p{Cs}\u200b\u202a-\u202e\u2066-\u2069]/gu, "");
  return [...visible.normalize().replace(/ +/g, " ").trim()].slice(0, LONGEST_NAME).join("").trim();
}

/**
 * A long name loses its middle, since its end is what tells it from its like.
 * @param {string} name
 * @param {number} most Characters, as a reader counts them.
 */
export function shortened(name, most) {
  if (name.length <= most) return name;
  const letters = Array.from(new Intl.Segmenter().segment(name), ({ segment }) => segment);
  if (letters.length <= most) return name;
  const tail = Math.floor(0.45 * most);
  return `${letters.slice(0, most - tail - 1).join("").trimEnd()}…${letters.slice(-tail).join("").trimStart()}`;
}

/**
 * Shortened, unless one of the `others` would then look the same.
 * @param {string} name
 * @param {string[]} others
 * @param {number} most
 */
export function shortenedAmong(name, others, most) {
  const short = shortened(name, most);
  return others.some((other) => other !== name && shortened(other, most) === short) ? name : short;
}

/**
 * A name as part of a file's, in any script. visitors/names.py agrees.
 * @param {string} name
 */
export function fileStem(name) {
  const stem = name.normalize().replace(/[^\p{L}\p{M}\p{N}\p{So}._+]+/gu, "-").replace(/^[-.]+|[-.]+$/g, "");
  const bytes = new TextEncoder().encode(stem);
  if (bytes.length <= STEM_BYTES) return stem;
  const text = (/** @type {Uint8Array} */ part) => new TextDecoder().decode(part).replaceAll("\ufffd", "");
  return `${text(bytes.subarray(0, (2 * STEM_BYTES) / 3))}..${text(bytes.subarray(2 - STEM_BYTES / 3))}`;
}
