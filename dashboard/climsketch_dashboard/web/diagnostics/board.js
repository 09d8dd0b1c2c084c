// The statistical tabs. The server works out each page from the state (see figures/board.py).
/** @import { Face, Parts } from "../plots/types.js" */
/** @import { Spec } from "./controls.js" */
/** @import { Stop, Told } from "./paper-tour.js" */
import { el, iconButton, patch } from "../shared/dom.js";
import { memo } from "../shared/tools.js";
import { createCards } from "./cards.js";
import { createControls, settingsOf } from "./controls.js";
import { createFeed } from "./feed.js";
import { createPaperTour } from "./paper-tour.js";
import { createSharing } from "./sharing.js";

export const BOARD_VIEWS = ["latitudes", "covariances", "assumptions", "trust"];
const SLIVER = 24; // pixels of a card that are not worth a press of their own

/**
 * @typedef {{styles: string, steps: Stop[]}} Common
 * @typedef {object} Answer
 * @property {string} view
 * @property {[key: string, title: string][]} pages
 * @property {string} open
 * @property {Spec[]} controls
 * @property {Face[]} cards
 * @property {Parts} [parts] those of its cards that the page lacked
 * @property {Record<string, string>} [respelled] choices that a link is to hold in other words
 * @property {string} credit
 * @property {string} caution
 * @property {string} remark
 * @property {Told | null} told
 * @property {number} awaited
 * @property {[string, number] | null} progress
 */

