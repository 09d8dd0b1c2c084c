// Drawing on the CO2 chart: handles to drag or nudge with the keys, and a freehand pen.
import { el, patch } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { handlesFor, moved, stroked, withKnot, withoutKnot } from "../model/path.js";
import { tenths } from "../model/stretches.js";
import { drawnIn, knotsOf, redrawn, trackOf } from "./drawables.js";
import { clamp, memo } from "../shared/tools.js";

const [CLICK_PIXELS, GAP_PIXELS, SMOOTHING_PIXELS, SNAP_PIXELS] = [4, 14, 2.5, 3];
const NUDGES = { ArrowUp: [0, 1], ArrowDown: [0, -1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };

export function createPathEditor(chart, { store, host }) {
  const pad = el("div", { className: "pad" });
  const handles = el("div", { className: "handles" });
  const tip = el("output", { className: "tip", hidden: true, ariaLive: "off" });
  chart.element.classList.add("draws");
  chart.element.append(pad, handles, tip);

  const [handlesOf, trackFor] = [memo(handlesFor), memo(trackOf)];
  let [kit, run, drawn, track, gesture] = [null, null, null, null, null];
  const present = () => handlesOf(track, knotsOf(store.state.sketch, drawn), run.last);
  const limit = (value) => tenths(clamp(value, ...drawn.bounds(host.limits)));
  const sketchWith = (knots) => ({ sketch: redrawn(store.state.sketch, { kit, run }, drawn, knots) });

  /** The pen may go above the chart, which makes room when it is lifted. Zero draws it in. */
  function penAt(event) {
    const [year, value] = chart.locate(event);
    const { low, high, y } = chart.plot;
    const atZero = drawn.emissions && Math.abs(y(value) - y(0)) < SNAP_PIXELS;
    return [
      clamp(Math.round(year), run.pathway.lastFixed, run.last),
      atZero ? 0 : limit(clamp(value, low - 0.1 * Math.abs(low), 2 * high - low)),
    ];
  }

  /** A handle that is pulled past a neighbour becomes a pen, so a stroke can start on the curve. */
  function dragHandle(index, knots, start) {
    const freehand = drawFreehand(knots, start);
    let drawing = false;
    return (event) => {
      const pen = penAt(event);
      const stroke = freehand(event);
      drawing ||= pen[0] > knots[index + 1]?.[0] || pen[0] < knots[index - 1]?.[0];
      if (drawing) return stroke;
      const result = moved(track, knots, index, pen, run.last);
      return [result, result[index]];
    };
  }

  function drawFreehand(knots, start) {
    const stroke = new Map();
    const { yearAt, valueAt } = chart.plot;
    const options = {
      gap: yearAt(GAP_PIXELS) - yearAt(0),
      tolerance: valueAt(0) - valueAt(SMOOTHING_PIXELS),
      limit,
    };
    let [lastYear, lastPpm] = start;
    return (event) => {
      const [year, ppm] = penAt(event);
      for (let each = Math.min(year, lastYear); each <= Math.max(year, lastYear); each++) {
        const share = year === lastYear ? 1 : (each - lastYear) / (year - lastYear);
        if (each > run.pathway.lastFixed)
          stroke.set(each, tenths(lastPpm + share * (ppm - lastPpm)));
      }
      [lastYear, lastPpm] = [year, ppm];
      return stroke.size ? [stroked(track, knots, stroke, options), [year, ppm]] : [];
    };
  }

  chart.element.addEventListener("pointerdown", (event) => {
    if (!event.isPrimary && !gesture?.begun) gesture = null; // two fingers at once are a pinch
    if (event.button || !event.isPrimary || gesture || !chart.plot) return;
    const index = [...handles.children].indexOf(event.target);
    const start = penAt(event);
    const follow = index < 0 ? drawFreehand(present(), start) : dragHandle(index, present(), start);
    gesture = { follow, start, onHandle: index >= 0, down: event, begun: false };
    event.target.setPointerCapture(event.pointerId);
  });

  chart.element.addEventListener("pointermove", (event) => {
    if (event.pointerId !== gesture?.down.pointerId) return;
    const travelled = Math.hypot(
      event.clientX - gesture.down.clientX,
      event.clientY - gesture.down.clientY,
    );
    if (!gesture.begun && travelled < CLICK_PIXELS) return;
    const [knots, pen] = gesture.follow(event);
    if (!knots) return;
    (gesture.begun ? store.set : store.edit)({ ...sketchWith(knots), editing: true });
    gesture.begun = true;
    showTip(pen);
  });

  for (const type of ["pointerup", "pointercancel"]) {
    chart.element.addEventListener(type, (event) => {
      if (event.pointerId !== gesture?.down.pointerId) return;
      const { begun, onHandle, start } = gesture;
      const clicked =
        type === "pointerup" && !begun && !onHandle && start[0] > run.pathway.lastFixed;
      gesture = null;
      tip.hidden = true;
      if (clicked) store.edit(sketchWith(withKnot(present(), start)));
      store.set({ editing: false });
    });
  }

  function showTip([year, ppm]) {
    const { x, y, top, right } = chart.plot;
    tip.hidden = false;
    tip.replaceChildren(el("b", {}, drawn.size(ppm)), yearName(run.pathway, year));
    tip.style.translate = `calc(${Math.min(x(year), right - 20)}px - 50%) calc(${Math.max(y(ppm), top)}px - 100% - 14px)`;
  }

  function remove(index) {
    store.edit(sketchWith(withoutKnot(present(), index)));
  }

  function newHandle(index) {
    return el("div", {
      className: "handle",
      role: "slider",
      tabIndex: 0,
      ariaOrientation: "vertical",
      title: "Drag, or use the arrow keys. Double-click or Delete removes it.",
      onmousedown: (event) => event.preventDefault(),
      ondblclick: () => remove(index),
      onkeydown(event) {
        if (event.key === "Delete" || event.key === "Backspace") remove(index);
        if (!NUDGES[event.key]) return;
        event.preventDefault();
        const [later, more] = NUDGES[event.key].map((step) => step * (event.shiftKey ? 10 : 1));
        const [year, ppm] = present()[index];
        store.edit(
          sketchWith(
            moved(track, present(), index, [year + later, limit(ppm + more * drawn.nudge)], run.last),
          ),
        );
      },
    });
  }

  const place = memo((knots, plot) => {
    const shown = knots.filter(([year]) => year <= run.last);
    while (handles.children.length > shown.length) handles.lastChild.remove();
    shown.forEach(([year, ppm], index) => {
      const handle = handles.children[index] ?? handles.appendChild(newHandle(index));
      handle.style.translate = `${plot.x(year)}px ${clamp(plot.y(ppm), plot.top, plot.bottom)}px`;
      const [ariaValueMin, ariaValueMax] = drawn.bounds(host.limits).map(String);
      patch(handle, {
        ariaLabel: `${drawn.name} in ${yearName(run.pathway, year)}`,
        ariaValueMin,
        ariaValueMax,
        ariaValueNow: `${ppm}`,
        ariaValueText: `${ppm} ${drawn.unit}`,
      });
    });
    pad.style.left = `${plot.x(Math.max(run.pathway.lastFixed, plot.from)) - GAP_PIXELS}px`;
    handles.style.color = run.colour;
  });

  return (scene) => {
    [kit, run, drawn] = [scene.kit, scene.run, drawnIn(scene)];
    track = trackFor(kit, run, drawn);
    if (chart.plot) place(handlesOf(track, knotsOf(run.sketch, drawn), run.last), chart.plot);
  };
}
