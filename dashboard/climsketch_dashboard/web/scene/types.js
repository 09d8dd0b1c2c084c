// The shapes of what scene.js makes, as far as the typed scripts rely on them.

/**
 * @typedef {import("../model/ranges.js").Samples} Samples
 * @typedef {import("../model/fields.js").Field} Field
 *
 * @typedef {object} Atlas
 * @property {{ key: string, name: string, kind: string, centre: number[] }[]} places
 * @property {{ key: string, name: string, country: string, lat: number, lon: number, aliases: string[] }[]} cities
 * @property {Record<string, Uint8Array>} ramps
 * @property {string} briefingCss
 *
 * @typedef {object} Unit From kelvin, or from per cent of rain, to what is shown.
 * @property {string} symbol
 * @property {number} factor
 * @property {(value: number) => number} change
 * @property {(value: number, decimals?: number) => string} size
 * @property {(value: number, decimals?: number) => string} signed
 * @property {(value: number) => string} level
 * @property {(low: number, high: number) => string} range
 *
 * @typedef {object} Run A scenario, and the answer to it.
 * @property {import("../model/drivers.js").Pathway} base The pathway that it starts from.
 * @property {import("../model/drivers.js").Pathway} pathway The same, with the other forcing in effect.
 * @property {import("../model/drivers.js").Sketch} sketch
 * @property {number[][] | null} knots
 * @property {number} first
 * @property {number} last
 * @property {string} title
 * @property {string} colour
 * @property {Float64Array} co2
 * @property {Float64Array} series The best estimate's, (year, component) row by row.
 * @property {number} width
 * @property {Float64Array} emissions
 * @property {boolean} emissionsGiven
 * @property {boolean[]} extrapolated
 * @property {Float64Array} warming The best estimate, since 1850-1900 or an experiment's start.
 * @property {Samples} samples Each world's global warming. Only with an ensemble.
 *
 * @typedef {Run & { index: number, same: boolean, comparable: boolean, dash: number[] }} Pin
 *
 * @typedef {object} Area The globe, which has no cells, or a place.
 * @property {string} title
 * @property {ArrayLike<number>} [cells]
 * @property {ArrayLike<number>} [weights]
 * @property {number[]} means Of each of the best estimate's patterns.
 * @property {number} sd Of one year's weather.
 * @property {number} sd20 Of a 20-year mean's.
 * @property {boolean} [small]
 * @property {number[]} [cellSize] Of a city's or a point's cell, in km east and north.
 *
 * @typedef {object} Ensemble What only an emulator of the real world has.
 * @property {import("../model/ensemble.js").EnergyBalance} balance
 * @property {Field} field Annual temperature.
 * @property {string[][]} others The other [variable, season] on offer.
 * @property {{ transient: Float64Array, equilibrium: Float64Array }} sensitivities Of each world.
 * @property {Float64Array} weatherScores
 * @property {{ first: number, values: Float64Array, credit: string }} observed
 * @property {Record<string, number[][]>} assessed The IPCC's [from, to, best, low, high].
 *
 * @typedef {object} Kit
 * @property {{ name: string, credit: string, synthetic: boolean, quantity: string }} about
 * @property {string} method
 * @property {Ensemble} ensemble Null for an emulator of one climate model.
 * @property {import("../model/mean-error.js").MeanError | null} meanError Of a fitted extended mean.
 * @property {import("../model/drivers.js").Carbon} carbon
 * @property {string[]} cautions
 * @property {Record<string, Run["pathway"]>} pathways
 * @property {{ cells: Float32Array[] }} spread
 *
 * @typedef {object} Scene
 * @property {Record<string, any>} state
 * @property {Atlas} atlas
 * @property {Kit} kit
 * @property {Area} globe
 * @property {Area | null} place
 * @property {Run} run
 * @property {Pin[]} pins
 * @property {Pin | null} against
 * @property {number} from
 * @property {number} year
 * @property {Unit} unit Of temperature.
 * @property {Field} field The one on show. Only with an ensemble.
 * @property {Field[] | null} everyField While the briefing is open, once all have arrived.
 * @property {Record<string, any>} map
 *
 * @typedef {object} App
 * @property {Scene} scene
 * @property {{ state: Record<string, any>, set: (changes: object) => void, edit: (changes: object) => void }} store
 * @property {Record<string, any>} look
 * @property {() => void} redraw
 * @property {AbortSignal} signal
 *
 * @typedef {Record<string, any>} Plot A chart's geometry and marks, as chart.js makes them.
 */

export {};
