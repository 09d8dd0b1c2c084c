import { el } from "./dom.js";

/** A job's step, bar and Cancel button. `show` takes [step, fraction], or null to hide them. */
export function progressBar(label, onCancel) {
  const step = el("span", { role: "status" });
  const bar = el("progress", { max: 1, ariaLabel: label });
  const node = el("div.progress", { hidden: true }, step, bar, el("button", { onclick: onCancel }, "Cancel"));
  function show(progress) {
    node.hidden = !progress;
    if (!progress) return;
    const [words, fraction] = progress;
    step.textContent = `${words}…`;
    bar.value = fraction;
  }
  return { node, show };
}

/** A message, with what stands between backquotes set as code. */
export function withCode(message) {
  return message.split("`").map((part, index) => (index % 2 ? el("code", {}, part) : part));
}

export function follow(model, show) {
  model.on("snapshot", () => show(model.snapshot));
  show(model.snapshot);
}
