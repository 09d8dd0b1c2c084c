// Copying text, also on plain http, where browsers withhold navigator.clipboard.
import { el } from "./dom.js";
import { InputError } from "./errors.js";

/**
 * Call it during a click.
 * @param {string} text
 */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyBySelecting(text)) throw new InputError("The browser would not copy it. The same link is in the address bar.");
  }
}

/** @param {string} text */
function copyBySelecting(text) {
  const focused = /** @type {HTMLElement | null} */ (document.activeElement);
  const box = el("textarea", { value: text, readOnly: true, style: "position: fixed; top: 0; opacity: 0" });
  (focused?.closest("dialog") ?? document.body).append(box); // all outside a modal dialog is inert
  box.select();
  try {
    return document.execCommand("copy");
  } finally {
    box.remove();
    focused?.focus();
  }
}
