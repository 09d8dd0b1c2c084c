// The carbon cycle, coupled to the warming. climsketch.physics.carbon defines it.
import { remembered } from "../shared/remembered.js";
import { PREINDUSTRIAL_PPM, PPM_IN_1750, atRest, co2Forcing, resumable, warm } from "./heat.js";

/**
 * @typedef {import("./heat.js").Drivers} Drivers
 *
 * @typedef {object} Centre The best estimate's parameters, as in carbon_cycle.json.
 * @property {{ gain: number[], time_scale: number[], co2_factor: number, aerosol_factor: number, volcanic_factor: number, other_factor: number }} climate
 * @property {Record<Term, number>} sinks
 *
 * @typedef {"iirf_0" | "iirf_uptake" | "iirf_temperature" | "iirf_airborne"} Term
 * @typedef {Record<Term, Float64Array>} Sinks One value a world.
 *
 * @typedef {object} Carbon Every world's, at the end of a year.
 * @property {Sinks} sinks
 * @property {number} resting CO2 before the first emission.
 * @property {number} emitted
 * @property {Float64Array} pools World by world, and within a world pool by pool.
 *
 * @typedef {import("./heat.js").Heat & Carbon} Worlds
 */

const GT_PER_PPM = (5.1352 * 44.009) / 28.97;
const [LASTING_SHARE, SHARES, LIFETIMES] = [0.2173, [0.224, 0.2824, 0.2763], [394.4, 36.54, 4.304]];
const [G0, G1, LONGEST_IIRF, LEAST_PPM] = [0.010178288, 11.41262243, 100, 10];

/** @param {Drivers} drivers */
function restingPpm({ first, idealised }) {
  const share = idealised ? 1 : Math.min(Math.max((first - 1750) / 100, 0), 1);
  return PPM_IN_1750 + share * (PREINDUSTRIAL_PPM - PPM_IN_1750);
}

/**
 * What each pool keeps over a year: of its content, and of that year's emission.
 * @param {number} iirf
 */
function retention(iirf) {
  const speed = Math.exp(-Math.min(Math.max(iirf, 0), LONGEST_IIRF) / G1) / G0;
  const kept = LIFETIMES.map((years) => Math.exp(-speed / years));
  return { kept, taken: kept.map((share, k) => (SHARES[k] * (1 - share) * LIFETIMES[k]) / speed) };
}

/**
 * The best estimate's world. Each year, call `drain`, then `emit`, then `warm`.
 * @param {Centre} centre
 * @param {Drivers} drivers Read year by year, so a year's forcing may be set just before `warm`.
 */
export function centralCycle({ climate, sinks }, drivers) {
  const resting = restingPpm(drivers);
  const memory = climate.time_scale.map((years) => Math.exp(-1 / years));
  const forcing = (/** @type {number} */ ppm, /** @type {number} */ t, ofVolcanoes = drivers.volcanic[t]) =>
    climate.co2_factor * co2Forcing(ppm) +
    climate.aerosol_factor * drivers.aerosol[t] +
    climate.volcanic_factor * ofVolcanoes +
    climate.other_factor * (drivers.other[t] - drivers.aerosol[t] - drivers.volcanic[t]);
  const boxes = climate.gain.map((gain) => gain * forcing(resting, 0, 0));
  const pools = [0, 0, 0];
  let [emitted, taken] = [0, SHARES];
  const airborne = () => LASTING_SHARE * emitted + pools[0] + pools[1] + pools[2];
  const ppm = () => resting + airborne() / GT_PER_PPM;
  return {
    drain() {
      const year = retention(
        sinks.iirf_0 +
          sinks.iirf_uptake * (emitted - airborne()) +
          sinks.iirf_temperature * (boxes[0] + boxes[1] + boxes[2]) +
          sinks.iirf_airborne * airborne(),
      );
      taken = year.taken;
      for (let k = 0; k < pools.length; k++) pools[k] *= year.kept[k];
    },
    /** The emission that would bring this year's CO2 to `target`. @param {number} target */
    needed: (target) => ((target - ppm()) * GT_PER_PPM) / (LASTING_SHARE + taken[0] + taken[1] + taken[2]),
    /** Returns the CO2 that follows. @param {number} emission */
    emit(emission) {
      for (let k = 0; k < pools.length; k++) pools[k] += taken[k] * emission;
      emitted += emission;
      return ppm();
    },
    /** @param {number} t */
    warm(t) {
      const total = forcing(Math.max(ppm(), LEAST_PPM), t);
      for (let k = 0; k < boxes.length; k++) boxes[k] = memory[k] * boxes[k] + (1 - memory[k]) * climate.gain[k] * total;
    },
  };
}

