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
 * Chosen by the chance itself, so 87.6 % is "likely" though it is shown as 90 %.
 * @param {number} chance
 */
export function chanceInWords(chance) {
  if (chance <= 0.1) return "very unlikely";
  if (chance < 0.33) return "unlikely";
  if (chance < 0.66) return "as likely as not";
  return chance < 0.9 ? "likely" : "very likely";
}
