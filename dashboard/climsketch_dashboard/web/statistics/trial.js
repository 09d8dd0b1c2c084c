// The paper's model with its parameters moved by hand: climsketch.diagnostics.playground.
import { ringOf, squaredFrequencies } from "./waves.js";

/**
 * @typedef {Float64Array[]} ByWave by band and wavenumber
 * @typedef {object} Fit
 * @property {ByWave} logSpectrum
 * @property {ByWave} counts of real numbers in each wave
 * @property {ByWave} periodogram
 * @property {ByWave} adjacent the runs' cross-spectrum of each band with the next
 * @property {ByWave} normals each wave's real part, and then its imaginary one
 * @property {Float64Array} alpha by band, as is `nu`
 * @property {Float64Array} nu
 * @property {Float64Array} scale by cell
 * @property {number} xi
 * @property {number} tau
 * @property {number} fields in the runs
 * @property {number} sites in each of them
 * @typedef {{phi_factor: number, alpha_factor: number, nu_factor: number, xi: number, tau: number}} Moves
 */

/** Of bands that many degrees apart, by wavenumber. @param {{xi: number, tau: number}} parameters @param {number} degrees @param {number} count of cells */
export const coherenceOf = ({ xi, tau }, degrees, count) => squaredFrequencies(count).map((square) => Math.exp(degrees * (Math.log(xi) - tau * Math.log1p(square))));

/** @param {Float64Array} logs @param {Float64Array} counts */
function logTotal(logs, counts) {
  const top = Math.max(...logs);
  return top + Math.log(logs.reduce((sum, log, wave) => sum + counts[wave] * Math.exp(log - top), 0));
}

/** Minus twice the log-density of the average field, but for a constant. @param {Fit} fit @param {ByWave} logs @param {ByWave} rho */
function devianceOf({ counts, periodogram, adjacent }, logs, rho) {
  let total = 0;
  counts.forEach((row, band) =>
    row.forEach((count, wave) => {
      if (!count) return;
      const [log, south, north] = [logs[band][wave], rho[band - 1]?.[wave] ?? 0, rho[band]?.[wave] ?? 0];
      const diagonal = 1 / (1 - south ** 2) + 1 / (1 - north ** 2) - 1;
      total += count * (log + Math.log1p(-(south ** 2)) + diagonal * periodogram[band][wave] * Math.exp(-log));
      if (south) total -= (2 * count * south * adjacent[band - 1][wave] * Math.exp(-(log + logs[band - 1][wave]) / 2)) / (1 - south ** 2);
    }),
  );
  return total;
}

/** One year, by cell. At each wavenumber the bands are a Markov chain. @param {Fit} fit @param {ByWave} logs @param {ByWave} rho @param {number} columns */
function fieldOf({ counts, normals, scale }, logs, rho, columns) {
  const [field, chain] = [new Float64Array(scale.length), new Float64Array(normals[0].length)];
  counts.forEach((row, band) => {
    chain.forEach((before, i) => {
      const tie = rho[band - 1]?.[i >> 1] ?? 0;
      chain[i] = tie * before + Math.sqrt(1 - tie ** 2) * normals[band][i];
    });
    const [real, imaginary] = [0, 1].map((part) => row.map((count, wave) => count && chain[2 * wave + part] * Math.sqrt((Math.exp(logs[band][wave]) * columns) / count)));
    field.set(ringOf({ real, imaginary }, columns), band * columns);
  });
  return field.map((value, cell) => value * scale[cell]);
}

/** ϕ follows α and ν so as to keep the variance. @param {Fit} fit @param {Float64Array} lat @param {Moves} moves */
export function trialOf(fit, lat, moves) {
  const { counts, logSpectrum } = fit;
  const columns = fit.scale.length / lat.length;
  const rhoOf = (/** @type {Fit | Moves} */ parameters) =>
    counts.slice(1).map((row, band) => coherenceOf(parameters, lat[band + 1] - lat[band], columns).map((rho, wave) => (row[wave] && counts[band][wave] ? rho : 0)));
  const [alpha, nu] = [fit.alpha.map((each) => each * moves.alpha_factor), fit.nu.map((each) => (each + 0.5) * moves.nu_factor - 0.5)];
  const shapes = counts.map((_, band) => squaredFrequencies(columns).map((square) => -(nu[band] + 0.5) * Math.log(alpha[band] ** 2 + square)));
  const logPhi = shapes.map((shape, band) => Math.log(moves.phi_factor) + logTotal(logSpectrum[band], counts[band]) - logTotal(shape, counts[band]));
  const [logs, rho] = [shapes.map((shape, band) => shape.map((log) => log + logPhi[band])), rhoOf(moves)];
  const lost = (devianceOf(fit, logs, rho) - devianceOf(fit, logSpectrum, rhoOf(fit))) / 2;
  const spectrum = logs.map((row) => row.map(Math.exp));
  return { logPhi, alpha, nu, spectrum, field: fieldOf(fit, logs, rho, columns), lost: lost * fit.fields, lostEach: lost / fit.sites };
}
