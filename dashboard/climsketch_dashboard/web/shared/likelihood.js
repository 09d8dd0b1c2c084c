// Chances as they should be said aloud: rounded, never certain, and in the IPCC's words.

const STEP = 5;

/**
 * To the nearest 5 %. The ends are open, since a few hundred samples cannot vouch for more.
 * @param {number} chance
 */
export function roundedChance(chance) {
  if (100 * chance < STEP) return `<${STEP}%`;
  if (100 * chance > 100 - STEP) return `>${100 - STEP}%`;
  return `${STEP * Math.round((100 * chance) / STEP)}%`;
}

/**
 * Chosen by the rounded figure, so that one figure always has the same words.
 * @param {number} chance
 */
export function chanceInWords(chance) {
  const percent = STEP * Math.round((100 * chance) / STEP);
  if (percent <= 10) return "very unlikely";
  if (percent < 33) return "unlikely";
  if (percent < 66) return "about even";
  return percent < 90 ? "likely" : "very likely";
}
