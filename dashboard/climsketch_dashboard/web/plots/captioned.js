// A card as a picture that stands alone: title, figure or table, legend, caption and credit.
/** @import { Face, Parts, Scale, TableFace, Viewing } from "./types.js" */
import { isFigure, svgOf } from "./figure.js";
import { FONT, colourOf, shape, swatchOf } from "./svg.js";

const [WIDTH, MARGIN, SIZE, LEADING] = [880, 24, 15, 1.4];
const HEIGHTS = { plot: 440, map: 410, globe: 440, film: 520 };
const DENSITY = 2;
const WIDEST_COLUMN = 300;

/** @param {string} words @param {number} size */
function widthOf(words, size = SIZE, weight = 400) {
  const context = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  context.font = `${weight} ${size}px ${FONT}`;
  return 1.04 * context.measureText(words).width; // another program may use a wider font
}

/** @param {string} words @param {(line: string) => boolean} fits */
export function wrapped(words, fits) {
  return words.split("\n").flatMap((paragraph) => {
    const lines = [""];
    for (const word of paragraph.split(" ")) {
      const last = lines[lines.length - 1];
      if (last && !fits(`${last} ${word}`)) lines.push(word);
      else lines[lines.length - 1] = `${last} ${word}`.trim();
    }
    return lines;
  });
}

/** A page that is filled from the top down. @param {string} theme */
function createColumn(theme) {
  const column = {
    width: WIDTH,
    top: MARGIN,
    /** @type {SVGElement[]} */
    shapes: [],
    /** @param {string} words @param {number} x @param {number} y @param {Record<string, string | number>} look */
    write(words, x, y, look = {}) {
      const printable = words.replace(/\p{Cc}/gu, " "); // XML has no place for these
      column.shapes.push(shape("text", { x, y, fill: colourOf("muted", theme), ...look }, printable));
    },
    /** @param {string} words @param {number} size @param {string} colour */
    paragraph(words, size, colour, weight = 400) {
      const look = { "font-size": size, "font-weight": weight, fill: colourOf(colour, theme) };
      for (const line of wrapped(words, (text) => widthOf(text, size, weight) <= column.width - 2 * MARGIN)) {
        column.write(line, MARGIN, column.top + size, look);
        column.top += LEADING * size;
      }
      column.top += 0.5 * size;
    },
  };
  return column;
}

/** @param {ReturnType<typeof createColumn>} column @param {Scale} scale @param {string[]} colours */
function addScale(column, { ticks, label }, colours) {
  const [left, length] = [WIDTH / 2 - 180, 360];
  const stops = colours.map((colour, i) => shape("stop", { offset: i / (colours.length - 1), "stop-color": colour }));
  column.shapes.push(
    shape("linearGradient", { id: "ramp" }, ...stops),
    shape("rect", { x: left, y: column.top, width: length, height: 12, fill: "url(#ramp)" }),
  );
  column.write(label, left - 20, column.top + 11, { "text-anchor": "end" });
  ticks.forEach((tick, i) =>
    column.write(tick, left + (length * i) / (ticks.length - 1), column.top + 30, { "text-anchor": "middle" }),
  );
  column.top += 42;
}

/** @param {ReturnType<typeof createColumn>} column @param {[string, SVGElement][]} entries */
function addLegend(column, entries) {
  let left = MARGIN;
  for (const [label, swatch] of entries) {
    const room = 40 + widthOf(label);
    if (left > MARGIN && left + room > WIDTH - MARGIN) [left, column.top] = [MARGIN, column.top + LEADING * SIZE];
    column.shapes.push(shape("g", { transform: `translate(${left} ${column.top + 3})` }, swatch));
    column.write(label, left + 22, column.top + 14);
    left += room;
  }
  if (entries.length) column.top += 2 * SIZE;
}

/** @param {ReturnType<typeof createColumn>} column @param {TableFace} table @param {string} theme */
function addTable(column, { columns, rows, highlight }, theme) {
  const cells = [columns, ...rows].map((row) =>
    row.map((cell) => wrapped(cell, (line) => widthOf(line) <= WIDEST_COLUMN)),
  );
  const lefts = [MARGIN];
  columns.forEach((_, i) => lefts.push(lefts[i] + 20 + Math.max(...cells.flatMap((row) => row[i].map((line) => widthOf(line))))));
  const right = lefts[columns.length];
  column.width = Math.ceil(Math.max(WIDTH, right + MARGIN));
  cells.forEach((row, r) => {
    const look = { fill: colourOf(r ? "ink" : "muted", theme), "font-weight": highlight.includes(r - 1) ? 600 : 400 };
    row.forEach((lines, i) =>
      lines.forEach((line, k) => column.write(line, lefts[i], column.top + SIZE * (1.2 + LEADING * k), look)),
    );
    column.top += SIZE * (0.5 + LEADING * Math.max(...row.map((lines) => lines.length)));
    column.shapes.push(shape("path", { d: `M${MARGIN} ${column.top}H${right}`, stroke: colourOf("line", theme) }));
  });
  column.top += SIZE;
}

/** A figure is saved as it is viewed: zoomed, without its hidden marks, and at a film's frame.
 * @param {Face} face @param {{theme: string, parts: Parts, credit: string}} setting @param {Viewing} viewing */
export async function captionedSvg(face, { theme, parts, credit }, { zoom, hidden, frame }) {
  const column = createColumn(theme);
  const notes = [face.method];
  column.paragraph(face.title, 20, "ink", 600);
  if (face.kind === "table") addTable(column, face, theme);
  if (isFigure(face)) {
    const look = { width: WIDTH - 2 * MARGIN, height: HEIGHTS[face.kind], size: SIZE, theme };
    const drawn = await svgOf(face.figure, parts, look, { zoom, hidden, frame });
    column.shapes.push(shape("g", { transform: `translate(${MARGIN} ${column.top})` }, drawn));
    column.top += look.height + 10;
    if (face.scale && face.figure.field) addScale(column, face.scale, face.figure.field.colours);
    const entries = face.legend.filter(({ label }) => !hidden.has(label));
    addLegend(column, entries.map((entry) => [entry.label, swatchOf(entry, theme)]));
    const left = face.legend.filter((entry) => !entries.includes(entry)).map(({ label }) => label);
    if (face.frames?.[frame]) notes.push(`Shown: ${face.frames[frame]}.`);
    if (left.length) notes.push(`Not shown: ${left.join("; ")}.`);
  }
  column.paragraph(face.reading, SIZE, "ink");
  column.paragraph([...notes, credit].filter(Boolean).join(" "), 12, "muted");
  const size = { width: column.width, height: Math.ceil(column.top + MARGIN / 2) };
  const paper = shape("rect", { ...size, fill: colourOf("card", theme) });
  const svg = shape("svg", { ...size, "font-family": FONT, "font-size": SIZE }, paper, ...column.shapes);
  svg.setAttribute("viewBox", `0 0 ${size.width} ${size.height}`);
  return new XMLSerializer().serializeToString(svg);
}

/** @param {string} svg @returns {Promise<Blob>} */
export async function pngFrom(svg) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: DENSITY * image.width, height: DENSITY * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The picture is too large.")))),
  );
}
