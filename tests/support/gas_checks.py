"""Methane and sulphur against what they were not fitted to. Tests and benchmarks both use this."""

from pathlib import Path

import numpy as np
import pandas as pd

import climsketch as cs

# RCMIP 5.1.0 (Nicholls et al. 2020), CC BY-SA 4.0, by assets/build/gases.py.
LEFT_OUT = pd.read_csv(Path(__file__).with_name("left-out-ssps.csv"), index_col=[0, 1])
NAMES = list(LEFT_OUT.index.unique("scenario"))


def as_reported(name: str, first: int = 2015, step: int = 5, **scales: float) -> cs.Scenario:
    """From its emissions at a few years. `scales` are the gases to give, and another inventory."""
    rows = LEFT_OUT.loc[name].loc[[*range(first, 2100, step), 2100]]
    fading = np.interp(rows.index, [2015, 2080], [1, 0])
    gases = {gas: rows[gas] / (1 + (1 / scale - 1) * fading) for gas, scale in scales.items()}
    return cs.Scenario.from_emissions(rows.index, rows["emissions"], **gases)


def forcing_error(name: str, scenario: cs.Scenario) -> float:
    """The RMS error of its other forcing in 2020-2100, in W/m²."""
    errors = scenario.other_forcing.to_series() - LEFT_OUT.loc[name]["other"]
    return float(np.sqrt((errors.loc[2020:2100] ** 2).mean()))


def cooling_by_a_cut(earth: cs.Emulator, share: float = 0.3) -> float:
    """K in 2050, from cutting methane by `share` between 2020 and 2030, with CO2 held level."""
    steady, cut = (
        cs.Scenario.from_emissions([2020, 2030, 2050], 41, methane=[388, level, level])
        for level in (388, 388 * (1 - share))
    )
    return float(earth.global_mean(steady)[-1] - earth.global_mean(cut)[-1])
