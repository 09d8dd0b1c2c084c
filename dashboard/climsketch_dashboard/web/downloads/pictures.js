// The globe or a chart as a PNG that can stand alone, with its caption and credit.
import { visiblePins } from "../charts/chart.js";
import { colourAlong } from "../shared/colours.js";
import { el, sizeCanvas } from "../shared/dom.js";
import { shareOf } from "../map/colour-bar.js";
import { creditNote, extrapolationNote, forcingNote, modelNote, rangeNote } from "../scene/notes.js";
import { inRows, wrapped } from "./wrapping.js";

const [WIDTH, MARGIN, DENSITY, TYPE_SIZE] = [900, 28, 2, 16];

/** A picture is {title, reading, height, paint(context, width, height, look)}. */
export function pngOf(scene, pageLook, { title, reading, height, paint }) {
  const look = { ...pageLook, size: TYPE_SIZE, density: DENSITY };
  const canvas = el("canvas");
  const setText = (text, size, colour, weight = 400) => {
    const [font, measurer] = [`${weight} ${size}px ${look.font}`, canvas.getContext("2d")];
    measurer.font = font;
    return wrapped(measurer, text, WIDTH - 2 * MARGIN).map((line) => ({ line, font, colour, height: 1.4 * size }));
  };
  const caveats = [scene.kit.response.outcomes.length ? rangeNote(scene) : "", forcingNote(scene), scene.field.quantity.caveat, extrapolationNote(scene), ...scene.kit.cautions].join(" ");
  const above = [...setText(title, 24, look.ink, 600), ...setText(reading, 15, look.muted)];
  const below = [
    ...setText(caveats, 13, look.ink),
    ...setText(`${modelNote(scene)} ${creditNote(scene)}`, 12, look.muted),
  ];
  const total = [...above, ...below].reduce((sum, line) => sum + line.height, height + 3 * MARGIN);

  const context = sizeCanvas(canvas, WIDTH, total, DENSITY);
  context.fillStyle = look.card;
  context.fillRect(0, 0, WIDTH, total + 1);
  context.translate(MARGIN, MARGIN);
  const write = (lines) =>
    lines.forEach(({ line, font, colour, height: step }) => {
      Object.assign(context, { font, fillStyle: colour, textAlign: "left", textBaseline: "top" });
      context.fillText(line, 0, 0);
      context.translate(0, step);
    });
  write(above);
  context.translate(0, MARGIN / 2);
  context.save();
  paint(context, WIDTH - 2 * MARGIN, height, look);
  context.restore();
  context.translate(0, height + MARGIN / 2);
  write(below);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

const KEY_HEIGHT = 56;
const [LEGEND_LEFT, LEGEND_ROW, SWATCH] = [40, 22, 32];

export function globePainter(globe, scene, view) {
  const { map } = scene;
  return (context, width, height, look) => {
    globe.paintInto(context, width, height - KEY_HEIGHT, look, view, scene);
    context.font = `14px ${look.font}`;
    const [left, top] = [width / 10, height - KEY_HEIGHT + 14];
    const length = Math.min(0.78 * width, width - left - 14 - context.measureText(map.symbol).width);
    for (let x = 0; x < length; x++) {
      context.fillStyle = colourAlong(map.key ?? map.ramp, x / length);
      context.fillRect(left + x, top, 1.5, 14);
    }
    Object.assign(context, {
      fillStyle: look.ink,
      textBaseline: "middle",
      textAlign: "left",
    });
    context.fillText(map.symbol, left + length + 12, top + 7);
    context.textAlign = "center";
    let free = -Infinity;
    for (const [value, label] of map.ticks) {
      const [at, half] = [left + length * shareOf(map, value), context.measureText(label).width / 2];
      if (at - half < free) continue;
      context.fillText(label, at, top + 28);
      free = at + half + 10;
    }
  };
}

/** A chart with a legend, and anything that `beneath(context, plot, top)` adds between the two. */
export function chartPainter(chart, { run, pins }, beneath) {
  return (context, width, height, look) => {
    const entries = [run, ...visiblePins(run, pins), ...(chart.picture.curves?.parts ?? [])];
    const [font, room] = [`14px ${look.font}`, width - LEGEND_LEFT];
    context.font = font;
    const lines = entries.flatMap((entry) => wrapped(context, entry.title, room - SWATCH).map((text, i) => ({ ...entry, text, i })));
    const places = inRows(lines.map(({ text }) => context.measureText(text).width + SWATCH + 16), room);
    const top = height - KEY_HEIGHT - LEGEND_ROW * places.at(-1).row;
    const plot = chart.paintInto(context, width, top, look);
    beneath?.(context, plot, top + 2);
    lines.forEach(({ text, colour, dash, i, sketch }, at) => {
      const [x, y] = [LEGEND_LEFT + places[at].x, top + KEY_HEIGHT - 12 + LEGEND_ROW * places[at].row];
      if (i === 0) plot.segment(x, y, x + SWATCH - 6, y, colour, { width: sketch ? 2.5 : 10, dash });
      Object.assign(context, { font, fillStyle: look.ink, textAlign: "left" });
      context.fillText(text, x + SWATCH, y);
    });
  };
}
