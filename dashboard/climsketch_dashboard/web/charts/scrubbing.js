// Pressing and sliding on a chart. A finger may only be scrolling the page, so it must first show
// that it is not: by moving sideways, or by being lifted.

const SIDEWAYS_PIXELS = 8;

/**
 * @param {HTMLElement} element
 * @param {(event: PointerEvent) => void} onScrub
 */
export function listenForScrubs(element, onScrub) {
  /** @type {PointerEvent | null} */
  let undecided = null;

  /** @param {PointerEvent} event */
  function follow(event) {
    if (!element.hasPointerCapture(event.pointerId)) return;
    if (undecided && event.type !== "pointerup") {
      const [across, down] = [event.clientX - undecided.clientX, event.clientY - undecided.clientY];
      if (Math.abs(across) < Math.max(Math.abs(down), SIDEWAYS_PIXELS)) return;
    }
    undecided = null;
    onScrub(event);
  }

  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    undecided = event.pointerType === "touch" ? event : null;
    follow(event);
  });
  element.addEventListener("pointermove", follow);
  element.addEventListener("pointerup", (event) => undecided && follow(event));
}
