// Controls for the sheets in which the first screen keeps what is needed less often.
import { el, patch } from "./dom.js";

/**
 * A control with its name before it.
 * @param {{ element: HTMLElement }} control
 */
export const sheetRow = ({ element }) => el("div.row", {}, el("span", { ariaHidden: "true" }, element.ariaLabel), element);

/**
 * @param {string} label
 * @param {string} title
 * @param {(on: boolean) => void} onChange
 */
export function onOff(label, title, onChange) {
  const element = el("button.switch", { type: "button", role: "switch", title }, el("i"), label);
  element.onclick = () => onChange(element.ariaChecked !== "true");
  return { element, show: (/** @type {boolean} */ on) => patch(element, { ariaChecked: `${on}` }) };
}
