// A chart against years, on a canvas. The year marker is an element, so that play redraws nothing.
import { el, sizeCanvas, watchSize } from "../shared/dom.js";
import { plain } from "../shared/format.js";
import { clamp, memo, stretches, ticks } from "../shared/tools.js";
import { listenForScrubs } from "./scrubbing.js";

/** The geometry of a chart, and the marks that can be put on it. */
function plotOn(context, width, height, look, { from, to, low, high, factor = 1, margin = 1 }) {
  const [left, right] = [3 * look.size, width - margin * look.size];
  const [top, bottom] = [0.7 * look.size, height - 1.6 * look.size];
  const x = (year) => left + ((year - from) / (to - from)) * (right - left);
  const y = (value) => bottom - ((value - low) / (high - low)) * (bottom - top);

  const follow = (first, values, offset = 0, backwards = false) => {
    const [start, end] = [Math.max(from - first, 0), Math.min(to - first, values.length - 1)];
    for (let i = 0; i <= end - start; i++) {
      const t = backwards ? end - i : start + i;
      context.lineTo(x(first + t), y(values[t] + offset));
    }
  };

  const plot = {
    context,
    look,
    left,
    right,
    top,
    bottom,
    from,
    to,
    low,
    high,
    factor,
    x,
    y,
    yearAt: (pixel) => from + ((pixel - left) / (right - left)) * (to - from),
    valueAt: (pixel) => low + ((bottom - pixel) / (bottom - top)) * (high - low),
    stroke(colour, { width = 1, dash = [], opacity = 1 } = {}) {
      Object.assign(context, {
        strokeStyle: colour,
        lineWidth: (width * look.size) / 14,
        globalAlpha: opacity,
        lineJoin: "round",
      });
      context.setLineDash(dash);
      context.stroke();
      context.globalAlpha = 1;
    },
    segment(x0, y0, x1, y1, colour, style) {
      context.beginPath();
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
      plot.stroke(colour, style);
    },
    line(first, values, colour, style) {
      context.beginPath();
      follow(first, values);
      plot.stroke(colour, style);
    },
    band(first, values, halfWidth, colour) {
      context.beginPath();
      follow(first, values, halfWidth);
      follow(first, values, -halfWidth, true);
      Object.assign(context, { fillStyle: colour, globalAlpha: 0.24 });
      context.fill();
      context.globalAlpha = 1;
    },
    between(first, lower, upper, colour, opacity) {
      context.beginPath();
      follow(first, upper);
      follow(first, lower, 0, true);
      Object.assign(context, { fillStyle: colour, globalAlpha: opacity });
      context.fill();
      context.globalAlpha = 1;
    },
    /** Tint the years from `start` to `end`, and name the tint if there is room. */
    shade(start, end, label, ink, opacity) {
      const [x0, x1] = [start, end].map((year) => x(clamp(year, from, to)));
      Object.assign(context, { fillStyle: ink, globalAlpha: opacity });
      context.fillRect(x0, top, x1 - x0, bottom - top);
      context.globalAlpha = 1;
      if (context.measureText(label).width + 10 < x1 - x0)
        plot.text(label, x0 + 5, top + 0.7 * look.size, { colour: ink });
    },
    text(words, atX, atY, { align = "left", colour = look.muted } = {}) {
      Object.assign(context, { textAlign: align, textBaseline: "middle", fillStyle: colour });
      context.fillText(words, atX, atY);
    },
    clipped(draw) {
      context.save();
      context.beginPath();
      context.rect(left, top - 2, right - left + 1, bottom - top + 4);
      context.clip();
      draw();
      context.restore();
    },
  };
  return plot;
}

