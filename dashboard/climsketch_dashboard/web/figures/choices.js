// A page's choices, from the short texts that links hold, as in figures/choices.py.
/** @import { Control, Page, Texts } from "./types.js" */
import { BETWEEN, numberIn } from "./cells.js";

/** The number of the option whose position is nearest, or -1. @param {Control} control @param {number} position */
export function nearest({ positions }, position) {
  const distances = [...(positions ?? [])].map((each) => Math.abs(each - position));
  return distances.indexOf(Math.min(...distances.filter(Number.isFinite)));
}

/** The number of the option that a text means, or -1. @param {Control} control @param {string} text */
function optionIn(control, text) {
  const { tokens, values, named } = control;
  if (tokens.includes(text)) return tokens.indexOf(text);
  if (!named) return nearest(control, numberIn(text));
  const alike = tokens.findIndex((token) => token.startsWith(`${text.split("/")[0]}/`));
  return alike >= 0 ? alike : values.findIndex((value) => `${value}` === text); // as older links have it
}

/** A text that means nothing on this emulator is passed over. @param {Control[]} controls @param {Texts} texts */
export function chosenIn(controls, texts) {
  /** @type {Page["chosen"]} */
  const chosen = {};
  for (const control of controls.filter(({ name }) => name in texts)) {
    const { name, look, tokens } = control;
    const option = optionIn(control, texts[name]);
    if (look === "toggles") chosen[name] = [...tokens.keys()].filter((each) => texts[name].split(BETWEEN).includes(tokens[each]));
    else if (option >= 0) chosen[name] = [option];
  }
  return chosen;
}

/** In the form that diagnostics/controls.js draws. @param {Page} page */
export const described = (page) => page.controls.map(({ name, label, look, options, tokens }) => ({ name, label, look, options, tokens, chosen: page.options(name) }));

/** The names of what an older link chose by position. @param {Page} page */
export const respelled = ({ controls, texts, options }) =>
  Object.fromEntries(controls.filter(({ name, named }) => named && /^\d+$/.test(texts[name])).map(({ name, tokens }) => [name, tokens[options(name)[0]]]));
