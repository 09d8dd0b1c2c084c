// One of the visitor's own emulators: its name, what it was fitted to, and what can be done with it.
import { el } from "../shared/dom.js";
import { LONGEST_NAME } from "../shared/names.js";
import { withCode } from "../shared/parts.js";

/**
 * @typedef {{ key: string, name: string, facts: string[][], cautions: string[], notes: string, address: string }} Own
 *   One that was fitted here has an `address` to download it from.
 */

/** @param {Own} own @param {(message: object) => void} send */
export function emulatorCard({ key, name, facts, cautions, notes, address }, send) {
  /** @type {(kind: string, label: string, onclick: () => void) => HTMLElement} */
  const button = (kind, label, onclick) => el(`button.${kind}`, { type: "button", onclick }, label);
  const download = () => address && el("a.button", { href: address, download: "" }, "Download");

  /** Show one of the three rows. @param {HTMLElement} row @param {HTMLElement} focus */
  function turnTo(row, focus) {
    for (const each of [actions, question, naming]) each.hidden = each !== row;
    focus.focus();
  }

  const rename = button("plain", "Rename", () => turnTo(naming, typed));
  const remove = button("plain", "Remove", () => turnTo(question, keep));
  const actions = el("div.actions", {}, button("primary", "Explore it", () => send({ do: "explore", key })), download(), rename, remove);

  const keep = button("primary", "Keep it", () => turnTo(actions, remove));
  const stake = address ? "Unless you have downloaded it, it would have to be fitted again." : "Your own file stays as it is.";
  const question = el("div.stack", { hidden: true, role: "alertdialog", ariaLabel: `Remove ${name}?` },
    el("p.caution", {}, `Remove “${name}”? ${stake}`),
    el("div.actions", {}, keep, download(), button("plain", "Remove it", () => send({ do: "forget", key }))));

  const typed = el("input", { type: "text", value: name, maxLength: LONGEST_NAME, ariaLabel: `New name of ${name}` });
  const naming = el("form.naming", { hidden: true }, typed, el("button.primary", {}, "Save"), button("plain", "Cancel", () => turnTo(actions, rename)));
  naming.onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    send({ do: "rename", key, name: typed.value });
    turnTo(actions, rename);
  };

  return el("article.stack", { ariaLabel: name },
    el("h3", {}, name),
    el("dl", {}, ...facts.flatMap(([label, fact]) => [el("dt", {}, label), el("dd", {}, fact)])),
    ...cautions.map((caution) => el("p.caution", {}, ...withCode(caution))),
    actions, question, naming,
    el("details.quiet", {}, el("summary", {}, "How it was fitted"), notes));
}
