// One cell's covariance with every other, from what climsketch.diagnostics.portable_covariance sends.
import { ringOf } from "./waves.js";

/**
 * @typedef {{kind: "spectral", logSpectrum: Float64Array[], counts: Float64Array[], rho: Float64Array[], ar: Float64Array, scale: Float64Array}} Spectral
 * @typedef {object} Extended
 * @property {"extended"} kind
 * @property {Int32Array} siteOfCell
 * @property {Int32Array} order in which each site's neighbours come before it
 * @property {Int32Array} starts of each site's stretch of `neighbours` and `weights`
 * @property {Int32Array} neighbours
 * @property {Float32Array} weights
 * @property {Float64Array} sd of each site, given its neighbours
 * @property {Float64Array[]} given
 * @property {Float32Array[]} responses
 * @property {Float32Array[]} vectors
 * @property {Float64Array} sizes
 */

/** The innovations' covariance, over 1 - φφ' to sum the years. @param {Spectral} model @param {number} cell */
function spectralRow({ logSpectrum, counts, rho, ar, scale }, cell) {
  const columns = ar.length / counts.length;
  const [own, column, row] = [Math.floor(cell / columns), cell % columns, new Float64Array(ar.length)];
  for (const way of [1, -1]) {
    let coherence = counts[own].map(Math.sign);
    for (let band = own; counts[band]; band += way) {
      const byLag = ringOf({ real: coherence.map((each, wave) => each * Math.exp((logSpectrum[own][wave] + logSpectrum[band][wave]) / 2)) }, columns);
      byLag.forEach((value, lag) => (row[band * columns + ((column + lag) % columns)] = value));
      coherence = coherence.map((each, wave) => each * rho[Math.min(band, band + way)]?.[wave]);
    }
  }
  return row.map((value, other) => (value * scale[cell] * scale[other]) / (1 - ar[cell] * ar[other]));
}

/** Σ size vector[site] vector. @param {ArrayLike<number>[]} vectors @param {number} site @param {ArrayLike<number>} [sizes] */
function rowOfSum(vectors, site, sizes) {
  const row = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => {
    const factor = (sizes?.[k] ?? 1) * vector[site];
    for (let i = 0; i < row.length; i++) row[i] += factor * vector[i];
  });
  return row;
}

/** The local regressions' covariance: one pass back through their order, and one forward. @param {Extended} model @param {number} site */
function regressedRow({ order, starts, neighbours, weights, sd }, site) {
  const row = new Float64Array(sd.length);
  row[site] = 1;
  for (const i of order.toReversed()) {
    for (let k = starts[i]; k < starts[i + 1]; k++) row[neighbours[k]] += weights[k] * row[i];
  }
  for (const i of order) {
    row[i] *= sd[i] ** 2;
    for (let k = starts[i]; k < starts[i + 1]; k++) row[i] += weights[k] * row[neighbours[k]];
  }
  return row;
}

/** @param {Extended} model @param {number} cell */
function extendedRow(model, cell) {
  const site = model.siteOfCell[cell];
  const [regressed, given, gain, rest] = [regressedRow(model, site), rowOfSum(model.given, site), rowOfSum(model.responses, site), rowOfSum(model.vectors, site, model.sizes)];
  return Float64Array.from(model.siteOfCell, (other) => (regressed[other] - given[other]) * gain[other] + rest[other]);
}

/** In K², by cell. @param {Spectral | Extended} model @param {number} cell */
export const covariancesOf = (model, cell) => (model.kind === "spectral" ? spectralRow(model, cell) : extendedRow(model, cell));

/** The share of a variance below which the rest of it is rounding. @param {Spectral | Extended} model */
export const roundingOf = ({ kind }) => (kind === "spectral" ? 1e-11 : 1e-5);
