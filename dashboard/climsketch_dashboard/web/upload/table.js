import { el, slot } from "../shared/dom.js";

const COLUMNS = { name: "File", model: "Model", scenario: "Scenario", member: "Member", years: "Years", grid: "Grid", role: "Use" };

/** How each file was understood. Rows are kept between scenes, so that typing is not disturbed. */
export function createTable(send, onRemove) {
  const rows = new Map();
  const heads = Object.entries(COLUMNS).map(([column, title]) => el(`th.${column}`, { scope: "col" }, title));
  const body = el("tbody");
  const everyRow = createEveryRow(send);
  const node = el("table", {},
    el("thead", {}, el("tr", {}, ...heads, el("td.remove"))), body, el("tfoot", {}, everyRow.node));

  function show(scene) {
    const wanted = new Map(scene.rows.map((row) => [`${row.kind} ${row.key}`, row]));
    for (const [key, row] of rows) {
      if (!wanted.has(key)) {
        row.node.remove();
        rows.delete(key);
      }
    }
    let place = body.firstChild;
    for (const [key, data] of wanted) {
      if (!rows.has(key)) rows.set(key, createRow(data, send, onRemove));
      const row = rows.get(key);
      if (row.node === place) place = place.nextSibling;
      else body.insertBefore(row.node, place);
      row.show(data, scene);
    }
    everyRow.show(scene);
    node.hidden = !wanted.size;
  }

  const showSent = (key, fraction) => rows.get(`sending ${key}`)?.showSent(fraction);
  return { node, show, showSent };
}

function cell(column, ...children) {
  const node = el(`td.${column}`, {}, ...children);
  node.dataset.label = COLUMNS[column];
  return node;
}

/** A text box or a menu that corrects one column of the row `key`, or of all rows. */
function corrector(tag, column, key, subject, send) {
  const node = el(tag, { ariaLabel: `${COLUMNS[column]} of ${subject}` });
  if (tag === "input") Object.assign(node, { type: "text", maxLength: 200, spellcheck: false });
  node.onchange = () => send({ do: "correct", key, column, value: node.value });
  const showOptions = slot(node, (options) =>
    options.map(([value, title]) => el("option", { value, hidden: !value }, title)));
  function show(value, locked, options) {
    const edited = node.matches(":focus") ? node.value : null;
    if (options) showOptions(options);
    node.value = edited ?? value;
    node.disabled = locked;
    node.classList.toggle("missing", key !== "" && tag === "select" && !value);
  }
  return { node, show };
}

function createRow(first, send, onRemove) {
  const edit = (tag, column) => corrector(tag, column, first.key, first.name, send);
  const [model, scenario, member, role] = [edit("input", "model"), edit("select", "scenario"), edit("input", "member"), edit("select", "role")];
  model.node.placeholder = "not stated";
  const note = el("p.note");
  const bar = el("progress", { max: 1, value: 0, ariaLabel: `Sending ${first.name}` });
  const remove = el("button.plain", { ariaLabel: `Remove ${first.name}`, title: "Remove this file", onclick: () => onRemove(first.file) }, "✕");
  const across = (colSpan, ...children) => el("td.across", { colSpan }, el("div", {}, ...children));
  const measures = () => [cell("years", first.years), cell("grid", first.grid), cell("role", role.node)];
  const middle = {
    sending: () => [across(6, `Sending ${first.size}`, bar)],
    reading: () => [across(6, "Reading…")],
    scenario: () => [across(6, first.text)],
    land: () => [across(3, "The model's land fraction"), ...measures()],
    runs: () => [cell("model", model.node), cell("scenario", scenario.node), cell("member", member.node), ...measures()],
  }[first.kind]();
  const name = el("th.name", { scope: "row", title: first.size }, ...breakable(first.name), note);
  const node = el("tr", {}, name, ...middle, el("td.remove", {}, remove));
  node.dataset.kind = first.kind;

  function show(row, scene) {
    const locked = Boolean(scene.progress);
    note.textContent = row.note;
    remove.disabled = locked && row.kind !== "sending";
    node.classList.toggle("skipped", row.role === "skip");
    if (row.roles) role.show(row.role, locked, row.roles);
    if (row.kind !== "runs") return;
    model.show(row.model, locked);
    member.show(row.member, locked);
    scenario.show(row.scenario, locked, [["", "Choose…"], ...scene.scenarios]);
  }
  return { node, show, showSent: (fraction) => (bar.value = fraction) };
}

/** Long file names wrap between their parts. */
function breakable(name) {
  return name.split(/(?<=_)/).flatMap((part) => [part, el("wbr")]);
}

function createEveryRow(send) {
  const [model, scenario] = [corrector("input", "model", "", "every row", send), corrector("select", "scenario", "", "every row", send)];
  model.node.placeholder = "Type…";
  const node = el("tr", {}, el("th.name", { scope: "row" }, "Set for every row"),
    cell("model", model.node), cell("scenario", scenario.node), el("td.across", { colSpan: 5 }));
  function show(scene) {
    node.hidden = scene.rows.filter((row) => row.kind === "runs").length < 2;
    model.show("", Boolean(scene.progress));
    scenario.show("", Boolean(scene.progress), [["", "Choose…"], ...scene.scenarios]);
  }
  return { node, show };
}
