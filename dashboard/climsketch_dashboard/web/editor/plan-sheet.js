// The quick way to the common question: a peak year, a net-zero year, and removals after it.
import { assumesGases, emissionsToday } from "../model/drivers.js";
import { PLEDGE } from "../model/gases.js";
import {
  GROWTH_TO_PEAK,
  LEAST_YEARS_OF_DECLINE,
  YEARS_TO_FULL_REMOVALS,
  netZeroKnots,
  planOf,
  steadyKnots,
  stoppedKnots,
} from "../scene/plans.js";
import { onOff } from "../shared/controls.js";
import { el, patch, popover, textButton } from "../shared/dom.js";
import { DRAWABLES, redrawn, wholeCentury, withParts } from "./drawables.js";

/** @typedef {import("../scene/plans.js").Plan} Plan */

const USUAL = { peak: 2025, zero: 2050, removals: 0 };

/** @type {[keyof Plan, string, number, number][]} */
const SLIDERS = [
  ["peak", "Peak in", 2025, 2080],
  ["zero", "Net zero in", 2030, 2100],
  ["removals", "Then remove", 0, 20],
];

/**
 * The plan with one part set. The two years push each other along, so the peak stays first.
 * @param {Plan} plan
 * @param {keyof Plan} part
 * @param {number} value
 * @returns {Plan}
 */
export function adjusted(plan, part, value) {
  const next = { ...plan, [part]: value };
  if (part === "peak") next.zero = Math.max(next.zero, value + LEAST_YEARS_OF_DECLINE);
  if (part === "zero") next.peak = Math.min(next.peak, value - LEAST_YEARS_OF_DECLINE);
  return next;
}

/** @param {import("../scene/types.js").App} app */
export function createPlanSheet(app) {
  const { store } = app;
  let [plan, sliding] = [USUAL, false];
  const today = () => {
    const { kit, run } = app.scene;
    return [run.pathway.lastFixed, emissionsToday(kit.carbon, run.base)];
  };

  /**
   * @param {number[][]} knots
   * @param {boolean} editing Whether a slider is still held: all its moves are undone together.
   */
  function apply(knots, editing = false) {
    const sketch = redrawn(store.state.sketch, app.scene, DRAWABLES.emissions, knots, true);
    if (!editing) delete sketch.name; // a button starts another plan, and a slider refines this one
    const { pathway, last } = app.scene.run;
    (sliding ? store.set : store.edit)({ sketch, horizon: wholeCentury(pathway.horizons, last), draws: "emissions", editing });
    sliding = editing;
  }

  function release() {
    if (sliding) store.set({ editing: (sliding = false) });
  }

  const sliders = SLIDERS.map(([part, label, min, max]) => {
    const input = el("input", { type: "range", min, max, ariaLabel: label });
    input.oninput = () => apply(netZeroKnots(today(), (plan = adjusted(plan, part, input.valueAsNumber))), true);
    input.onchange = input.onpointerup = input.onblur = release;
    const output = el("output", { ariaLive: "off" });
    return { part, input, output, element: el("label", {}, el("span", {}, label), input, output) };
  });
  const netZero = textButton("", () => apply(netZeroKnots(today(), plan)));
  const pledged = `Methane ${100 * PLEDGE.cut} % below ${PLEDGE.since} by ${PLEDGE.due}, and never above that again`;
  const pledge = onOff("Methane pledge", pledged, (on) => store.edit({ sketch: withParts(store.state.sketch, { pledge: on }) }));
  const button = textButton("What if…", null);
  button.ariaLabel = "What if: plan emissions";
  const sheet = popover(
    button,
    "plan",
    el(
      "div",
      { className: "items" },
      textButton("Stay as today", () => apply(steadyKnots(today()))),
      textButton("Stop today", () => apply(stoppedKnots(today()))),
      netZero,
    ),
    ...sliders.map(({ element }) => element),
    el("div.row", {}, pledge.element, el("span.muted", {}, `${100 * PLEDGE.cut} % below ${PLEDGE.since} by ${PLEDGE.due}`)),
    el(
      "p",
      { className: "muted" },
      `Emissions grow by ${GROWTH_TO_PEAK} Gt a year until the peak. Removals build up over ${YEARS_TO_FULL_REMOVALS} years. Refine the curve by hand.`,
    ),
  );
  // Over the temperature's history, so that the curve it shapes and the chances both stay in view.
  sheet.addEventListener("beforetoggle", () => {
    const { top } = button.closest("main").querySelector(".curves").getBoundingClientRect();
    sheet.style.setProperty("--top", `min(${top + 6}px, 100dvh - 15em)`);
  });

  return {
    button,
    sheet,
    /** @param {import("../scene/types.js").Scene} scene */
    update({ run }) {
      patch(button, { hidden: run.pathway.idealised });
      if (run.pathway.idealised && sheet.matches(":popover-open")) sheet.hidePopover();
      if (!sliding && run.knots && run.sketch.emissions) plan = planOf(today(), run.knots) ?? plan;
      pledge.show(Boolean(run.sketch.pledge) && assumesGases(run.pathway));
      patch(pledge.element, { disabled: !assumesGases(run.pathway) });
      patch(netZero, { textContent: `Net zero ${plan.zero}` });
      for (const { part, input, output } of sliders) {
        const words = part === "removals" ? `${plan[part]} Gt a year` : `${plan[part]}`;
        patch(input, { value: `${plan[part]}`, ariaValueText: words });
        patch(output, { value: words });
      }
    },
  };
}
