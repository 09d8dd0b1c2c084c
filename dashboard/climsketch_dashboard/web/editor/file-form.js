// Loading a scenario from a file or from pasted text, with a preview and a say in how it is read.
import { base64Of } from "../reading/files.js";
import { numberOf, sameSketch } from "../scene/scene.js";
import { el, menu } from "../shared/dom.js";
import { InputError } from "../shared/errors.js";
import { MOST_PINS } from "../state/store.js";
import { accountList, curvePicture } from "./table-preview.js";

/**
 * @typedef {object} Reading As packets/preview.py makes it. The offline page's has no options.
 * @property {string} [problem] Why there is no scenario. There is then nothing else but the options.
 * @property {{ sheets: string[], scenarios: string[], others: string[], units: string[] }} [options]
 * @property {Partial<Stated>} [taken] What the reader settled on.
 * @property {import("./table-preview.js").Account} account
 * @property {import("./table-preview.js").Curve} curve
 * @property {string[]} remarks
 * @property {{ base: string }[]} [pins]
 * @property {object} sketch
 * @property {number} horizon
 * @property {string} draws
 *
 * @typedef {{ sheet: string, select: string, kind: string, unit: string }} Stated Empty where the file is believed.
 * @typedef {import("../scene/types.js").App & { host: Record<string, any>, complain: (words: string) => void }} App
 */

const [MOST_MEGABYTES, TYPING_PAUSE_MS] = [10, 350];
const NOTHING_STATED = { sheet: "", select: "", kind: "", unit: "" };
const KINDS = [["concentration", "In the air"], ["emissions", "Emissions"]];

/** @param {string[]} names */
const listed = (names) => names.map((name) => [name, name]);

/** @param {(changes: Partial<Stated>) => void} onChange */
function createChoices(onChange) {
  const menus = {
    sheet: menu("Sheet", (/** @type {string} */ sheet) => onChange({ ...NOTHING_STATED, sheet })),
    select: menu("Series", (/** @type {string} */ select) => onChange({ select })),
    kind: menu("Kind", (/** @type {string} */ kind) => onChange({ kind, unit: "" })),
    unit: menu("Unit", (/** @type {string} */ unit) => onChange({ unit, kind: "" })),
  };
  const labels = Object.values(menus).map(({ element }) => el("label", {}, el("span", { ariaHidden: "true" }, element.ariaLabel), element));
  const element = el("div.stated", { hidden: true }, ...labels);
  return {
    element,
    /** @param {Reading} reading @param {Stated} stated */
    show({ options, taken = {} }, stated) {
      element.hidden = !options;
      if (!options) return;
      const { sheets, scenarios, others, units } = options;
      const select = [stated.select, taken.select].find((name) => name && [...scenarios, ...others].includes(name)) ?? "";
      const own = (/** @type {string} */ words = "") => ["", words ? `As read: ${words}` : "From the file"];
      labels[0].hidden = sheets.length < 2;
      menus.sheet.show([["", "Any"], ...listed(sheets)], stated.sheet);
      const further = others.length ? [["Parts and other series", listed(others)]] : [];
      menus.select.show([...(select ? [] : [["", "Choose…"]]), ...listed(scenarios), ...further], select);
      menus.kind.show([...(taken.kind || stated.kind ? [] : [own()]), ...KINDS], stated.kind || (taken.kind ?? ""));
      menus.unit.show([own(stated.unit ? "" : taken.unit), ...listed(units)], stated.unit);
    },
  };
}

