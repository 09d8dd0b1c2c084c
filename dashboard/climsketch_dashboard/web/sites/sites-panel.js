// A visitor's own list of sites: dropped on the page, marked on the globe, sorted and downloaded.
import { scenarioCsv } from "../downloads/tables.js";
import { base64Of, takeDrops } from "../reading/files.js";
import { inSentence } from "../scene/titles.js";
import { bar, el, iconButton, menu, patch, textButton } from "../shared/dom.js";
import { InputError } from "../shared/errors.js";
import { periodName } from "../shared/format.js";
import { fileStem } from "../shared/names.js";
import { memo } from "../shared/tools.js";
import { spendName } from "../state/spent-names.js";
import { formatOf, ordered, periodsOf, variableOf } from "./ranking.js";
import { createSiteTable } from "./site-table.js";

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {{ name: string, content: string }} List A file, in base64.
 * @typedef {{ list: List, model: string, scenario: string, variable: string, period: number[] }} Question
 * @typedef {{ question: Question, ranking: import("./ranking.js").Ranking, under: string }} Answer
 */

const MOST_MEGABYTES = 1;
const KEPT_AS = "climsketch-sites";
const HOW = "Drop a CSV or Excel file here or on the globe. Give columns headed name, lat and lon, or just the names of places.";
const OFFLINE = "A list of sites needs the server: use `climsketch serve` or `climsketch table`. To load a scenario, drop its file on the CO₂ chart.";

/** A reload keeps the list, where the browser allows that. No link carries it. */
const kept = {
  /** @returns {List | null} */
  get() {
    try {
      return JSON.parse(sessionStorage.getItem(KEPT_AS) ?? "null");
    } catch {
      return null;
    }
  },
  /** @param {List | null} list */
  set(list) {
    try {
      sessionStorage.setItem(KEPT_AS, JSON.stringify(list));
    } catch {
      // The visitor still has the file.
    }
  },
};

