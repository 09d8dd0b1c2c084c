/** Something the visitor gave us cannot be used. The message names the cause and the cure. */
export class InputError extends Error {
  name = "InputError";
}
