// Small functions that every part of the page uses.

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Float64Array} values */
export const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const wrapLongitude = (lon) => lon - 360 * Math.floor((lon + 180) / 360);

/** `compute`, run again only when one of its arguments is not the same as last time. */
export function memo(compute) {
  let last = null;
  let result;
  return (...inputs) => {
    if (!last || last.length !== inputs.length || inputs.some((x, i) => !Object.is(x, last[i]))) {
      result = compute(...inputs);
      last = inputs;
    }
    return result;
  };
}

/** The same, for a function of one object that is built anew for each call. */
export function memoOnFields(compute) {
  let given;
  const recall = memo(() => compute(given));
  return (fields) => recall(...Object.values((given = fields)));
}

export function dot(a, b, offset = 0) {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[offset + i] * b[i];
  return sum;
}

/** The last index whose value is at most `x`, kept within the intervals of ascending `values`. */
export function intervalOf(values, x) {
  let [low, high] = [0, values.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Round numbers from `low` to `high`, no more than about `count` of them. */
export function ticks(low, high, count) {
  const rough = (high - low) / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const values = [];
  for (let i = Math.ceil(low / step - 1e-6); i <= high / step + 1e-6; i++) {
    values.push(Number((i * step).toPrecision(12)));
  }
  return values;
}

/** The first rung of `ladder` that reaches `value`, or `value` itself if none does. */
export const rungFor = (value, ladder) => ladder.find((rung) => rung >= value) ?? value;

/** The stretches [first index, last index] over which `flags` is set. */
export function stretches(flags) {
  const found = [];
  flags.forEach((flag, i) => {
    if (flag && flags[i - 1]) found.at(-1)[1] = i;
    else if (flag) found.push([i, i]);
  });
  return found;
}
