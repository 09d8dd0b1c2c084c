// The tour of the paper. Its steps, words and numbers come from figures/tour/.
import { el, patch, sentenceIn } from "../shared/dom.js";
import { PAPER_TOUR_STEPS } from "../state/store.js";

/**
 * @typedef {{view: string, figures: Record<string, string>}} Stop
 * @typedef {{title: string, task: string, words: string, done: boolean, whole: boolean}} Told
 */

/** @param {{state: any, set: (changes: object) => void}} store @param {() => Promise<Stop[] | undefined>} stops */
export function createPaperTour(store, stops) {
  /** @type {{view: string, figures: object, paperTour: number} | null} where an unfinished tour is taken up again */
  let bookmark = null;
  let [achieved, starting] = [0, false];

  /** Go to a step, or with 0 leave the tour and put the page back as it was.
   * @param {number} number @param {object | null} choices in place of those with which the step begins */
  async function go(number, choices = null) {
    const stop = number && (await stops())?.[number - 1];
    const before = store.state.beforePaperTour;
    if (!stop) {
      const earlier = before && { view: before.view, figures: before.figures, method: before.method };
      return store.set({ ...earlier, paperTour: 0, beforePaperTour: null });
    }
    if (!choices) achieved = 0;
    const beforePaperTour = before ?? { ...store.state, paperTour: 0 };
    store.set({ ...stop, ...choices, method: "paper", paperTour: number, beforePaperTour, playing: false, spinning: false });
  }

  /** @param {number} by */
  function step(by) {
    const number = Math.max(store.state.paperTour + by, 1) % (PAPER_TOUR_STEPS + 1);
    if (!number) bookmark = null;
    return go(number);
  }

  function showWhole() {
    const { whole: shown, ...figures } = store.state.figures;
    store.set({ figures: shown ? figures : { ...figures, whole: "1" } });
  }

  /** @param {string} kind @param {string} words @param {() => void} onclick */
  const button = (kind, words, onclick) => el(`button.${kind}`, { type: "button", onclick }, words);
  const [title, words, task, tick] = [el("h2"), el("p.words"), el("span"), el("b.tick")];
  const [back, next] = [button("back", "Back", () => step(-1)), button("next", "Next", () => step(1))];
  const leave = Object.assign(button("leave", "×", () => go(0)), { ariaLabel: "Leave the tour" });
  const whole = Object.assign(button("whole", "Whole tab", showWhole), { title: "Show all this tab's pages, controls and figures" });
  const count = el("span.count");
  const element = el(
    "section.paper-tour",
    { ariaLabel: "Tour of the paper" },
    el("header", {}, title, el("nav", { ariaLabel: "Tour steps" }, count, whole, back, next, leave)),
    words,
    el("p.task", { role: "status" }, tick, task),
  );
  const write = sentenceIn(words);

  return {
    element,
    step,
    /** Leave the tour, or take it up where it was left. */
    toggle: () => (store.state.paperTour ? go(0) : go(bookmark?.paperTour ?? 1, bookmark)),
    /** The tour can be begun from the first screen, and left by a tab, through the state alone.
     * @param {{paperTour: number, view: string, figures: object}} state */
    follow({ paperTour, view, figures }) {
      if (paperTour && view !== "explore") bookmark = { paperTour, view, figures };
      if (paperTour && view === "explore" && !starting) {
        starting = true;
        go(paperTour).finally(() => (starting = false));
      } else if (!paperTour && store.state.beforePaperTour) {
        store.set({ method: store.state.beforePaperTour.method, beforePaperTour: null });
      }
    },
    /** A task stays ticked while the learner plays on. @param {Told | null} told @param {number} number */
    show(told, number) {
      patch(element, { hidden: !told });
      if (!told) return;
      if (told.done) achieved = number;
      patch(title, { textContent: told.title });
      write(told.words.split("*").map((piece, i) => (i % 2 ? [piece] : piece)));
      patch(task, { textContent: told.task });
      patch(tick, { textContent: achieved === number ? "✓ Done" : "Your turn" });
      element.classList.toggle("done", achieved === number);
      patch(count, { textContent: `${number} of ${PAPER_TOUR_STEPS}` });
      patch(whole, { ariaPressed: `${told.whole}` });
      patch(back, { disabled: number === 1 });
      patch(next, { textContent: number < PAPER_TOUR_STEPS ? "Next" : "Finish" });
    },
  };
}
