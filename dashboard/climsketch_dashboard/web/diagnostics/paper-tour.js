// The tour of the paper. Its steps, words and numbers come from figures/tour/.
import { el, patch, sentenceIn } from "../shared/dom.js";
import { PAPER_TOUR_STEPS } from "../state/store.js";

/**
 * @typedef {{view: string, figures: Record<string, string>}} Stop
 * @typedef {{title: string, task: string, words: string, done: boolean}} Told
 */

/** @param {{state: any, set: (changes: object) => void}} store @param {() => Promise<Stop[] | undefined>} stops */
export function createPaperTour(store, stops) {
  /** @type {{view: string, figures: object, method: string} | null} */
  let before = null;
  let [achieved, starting] = [0, false];

  /** Go to a step, or with 0 leave the tour and put the page back as it was. @param {number} number */
  async function go(number) {
    if (!number) {
      const earlier = before;
      before = null;
      return store.set({ ...earlier, paperTour: 0 });
    }
    const stop = (await stops())?.[number - 1];
    if (!stop) return store.set({ paperTour: 0 });
    const { view, figures, method } = store.state;
    before ??= { view, figures, method };
    achieved = 0;
    store.set({ ...stop, method: "paper", paperTour: number, playing: false, spinning: false });
  }

  const step = (/** @type {number} */ by) => go(Math.max(store.state.paperTour + by, 1) % (PAPER_TOUR_STEPS + 1));
  /** @param {string} kind @param {string} words @param {() => void} onclick */
  const button = (kind, words, onclick) => el(`button.${kind}`, { type: "button", onclick }, words);
  const [title, words, task, tick] = [el("h2"), el("p.words"), el("span"), el("b.tick")];
  const [back, next] = [button("back", "Back", () => step(-1)), button("next", "Next", () => step(1))];
  const leave = Object.assign(button("leave", "×", () => go(0)), { ariaLabel: "Leave the tour" });
  const count = el("span.count");
  const element = el(
    "section.paper-tour",
    { ariaLabel: "Tour of the paper" },
    el("header", {}, title, el("nav", { ariaLabel: "Tour steps" }, count, back, next, leave)),
    words,
    el("p.task", { role: "status" }, tick, task),
  );
  const write = sentenceIn(words);

  return {
    element,
    go,
    step,
    /** The tour can be begun from the first screen, and left by a tab, through the state alone.
     * @param {{paperTour: number, view: string}} state */
    follow({ paperTour, view }) {
      if (paperTour && view === "explore" && !starting) {
        starting = true;
        go(paperTour).finally(() => (starting = false));
      } else if (!paperTour && before) {
        const { method } = before;
        before = null;
        store.set({ method });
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
      patch(back, { disabled: number === 1 });
      patch(next, { textContent: number < PAPER_TOUR_STEPS ? "Next" : "Finish" });
    },
  };
}
