// Keeps the focus and the eye with the place: as its card opens, changes and closes.

/**
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {{ element: HTMLElement }} Card
 */

/**
 * `update` must run after that of the cards.
 * @param {import("../scene/types.js").App & { complain: (message: string) => void }} app
 * @param {{ global: Card, place: Card }} cards
 */
export function createPlaceAttention(app, cards) {
  const [finder, namer] = [cards.global, cards.place].map(({ element }) => /** @type {HTMLElement} */ (element.querySelector(".place-search input")));
  const card = cards.place.element;
  card.tabIndex = -1;
  /** @type {string | undefined} */
  let shown;

  // A box that is hidden loses the focus, so remember whether it was in one of the two.
  let held = false;
  for (const holder of [finder, card]) {
    holder.addEventListener("focusin", () => (held = true));
    holder.addEventListener("focusout", (event) => (held = !(/** @type {HTMLElement} */ (event.target).offsetParent)));
  }

  return {
    /** @param {Scene} scene */
    update({ place, state, unlisted }) {
      if (unlisted) {
        app.complain(`There is no place called “${state.place}”. Search for it under Find a place.`);
        queueMicrotask(() => app.store.set({ place: null }));
      }
      const before = shown;
      // A place that is still on its way is neither new nor closed.
      if (place || !state.place) shown = place ? String(place.key) : "";
      if (before === undefined || before === shown || state.tour || state.briefing) return;
      // On a touch screen a focused box would raise the keyboard over the result.
      const byTouch = matchMedia("(pointer: coarse)").matches;
      if (held && place) (byTouch ? card : namer).focus({ preventScroll: true });
      else if (held && !byTouch) finder.focus({ preventScroll: true });
      if (place && card.getBoundingClientRect().bottom > innerHeight) card.scrollIntoView({ block: "nearest" });
    },
  };
}
