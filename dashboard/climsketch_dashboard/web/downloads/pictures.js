// The globe or a chart as a PNG that can stand alone, with its caption and credit.
import { visiblePins } from "../charts/chart.js";
import { colourAlong } from "../shared/colours.js";
import { el, sizeCanvas } from "../shared/dom.js";
import { shareOf } from "../map/globe-card.js";
import { creditNote, extrapolationNote, forcingNote, modelNote, rangeNote } from "../scene/notes.js";

const [WIDTH, MARGIN, DENSITY, TYPE_SIZE] = [900, 28, 2, 16];

function wrapped(context, text) {
  const lines = [""];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (context.measureText(longer).width <= WIDTH - 2 * MARGIN || !lines.at(-1))
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A picture is {title, reading, height, paint(context, width, height, look)}. */
export function pngOf(scene, pageLook, { title, reading, height, paint }) {
  const look = { ...pageLook, size: TYPE_SIZE, density: DENSITY };
  const canvas = el("canvas");
  const setText = (text, size, colour, weight = 400) => {
    const [font, measurer] = [`${weight} ${size}px ${look.font}`, canvas.getContext("2d")];
    measurer.font = font;
    return wrapped(measurer, text).map((line) => ({ line, font, colour, height: 1.4 * size }));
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

export function globePainter(globe, { map }, view) {
  return (context, width, height, look) => {
    globe.paintInto(context, width, height - KEY_HEIGHT, look, view);
    const [left, length, top] = [width / 10, 0.78 * width, height - KEY_HEIGHT + 14];
    for (let x = 0; x < length; x++) {
      context.fillStyle = colourAlong(map.key ?? map.ramp, x / length);
      context.fillRect(left + x, top, 1.5, 14);
    }
    Object.assign(context, {
      font: `14px ${look.font}`,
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
      free = at + half + 4;
    }
  };
}

/** A chart with a legend, and anything that `beneath(context, plot, top)` adds between the two. */
export function chartPainter(chart, { run, pins }, beneath) {
  return (context, width, height, look) => {
    const plot = chart.paintInto(context, width, height - KEY_HEIGHT, look);
    beneath?.(context, plot, height - KEY_HEIGHT + 2);
    let x = plot.left;
    const entries = [run, ...visiblePins(run, pins)];
    const room = (width - x) / entries.length - 44;
    for (const { title, colour, dash } of entries) {
      plot.segment(x, height - 12, x + 26, height - 12, colour, { width: 2.5, dash });
      Object.assign(context, { fillStyle: look.ink, textAlign: "left" });
      context.fillText(title, x + 32, height - 12, room);
      x += 44 + Math.min(context.measureText(title).width, room);
    }
  };
}
