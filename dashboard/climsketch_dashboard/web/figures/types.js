// The shapes of a site's statistical pages, as exports/site/ writes them. They mirror figures/content.py.

/**
 * @typedef {ArrayLike<number> & Iterable<number>} Values
 * @typedef {{label: string, log: boolean, limits: number[] | null, ticks: number[] | null}} Axis
 * @typedef {{kind: string, label: string, colour: string, legend: boolean, [field: string]: any}} Mark a line's `y` is a list of lines
 * @typedef {{label: string, colour: string, south: number, north: number, west: number, east: number}} Outline
 * @typedef {{lat: Float64Array, lon: Float64Array, edges: Float64Array, bandWeights: Float64Array, backdrops: Record<string, string>}} Grid
 * @typedef {[band: number, column: number]} Cell
 *
 * @typedef {object} Content A card before it is drawn. It also has its face's words, and a table's rows.
 * @property {string} kind
 * @property {string} title
 * @property {string} reading
 * @property {string} aside what its face adds to the reading
 * @property {string} click
 * @property {string} width
 * @property {Axis} x of a plot
 * @property {Axis} y
 * @property {Mark[]} marks
 * @property {number} spareLines
 * @property {string} grid of a map
 * @property {Outline[]} outlines
 * @property {number[] | null} centre of a film
 * @property {{values: Values} | null} field with its colours
 * @property {{label: string}} [scale]
 * @property {string[]} [frames]
 * @property {string | null} [csv] of a table
 *
 * @typedef {object} Control
 * @property {string} name
 * @property {string} label
 * @property {string} look
 * @property {string[]} options
 * @property {string[]} tokens
 * @property {any[]} values
 * @property {number[]} chosen by default
 * @property {Float64Array | null} positions
 * @property {boolean} named
 *
 * @typedef {{contents: Content[], told: Record<string, any>, facts: any}} Variant a page under one combination of its stored choices
 * @typedef {object} Stock All that a site holds of one page.
 * @property {string | null} script
 * @property {string} grid
 * @property {string} credit
 * @property {Control[]} controls
 * @property {string[]} stored the controls whose options' numbers make a variant's key
 * @property {string | null} steered the control that a click moves to the nearest latitude
 * @property {Record<string, Variant>} variants
 * @property {any} data
 *
 * @typedef {{view: string, page: string, title: string, task: string, finding: string, cards: [number, string][], controls: string[]}} Step
 * @typedef {object} Figures What all pages share.
 * @property {Step[]} steps
 * @property {Record<string, string>} findings the tour's sentences
 * @property {Record<string, string>} remarks
 * @property {Record<string, string>} parts the file of each Bokeh item and backdrop
 * @property {Record<string, Grid>} grids
 * @property {{x: Float64Array, y: Float64Array}} edge the flat map's eastern one, at even steps of latitude
 *
 * @typedef {Record<string, string>} Texts choices, as a link holds them
 * @typedef {object} Page A stock, under a visitor's choices.
 * @property {Stock} stock
 * @property {any} data
 * @property {Grid} grid
 * @property {Texts} texts
 * @property {Control[]} controls
 * @property {Record<string, number[]>} chosen the numbers of the options that the visitor has picked
 * @property {Record<string, string>} findings
 * @property {(name: string) => Control} controlOf
 * @property {(name: string) => number[]} options those picked, or else the default
 * @property {(name: string) => any} choice the value of the one picked
 * @property {(others?: Record<string, number>) => Variant} variant
 * @property {(name: string) => Promise<any>} packet
 *
 * @typedef {{words: string, done: boolean}} Finding
 * @typedef {object} Script What a page works out for itself.
 * @property {(stock: Stock, grid: Grid, texts: Texts) => Control[]} [controls]
 * @property {(page: Page) => Content[] | Promise<Content[]>} [contents]
 * @property {(page: Page, lon: number, lat: number) => Texts} [click]
 * @property {Record<string, (page: Page, terms: any) => Finding>} [findings]
 */
export {};
