"""Run FaIR with the worlds' own parameters. The tests and the benchmarks both use this."""

import numpy as np
from fair import FAIR
from fair.interface import fill, initialise
from fair.io import read_properties

from climsketch.physics.radiation import N2O_PPB, PPM_IN_1750, PREINDUSTRIAL_PPM

_STEADY_GASES = {"CH4": 731.41, "N2O": N2O_PPB}
_NO_LAG = 1e4  # FaIR's forcing relaxes at this rate a year, and ours acts at once


def layers_of(gain, time_scale):
    """The heat capacities and transfers, each (sample, layer), of an ocean with these boxes."""
    gain, rate = gain.T, 1 / time_scale.T
    top, feedback = 1 / (gain * rate).sum(1), 1 / gain.sum(1)
    # Lanczos's recurrence turns the modes back into a chain.
    first = np.sqrt(gain * rate * top[:, None])
    top_rate = (rate * first**2).sum(1)
    second = (rate - top_rate[:, None]) * first
    coupling = np.linalg.norm(second, axis=1)
    middle_rate = (rate * second**2).sum(1) / coupling**2
    upper = top_rate * top - feedback
    middle = (upper / coupling) ** 2 / top
    lower = middle_rate * middle - upper
    deep = lower / (rate.sum(1) - top_rate - middle_rate)
    return np.column_stack([top, middle, deep]), np.column_stack([feedback, upper, lower])


def prepared_fair(balance, scenario):
    """Ready to `run()`, for emissions that start in 1850 or later. The gas constants are FaIR's."""
    climate, model = balance.climate, FAIR(ghg_method="meinshausen2020")
    model.define_time(0, scenario.years.size, 1)
    model.define_scenarios(["only"])
    model.define_configs(list(range(len(balance))))
    species, properties = read_properties(species=["CO2", *_STEADY_GASES, "Solar"])
    properties["CO2"]["input_mode"] = "emissions"
    for gas in _STEADY_GASES:
        properties[gas]["input_mode"] = "concentration"
    model.define_species(species, properties)
    model.allocate()
    model.fill_species_configs()

    configs = model.species_configs
    for gas, level in (_STEADY_GASES | {"CO2": PREINDUSTRIAL_PPM}).items():
        fill(configs["baseline_concentration"], level, specie=gas)
        fill(model.concentration, level, specie=gas)
    fill(configs["forcing_reference_concentration"], PPM_IN_1750, specie="CO2")
    fill(configs["forcing_scale"], climate.co2_factor, specie="CO2")
    for gas in _STEADY_GASES:  # all of their forcing is in the scenario's other forcing
        fill(configs["forcing_scale"], 0, specie=gas)
    for term, values in vars(balance.sinks).items():
        fill(configs[term], values, specie="CO2")
    capacity, transfer = layers_of(climate.gain, climate.time_scale)
    fill(model.climate_configs["ocean_heat_capacity"], capacity)
    fill(model.climate_configs["ocean_heat_transfer"], transfer)
    fill(model.climate_configs["deep_ocean_efficacy"], 1)
    fill(model.climate_configs["gamma_autocorrelation"], _NO_LAG)

    aerosol, volcanic = scenario.aerosol_forcing.values, scenario.volcanic_forcing.values
    rest = scenario.other_forcing.values - aerosol - volcanic
    lasting = np.outer(rest, climate.other_factor) + np.outer(aerosol, climate.aerosol_factor)
    forcing = np.vstack([lasting[0], lasting + np.outer(volcanic, climate.volcanic_factor)])
    initialise(model.forcing, 0)
    fill(model.forcing, forcing[:, None], specie="Solar")
    fill(model.emissions, scenario.emissions.values[:, None, None], specie="CO2")
    initialise(model.temperature, (lasting[0] / transfer[:, 0])[None, :, None])
    initialise(model.cumulative_emissions, 0)
    initialise(model.airborne_emissions, 0)
    return model


def answers_of(model, scenario):
    """CO2 and warming after `run()`, each (sample, year), as `EnergyBalance` gives them."""
    co2 = model.concentration.sel(specie="CO2").values[1:, 0].T
    warming = model.temperature.values[1:, 0, :, 0].T
    return co2, warming if scenario.idealised else warming - warming[:, :51].mean(1, keepdims=True)
