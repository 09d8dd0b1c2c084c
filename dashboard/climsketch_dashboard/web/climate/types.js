// The shapes of what exports/site/climate.py writes, and of what is made of it.

/**
 * @typedef {{lat: Float64Array, lon: Float64Array, edges: Float64Array}} Grid
 * @typedef {{rows: number, south: number, west: number, side: number, step: number, rises: Int16Array | Int32Array}} Window of a global raster, by month if it has them
 * @typedef {{lat: Int16Array, lon: Int16Array, missed: Float32Array, waves: Record<string, Int8Array[]>}} Settlements from south to north, in hundredths of a degree
 * @typedef {{rasters: Record<string, Window>, settlements: Settlements}} Tile
 * @typedef {{variable: string, of: string, above: boolean, thresholds: number[], leastDays: number | null}} Count
 *
 * @typedef {object} Climate
 * @property {number[]} since
 * @property {Grid} grid
 * @property {Float64Array[]} monthlySlopes by month and cell
 * @property {Float64Array[]} monthsFromSeasons
 * @property {Float64Array} errorScores
 * @property {Float64Array} land each cell's share
 * @property {Record<string, number>} landmasses the share of each in a cell, under "landmass cell"
 * @property {string} warming the name of that quantity, as is `rain`
 * @property {string} rain
 * @property {string[]} regional
 * @property {Count[]} counts
 * @property {{name: string, months: number[], scarceBelow: number}[]} seasons
 * @property {{periods: object, moved: Float64Array[], grid: Grid, change: Float64Array}} past
 * @property {string} warmth the file of the annual mean temperature's fine maps
 * @property {string[]} tiles
 * @property {string[]} shelves
 *
 * @typedef {object} Normals By month, in °C and mm.
 * @property {Float64Array} mean
 * @property {Float64Array} high
 * @property {Float64Array} low
 * @property {Float64Array} rain
 * @property {Float64Array} highSd
 * @property {Float64Array} lowSd
 * @property {Record<string, number>} errors of the mean, the high and the low
 *
 * @typedef {Normals & {lat: number, lon: number, height: number, share: number, cell: number, slopes: Float64Array}} Spot `cell` is the one whose change it takes
 * @typedef {{cells: ArrayLike<number>, weights: ArrayLike<number>}} Weights
 * @typedef {object} Place
 * @property {Spot[]} spots
 * @property {boolean} isPoint
 * @property {number} people
 * @property {Weights} area
 * @property {Float64Array} rain by month, over its ground
 * @property {number | null} observed its past warming
 */
export {};
