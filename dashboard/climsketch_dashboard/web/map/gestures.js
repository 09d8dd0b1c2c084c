// Turns the mouse, fingers and keys into turning, zooming and picking.

const CLICK_PIXELS = 5;
const KEY_PIXELS = 30;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Positions are in CSS pixels from the element's centre. */
export function listenForGestures(element, { onDrag, onZoom, onPick, onHover, onActive }) {
  const pointers = new Map();
  let travelled = 0;

  const positionOf = (event) => {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
  };
  const separation = () => {
    const [[x0, y0], [x1, y1]] = pointers.values();
    return Math.hypot(x1 - x0, y1 - y0);
  };

  // A click does not take the focus, so the arrow keys still step through the years afterwards.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, positionOf(event));
    travelled = pointers.size > 1 ? Infinity : 0;
  });
  element.addEventListener("pointermove", (event) => {
    const [now, before] = [positionOf(event), pointers.get(event.pointerId)];
    if (!before) return onHover(event.pointerType === "touch" ? null : now);
    travelled = Math.max(travelled, Math.hypot(now[0] - before[0], now[1] - before[1]));
    if (travelled <= CLICK_PIXELS) return;
    const apart = pointers.size === 2 && separation();
    pointers.set(event.pointerId, now);
    onHover(null);
    onActive(true);
    if (apart) onZoom(separation() / apart);
    else onDrag(now[0] - before[0], now[1] - before[1]);
  });
  const release = (event) => {
    if (!pointers.delete(event.pointerId) || pointers.size) return;
    if (event.type === "pointerup" && travelled <= CLICK_PIXELS) onPick(positionOf(event));
    onActive(false);
  };
  element.addEventListener("pointerup", release);
  element.addEventListener("pointercancel", release);
  element.addEventListener("pointerleave", () => onHover(null));

  let wheelRest;
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      onActive(true);
      onZoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
      clearTimeout(wheelRest);
      wheelRest = setTimeout(() => onActive(false), 150);
    },
    { passive: false },
  );

  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[event.key]) onDrag(...ARROWS[event.key].map((step) => step * KEY_PIXELS));
    else if (event.key === "+" || event.key === "=") onZoom(1.25);
    else if (event.key === "-") onZoom(0.8);
    else if (event.key === "Enter") onPick([0, 0]);
    else return;
    event.preventDefault();
  });
}
