// A Bokeh figure in a box. It is built anew only for another shape; otherwise its data change.
/** @import { Face, Figure, FigureFace, Look, Parts, Viewing, Window } from "./types.js" */
/** @import { Filling } from "./filling.js" */
import { plotOf } from "./bokeh.js";
import { fill } from "./filling.js";
import { pixelsOf, placeAt } from "./raster.js";

const PAN_STEP = 0.15; // of the frame

/** @param {Face} face @returns {face is FigureFace} */
export const isFigure = (face) => "figure" in face;

/** @returns {Viewing} */
export const untouched = () => ({ zoom: null, hidden: new Set(), frame: 0 });

/** @param {Figure} figure @param {Parts} parts @returns {Promise<Filling>} */
async function fillingOf(figure, parts) {
  const backdrop = figure.backdrop && parts[figure.backdrop];
  return backdrop ? { figure, backdrop, pixels: await pixelsOf(backdrop) } : { figure };
}

/** The figure as it is now viewed, drawn by Bokeh as SVG at another size.
 * @param {Figure} figure @param {Parts} parts @param {Look} look @param {Viewing} viewing @returns {Promise<SVGElement>} */
export async function svgOf(figure, parts, look, viewing) {
  const [plot, box] = [plotOf(parts[figure.item]), document.createElement("div")];
  box.style.cssText = "position: fixed; top: 0; left: -200vw; visibility: hidden";
  document.body.append(box);
  try {
    fill(plot.model, await fillingOf(figure, parts), look, viewing);
    await plot.embed(box);
    await plot.view.ready;
    return plot.view.export("svg", false).ctx.get_svg();
  } finally {
    plot.remove();
    box.remove();
  }
}

/** @param {HTMLElement} box @param {(zoom: Window | null) => void} onZoom told when the reader moves the axes */
export function createFigure(box, onZoom) {
  /** @type {ReturnType<typeof plotOf> | null} */
  let plot = null;
  /** @type {Filling | null} */
  let filling = null;
  /** @type {(() => Promise<void>) | null} */
  let next = null;
  let [queue, writing, mouse] = [Promise.resolve(), false, false];

  const ranges = () => [plot?.model.x_range, plot?.model.y_range];
  const moved = () => ranges().some((range) => range.start !== range.reset_start || range.end !== range.reset_end);

  /** A finger scrolls the page, until the figure is zoomed. With Shift, a drag marks a box to zoom to. */
  function arm(boxing = false) {
    if (!plot) return;
    const armed = mouse || moved();
    plot.tool("WheelZoomTool").active = armed;
    plot.tool(boxing ? "PanTool" : "BoxZoomTool").active = false;
    plot.tool(boxing ? "BoxZoomTool" : "PanTool").active = armed;
  }
  box.addEventListener("pointerenter", ({ pointerType }) => {
    mouse = pointerType === "mouse";
    arm();
  });
  box.addEventListener("pointerleave", ({ buttons }) => {
    if (buttons) return; // a drag goes on outside the box
    mouse = false;
    arm();
  });
  box.addEventListener("pointerdown", ({ shiftKey }) => arm(shiftKey), { capture: true });

  function noteRanges() {
    if (writing) return;
    onZoom(moved() ? /** @type {Window} */ (ranges().map(({ start, end }) => [start, end])) : null);
  }

  function remove() {
    plot?.remove();
    [plot, filling] = [null, null];
  }

  /** Drawings take turns, and one that a later has overtaken is dropped. @param {() => Promise<void>} work */
  function inTurn(work) {
    next = work;
    const run = () => (next === work ? work() : undefined);
    return (queue = queue.then(run, run));
  }

  /** @param {Figure} figure @param {Parts} parts @param {Look} look @param {Viewing} viewing */
  async function draw(figure, parts, look, viewing) {
    if (filling?.figure.item !== figure.item) remove();
    filling = await fillingOf(figure, parts);
    const built = (plot ??= plotOf(parts[figure.item]));
    writing = true;
    try {
      fill(built.model, filling, look, viewing);
    } finally {
      writing = false;
    }
    if (!built.view) {
      for (const range of ranges()) range.change.connect(noteRanges);
      await built.embed(box);
    }
    arm();
    await built.view.ready;
  }

  return {
    /** Bokeh's model and view, once there are any. */
    plot: () => plot,
    /** @type {typeof draw} */
    show: (...given) => inTurn(() => draw(...given)),
    clear: () => inTurn(async () => remove()),
    /** @param {"ZoomInTool" | "ZoomOutTool" | "ResetTool"} type */
    use(type) {
      plot?.tool(type).do.emit();
      arm();
    },
    /** @param {number} right @param {number} up */
    pan(right, up) {
      if (!plot?.view) return;
      const { x_scale, y_scale, bbox } = plot.view.frame;
      const [across, down] = [PAN_STEP * right * bbox.width, -PAN_STEP * up * bbox.height];
      const ends = [
        [bbox.left, bbox.right].map((pixel) => x_scale.invert(pixel + across)),
        [bbox.bottom, bbox.top].map((pixel) => y_scale.invert(pixel + down)),
      ];
      ranges().forEach((range, i) => range.setv({ start: ends[i][0], end: ends[i][1] }));
    },
    /** The point at a pixel of the box; on a map, [lon, lat] of the cell. @param {number} left @param {number} top */
    locate(left, top) {
      if (!plot?.view || !filling) return null;
      const { x_scale, y_scale, bbox } = plot.view.frame;
      const [x, y] = [x_scale.invert(left), y_scale.invert(top)];
      if (filling.backdrop && filling.pixels) return placeAt(filling.backdrop, filling.pixels, x, y);
      return left < bbox.left || left > bbox.right ? null : [x, y];
    },
  };
}
