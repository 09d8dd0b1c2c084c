// The shapes of a card's data, as figures/card.py writes them.

/**
 * @typedef {Float64Array | Float32Array | number[]} Numbers
 * @typedef {{label: string, log: boolean, start: number, end: number, ticks: [number, string][]}} Axis
 *
 * @typedef {{label: string, colour: string, legend: boolean}} Named
 * @typedef {Named & {kind: "line", x: Numbers, lines: Numbers[], dash: string, width: number, alpha: number}} Line
 * @typedef {Named & {kind: "points", x: Numbers, y: Numbers, lower: Numbers?, upper: Numbers?, size: number}} Points
 * @typedef {Named & {kind: "band", x: Numbers, lower: Numbers, upper: Numbers}} Band
 * @typedef {Named & {kind: "stripes", spans: number[][]}} Stripes
 * @typedef {Named & {kind: "infinite", x: Numbers}} Infinite
 * @typedef {Line | Points | Band | Stripes | Infinite} Mark
 *
 * @typedef {{label: string, colour: string, south: number, north: number, west: number, east: number}} Outline
 * @typedef {object} Field
 * @property {Numbers} values by band from the south, then by column
 * @property {Numbers} edges of the bands
 * @property {Numbers} lon
 * @property {string} label
 * @property {string[]} colours evenly spaced from `low` to `high`
 * @property {number} low
 * @property {number} high
 * @property {string[]} ticks
 *
 * @typedef {{title: string, reading: string, click: string, width: string, file: string, index: number, csv?: string}} Caption
 * @typedef {Caption & {kind: "plot", x: Axis, y: Axis, marks: Mark[]}} PlotFace
 * @typedef {Caption & {kind: "map" | "globe", outlines: Outline[], field?: Field}} MapFace
 * @typedef {Caption & {kind: "table", columns: string[], rows: string[][], highlight: number[]}} TableFace
 * @typedef {PlotFace | MapFace | TableFace | (Caption & {kind: "note"})} Face
 *
 * @typedef {[lon: Numbers, lat: Numbers]} Coasts one line, broken by NaN
 * @typedef {{width: number, height: number, size: number, theme: string, coasts: Coasts}} Look
 *
 * @typedef {object} Drawing
 * @property {SVGElement} svg
 * @property {{canvas: HTMLCanvasElement, x: number, y: number, width: number, height: number}} [raster] goes under it
 * @property {(x: number, y: number) => number[]} place the pixel of a point; on a map x is longitude
 * @property {(left: number, top: number) => number[] | null} locate the point at a pixel
 * @property {(left: number, top: number) => {words: string, at: number[]} | null} probe for a tooltip
 */
export {};