/** @param {any} app see explore/main.js @param {() => Promise<string>} copyLink */
export function createBoard({ host, store, redraw, complain }, copyLink) {
  /** @type {Common | undefined} */
  let common;
  const style = el("style");
  async function fetchCommon() {
    common ??= /** @type {Common} */ (await host.ask({ kind: "boards" }));
    style.textContent ||= common.styles;
    return common;
  }
  /** @type {Parts} */
  const parts = {};
  /** @param {any} request */
  async function fetchBoard(request) {
    /** @type {[Answer, Common]} */
    const [answer] = await Promise.all([host.ask({ ...request, has: Object.keys(parts) }), fetchCommon()]);
    Object.assign(parts, answer.parts);
    const { respelled = {} } = answer;
    if (Object.keys(respelled).length && request.figures === store.state.figures) choose(respelled);
    return answer;
  }
  const feed = createFeed(fetchBoard, redraw);
  const tell = (/** @type {Error} */ { message }) => void complain(message);

  /** @param {Record<string, string | undefined>} changes */
  function choose(changes) {
    const all = Object.entries({ ...store.state.figures, ...changes });
    store.set({ figures: Object.fromEntries(all.filter(([, text]) => text !== undefined)) });
  }

  let [clicks, drawings, lastClick] = [0, 0, Promise.resolve()];
  const grid = createCards({
    level: 2,
    csvOf: ({ index }) => host.ask({ ...feed.answered, csv: index }).then((/** @type {{csv: string}} */ { csv }) => csv, tell),
    onClick({ index }, point) {
      const request = { ...feed.answered, click: [index, ...point] };
      clicks += 1;
      redraw();
      lastClick = lastClick
        .then(() => host.ask(request).then(choose, tell))
        .then(() => redraw((clicks -= 1)));
    },
  });
  const tour = createPaperTour(store, () => fetchCommon().then(({ steps }) => steps, tell));
  const controls = createControls(choose);
  const [nav, remark, caution, credit] = [el("nav.group", { ariaLabel: "Pages" }), el("span.remark"), el("p.caution"), el("span")];
  const heading = el("h1");
  const [doing, bar] = [el("span"), el("progress")];
  const progress = el("label.progress", {}, doing, bar);
  const trouble = el("span");
  const problem = el("p.problem", { role: "alert" }, trouble, el("button", { type: "button", onclick: feed.retry }, "Try again"));
  const toolbar = el("div.toolbar", {}, nav, controls.element, progress, caution);
  const foot = el("footer", {}, credit, remark);
  const sheet = el("section.sheet", {}, heading, tour.element, toolbar, grid.element, foot);
  const board = el("div.board", {}, problem, sheet);
  // A shadow root keeps these styles and the first screen's apart.
  const element = el("div.boards", { hidden: true, role: "main" });
  element.attachShadow({ mode: "open" }).append(style, board);

  const requestOf = memo(
    /** @param {string} model @param {string} method @param {string} view @param {object} figures @param {number} step */
    (model, method, view, figures, step) => ({ kind: "board", model, method, view, figures, step }),
  );
  const listPages = memo((/** @type {string} */ json) => {
    const { view, pages } = /** @type {Answer} */ (JSON.parse(json));
    nav.replaceChildren(
      ...pages.map(([value, title]) => el("button", { type: "button", value, onclick: () => choose({ [view]: value }) }, title)),
    );
  });
  const drawCards = memo(
    /** @param {Face[]} cards @param {string} theme @param {string} source @param {string} page */
    (cards, theme, source, page) => {
      drawings += 1;
      grid.show(cards, { theme, parts, credit: source, page }).finally(() => redraw((drawings -= 1)));
    },
  );

  /** @param {Answer} answer @param {string} theme */
  function draw(answer, theme) {
    const { view, pages, told } = answer;
    Object.assign(board.dataset, { view, page: answer.open });
    board.classList.toggle("touring", Boolean(told));
    tour.show(told, /** @type {{step: number}} */ (feed.answered)?.step);
    listPages(JSON.stringify({ view, pages }));
    for (const button of nav.children) patch(button, { ariaPressed: `${button.value === answer.open}` });
    patch(nav, { hidden: pages.length < 2 || Boolean(told && !told.whole) });
    controls.show(answer.controls, feed.busy());
    patch(heading, { textContent: pages.find(([key]) => key === answer.open)?.[1] });
    patch(progress, { hidden: !answer.progress });
    if (answer.progress) [doing.textContent, bar.value] = answer.progress;
    patch(remark, { textContent: told ? "" : answer.remark });
    patch(caution, { textContent: answer.caution, hidden: !answer.caution });
    patch(credit, { textContent: answer.credit });
    drawCards(answer.cards, theme, `${settingsOf(answer.controls)}\n${answer.credit}`.trim(), `${view} ${answer.open} ${answer.credit}`);
  }

  const button = iconButton("tour", "Take the tour of the paper", () => tour.toggle(), "Tour");
  const busy = () => feed.busy() || clicks + drawings > 0;
  return {
    element,
    busy,
    tourButton: button,
    sharing: createSharing(copyLink, () => (element.hidden ? [] : grid.cards)),
    /** A clicker's key: the tour's next step, or the rest of this page, the next page, the next tab.
     * @param {number} by */
    step(by) {
      if (store.state.paperTour) return tour.step(by);
      const { view, figures } = store.state;
      // Until a page has been seen, a press would pass over it.
      if (element.hidden || feed.answer?.view !== view || (figures[view] !== feed.answer?.open && feed.busy())) return;
      const { top, bottom } = grid.element.getBoundingClientRect();
      const unseen = by > 0 ? bottom - innerHeight : -top;
      if (unseen > SLIVER) return scrollBy(0, by * 0.8 * innerHeight);
      const { pages, open } = /** @type {Answer} */ (feed.answer);
      const next = pages[pages.findIndex(([key]) => key === open) + by];
      const nextView = BOARD_VIEWS[BOARD_VIEWS.indexOf(view) + by];
      if (next) choose({ [view]: next[0] });
      // A tab would otherwise open on the page at which it was last left.
      else if (nextView) store.set({ view: nextView, figures: { ...figures, [nextView]: by > 0 ? "first" : "last" } });
      if (next || nextView) scrollTo(0, 0);
    },
    /** @param {any} state */
    update({ model, method, view, figures, paperTour, theme, presenting }) {
      if (host.tabs) tour.follow({ paperTour, view, figures });
      const open = BOARD_VIEWS.includes(view);
      patch(element, { hidden: !open });
      patch(button, { ariaPressed: `${paperTour > 0}` });
      feed.want(open ? requestOf(model, method, view, figures, paperTour, host.models) : null);
      if (!open) return;
      board.classList.toggle("presenting", presenting);
      patch(problem, { hidden: !feed.problem });
      patch(trouble, { textContent: feed.problem });
      // Another tab's page stays, dimmed, until this one's arrives: a blank between them would flash.
      patch(sheet, { hidden: !feed.answer, inert: feed.answer?.view !== view });
      if (feed.answer) draw(feed.answer, theme);
      patch(board, { ariaBusy: `${busy()}` });
    },
  };
}
