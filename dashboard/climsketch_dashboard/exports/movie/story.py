"""The numbers and the words of a film."""

from dataclasses import dataclass, replace

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.members import ForcedMembers
from climsketch.emulator.quantities import Quantity
from climsketch.response.earth import EarthResponse
from climsketch.response.earth_field import AGREEMENT, RAIN_REFERENCE, Field
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import NO_FORCING, Scenario
from climsketch.spatial.grid import Grid
from climsketch_dashboard.exports.movie.colours import ANOMALY, RAIN
from climsketch_dashboard.exports.movie.measure import PREINDUSTRIAL, Measure
from climsketch_dashboard.exports.movie.scale import Scale
from climsketch_dashboard.style import labels, palettes
from climsketch_dashboard.style.scales import anomaly_limit


@dataclass(frozen=True)
class Story:
    grid: Grid
    years: np.ndarray
    co2: np.ndarray
    fields: np.ndarray  # (year, lat, lon), the anomalies on the globe
    scale: Scale
    shown: np.ndarray  # their global mean
    forced: np.ndarray  # the global mean of the forced response
    extrapolated: np.ndarray
    seed: int | None  # None for the forced mean
    idealised: bool
    synthetic: bool
    title: str
    subtitle: str
    reference: str
    unit: str
    caption: list[str]
    quantity: str = "temperature change"
    beyond: str = "Beyond the training runs"
    band: np.ndarray | None = None  # the 5% and 95% ends of the forced global mean
    disputed: np.ndarray | None = None  # (lat, lon): 1 where rain is hatched
    desert: np.ndarray | None = None  # and where it is masked

    @property
    def limit(self) -> float:
        return float(self.scale.stops[-1])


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
    units: str = "C",
    reference: str = PREINDUSTRIAL,
) -> Story:
    about, forced = emulator.about, emulator.global_mean(scenario, method).values
    quantity, response = emulator.quantity(variable, season, method), emulator.response[method]
    measure = Measure.of(scenario, quantity, units, reference)
    if forced_mean or not quantity.has_weather:
        seed = None
        fields = measure(emulator.mean(scenario, method, variable=variable, season=season).values)
        what = "The forced mean, with no year-to-year variability."
        if response.draws_worlds:
            what = "The best estimate of the forced change, with no weather."
    else:
        drawn = emulator.simulate(scenario, seed=seed, method=method)
        seed = int(drawn.attrs["seed"])
        fields = measure(drawn.values[0], ForcedMembers(response, scenario, seed).fields(0))
        what = f"One simulation (seed {seed}), not a forecast."
        if response.draws_worlds:
            sensitivity = drawn["ecs"].item() * measure.factor
            what += f" Its climate sensitivity is {sensitivity:.1f} {measure.unit}."
    unnamed = about.model not in about.credit and not about.borrowed_runs
    model = f"Climate model: {about.model}. " * unnamed
    if about.quantity:
        model = f"{about.subject}, emulated by climsketch. {model}"
    words = [what, _how(scenario, method), *emulator.cautions(method)[:1]]
    story = Story(
        grid=emulator.grid,
        years=scenario.years,
        co2=scenario.co2.values,
        fields=fields,
        scale=Scale.even(anomaly_limit(emulator, scenario, method) * measure.factor),
        shown=emulator.grid.global_mean(fields),
        forced=measure(forced),
        extrapolated=emulator.extrapolated(scenario).values,
        seed=seed,
        idealised=scenario.idealised,
        synthetic=about.synthetic,
        title=_title(scenario.name),
        subtitle=about.quantity[:1].upper() + about.quantity[1:]
        or f"{about.name}, emulated by climsketch",
        reference=measure.reference,
        unit=measure.unit,
        caption=[
            " ".join(["Synthetic data."] * about.synthetic + words),
            f"{model}{about.credit}".strip(),
        ],
    )
    if not isinstance(response, EarthResponse):
        return story
    samples = response.sample_curves(
        scenario, story.grid.weights, quantity.variable, quantity.season
    )
    story = _with_range(story, samples.T, measure, quantity)
    return (
        story
        if quantity.variable == "tas"
        else _of_rain(story, response.field("pr", quantity.season))
    )


def _how(scenario: Scenario, method: str) -> str:
    source = scenario.other_forcing_source
    if method == "paper":
        how = "The method of Castruccio & Stein (2013), driven by CO₂ alone."
    elif source == NO_FORCING:
        how = "Extended method, with no forcing but CO₂."
    else:
        how = f"Extended method; other forcing: {pathways.TITLES.get(source, source)}."
    return how + " CO₂ is the best estimate from emissions." * scenario.emissions_given


def _with_range(story: Story, samples: np.ndarray, measure: Measure, quantity: Quantity) -> Story:
    """`samples` are earth's global means, (year, sample). Each is measured from its own past."""
    median = measure(np.median(samples, axis=1))
    prefix = f"{labels.SEASONS[quantity.season]} " * (quantity.season != "annual")
    return replace(
        story,
        scale=Scale.stepped(story.limit, ANOMALY),
        forced=median,
        shown=median if story.seed is None else story.shown,
        band=np.quantile(measure(samples), [0.05, 0.95], axis=1),
        quantity=f"{prefix}{labels.VARIABLES[quantity.variable].lower()} change",
        beyond="Beyond the evidence",
    )


def _of_rain(story: Story, field: Field) -> Story:
    assert story.band is not None
    kept = story.years >= RAIN_REFERENCE[0]
    key = f"Hatched: under {AGREEMENT:.0%} of models agree on the sign. Grey: desert."
    series = ("years", "co2", "shown", "forced", "extrapolated")
    return replace(
        story,
        **{name: getattr(story, name)[kept] for name in series},
        fields=np.nan_to_num(story.fields[kept]),
        band=story.band[:, kept],
        scale=Scale.stepped(palettes.RAIN_LIMIT, RAIN),
        disputed=field.disputed.astype(float),
        desert=field.desert.astype(float),
        caption=[f"{story.caption[0]} {key}", *story.caption[1:]],
    )
