"""Earth's global mean, carbon cycle and sea level beside the published figures.

docs/how-it-works/validation.md quotes them.
"""

import numpy as np
import pandas as pd

import climsketch as cs
import climsketch_assets
from climsketch.metrics import assessed_sea
from climsketch.metrics.ipcc import IPCC_ASSESSED
from climsketch.physics.carbon import CO2_PER_CARBON
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.response import EarthResponse


def spread(samples: np.ndarray, digits: int = 2) -> str:
    low, median, high = np.quantile(samples, [0.05, 0.5, 0.95])
    return f"{median:.{digits}f} ({low:.{digits}f} to {high:.{digits}f})"


def projections(balance: EnergyBalance) -> None:
    print(f"ECS {spread(balance.ecs)} K, TCR {spread(balance.tcr)} K")
    for name, assessed in IPCC_ASSESSED.items():
        warming = balance.warming(cs.Scenario.named(name, until=2100))
        print(f"{name}, 2081-2100: {spread(warming[:, -20:].mean(1))} K; AR6 {assessed}")
    recent = balance.warming(cs.Scenario.named("ssp245", until=2024))[:, -10:]
    print(f"2015-2024: {spread(recent.mean(1))} K")


def pathways(balance: EnergyBalance) -> None:
    for name, emissions in pd.read_csv(climsketch_assets.EMISSIONS, index_col="year").items():
        named = cs.Scenario.named(name, until=2100)
        published = cs.Scenario.from_emissions(emissions.index, emissions, other_forcing=name)
        ours, theirs = float(published.co2[-1]), float(named.co2[-1])
        implied = named.with_emissions(named.emissions)
        shift = np.median(balance.warming(implied), 0) - np.median(balance.warming(named), 0)
        print(
            f"{name}: CO2 in 2100 {ours:.0f} ppm against {theirs:.0f} ({ours / theirs - 1:+.1%}), "
            f"samples {spread(balance.co2(published)[:, -1], 0)}; "
            f"its implied emissions move the median by up to {np.abs(shift).max():.3f} K"
        )
    recent = cs.Scenario.named("ssp245").emissions.sel(year=slice(2010, 2019)).mean()
    print(f"Implied emissions in 2010-2019: {float(recent):.1f} Gt CO2 a year")


def flat_then_zero(balance: EnergyBalance) -> None:
    rate = 10 * CO2_PER_CARBON
    scenario = cs.Scenario.from_emissions([0, 1, 100, 101, 300], [0, rate, rate, 0, 0])
    warming = balance.warming(scenario)
    print(f"10 GtC a year for 100 years: {spread(warming[:, 100])} K per 1000 GtC")
    print(f"  CO2 by then: {spread(balance.co2(scenario)[:, 100], 0)} ppm")
    for years in (50, 100, 200):
        print(
            f"  {years} years after it stops: {spread(warming[:, 100 + years] - warming[:, 100])} K"
        )


def sea_level(earth: cs.Emulator) -> None:
    response = earth.response["extended"]
    print(assessed_sea.sea_level_table(response).round(3).to_string(index=False))
    print(
        f"The rise of 2006-2025: {spread(1e3 * assessed_sea.recent_rise(response).rates)} mm a year"
    )
    print("RMS error at the tide gauges in 2100, m:")
    print(earth.summaries["sea_gauges"]["error"].sel(year=2100).to_series().unstack().round(3))


if __name__ == "__main__":
    earth = cs.load("earth")
    response = earth.response["extended"]
    assert isinstance(response, EarthResponse)
    for table in (projections, pathways, flat_then_zero):
        table(response.balance)
    sea_level(earth)
