"""The numbers and the words of a film."""

from dataclasses import dataclass

import numpy as np
import xarray as xr
from scipy.ndimage import distance_transform_edt

from climsketch import credits
from climsketch.emulator.about import About
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.members import ForcedMembers
from climsketch.quantities.catalogue import DEFAULT_VARIABLE
from climsketch.quantities.seasons import ANNUAL
from climsketch.quantities.selection import Selection
from climsketch.response import caveats
from climsketch.response.base import Backdrop
from climsketch.scenarios import pathways
from climsketch.scenarios.policies import stylised_note
from climsketch.scenarios.scenario import NO_FORCING, Scenario
from climsketch.spatial.grid import Grid
from climsketch_dashboard.exports.movie.measure import PREINDUSTRIAL, Measure
from climsketch_dashboard.exports.movie.scale import SCALES, Scale, counting
from climsketch_dashboard.style import labels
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
    map_title: str
    chart_title: str
    is_change: bool  # so that its values are written with their sign
    beyond: str
    band: np.ndarray | None  # the 5% and 95% ends of the forced global mean
    disputed: np.ndarray | None  # (lat, lon): 1 where the globe is hatched
    masked: np.ndarray | None  # and where it is grey
    under_land: bool  # then it is grey on all land, however fine
    decimals: int

    @property
    def limit(self) -> float:
        return float(self.scale.stops[-1])


def _title(scenario: Scenario) -> str:
    """A name such as "high" is the catalogue's only if its CO2 is too."""
    if scenario.name not in pathways.TITLES:
        return scenario.name
    mine, published = xr.align(scenario.co2, Scenario.named(scenario.name).co2)
    is_published = mine.size and mine.equals(published)
    return pathways.full_title(scenario.name) if is_published else scenario.name


def story_of(
    emulator: Emulator,
    scenario: Scenario,
    method: str,
    seed: int | None,
    forced_mean: bool,
    variable: str = DEFAULT_VARIABLE,
    season: str = "annual",
    units: str = "C",
    reference: str = PREINDUSTRIAL,
    threshold: float | None = None,
) -> Story:
    selection = emulator.selection(variable, season, method, threshold)
    quantity, response, about = selection.quantity, emulator.response[method], emulator.about
    measure = Measure.of(scenario, quantity, units, reference)
    if forced_mean or not selection.has_weather:
        seed, what = None, response.caveats.best
        fields = measure(response.maps(scenario, selection))
    else:
        seed, what, fields = _simulated(emulator, scenario, method, seed, measure)
    grid = response.grid_of(selection)
    shown, band = grid.global_mean(fields), None
    if (worlds := response.global_range(scenario, selection)) is None:
        forced = measure(emulator.global_mean(scenario, method).values)
    else:  # each world is measured from its own past
        forced = measure(np.median(worlds, axis=0))
        band = np.quantile(measure(worlds.T), [0.05, 0.95], axis=1)
        shown = forced if seed is None else shown

    kept = slice(int(np.isfinite(forced).argmax()), None)
    backdrop = response.backdrop(selection)
    disputed = backdrop.disputed if quantity.agreement == "sign" else None
    limit = quantity.limit or anomaly_limit(emulator, scenario, method)
    words = [what, _how(scenario, method), *emulator.cautions(method)[:1]]
    words += [caveats.marks_key(quantity), quantity.omits, quantity.caveat]
    scale = counting if quantity.count else SCALES[response.colour_steps]
    map_title, chart_title = _titles(selection, measure)
    return Story(
        grid=grid,
        years=scenario.years[kept],
        co2=scenario.co2.values[kept],
        fields=_filled(fields[kept], backdrop),
        scale=scale(limit * measure.factor, quantity.palette),
        shown=shown[kept],
        forced=forced[kept],
        extrapolated=emulator.extrapolated(scenario, variable=quantity.name).values[kept],
        seed=seed,
        idealised=scenario.idealised,
        synthetic=about.synthetic,
        title=_title(scenario),
        subtitle=about.quantity[:1].upper() + about.quantity[1:]
        or f"{about.name}, emulated by climsketch",
        reference=measure.reference,
        unit=measure.unit,
        caption=[
            " ".join(filter(None, ["Synthetic data." * about.synthetic, *words])),
            credits.together(_credit(about), quantity.credit, scenario.credit),
        ],
        map_title=map_title[0].upper() + map_title[1:],
        chart_title=chart_title,
        is_change=not quantity.count,
        beyond=f"Beyond {response.caveats.evidence}",
        band=None if band is None else band[:, kept],
        disputed=None if disputed is None else disputed.astype(float),
        masked=None if backdrop.masked is None else backdrop.masked.astype(float),
        under_land=backdrop.under_land,
        decimals=0 if quantity.is_length else 1,
    )


def _filled(fields: np.ndarray, backdrop: Backdrop) -> np.ndarray:
    """With no gaps. The sea goes on under the land, or smoothing would drag its coast to 0."""
    if not backdrop.under_land:
        return np.nan_to_num(fields, copy=False)
    nearest = distance_transform_edt(backdrop.masked, return_distances=False, return_indices=True)
    return fields[:, *nearest]


def _titles(selection: Selection, measure: Measure) -> tuple[str, str]:
    """Of the map's key, and of the global curve."""
    if count := selection.quantity.count:
        what = count.words.format(measure.temperature(selection.threshold))
        if count.least_days:
            return f"{what}, in a 0.5° cell", "In the whole world, of today's people"
        return f"{what}, in a year", "Mean over the world's people"
    in_season = f"{labels.SEASONS[selection.season]} " * (selection.season != ANNUAL)
    what = f"{in_season}{selection.quantity.words} change"
    is_partial = selection.quantity.mask and not (
        selection.quantity.amount or selection.quantity.parts
    )
    curve = f"Mean {what} where it is given" if is_partial else f"Global {what}"
    return f"{what} from {measure.reference}, {measure.unit}", f"{curve}, {measure.unit}"


def _simulated(
    emulator: Emulator, scenario: Scenario, method: str, seed: int | None, measure: Measure
) -> tuple[int, str, np.ndarray]:
    """The seed, what to say of the simulation, and its fields."""
    drawn = emulator.simulate(scenario, seed=seed, method=method)
    seed = int(drawn.attrs["seed"])
    what = f"One simulation (seed {seed}), not a forecast."
    if "ecs" in drawn.coords:
        sensitivity = drawn["ecs"].item() * measure.factor
        what += f" Its climate sensitivity is {sensitivity:.1f} {measure.unit}."
    forced = ForcedMembers(emulator.response[method], scenario, seed).fields(0)
    return seed, what, measure(drawn.values[0], forced)


def _credit(about: About) -> str:
    unnamed = about.model not in about.credit and not about.borrowed_runs
    model = f"Climate model: {about.model}. " * unnamed
    if about.quantity:
        model = f"{about.subject}, emulated by climsketch. {model}"
    return f"{model}{about.credit}".strip()


def _how(scenario: Scenario, method: str) -> str:
    source, words = scenario.other_forcing_source, scenario.other_forcing_in_words
    case = "ignored" if method == "paper" else "none" if words == NO_FORCING else "given"
    how = caveats.OTHER_FORCING[case][1].format(
        words.replace(source, pathways.TITLES.get(source, source), 1)
    )
    how += f" {caveats.CO2_FROM_EMISSIONS}" * scenario.emissions_given
    return f"{how} {stylised_note(scenario.emissions)}".strip()