// Looking retention up spares four exponentials a world and year. The nearest row is as often too
// high as too low, so warming errs by under 1e-4 K.
const [STEPS_A_YEAR, ROW] = [40, 6];
const RETENTION = Float64Array.from(
  Array.from({ length: LONGEST_IIRF * STEPS_A_YEAR + 1 }, (_, step) => retention(step / STEPS_A_YEAR)).flatMap(
    ({ kept, taken }) => [...kept, ...taken],
  ),
);

// The same for CO2's forcing, at each whole ppm: from 200 ppm up it errs by under 2e-5 W/m².
const FORCING = Float64Array.from({ length: 4000 }, (_, ppm) => co2Forcing(Math.max(ppm, LEAST_PPM)));

/** @param {number} ppm */
function quickForcing(ppm) {
  if (ppm < 200 || ppm >= FORCING.length - 1) return co2Forcing(Math.max(ppm, LEAST_PPM));
  const whole = ppm | 0;
  return FORCING[whole] + (ppm - whole) * (FORCING[whole + 1] - FORCING[whole]);
}

/** @type {(heat: import("./heat.js").Heat, sinks: Sinks, resting: number) => Worlds} */
const beforeEmitting = remembered(
  (heat, sinks, resting) => ({ ...heat, sinks, resting, emitted: 0, pools: new Float64Array(heat.boxes.length) }),
  1,
);

/**
 * Lets a year pass in the pools, and leaves each world's forcing in `ofCo2`.
 * @param {Worlds} worlds
 * @param {number} emission
 */
function emit(worlds, emission) {
  const { sinks, resting, emitted, pools, boxes, ofCo2 } = worlds;
  const { iirf_0: base, iirf_uptake: perUptake, iirf_temperature: perKelvin, iirf_airborne: perAirborne } = sinks;
  const table = RETENTION;
  const lasting = LASTING_SHARE * emitted;
  const perGt = 1 / GT_PER_PPM;
  const floor = resting + LASTING_SHARE * (emitted + emission) * perGt;
  for (let w = 0, at = 0; w < ofCo2.length; w++, at += 3) {
    const slow = pools[at];
    const middle = pools[at + 1];
    const fast = pools[at + 2];
    const airborne = lasting + slow + middle + fast;
    const warming = boxes[at] + boxes[at + 1] + boxes[at + 2];
    const iirf = base[w] + perUptake[w] * (emitted - airborne) + perKelvin[w] * warming + perAirborne[w] * airborne;
    const row = ROW * ((STEPS_A_YEAR * (iirf < 0 ? 0 : iirf > LONGEST_IIRF ? LONGEST_IIRF : iirf) + 0.5) | 0);
    const left =
      (pools[at] = slow * table[row] + emission * table[row + 3]) +
      (pools[at + 1] = middle * table[row + 1] + emission * table[row + 4]) +
      (pools[at + 2] = fast * table[row + 2] + emission * table[row + 5]);
    ofCo2[w] = quickForcing(floor + left * perGt);
  }
  worlds.emitted += emission;
}

const underEmissions = resumable(
  /** @type {(worlds: Worlds) => Worlds} */
  (worlds) => ({ ...worlds, boxes: worlds.boxes.slice(), pools: worlds.pools.slice() }),
  (worlds, emission, ...others) => {
    emit(worlds, emission);
    return warm(worlds, ...others);
  },
);

/**
 * As `globalWarming`, but each world turns the emissions into CO2 by itself.
 * @param {import("./heat.js").EnergyBalance} balance
 * @param {Sinks} sinks
 * @param {Drivers} drivers
 * @param {ArrayLike<number>} emissions
 */
export function warmingFromEmissions(balance, sinks, drivers, emissions) {
  const resting = restingPpm(drivers);
  const heat = atRest(balance, resting, drivers.other[0], drivers.aerosol[0], drivers.volcanic[0]);
  return underEmissions(beforeEmitting(heat, sinks, resting), drivers, emissions);
}
