// What the model menu says of an emulator.

/**
 * The menu's options, each under the line that says what it is for.
 * @param {string[][]} models Each is [key, name, purpose].
 */
export function byPurpose(models) {
  const purposes = [...new Set(models.map(([, , purpose]) => purpose))];
  return purposes.map((purpose) => [purpose, models.filter((model) => model[2] === purpose).map(([key, name]) => [key, name])]);
}
