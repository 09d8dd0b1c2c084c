// What stands under a figure: its colour bar, and a legend whose entries hide their marks.
/** @import { FigureFace, Scale } from "../plots/types.js" */
import { shape, swatchOf } from "../plots/svg.js";
import { el } from "../shared/dom.js";

/** @param {Scale} scale @param {string[]} colours */
function colourBar({ label, ticks }, colours) {
  const bar = el("div.bar");
  bar.style.background = `linear-gradient(to right, ${colours.join(",")})`;
  const marks = el("div.ticks", {}, ...ticks.map((tick) => el("span", {}, tick)));
  return el("div.scale", {}, el("span", {}, label), el("div.ramp", {}, bar, marks));
}

/** @param {(label: string) => void} onToggle */
export function createLegend(onToggle) {
  const element = el("div.legend");
  let drawn = "";
  return {
    element,
    /** It is rebuilt only when it differs, so that focus stays on an entry.
     * @param {FigureFace} face @param {string} theme @param {Set<string>} hidden */
    show({ legend, scale, figure: { field } }, theme, hidden) {
      const now = JSON.stringify([legend, scale, field?.colours[0], theme]);
      if (now !== drawn) {
        const entries = legend.map((entry) => {
          const { label } = entry;
          const swatch = shape("svg", { viewBox: "0 0 16 12", "aria-hidden": "true" }, swatchOf(entry, theme));
          const about = { ariaLabel: `Show ${label}`, title: "Click to hide or show" };
          return el("button.entry", { type: "button", value: label, onclick: () => onToggle(label), ...about }, swatch, label);
        });
        element.replaceChildren(...(scale && field ? [colourBar(scale, field.colours)] : []), ...entries);
      }
      drawn = now;
      for (const entry of element.querySelectorAll(".entry")) entry.ariaPressed = `${!hidden.has(entry.value)}`;
    },
  };
}