/** @param {import("../editor/file-form.js").App} app */
export function createSitesPanel(app) {
  const { host, store } = app;
  let [list, chosen, followed, end] = [host.live ? kept.get() : null, "", "", 0];
  /** @type {import("./ranking.js").Order} */
  let order = { by: "median", falling: true };
  /** @type {Answer | null} */
  let answer = null;
  /** @type {Question | null} */
  let sent = null;
  let [waiting, wasOpen] = [false, false];

  const choose = (/** @type {() => void} */ change) => {
    change();
    app.redraw();
  };
  const quantity = menu("Quantity at the sites", (/** @type {string} */ name) => choose(() => (chosen = name)));
  const period = menu("Period at the sites", (/** @type {string} */ year) => choose(() => (end = Number(year))));
  const table = createSiteTable(
    (by) => choose(() => (order = { by, falling: by === order.by ? !order.falling : by !== "name" })),
    ({ key, lat, lon }) => store.set({ place: key, lat, lon, spinning: false }),
  );
  const [status, leftOut, smallPrint] = [el("p", { role: "status" }), el("div"), el("p.muted")];
  const say = (textContent = "", className = "muted") => patch(status, { textContent, className });
  const complain = (/** @type {unknown} */ error) => {
    if (!(error instanceof InputError)) throw error;
    say(error.message, "problem");
  };
  const file = el("input", { type: "file", hidden: true, ariaLabel: "A list of sites", onchange: () => file.files.length && take(file.files) });
  const saver = (/** @type {string} */ label, /** @type {string} */ ending) => textButton(label, () => download(ending).catch(complain));
  const actions = [saver("Download Excel", "xlsx"), saver("Download CSV", "csv"), textButton("Remove the list", () => use(null))];
  const results = el("div.results", {}, leftOut, table.element, smallPrint);
  const [menus, how] = [el("div.items", {}, quantity.element, period.element), el("p", {}, HOW)];
  const close = iconButton("close", "Close the sites", () => store.set({ showingSites: false }));
  const element = el(
    "section.sites",
    { hidden: true, ariaLabel: "Your sites", onkeydown: (/** @type {KeyboardEvent} */ event) => event.key === "Escape" && close.click() },
    bar([el("h2", {}, "Your sites")], [close]),
    how,
    menus,
    results,
    status,
    el("div.items", {}, ...actions, textButton("Choose a file", () => file.click()), file),
  );

  /** @param {List | null} next */
  function use(next) {
    list = next;
    if (!next) [answer, sent] = [null, null];
    if (!next) kept.set(null);
    say();
    store.set({ showingSites: true, ...(!next && { sites: null }) });
  }

  /** @param {FileList} files */
  function take([dropped]) {
    if (!host.live) return app.complain(OFFLINE);
    store.set({ showingSites: true });
    base64Of(dropped, MOST_MEGABYTES).then((content) => use({ name: dropped.name, content }), complain);
    file.value = "";
  }

  /** @param {string} ending */
  async function download(ending) {
    if (!answer) return;
    const [{ scene }, { list, model, variable, period }] = [app, sent ?? answer.question];
    const runs = [scene.run, ...scene.pins.filter((pin) => pin.comparable && !pin.same)];
    const scenarios = Object.fromEntries(runs.map((run) => [run.title, scenarioCsv({ kit: scene.kit, run })]));
    const name = `climsketch-${fileStem(list.name.replace(/\.\w+$/, ""))}-${fileStem(scene.kit.about.name)}.${ending}`;
    spendName(store, scene.run);
    say("Working out every quantity…");
    const { url } = await host.ask({ kind: "sites-file", content: list.content, model, variable, period, scenarios, name });
    el("a", { href: url, download: name }).click();
    say();
  }

  const textOf = memo((/** @type {Scene["kit"]} */ kit, /** @type {Scene["run"]} */ run) => scenarioCsv({ kit, run }));
  const questionOf = memo((/** @type {List} */ list, /** @type {string} */ model, /** @type {string} */ scenario, /** @type {string} */ variable, /** @type {string} */ years) => ({
    ...{ list, model, scenario, variable, period: years.split(",").map(Number) },
  }));

  /** One question is out at a time, and only the latest follows it. @param {Question} question @param {Scene} scene */
  async function ask(question, { kit, run }) {
    [sent, waiting] = [question, true];
    const { list: asked, ...rest } = question;
    try {
      const ranking = await host.ask({ kind: "sites", content: asked.content, ...rest });
      if (!list) return;
      if (answer?.question.list !== asked) kept.set(asked);
      const method = kit.method === "paper" ? ", by the extended method" : "";
      answer = { question, ranking, under: `${periodName(run.pathway, ...question.period)}, under ${inSentence(kit, run.title)}${method}` };
    } catch (error) {
      // A file that cannot be read leaves the list that there was.
      if (list === asked && answer) list = answer.question.list;
      complain(error instanceof InputError ? new InputError(`${asked.name}: ${error.message}`) : error);
    } finally {
      waiting = false;
      app.redraw();
    }
  }

  const show = memo((/** @type {Answer} */ { question, ranking, under }, /** @type {typeof order} */ wanted, /** @type {Scene["unit"]} */ unit, /** @type {boolean} */ numbered) => {
    const { sites, quantities, unplaced, remarks, problem, meaning, caveat, today = [] } = ranking;
    const record = quantities.find(({ name }) => name === question.variable.split(":")[0]) ?? quantities[0];
    const used = wanted.by === "today" && ![...today].some(Number.isFinite) ? { ...wanted, by: /** @type {const} */ ("median") } : wanted;
    const [{ symbol, number, note }, numbers] = [formatOf(record, unit), ordered(ranking, used)];
    table.show({ ...ranking, notes: ranking.notes?.map(note) }, numbers, used, number, problem ?? `${meaning} (${symbol}), in ${under}`);
    const rows = el("ul", {}, ...unplaced.map(([row, why]) => el("li", {}, el("bdi", {}, row), `: ${why}`)));
    const summary = el("summary", {}, `${unplaced.length} of the ${sites.length + unplaced.length} rows could not be placed`);
    leftOut.replaceChildren(...remarks.map((words) => el("p.doubts", {}, words)), ...(unplaced.length ? [el("details.doubts", {}, summary, rows)] : []));
    smallPrint.textContent = `${caveat ?? ""} A download has every quantity, and your pins too. Links do not carry this list.`;
    store.set({ sites: { numbered, spots: numbers.map((at) => sites[at]).map(({ key, lat, lon }) => key && [lon, lat]) } });
  });

  takeDrops(document.body, (files) => store.state.view === "explore" && take(files));
  return {
    element,
    busy: () => waiting,
    /** @param {Scene} scene */
    update(scene) {
      const { state, run, field, kit, unit } = scene;
      const open = Boolean(state.showingSites) && !state.briefing && !state.tour;
      patch(element, { hidden: !open, ariaBusy: `${waiting}` });
      if (open && !wasOpen) close.focus();
      wasOpen = open;
      for (const part of [menus, results, ...actions]) patch(part, { hidden: !answer });
      patch(how, { hidden: Boolean(answer) });
      if (answer) show(answer, order, unit, open);
      if (!list || state.editing || (answer && !open)) return;

      if (followed !== field.quantity.name) followed = chosen = field.quantity.name;
      const quantities = answer && answer.question.model === state.model ? answer.ranking.quantities : kit.quantities;
      const name = quantities.some((each) => each.name === chosen) ? chosen : field.quantity.name;
      const periods = periodsOf(run);
      const years = periods.find(([, last]) => last === end) ?? periods[periods.length - 1];
      quantity.show(quantities.map(({ name, label }) => [name, label]), name);
      period.show(periods.map(([first, last]) => [last, periodName(run.pathway, first, last)]), years[1]);
      const question = questionOf(list, state.model, textOf(kit, run), variableOf(name, field), `${years}`);
      if (question !== sent && !waiting) ask(question, scene);
    },
  };
}
