// Drawing on the CO2 chart: handles to drag or nudge with the keys, and a freehand pen.
import { el, patch } from "../shared/dom.js";
import { yearName } from "../shared/format.js";
import { handlesFor, moved, stroked, tenths, withKnot } from "../model/path.js";
import { clamp, memo } from "../shared/tools.js";

const [CLICK_PIXELS, GAP_PIXELS, SMOOTHING_PIXELS] = [4, 14, 2.5];
const NUDGES = { ArrowUp: [0, 5], ArrowDown: [0, -5], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };

export function createPathEditor(chart, { store, host }) {
  const pad = el("div", { className: "pad" });
  const handles = el("div", { className: "handles" });
  const tip = el("output", { className: "tip", hidden: true, ariaLive: "off" });
  chart.element.classList.add("draws");
  chart.element.append(pad, handles, tip);

  const handlesOf = memo(handlesFor);
  let [run, gesture] = [null, null];
  const present = () => handlesOf(run.pathway, store.state.sketch.knots, run.last);
  const limit = (ppm) => tenths(clamp(ppm, host.limits.lowestCo2, host.limits.highestCo2));
  const sketchWith = (knots) => ({
    sketch: { base: store.state.sketch.base, knots: knots.length ? knots : null },
  });

  /** The pen may go a little above the chart, which makes room when it is lifted. */
  function penAt(event) {
    const [year, ppm] = chart.locate(event);
    const { low, high } = chart.plot;
    return [
      clamp(Math.round(year), run.pathway.lastFixed, run.last),
      limit(clamp(ppm, low * 0.9, high * 1.1)),
    ];
  }

  /** A handle that is pulled past a neighbour becomes a pen, so a stroke can start on the curve. */
  function dragHandle(index, knots, start) {
    const freehand = drawFreehand(knots, start);
    let drawing = false;
    return (event) => {
      const pen = penAt(event);
      const drawn = freehand(event);
      drawing ||= pen[0] > knots[index + 1]?.[0] || pen[0] < knots[index - 1]?.[0];
      if (drawing) return drawn;
      const result = moved(run.pathway, knots, index, pen, run.last);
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
      return stroke.size ? [stroked(run.pathway, knots, stroke, options), [year, ppm]] : [];
    };
  }

  chart.element.addEventListener("pointerdown", (event) => {
    if (event.button || gesture || !chart.plot) return;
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
    tip.replaceChildren(el("b", {}, `${Math.round(ppm)} ppm`), yearName(run.pathway, year));
    tip.style.translate = `calc(${Math.min(x(year), right - 20)}px - 50%) calc(${Math.max(y(ppm), top)}px - 100% - 14px)`;
  }

  function remove(index) {
    store.edit(sketchWith(present().toSpliced(index, 1)));
  }

  function newHandle(index) {
    return el("div", {
      className: "handle",
      role: "slider",
      tabIndex: 0,
      ariaOrientation: "vertical",
      ariaValueMin: host.limits.lowestCo2,
      ariaValueMax: host.limits.highestCo2,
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
            moved(run.pathway, present(), index, [year + later, limit(ppm + more)], run.last),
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
      const label = `CO₂ in ${yearName(run.pathway, year)}`;
      patch(handle, { ariaLabel: label, ariaValueNow: `${ppm}`, ariaValueText: `${ppm} ppm` });
    });
    pad.style.left = `${plot.x(Math.max(run.pathway.lastFixed, plot.from)) - GAP_PIXELS}px`;
    handles.style.color = run.colour;
  });

  return (scene) => {
    run = scene.run;
    if (chart.plot) place(handlesOf(run.pathway, run.knots, run.last), chart.plot);
  };
}
