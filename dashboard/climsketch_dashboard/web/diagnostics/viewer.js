// A card's figure, with all by which a reader works it: clicks, zoom, the legend and a film's player.
/** @import { FigureFace, Parts } from "../plots/types.js" */
import { createFigure, untouched } from "../plots/figure.js";
import { el } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { createPlayer } from "./film.js";
import { createLegend } from "./legend.js";

const TYPE_IN_FIGURES = 0.92; // of the card's own
const SLIP = 4; // pixels that a click may move and not be a drag
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const HINT = "Drag to pan, or press Shift and an arrow. Shift and drag zooms to a box, Ctrl and the wheel to a point.";

/**
 * @typedef {object} Setting
 * @property {string} theme
 * @property {Parts} parts
 * @property {string} credit
 * @property {string} page while it stays the same, a card keeps its zoom and its hidden marks
 * @property {boolean} [still] a film waits to be started
 */

/** @param {(point: number[]) => void} onClick */
export function createViewer(onClick) {
  /** @type {{face: FigureFace, setting: Setting} | null} */
  let shown = null;
  let [viewing, drawn] = [untouched(), ""];
  const box = el("div.figure", { role: "img" });
  const figure = createFigure(box, (zoom) => {
    viewing.zoom = zoom;
    frame.classList.toggle("zoomed", Boolean(zoom));
  });
  const legend = createLegend((label) => {
    if (!viewing.hidden.delete(label)) viewing.hidden.add(label);
    refresh();
  });
  const player = createPlayer((number) => {
    viewing.frame = number;
    refresh();
  });
  /** @type {[string, string, Parameters<typeof figure.use>[0]][]} */
  const tools = [["plus", "Zoom in", "ZoomInTool"], ["minus", "Zoom out", "ZoomOutTool"], ["reset", "Reset the view", "ResetTool"]];
  const buttons = tools.map(([name, words, type]) =>
    el("button", { type: "button", ariaLabel: words, title: `${words}. ${HINT}`, onclick: () => figure.use(type) }, icon(name)),
  );
  const zooming = el("div.zooming", { role: "group" }, ...buttons);
  const frame = el("div.frame", {}, box, zooming);
  zooming.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const way = event.shiftKey && ARROWS[/** @type {keyof ARROWS} */ (event.key)];
    if (!way) return;
    event.preventDefault();
    figure.pan(way[0], way[1]);
  };

  let pressed = [0, 0];
  box.addEventListener("pointerdown", (/** @type {PointerEvent} */ { clientX, clientY }) => (pressed = [clientX, clientY]), true);
  box.onclick = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    if (!shown?.face.click || Math.hypot(clientX - pressed[0], clientY - pressed[1]) > SLIP) return;
    const { x, y } = box.getBoundingClientRect();
    const point = figure.locate(clientX - x, clientY - y);
    if (point) onClick(point);
  };

  function lookOf() {
    const size = TYPE_IN_FIGURES * parseFloat(getComputedStyle(box).fontSize);
    return { width: box.clientWidth, height: box.clientHeight, size };
  }

  async function paint() {
    if (!shown) return figure.clear();
    const look = lookOf();
    drawn = JSON.stringify(look);
    const { parts, theme } = shown.setting;
    if (look.width) await figure.show(shown.face.figure, parts, { ...look, theme }, viewing);
  }
  new ResizeObserver(() => drawn && drawn !== JSON.stringify(lookOf()) && paint()).observe(box);

  function showControls() {
    frame.classList.toggle("zoomed", Boolean(viewing.zoom));
    player.show(shown?.face.frames ?? [], viewing.frame, !shown?.setting.still);
    if (shown) legend.show(shown.face, shown.setting.theme, viewing.hidden);
  }

  function refresh() {
    showControls();
    paint();
  }

  return {
    elements: [frame, player.element, legend.element],
    paint,
    plot: figure.plot,
    viewing: () => viewing,
    /** @param {FigureFace | null} face @param {Setting} setting */
    fill(face, setting) {
      const same = face && shown?.setting.page === setting.page && shown.face.index === face.index;
      const axesOf = (/** @type {FigureFace} */ { figure: { x, y } }) => String([x.label, x.start, x.end, y.label]);
      if (!same) viewing = untouched();
      else if (shown && axesOf(shown.face) !== axesOf(face)) viewing.zoom = null;
      if (viewing.frame >= (face?.frames?.length ?? 1)) viewing.frame = 0;
      [shown, drawn] = [face && { face, setting }, ""];
      box.ariaLabel = face?.title;
      zooming.ariaLabel = `Zoom: ${face?.title}`;
      showControls();
    },
  };
}
