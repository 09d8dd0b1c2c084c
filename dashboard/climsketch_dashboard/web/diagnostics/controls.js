// The menus, buttons and sliders above a page's cards (see figures/choices.py).
import { el } from "../shared/dom.js";

/**
 * @typedef {{name: string, label: string, look: string, options: string[], tokens: string[], chosen: number[]}} Spec
 * @typedef {(spec: Spec, choose: (picked: number[]) => void) => [HTMLElement, (chosen: number[]) => void]} Builder
 */

/** @type {Builder} */
function menu({ label, options }, choose) {
  const select = el("select", { ariaLabel: label }, ...options.map((text) => el("option", {}, text)));
  select.onchange = () => choose([select.selectedIndex]);
  return [el("label.control", {}, label, select), ([index]) => (select.selectedIndex = index)];
}

/** @type {Builder} */
function slider({ label, options }, choose) {
  const input = el("input", { type: "range", min: 0, max: options.length - 1, ariaLabel: label });
  const value = el("span.value");
  const show = (/** @type {number[]} */ [index]) => {
    input.value = index;
    input.ariaValueText = value.textContent = options[index];
  };
  input.oninput = () => {
    show([input.valueAsNumber]);
    choose([input.valueAsNumber]);
  };
  return [el("div.control.slider", {}, el("span", {}, label), value, input), show];
}

/** @type {Builder} */
function buttons({ label, options, look }, choose) {
  /** @type {number[]} */
  let chosen = [];
  const show = (/** @type {number[]} */ next) => {
    chosen = next;
    each.forEach((button, index) => (button.ariaPressed = `${next.includes(index)}`));
  };
  const each = options.map((text, index) => {
    const toggled = () => (chosen.includes(index) ? chosen.filter((i) => i !== index) : [...chosen, index]);
    const onclick = () => {
      show(look === "toggles" ? toggled() : [index]);
      choose(chosen);
    };
    return el("button", { type: "button", onclick }, text);
  });
  const group = el(`div.group.${look}`, { role: "group", ariaLabel: label }, ...each);
  return [el("div.control", {}, label, group), show];
}

/** @type {Record<string, Builder>} */
const BUILDERS = { menu, slider, buttons, toggles: buttons };

/** What was chosen, in words, for the caption of a saved figure. @param {Spec[]} specs */
export const settingsOf = (specs) =>
  specs.map(({ label, options, chosen }) => `${label}: ${chosen.map((i) => options[i]).join(", ") || "none"}.`).join(" ");

/** @param {(changes: Record<string, string | undefined>) => void} choose undefined forgets a choice */
export function createControls(choose) {
  const element = el("div.controls");
  let layout = "";
  /** @type {ReturnType<Builder>[]} */
  let parts = [];

  /** @param {Spec[]} specs */
  function build(specs) {
    parts = specs.map((spec) =>
      BUILDERS[spec.look](spec, (picked) => choose({ [spec.name]: picked.map((i) => spec.tokens[i]).join("|") })),
    );
    const sliding = specs.filter(({ look }) => look === "slider");
    const sliders = sliding.map((spec) => parts[specs.indexOf(spec)][0]);
    element.replaceChildren(...parts.map(([node]) => node).filter((node) => !sliders.includes(node)));
    const onclick = () => choose(Object.fromEntries(sliding.map(({ name }) => [name, undefined])));
    const reset = el("button", { type: "button", onclick }, "Back to the fit");
    element.append(...(sliders.length > 1 ? [el("div.sliders", {}, ...sliders, reset)] : sliders));
  }

  return {
    element,
    /** An answer that the hand has already overtaken must not pull a control back.
     * @param {Spec[]} specs @param {boolean} overtaken */
    show(specs, overtaken) {
      const next = JSON.stringify(specs.map((spec) => ({ ...spec, chosen: null })));
      if (next !== layout) build(specs);
      if (next !== layout || !overtaken) parts.forEach(([, show], i) => show(specs[i].chosen));
      layout = next;
    },
  };
}
