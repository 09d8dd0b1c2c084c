// The shapes of what scene.js makes, as far as the typed scripts rely on them.

/**
 * @typedef {import("../model/ranges.js").Samples} Samples
 * @typedef {import("../model/fields.js").Field & import("../model/levels.js").Levels & import("../sea/drivers.js").Sea} Field Each has the maps of just one of these.
 *
 * @typedef {object} Atlas
 * @property {{ key: string, name: string, kind: string, centre: number[] }[]} places
 * @property {Record<string, Uint8Array>} ramps
 * @property {{ stops: Float64Array, colours: Record<string, Uint8Array> }} steps Of a widening scale.
 * @property {string} briefingCss
 * @property {string} slidesCss
 * @property {{ gives: string, credit: string, licence: string }[]} sources
 *
 * @typedef {object} Quantity Its record: see climsketch.quantities.record.
 * @property {string} name
 * @property {string} words
 * @property {string} label
 * @property {string} symbol
 * @property {boolean} isTemperature
 * @property {boolean} isLength In m.
 * @property {boolean} isShare In per cent.
 * @property {number} decimals
 * @property {number[] | null} reference Its own years, if the visitor cannot choose them.
 * @property {Field["season"][]} seasons
 * @property {string} rise
 * @property {string[]} directions
 * @property {string} amountUnit
 * @property {number} scarceBelow
 * @property {{ words: string, thresholds: number[], inDegrees: boolean, leastDays: number | null, stops: number[] } | null} count
 * @property {{ words: string[], omits: string, assessedUntil: number } | null} parts Of the sea's rise, which is their sum.
 * @property {string} mask
 * @property {"size" | "sign"} agreement
 * @property {number} leastAgreement
 * @property {string} palette
 * @property {number | null} limit
 * @property {number} leastAxis
 * @property {string} grain What a place's value is really of, if not of the place.
 * @property {string} caveat
 * @property {string} credit
 *
 * @typedef {Unit & { absolute: (kelvin: number) => number, reading: (kelvin: number) => string }} TemperatureUnit
 *
 * @typedef {object} Unit From a quantity's own to what is shown.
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
 * @property {number} [serial] Of its title, where the sketch does not imply it.
 * @property {string} opening Of a sentence about it.
 * @property {string} colour
 * @property {Float64Array} co2
 * @property {Float64Array} series The best estimate's, (year, component) row by row.
 * @property {number} width
 * @property {Float64Array} emissions
 * @property {boolean} emissionsGiven
 * @property {import("../model/gases.js").Emitted} gases Given or assumed, unless its other forcing says nothing of them.
 * @property {boolean[]} extrapolated
 * @property {Float64Array} warming The best estimate, since 1850-1900 or an experiment's start.
 * @property {Samples} samples Each world's global warming, if there are many.
 * @property {Float64Array} curve The best estimate since the chosen reference.
 *
 * @typedef {Run & { index: number, same: boolean, comparable: boolean, dash: number[] }} Pin
 *
 * @typedef {object} Area The globe, which has no cells, or a place.
 * @property {string} title With its state and country.
 * @property {string} name Without them.
 * @property {"region" | "continent" | "country" | "state" | "town" | "point"} kind
 * @property {string | number[]} key What `state.place` holds for it, and Python takes as a place.
 * @property {number} [number] In the gazetteer, unless it is the atlas's.
 * @property {number} [town] The same of a town.
 * @property {number[]} centre Latitude and longitude.
 * @property {ArrayLike<number>} [cells]
 * @property {ArrayLike<number>} [weights]
 * @property {number[]} means Of each of the best estimate's patterns.
 * @property {number} sd Of one year's weather.
 * @property {number} sd20 Of a 20-year mean's.
 * @property {string} [within] The region or country of a point.
 * @property {import("../model/outlook.js").Outlook} [outlook] Its own climate, once that has arrived.
 * @property {import("../sea/coasts.js").Coast} [coast] Once the sea is on show, and the shores have arrived.
 * @property {number[] | null} [point] Where it is marked, if it is small.
 * @property {boolean} [small]
 * @property {number[]} [cellSize] Of a city's or a point's cell, in km east and north.
 *
 * @typedef {object} Worlds What the kit of an emulator of the real world has besides.
 * @property {import("../model/heat.js").EnergyBalance} balance
 * @property {import("../model/carbon.js").Sinks} sinks
 * @property {{ transient: Float64Array, equilibrium: Float64Array }} sensitivities Of each world.
 * @property {Float64Array} weatherScores
 * @property {Int32Array} few The worlds that stand for all during a heavy drag.
 *
 * @typedef {CommonKit & Worlds} Kit
 *
 * @typedef {object} CommonKit
 * @property {{ name: string, credit: string, synthetic: boolean, quantity: string }} about
 * @property {{ scenario: string, places: string }} credits Beyond the emulator's and a quantity's.
 * @property {string} method
 * @property {import("../responses/types.js").Response} response
 * @property {Quantity[]} quantities
 * @property {string[][]} offered Every [variable, season].
 * @property {Field} field The first of those.
 * @property {Record<string, any>} caveats See climsketch.response.caveats.
 * @property {{ lat: Float64Array, lon: Float64Array, edges: Float64Array }} grid
 * @property {Float32Array[]} patterns
 * @property {Float32Array} baseline
 * @property {"even" | "widening"} colourSteps
 * @property {Record<string, Float64Array>} colourLimits
 * @property {{ transient: number, equilibrium: number }} sensitivity
 * @property {{ index: Float32Array, scenario: string, runs: string }} misfit
 * @property {{ first: number, values: Float64Array }} observed
 * @property {Record<string, number[][]>} assessed The IPCC's [from, to, best, low, high].
 * @property {import("../model/mean-error.js").MeanError & { cells: Float32Array } | null} meanError Of a fitted extended mean.
 * @property {import("../model/drivers.js").Carbon} carbon
 * @property {{ first_year: number, n_years: number }} trainingRange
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
 * @property {import("../gazetteer/gazetteer.js").Gazetteer} [gazetteer] Once something has asked for it.
 * @property {boolean} unlisted Whether the state names a place that there is not.
 * @property {Run} run
 * @property {Pin[]} pins
 * @property {Pin | null} against
 * @property {number} from
 * @property {number} year
 * @property {number} moment The year, or between two while the film plays.
 * @property {{ sample: number, seed: number, stride: number } | null} weather
 * @property {TemperatureUnit} unit
 * @property {import("../model/outlook.js").Outlook | null} outlook The place's own climate.
 * @property {string} lacking Why that will not come.
 * @property {boolean} hasOutlook
 * @property {boolean} inOutlook Whether its view is open.
 * @property {import("../sea/drivers.js").Sea | null} sea While the globe or a place's view shows it.
 * @property {boolean} awaitsSea Whether the place's coast is on its way.
 * @property {Field} field The one on show.
 * @property {Field[] | null} everyField While the briefing is open, once all have arrived.
 * @property {Record<string, any>} map
 *
 * @typedef {Pick<Scene, "kit" | "atlas" | "run" | "field" | "weather" | "moment" | "unit"> & MapChoices} MapSettings
 *
 * @typedef {object} MapChoices
 * @property {string} kind
 * @property {Run} against
 * @property {string} reference
 * @property {"low" | "central" | "high"} outcome
 * @property {boolean} hatch
 * @property {number} level
 * @property {number} threshold
 * @property {number} scale The visitor's limit for temperature, or 0.
 * @property {number} limit The one that suits the horizon.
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
