// The questions that people put to a warming curve. tests/support/answers.py is their reference.
// A curve holds one value a year, starting in year `first`.

export const WINDOW = 20;
export const YEARS_BEFORE_MIDDLE = WINDOW / 2 - 1;
export const Z90 = 1.6448536269514722;

/** The mean of every whole 20 years. Entry i starts at the curve's entry i. */
export function windowMeans(curve) {
  const totals = [0];
  for (const value of curve) totals.push(totals.at(-1) + value);
  return totals.slice(WINDOW).map((total, i) => (total - totals[i]) / WINDOW);
}

const dated = (first, index) => (index < 0 ? null : first + index + YEARS_BEFORE_MIDDLE);

/** The first and last year of the 20 that a date stands for. */
export const windowAround = (date) => [
  date - YEARS_BEFORE_MIDDLE,
  date - YEARS_BEFORE_MIDDLE + WINDOW - 1,
];

export const meanUpTo = (first, curve, year) => windowMeans(curve.slice(Math.max(year - first - WINDOW + 1, 0), year - first + 1))[0];

export function peak(first, curve) {
  const means = windowMeans(curve);
  const value = Math.max(...means);
  return { year: dated(first, means.indexOf(value)), value };
}

export function crossing(first, curve, level, sd20) {
  const means = windowMeans(curve);
  const firstDate = (margin) =>
    dated(
      first,
      means.findIndex((mean) => mean + margin >= level),
    );
  return { year: firstDate(0), earliest: firstDate(Z90 * sd20), latest: firstDate(-Z90 * sd20) };
}

export const differenceThreshold = (sd20) => Z90 * Math.SQRT2 * sd20;

export function emergence(first, difference, sd20) {
  const means = windowMeans(difference);
  const sign = Math.sign(means.at(-1));
  const lastUnclear = means.findLastIndex((mean) => !(mean * sign > differenceThreshold(sd20)));
  return lastUnclear === means.length - 1 ? null : dated(first, lastUnclear + 1);
}

/** The normal distribution function, by Abramowitz and Stegun's 26.2.17 (error under 1e-7). */
export function exceedanceChance(warming, threshold, sd) {
  const z = (warming - threshold) / sd;
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const sum =
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * sum;
  return z > 0 ? 1 - tail : tail;
}
