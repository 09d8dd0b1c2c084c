import { el, slot } from "../shared/dom.js";
import { progressBar, withCode } from "../shared/parts.js";

/** What will be fitted, the button, and the fit's progress. */
export function createFit(send) {
  const plan = el("div.plan");
  const showPlan = slot(plan, ({ ensembles, warnings, problem, waiting }) => [
    !ensembles.length && !problem && el("p.quiet", {}, waiting ? "Checking the files…" : "What will be fitted appears here, once you have added runs."),
    ensembles.length && el("dl", {}, ...ensembles.flatMap(({ role, title, detail }) =>
      [el("dt", {}, role), el("dd", {}, el("b", {}, title), " ", el("span.quiet", {}, detail))])),
    ...warnings.map((warning) => el("p.caution", {}, ...withCode(warning))),
    problem && el("p.problem", { role: "alert" }, ...withCode(problem)),
  ]);
  const name = el("input", { type: "text", maxLength: 80, placeholder: "The model's own" });
  const compare = el("input", { type: "checkbox" });
  const start = el("button.primary", { onclick: () => send({ do: "fit", name: name.value, compare: compare.checked }) }, "Fit the emulator");
  const progress = progressBar("Fitting", () => send({ do: "cancel" }));
  const node = el("div.stack", {}, plan,
    el("label.field", {}, "Name", name),
    el("label.check", {}, compare, el("span", {}, "Also fit the paper's rival models ", el("span.quiet", {}, "(slower)"))),
    start, progress.node);

  function show(scene) {
    const { ensembles, warnings, problem, waiting } = scene;
    showPlan({ ensembles, warnings, problem, waiting: waiting && !ensembles.length });
    plan.ariaBusy = String(waiting);
    start.disabled = !scene.ready;
    start.hidden = name.disabled = compare.disabled = Boolean(scene.progress);
    progress.show(scene.progress);
  }
  return { node, show };
}
