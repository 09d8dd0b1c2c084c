"""The numbers and the words of a film."""

from dataclasses import dataclass

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import NO_FORCING, Scenario
from climsketch.spatial.grid import Grid
from climsketch_dashboard.style.scales import anomaly_limit


@dataclass(frozen=True)
class Story:
    grid: Grid
    years: np.ndarray
    co2: np.ndarray
    fields: np.ndarray  # (year, lat, lon), the anomalies on the globe
    limit: float  # of their colour scale, the same as the page's
    shown: np.ndarray  # their global mean
    forced: np.ndarray  # the global mean of the forced response
    extrapolated: np.ndarray
    seed: int | None  # None for the forced mean
    idealised: bool
    synthetic: bool
    title: str
    subtitle: str
    reference: str
    caption: list[str]


def _title(name: str) -> str:
    """A drawn scenario's name holds that of the pathway it started from."""
    words = " ".join(pathways.FUTURES.get(word, word) for word in name.split())
    return pathways.TITLES.get(name, words[:1].upper() + words[1:])


def story_of(
    emulator: Emulator, scenario: Scenario, method: str, seed: int | None, forced_mean: bool
) -> Story:
    about, forced = emulator.about, emulator.global_mean(scenario, method).values
    if forced_mean:
        fields, seed = emulator.mean(scenario, method).values, None
        what = "The forced mean, with no year-to-year variability."
    else:
        drawn = emulator.simulate(scenario, seed=seed, method=method)
        fields, seed = drawn.values[0], int(drawn.attrs["seed"])
        what = f"One simulation (seed {seed}), not a forecast."
    source, cautions = scenario.other_forcing_source, emulator.cautions(method)
    if method == "paper":
        how = "The method of Castruccio & Stein (2013), driven by CO₂ alone."
    elif source == NO_FORCING:
        how = "Extended method, with no forcing but CO₂."
    else:
        how = f"Extended method; other forcing: {pathways.TITLES.get(source, source)}."
    model = "" if about.model in about.credit else f"Climate model: {about.model}. "
    return Story(
        grid=emulator.grid,
        years=scenario.years,
        co2=scenario.co2.values,
        fields=fields,
        limit=anomaly_limit(emulator, scenario, method),
        shown=emulator.grid.global_mean(fields),
        forced=forced,
        extrapolated=emulator.extrapolated(scenario).values,
        seed=seed,
        idealised=scenario.idealised,
        synthetic=about.synthetic,
        title=_title(scenario.name),
        subtitle=f"{about.name}, emulated by climsketch",
        reference="the unforced climate" if about.idealised else "1850–1900",
        caption=[
            " ".join([*["Synthetic data."] * about.synthetic, what, how, *cautions[:1]]),
            f"{model}{about.credit}".strip(),
        ],
    )