function drawAxes(plot) {
  const { segment, text, x, y, left, right, top, bottom, factor, look } = plot;
  for (const value of ticks(
    plot.low * factor,
    plot.high * factor,
    (bottom - top) / (2 * look.size),
  )) {
    const level = Math.round(y(value / factor)) + 0.5;
    segment(left, level, right, level, value === 0 ? look.line : look.grid);
    text(plain(value), left - 6, level, { align: "right" });
  }
  for (const year of ticks(plot.from, plot.to, (right - left) / (4.2 * look.size))) {
    segment(x(year), bottom, x(year), bottom + 4, look.line);
    text(plain(year), x(year), bottom + look.size, { align: "center" });
  }
}

/** It is named at the foot, since a key may have the top. */
export function shadeExtrapolated(plot, { first, extrapolated }) {
  const { shade, text, x, bottom, from, look } = plot;
  for (const [start, end] of stretches(extrapolated).map((span) => span.map((t) => first + t))) {
    shade(start - 0.5, end + 0.5, "", look.caution, 0.1);
    if (x(end) - x(Math.max(start, from)) > 5.5 * look.size) text("Extrapolated", x(end) - 4, bottom - 0.45 * look.size, { align: "right", colour: look.caution });
  }
}

/** Pins on the scenario's own time line, other than one that the scenario lies on top of. */
export const visiblePins = ({ pathway }, pins) =>
  pins.filter((pin) => !pin.same && pin.pathway.idealised === pathway.idealised);

/** Shows a picture: {from, to, low, high, colour, description, draw(plot)}. */
export function createChart(redraw) {
  const canvas = el("canvas", { role: "img", ariaLabel: "Chart" });
  const [dot, marker] = [el("i"), el("div", { className: "marker" })];
  marker.append(dot);
  const element = el("div", { className: "chart" }, canvas, marker);
  const size = watchSize(element, redraw);

  function paintInto(context, width, height, look, picture = chart.picture) {
    const plot = plotOn(context, width, height, look, picture);
    context.font = `${0.82 * look.size}px ${look.font}`;
    drawAxes(plot);
    picture.draw(plot);
    return plot;
  }

  const paint = memo((picture, width, height, look) => {
    const plot = paintInto(
      sizeCanvas(canvas, width, height, look.density),
      width,
      height,
      look,
      picture,
    );
    canvas.ariaLabel = picture.description;
    Object.assign(marker.style, {
      top: `${plot.top}px`,
      height: `${plot.bottom - plot.top}px`,
      color: picture.colour,
    });
    return plot;
  });

  const chart = {
    element,
    paintInto,
    plot: null,
    picture: null,
    show(picture, look, moment, value) {
      chart.picture = picture;
      if (!size.width) return;
      const plot = (chart.plot = paint(picture, size.width, size.height, look));
      marker.style.translate = `${plot.x(moment)}px 0`;
      dot.style.translate = `0 ${clamp(plot.y(value), plot.top, plot.bottom) - plot.top}px`;
    },
    /** The year and the value under a pointer. */
    locate({ clientX, clientY }) {
      const box = element.getBoundingClientRect();
      return [chart.plot.yearAt(clientX - box.left), chart.plot.valueAt(clientY - box.top)];
    },
  };
  return chart;
}

/** Let a press or a drag on the chart choose the year. */
export function scrubOn(chart, store) {
  const scrub = (event) => {
    if (!chart.plot) return;
    store.set({
      year: clamp(Math.round(chart.locate(event)[0]), chart.plot.from, chart.plot.to),
      playing: false,
    });
  };
  chart.element.classList.add("scrubs");
  listenForScrubs(chart.element, scrub);
}

/** The least and the greatest value of some curves, [first year, values], within a span of years. */
export function extent(curves, from, to) {
  const shown = curves.flatMap(([first, values]) => [
    ...values.subarray(Math.max(from - first, 0), to - first + 1),
  ]);
  return [Math.min(...shown), Math.max(...shown)];
}

/** Returns a function that widens an axis while a drag needs room, and never narrows it meanwhile. */
export function steadyAxis() {
  let held = [0, 1];
  return ([low, high], dragging) =>
    (held = dragging ? [Math.min(low, held[0]), Math.max(high, held[1])] : [low, high]);
}