/** @param {App} app */
function createPinOffer({ store }) {
  const [legend, list] = [el("legend"), el("div")];
  const element = el("fieldset", { hidden: true }, legend, list);
  /** @type {() => HTMLInputElement[]} */
  const boxes = () => [...list.querySelectorAll("input")];
  const chosen = () => boxes().flatMap((box) => (box.checked ? box.value : []));
  const limit = () => {
    const room = MOST_PINS - store.state.pins.length;
    legend.textContent = room ? `Also pin up to ${room}, to compare` : "To compare these too, first remove a pin";
    for (const box of boxes()) box.disabled = !box.checked && chosen().length >= room;
  };
  list.onchange = limit;
  return {
    element,
    chosen,
    clear: () => list.replaceChildren(),
    /** @param {Reading} reading */
    show({ options, taken, problem }) {
      const [kept, rest] = [chosen(), problem ? [] : (options?.scenarios ?? []).filter((name) => name !== taken?.select)];
      const box = (/** @type {string} */ value) => el("input", { type: "checkbox", value, checked: kept.includes(value) });
      list.replaceChildren(...rest.map((name) => el("label", {}, box(name), el("bdi", {}, name))));
      element.hidden = !rest.length;
      limit();
    },
  };
}

/** @param {App} app */
export function createFileFields(app) {
  const { host, store, complain } = app;
  let [stated, asked, typing] = [NOTHING_STATED, 0, 0];
  const file = el("input", { type: "file", onchange: () => begin(text, 0) });
  const text = el("textarea", { rows: 5, placeholder: "year, co2\n2050, 480\n2100, 410", oninput: () => begin(file, TYPING_PAUSE_MS) });
  const choices = createChoices((changes) => {
    stated = { ...stated, ...changes };
    look();
  });
  const [pins, story] = [createPinOffer(app), el("div.story", { tabIndex: 0, role: "group", ariaLabel: "What was read" })];
  const preview = el("section.preview", { ariaLabel: "Preview" }, el("h3", {}, "Preview"), choices.element, story, pins.element);

  /**
   * @param {string[]} pinned
   * @returns {Promise<Reading>}
   */
  async function read(pinned) {
    const [chosen] = file.files;
    if (!chosen && !text.value.trim()) throw new InputError("Choose a file, or paste years with CO₂ in ppm or its emissions.");
    const name = chosen ? chosen.name.replace(/\.\w+$/, "") : "Pasted scenario";
    const request = { kind: "parse", name, stated, pins: pinned };
    return host.ask({ ...request, content: await base64Of(chosen ?? new Blob([text.value]), MOST_MEGABYTES) });
  }

  async function look() {
    const mine = ++asked;
    if (!file.files.length && !text.value.trim()) return reset();
    preview.ariaBusy = "true";
    const reading = await read([]).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      return /** @type {Reading} */ ({ problem: error.message });
    });
    if (mine !== asked) return;
    choices.show(reading, stated);
    pins.show(reading);
    const { problem, curve, account, remarks } = reading;
    story.replaceChildren(...(problem ? [el("p.problem", {}, problem)] : [curvePicture(curve), ...accountList(account, remarks)]));
    preview.ariaBusy = "false";
  }

  function forget() {
    clearTimeout(typing);
    [stated, asked] = [NOTHING_STATED, asked + 1];
    pins.clear();
  }

  function reset() {
    forget();
    story.replaceChildren(el("p.muted", {}, "A table's curve appears here before you load it, with what was used and what was set aside."));
    choices.element.hidden = pins.element.hidden = true;
    preview.ariaBusy = "false";
  }

  /** @param {{ value: string }} other @param {number} pause */
  function begin(other, pause) {
    other.value = "";
    forget();
    file.form?.querySelector("[role=alert]")?.replaceChildren();
    typing = setTimeout(look, pause);
  }

  return {
    preview,
    fields: [el("label", {}, host.live ? "A CSV, TSV or Excel file" : "A CSV file of two columns", file), el("label", {}, "Or pasted text", text)],
    reset,
    /** @param {FileList} files */
    take(files) {
      file.files = files;
      begin(text, 0);
    },
    async load() {
      const { problem, sketch, horizon, draws, remarks, pins: added = [] } = await read(pins.chosen());
      if (problem) throw new InputError(problem);
      const all = [...store.state.pins];
      for (const pin of added) if (!all.some((each) => sameSketch(each, pin))) all.push({ ...pin, number: numberOf(pin, all) });
      store.edit({ sketch, horizon, draws, year: null, pins: all.slice(0, MOST_PINS) });
      if (remarks.length) complain(remarks.join(" "));
    },
  };
}
