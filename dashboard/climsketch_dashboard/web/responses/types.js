// The interface that one climate model and many worlds both keep, as climsketch.response.base is.

/**
 * @typedef {import("../scene/types.js").Area} Area
 * @typedef {import("../scene/types.js").Field} Field
 * @typedef {import("../scene/types.js").Kit} Kit
 * @typedef {import("../scene/types.js").MapSettings} MapSettings
 * @typedef {import("../scene/types.js").Pin} Pin
 * @typedef {import("../scene/types.js").Plot} Plot
 * @typedef {import("../scene/types.js").Run} Run
 * @typedef {import("../scene/types.js").Scene} Scene
 * @typedef {import("../scene/types.js").Unit} Unit
 * @typedef {import("../model/drivers.js").Pathway} Pathway
 * @typedef {{ sample: number, series: Float64Array }} Simulation Its world, and its weather over an area.
 * @typedef {(string | string[] | false | null | undefined)[]} Sentence What is in a list is stressed.
 *
 * @typedef {object} Curves An area's, year by year.
 * @property {Run} run
 * @property {Float64Array} mean The best estimate.
 * @property {Record<string, Float64Array>} edges Of its bands, by their names in a table.
 * @property {Record<string, Float64Array>} [furtherEdges] Those that a table puts last.
 * @property {Float64Array[] | null} [shares] Of a place's variance, for each source.
 * @property {(Pin & { mean: Float64Array })[]} pins
 * @property {Float64Array[]} simulations
 *
 * @typedef {object} Period The mean of 20 years.
 * @property {number} best
 * @property {number} low 5 %.
 * @property {number} high 95 %.
 * @property {number} agreement The share of worlds that have the commoner sign.
 * @property {number[]} [wider] The ends with the fitted mean's error.
 *
 * @typedef {object} Maps A null reference is the emulator's baseline.
 * @property {(given: MapSettings, run: Run, reference: string | null, outcome: MapSettings["outcome"]) => Float32Array} forced
 * @property {(given: MapSettings, reference: string | null, world: number) => Float32Array} ofWorld
 * @property {(given: MapSettings, reference: string, years: number[]) => Float32Array} atLevel
 * @property {(given: MapSettings) => Float32Array} chance
 * @property {number} levelLimit Where the colours of a warming level end.
 *
 * @typedef {object} Chart
 * @property {(kit: Kit, field: Field, area: Area, run: Run, pins: Pin[], simulations: Simulation[], reference: string) => Curves} curves
 * @property {(curves: Curves, from: number, atLeast: number) => number[]} axis
 * @property {(scene: Scene) => number} usualTop Of the world's axis.
 * @property {(plot: Plot, curves: Curves) => void} draw
 * @property {(plot: Plot, kit: Kit, run: Run, reference: string) => void} drawEvidence Beside the world's curve.
 *
 * @typedef {object} Words
 * @property {string} best
 * @property {string} spread The heading of how the weather's range was found.
 * @property {string} misfit What else to know of the map of lack of fit.
 * @property {string[]} limits For the briefing.
 * @property {(outcome: MapSettings["outcome"]) => string} outcome
 * @property {(given: MapSettings, world: number, seed: string) => string} simulation
 * @property {(level: string) => string} atLevel
 * @property {(level: string, since: string) => string} chance
 * @property {(share: number) => string} share
 * @property {(kit: Kit) => { onChart: string, inPicture: string, inTable: string }} bands
 * @property {(scene: Scene, place: Area, unit: Unit) => (string | false | undefined)[]} caption Of a place's chart.
 * @property {(scene: Scene, place: Area) => string} verdict
 * @property {(scene: Scene, pin: Pin) => string} pin How it differs from the scenario.
 * @property {(kit: Kit, unit: Unit) => string} sensitivity
 *
 * @typedef {object} Haste Lighter stand-ins, for as long as a drag lasts.
 * @property {Kit} kit
 * @property {(field: Field) => Field} field
 * @property {(outlook: import("../model/outlook.js").Outlook) => import("../model/outlook.js").Outlook} outlook
 *
 * @typedef {object} Response
 * @property {(kit: Kit) => Haste | null} inHaste
 * @property {(kit: Kit, drivers: any, base: Pathway, edited: boolean) => { series: Float64Array, samples?: Run["samples"] }} answer
 * @property {(kit: Kit, pathway: Pathway) => Float64Array | null} seriesFromRest Of a pathway that the server has not seen.
 * @property {string[]} outcomes The ends of each place's range that a map can show.
 * @property {number} placeSimulations How many a place's chart shows unasked.
 * @property {(scene: Scene, field: Field, area: Area, run: Run, end: number) => Period} period
 * @property {(scene: Scene, levels: number[]) => { look: string, context: Sentence, tiles: { lines: string[], hint: string }[] }} headline
 * @property {Maps} maps
 * @property {Chart} chart
 * @property {Words} words
 */

export {};
