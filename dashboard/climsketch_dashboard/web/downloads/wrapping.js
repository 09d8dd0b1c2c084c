// Laying out words on a canvas, which wraps nothing itself.

/**
 * Lines no wider than `width`. A word that is wider, as a Chinese name may be, is broken.
 * @param {CanvasRenderingContext2D} context With its font set.
 * @param {string} text
 * @param {number} width
 */
export function wrapped(context, text, width) {
  const fits = (/** @type {string} */ line) => context.measureText(line.trim()).width <= width;
  const letters = (/** @type {string} */ word) => Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment);
  const lines = [""];
  for (const piece of text.split(/\s+/).flatMap((word) => (fits(word) ? ` ${word}` : letters(` ${word}`)))) {
    if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}

/**
 * Where each item goes when rows are filled from the left.
 * @param {number[]} widths
 * @param {number} width
 */
export function inRows(widths, width) {
  let [x, row] = [0, 0];
  return widths.map((each) => {
    if (x && x + each > width) [x, row] = [0, row + 1];
    x += each;
    return { x: x - each, row };
  });
}
