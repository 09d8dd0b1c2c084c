// A cache that lets go of results together with what they were computed from.

/**
 * Returns `compute`, remembering its results for as long as its first argument is in use.
 * @template {object} K
 * @template {unknown[]} A
 * @template R
 * @param {(owner: K, ...rest: A) => R} compute
 * @param {number} kept How many for each.
 * @returns {(owner: K, ...rest: A) => R}
 */
export function remembered(compute, kept) {
  /** @type {WeakMap<K, { rest: A, result: R }[]>} */
  const results = new WeakMap();
  return (owner, ...rest) => {
    const known = results.get(owner) ?? [];
    const found = known.find((entry) => entry.rest.length === rest.length && entry.rest.every((value, i) => value === rest[i]));
    if (found) return found.result;
    const result = compute(owner, ...rest);
    results.set(owner, [{ rest, result }, ...known.slice(0, kept - 1)]);
    return result;
  };
}
