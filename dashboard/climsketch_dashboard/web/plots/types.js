// The shapes of a card's data, as figures/card.py and figures/drawing/items.py write them.

/**
 * @typedef {Float64Array | Float32Array} Numbers
 * @typedef {{label: string, start: number, end: number, ticks: number[]}} Axis
 *
 * @typedef {object} Layer what one of the item's glyphs is to show
 * @property {string} kind
 * @property {Record<string, Numbers | string[]>} columns by the glyph's names for them
 * @property {Record<string, any>} look the glyph's other properties, with colours by name
 * @property {string} label for its tooltip
 * @property {string} entry of the legend, which hides it
 * @property {string} shared the backdrop's line that it draws, in place of columns
 *
 * @typedef {{values: Float32Array, colours: string[], low: number, high: number}} Field by frame, band and column
 * @typedef {{item: string, backdrop?: string, x: Axis, y: Axis, layers: Layer[], field?: Field}} Figure
 *
 * @typedef {{doc: object, root_id: string}} Item an empty figure, from Bokeh's `json_item`
 * @typedef {object} Backdrop Cartopy's work for one grid in one projection
 * @property {number[]} bounds left, bottom, right, top
 * @property {number[]} shape of the raster
 * @property {Uint8Array<ArrayBuffer>} zippedCells
 * @property {Numbers} lat
 * @property {Numbers} lon
 * @property {Record<string, {x: Numbers, y: Numbers}>} lines
 * @typedef {Record<string, any>} Parts items and backdrops, by their keys
 *
 * @typedef {{label: string, colour: string, swatch: string}} Entry
 * @typedef {{label: string, ticks: string[]}} Scale
 * @typedef {{title: string, reading: string, click: string, width: string, file: string, method: string, index: number, csv?: string}} Caption
 * @typedef {Caption & {kind: "plot" | "map" | "globe" | "film", figure: Figure, legend: Entry[], scale?: Scale, frames?: string[]}} FigureFace
 * @typedef {Caption & {kind: "table", columns: string[], rows: string[][], highlight: number[]}} TableFace
 * @typedef {FigureFace | TableFace | (Caption & {kind: "note"})} Face
 *
 * @typedef {[x: number[], y: number[]]} Window the ends of both axes
 * @typedef {{zoom: Window | null, hidden: Set<string>, frame: number}} Viewing what the reader has done to a figure
 * @typedef {{width: number, height: number, size: number, theme: string}} Look `size` is of type
 */
export {};
