import { el, slot } from "../shared/dom.js";
import { follow, withCode } from "../shared/parts.js";
import { askBeforeLeaving } from "../shared/leaving.js";
import { emulatorCard } from "./emulator-card.js";
import { createFit } from "./fit.js";
import { createOutbox } from "./outbox.js";
import { droppedFiles } from "./sender.js";
import { createTable } from "./table.js";

const LOST = "The connection to the server was lost. Your files return with it, unless the server restarts, and sending carries on.";

function card(number, title, ...children) {
  const heading = el("h2", {}, el("span.number", { ariaHidden: "true" }, String(number)), title);
  return el(`section.card.stack.step-${number}`, { ariaLabel: title }, heading, ...children);
}

/** Files can be dropped anywhere on `area`: one that missed would replace the page. */
function acceptDrops(area, add) {
  area.ondragover = (event) => {
    event.preventDefault();
    area.classList.add("dragging");
  };
  area.ondragleave = () => area.classList.remove("dragging");
  area.ondrop = async (event) => {
    event.preventDefault();
    area.classList.remove("dragging");
    add(await droppedFiles(event.dataTransfer));
  };
}

function createView() {
  let model = null;
  const send = (message) => model?.send_msg(message);
  const outbox = createOutbox(send, (key, fraction) => table.showSent(key, fraction));
  const table = createTable(send, (key) => send({ do: "remove", key }));
  const fit = createFit(send);

  const variable = el("input", { type: "text", maxLength: 200, placeholder: "automatic", spellcheck: false });
  const add = (files) => outbox.add(files, variable.value);
  const chooser = el("input", { type: "file", multiple: true, hidden: true });
  chooser.onchange = () => {
    add([...chooser.files]);
    chooser.value = "";
  };
  const drop = el("div.drop", {},
    el("div", {},
      el("h3", {}, "Drop a climate model's NetCDF files here"),
      el("p.quiet", {}, "Global temperature: daily, monthly or annual. A control run, a land fraction, a CSV scenario or a saved emulator is welcome too.")),
    el("button", { onclick: () => chooser.click() }, "Choose files"), chooser);
  const refusals = el("div.refusals");
  const showRefusals = slot(refusals, (list) => [list.length && el("div.problem", { role: "alert" },
    el("ul", {}, ...list.map(({ name, problem }) => el("li", {}, el("b", {}, name), " was not added. ", ...withCode(problem)))),
    el("button.plain", { onclick: () => send({ do: "dismiss" }) }, "Dismiss"))]);

  const guide = el("p.quiet");
  const clear = el("button.plain.corner", { onclick: () => send({ do: "clear" }) }, "Remove all");
  const emulators = el("div.stack.emulators");
  const showEmulators = slot(emulators, (list) => list.length
    ? list.map((emulator) => emulatorCard(emulator, send))
    : [el("p.quiet", {}, "Your emulators appear here and in the list of climate models. Download one to keep it.")]);

  const [terms, lost] = [el("p.quiet"), el("p.problem", { role: "alert" }, LOST)];
  const root = el("div.sheet.upload", {},
    el("div.stack", {},
      card(1, "Add your runs", drop, el("div.terms", {}, terms, el("label.field.quiet", {}, "Variable", variable)), refusals),
      card(2, "Check how they were understood", clear, guide, table.node)),
    el("div.stack", {}, card(3, "Fit", fit.node), card(4, "Explore and keep", emulators)));
  acceptDrops(root, add);
  askBeforeLeaving(() => root.isConnected && !root.classList.contains("empty"));

  function connectTo(next) {
    model = next;
    lost.remove();
    for (const column of root.children) column.inert = !next;
    if (next) return outbox.connect(next.snapshot);
    outbox.disconnect();
    root.prepend(lost);
  }

  function show(scene) {
    terms.textContent = `${scene.limits} Only you see them, and they are removed when you leave.`;
    const empty = !scene.rows.length;
    root.classList.toggle("empty", empty);
    guide.textContent = empty
      ? "Each file's model, scenario, member, years and grid appear here, for you to correct."
      : "Correct anything that is wrong. History is joined to each member's scenario. A run that you hold out is only used to test the emulator.";
    clear.hidden = empty;
    clear.disabled = Boolean(scene.progress);
    showRefusals(scene.refusals);
    table.show(scene);
    fit.show(scene);
    showEmulators(scene.emulators);
    outbox.follow(scene);
  }

  return (next) => {
    follow(next, show);
    connectTo(next);
    next.document.on_event("connection_lost", () => model === next && connectTo(null));
    return root;
  };
}

// One view serves every connection in turn, so what was typed or chosen outlasts a cut.
let attach;
export const render = ({ model }) => (attach ??= createView())(model);
