"""The numbers and the words of a film."""

from dataclasses import dataclass, replace

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.quantities import Quantity
from climsketch.response.earth import EarthResponse
from climsketch.response.earth_field import AGREEMENT, RAIN_REFERENCE
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import NO_FORCING, Scenario
from climsketch.spatial.grid import Grid
from climsketch_dashboard.style import labels, palettes
from climsketch_dashboard.style.scales import anomaly_limit

_RAIN_LIMIT = 80  # %


@dataclass(frozen=True)
class Story:
    grid: Grid
    years: np.ndarray
    co2: np.ndarray
    fields: np.ndarray  # (year, lat, lon), the anomalies on the globe
    stops: np.ndarray  # evenly spaced along their colour bar, the same as the page's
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
    quantity: str = "temperature change"
    unit: str = "°C"
    beyond: str = "Beyond the training runs"
    band: np.ndarray | None = None  # the 5% and 95% ends of the forced global mean
    disputed: np.ndarray | None = None  # (lat, lon): 1 where rain is hatched
    desert: np.ndarray | None = None  # and where it is masked

    @property
    def limit(self) -> float:
        return float(self.stops[-1])


def _title(name: str) -> str:
    """A drawn scenario's name holds that of the pathway it started from."""
    words = " ".join(pathways.FUTURES.get(word, word) for word in name.split())
    return pathways.TITLES.get(name, words[:1].upper() + words[1:])


def story_of(
    emulator: Emulator,
    scenario: Scenario,
    method: str,
    seed: int | None,
    forced_mean: bool,
    variable: str = "tas",
    season: str = "annual",
) -> Story:
    about, forced = emulator.about, emulator.global_mean(scenario, method).values
    quantity, response = emulator.quantity(variable, season, method), emulator.response[method]
    if forced_mean or not quantity.has_weather:
        fields, seed = (
            emulator.mean(scenario, method, variable=variable, season=season).values,
            None,
        )
        what = "The forced mean, with no year-to-year variability."
    else:
        drawn = emulator.simulate(scenario, seed=seed, method=method)
        fields, seed = drawn.values[0], int(drawn.attrs["seed"])
        what = f"One simulation (seed {seed}), not a forecast."
        if response.draws_worlds:
            what += f" Its climate sensitivity is {drawn['ecs'].item():.1f} °C."
    source, cautions = scenario.other_forcing_source, emulator.cautions(method)
    if method == "paper":
        how = "The method of Castruccio & Stein (2013), driven by CO₂ alone."
    elif source == NO_FORCING:
        how = "Extended method, with no forcing but CO₂."
    else:
        how = f"Extended method; other forcing: {pathways.TITLES.get(source, source)}."
    if scenario.emissions_given:
        how += " CO₂ is the best estimate from emissions."
    if response.draws_worlds and seed is None:
        what = "The best estimate of the forced change, with no weather."
    unnamed = about.model not in about.credit and not about.borrowed_runs
    model = f"Climate model: {about.model}. " * unnamed
    if about.quantity:
        model = f"{about.subject}, emulated by climsketch. {model}"
    story = Story(
        grid=emulator.grid,
        years=scenario.years,
        co2=scenario.co2.values,
        fields=fields,
        stops=anomaly_limit(emulator, scenario, method) * np.linspace(-1, 1, 5),
        shown=emulator.grid.global_mean(fields),
        forced=forced,
        extrapolated=emulator.extrapolated(scenario).values,
        seed=seed,
        idealised=scenario.idealised,
        synthetic=about.synthetic,
        title=_title(scenario.name),
        subtitle=about.quantity[:1].upper() + about.quantity[1:]
        or f"{about.name}, emulated by climsketch",
        reference="the unforced climate"
        if about.idealised or (scenario.idealised and response.draws_worlds)
        else "1850–1900",
        caption=[
            " ".join([*["Synthetic data."] * about.synthetic, what, how, *cautions[:1]]),
            f"{model}{about.credit}".strip(),
        ],
    )
    return (
        _of_earth(story, response, scenario, quantity)
        if isinstance(response, EarthResponse)
        else story
    )


def _of_earth(story: Story, earth: EarthResponse, scenario: Scenario, quantity: Quantity) -> Story:
    """With its range, and a scale whose steps widen so that both continents and Arctic show."""
    samples = earth.sample_curves(scenario, story.grid.weights, quantity.variable, quantity.season)
    lower, median, upper = np.quantile(samples, [0.05, 0.5, 0.95], axis=0)
    stops, season = np.array(palettes.ANOMALY_STOPS, float), labels.SEASONS[quantity.season]
    prefix = f"{season} " * (quantity.season != "annual")
    story = replace(
        story,
        stops=np.concatenate([-stops[:0:-1], stops]) * story.limit / stops[-1],
        forced=median,
        shown=median if story.seed is None else story.shown,
        band=np.array([lower, upper]),
        quantity=f"{prefix}temperature change",
        beyond="Beyond the evidence",
    )
    if quantity.variable == "tas":
        return story
    field, kept = earth.field("pr", quantity.season), story.years >= RAIN_REFERENCE[0]
    key = f"Hatched: under {AGREEMENT:.0%} of models agree on the sign. Grey: desert."
    series = ("years", "co2", "shown", "forced", "extrapolated")
    return replace(
        story,
        **{name: getattr(story, name)[kept] for name in series},
        fields=np.nan_to_num(story.fields[kept]),
        band=np.array([lower[kept], upper[kept]]),
        stops=story.stops * _RAIN_LIMIT / story.limit,
        quantity=f"{prefix}precipitation change",
        unit="%",
        reference="{}–{}".format(*RAIN_REFERENCE),
        disputed=field.disputed.astype(float),
        desert=field.desert.astype(float),
        caption=[f"{story.caption[0]} {key}", *story.caption[1:]],
    )
