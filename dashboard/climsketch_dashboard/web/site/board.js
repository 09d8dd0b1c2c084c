// A statistical tab under one set of choices, as figures/board.py works it out on the server.
/** @import { Content, Figures, Page, Script, Stock, Texts } from "../figures/types.js" */
/** @import { Files } from "./files.js" */
import { faceOf } from "../figures/card.js";
import { chosenIn, described, nearest, respelled } from "../figures/choices.js";
import { csvOf } from "../figures/csv.js";
import { globeBackdrop } from "../figures/globe-backdrop.js";
import { SCRIPTS } from "../pages/scripts.js";

/** @typedef {{key: string, title: string, caution: string, stocks: Record<string, string>}} Listed a page of a tab */

/**
 * @param {Files} files
 * @param {Figures} figures
 * @param {string} name of its stock
 * @param {Texts} texts
 */
async function pageOf(files, figures, name, texts) {
  /** @type {Stock} */
  const stock = await files.named(name);
  /** @type {Script} */
  const script = stock.script ? SCRIPTS[stock.script] : {};
  const grid = figures.grids[stock.grid];
  const controls = script.controls?.(stock, grid, texts) ?? stock.controls;
  const chosen = chosenIn(controls, texts);
  const controlOf = (/** @type {string} */ wanted) => controls[controls.findIndex(({ name }) => name === wanted)];
  /** @type {Page} */
  const page = {
    ...{ stock, grid, texts, controls, chosen, controlOf, data: stock.data, packet: files.named, findings: figures.findings },
    options: (wanted) => chosen[wanted] ?? controlOf(wanted).chosen,
    choice: (wanted) => controlOf(wanted).values[page.options(wanted)[0]],
    variant: (others = {}) => stock.variants[stock.stored.map((each) => others[each] ?? chosen[each] ?? "").join()],
  };
  return {
    page,
    contents: async () => (await script.contents?.(page)) ?? page.variant().contents,
    /** @param {string} finding */
    tell: (finding) => script.findings?.[finding]?.(page, page.variant().told[finding]) ?? page.variant().told[finding],
    /** @param {Content} content @param {number} x @param {number} y @returns {Texts} */
    click(content, x, y) {
      if (!stock.steered) return script.click?.(page, x, y) ?? {};
      const control = controlOf(stock.steered);
      return { [control.name]: control.tokens[nearest(control, content.kind === "plot" ? x : y)] };
    },
  };
}

/** The Bokeh items and backdrops that these cards name, but for those that the page has.
 * @param {Files} files @param {Figures} figures @param {import("../plots/types.js").Face[]} cards @param {string[]} has */
async function partsOf(files, figures, cards, has) {
  const keys = cards.flatMap((card) => ("figure" in card ? [card.figure.item, card.figure.backdrop ?? []].flat() : []));
  const partOf = async (/** @type {string} */ key) =>
    key in figures.parts ? files.named(figures.parts[key]) : globeBackdrop(key, figures, (await files.get("atlas")).coastlines);
  const lacking = [...new Set(keys)].filter((key) => !has.includes(key));
  return Object.fromEntries(await Promise.all(lacking.map(async (key) => [key, await partOf(key)])));
}

/**
 * The board itself; or with `click`, the choices that makes; or with `csv`, a card's data.
 * @param {Files} files
 * @param {any} request as diagnostics/board.js makes it
 */
export async function boardOf(files, { model, method, view, figures: texts = {}, step: number, click, csv, has = [] }) {
  /** @type {[{views: Record<string, Listed[]>, taught: Listed["stocks"][]}, Figures]} */
  const [tabs, figures] = await Promise.all([files.get("tabs", model), files.get("figures")]);
  const step = figures.steps[number - 1]?.view === view ? figures.steps[number - 1] : null;
  const [pages, whole] = [tabs.views[view], !step || texts.whole === "1"];
  const end = texts[view] === "first" ? pages[0] : texts[view] === "last" ? pages.at(-1) : undefined;
  const withKey = (/** @type {string | undefined} */ wanted) => pages.find(({ key }) => key === wanted);
  const open = (whole ? (end ?? withKey(texts[view])) : undefined) ?? withKey(step?.page) ?? pages[0];
  const taught = step && (await pageOf(files, figures, tabs.taught[number - 1][method], texts));
  const shown = taught && !whole ? taught : await pageOf(files, figures, open.stocks[method], texts);

  const contents = await shown.contents();
  if (click) return contents[click[0]]?.click ? shown.click(contents[click[0]], click[1], click[2]) : {};
  if (csv !== undefined) return { csv: csvOf(contents[csv], figures) };
  const taken = whole ? null : step;
  const widths = taken?.cards.filter(([index]) => index < contents.length) ?? contents.map(({ width }, index) => /** @type {const} */ ([index, width]));
  const cards = widths.map(([index, width]) => ({ ...faceOf(contents[index], figures), index, width }));
  return {
    view,
    pages: pages.map(({ key, title }) => [key, title]),
    open: open.key,
    controls: described(shown.page).filter(({ name }) => !taken || taken.controls.includes(name)),
    cards,
    parts: await partsOf(files, figures, cards, has),
    credit: shown.page.stock.credit,
    caution: open.caution,
    remark: figures.remarks[view] ?? "",
    told: step && { title: step.title, task: step.task, whole, ...taught?.tell(step.finding) },
    respelled: { ...respelled(shown.page), ...(end && { [view]: open.key }) },
    awaited: 0,
    progress: null,
  };
}
