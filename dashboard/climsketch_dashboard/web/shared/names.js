// Names that people type, in any script.

export const LONGEST_NAME = 80;

/**
 * On one line, with nothing that is invisible or would reorder the words around it.
 * @param {string} text
 */
export function tidyName(text) {
  const visible = text.replace(/\s+/g, " ").replace(/[\p{Cc}\p{Cs}\u200b\u202a-\u202e\u2066-\u2069]/gu, "");
  return [...visible.normalize().replace(/ +/g, " ").trim()].slice(0, LONGEST_NAME).join("").trim();
}
