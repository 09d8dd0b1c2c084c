"""Everything that a fit is given, checked and put in order."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.errors import InputError, whole_number
from climsketch.fitting.doubts import doubts_about
from climsketch.response.two_box.fit import fit_two_box
from climsketch.response.two_box.response import TwoBoxResponse
from climsketch.runs.ensembles import (
    Ensemble,
    Moments,
    Pairs,
    checked_pairs,
    moments_of,
    on_grid,
    paired,
)
from climsketch.runs.levelling import levelled
from climsketch.runs.plausibility import forced_control
from climsketch.runs.reading.runs import checked_runs
from climsketch.runs.reading.temperature_kinds import USUAL
from climsketch.runs.segments import Segment, distinct_segments
from climsketch.runs.variants import by_variant
from climsketch.spatial import geography
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability import departures as sources
from climsketch.variability.departures import Departures, Stretch

Land = xr.DataArray | np.ndarray | None

_MIN_BANDS = 3
_MIN_CO2_CHANGE = 0.01


@dataclass(frozen=True, eq=False)
class Training:
    ensembles: list[Ensemble]
    held_out: list[Ensemble]
    control: xr.DataArray | None
    sites: Sites
    land: np.ndarray
    of_whole_control: str = ""  # a doubt about it, from before its poles were trimmed

    @cached_property
    def segments(self) -> list[Segment]:
        return levelled(distinct_segments(self.ensembles, self.sites), self.ensembles)

    @cached_property
    def held_out_segments(self) -> list[Segment]:
        """The held-out years that no training run shares."""
        return distinct_segments(self.held_out, self.sites, after=self.ensembles)

    @cached_property
    def control_mean(self) -> np.ndarray | None:
        return None if self._of_control is None else self._of_control.mean.mean(axis=0)

    @cached_property
    def _of_control(self) -> Moments | None:
        return None if self.control is None else moments_of(self.control)

    @cached_property
    def doubts(self) -> list[str]:
        """What is amiss with the runs, though they can be fitted."""
        found = doubts_about(self.ensembles, self.held_out, self.control, self._of_control)
        return list(dict.fromkeys(filter(None, [*found, self.of_whole_control])))

    @cached_property
    def extended_mean(self) -> tuple[TwoBoxResponse, np.ndarray]:
        """The extended response and the baseline. They need no model of variability."""
        return fit_two_box(self.segments, self.control_mean)

    @cached_property
    def departures(self) -> Departures:
        """The best source of variability at hand: members, else the control run, else residuals."""
        between = _between_members(self.segments)
        if between is not None:
            return between
        if self.control is not None:
            return sources.about_polynomial(self.control, 1, sources.FROM_CONTROL)
        stretches = [stretch for part in self._variants() for stretch in part._residuals()]
        return Departures(stretches, sources.ABOUT_FITTED_MEAN)

    def _variants(self) -> "list[Training]":
        """The runs of each version of the physics and forcing, which has a mean of its own."""
        groups = defaultdict(list)
        for ensemble in self.ensembles:
            for variant, runs in by_variant(ensemble.runs).items():
                whole = runs is ensemble.runs
                groups[variant].append(ensemble if whole else replace(ensemble, runs=runs))
        if len(groups.keys() - {""}) <= 1:
            return [self]
        return [
            replace(self, ensembles=group)
            for group in groups.values()
            if max(ensemble.years.size for ensemble in group) >= limits.MIN_TRAINING_YEARS
        ]

    def _residuals(self) -> list[Stretch]:
        response, baseline = self.extended_mean
        n_years = sum(segment.n_years for segment in self.segments)
        inflation = np.sqrt(n_years / (n_years - 2))  # the intercept and the common pattern
        return [
            Stretch(
                s.runs,
                s.has_lag,
                baseline + response.fields(s.scenario, s.runs["year"].values),
                inflation,
            )
            for s in self.segments
        ]

    @cached_property
    def departures_by_scenario(self) -> dict[str, Departures]:
        """For each scenario with two or more members. They are independent of one another."""
        names = dict.fromkeys(ensemble.scenario.name for ensemble in self.ensembles)
        found = {
            name: _between_members([s for s in self.segments if s.scenario.name == name])
            for name in names
        }
        return {name: departures for name, departures in found.items() if departures is not None}

    @cached_property
    def held_out_departures(self) -> Departures | None:
        return _between_members(self.held_out_segments)

    @cached_property
    def variance(self) -> np.ndarray:
        """Each cell's variance in the departures."""
        return self.departures.variance()

    @cached_property
    def scale(self) -> np.ndarray:
        """The paper's standardisation: the control run's s.d., or else the departures'."""
        if self.control is None or self.control_mean is None:
            return self.sites.uniform(np.sqrt(self.variance))
        stretches = []
        for runs in by_variant(self.control).values():
            size = runs.sizes["member"] * runs.sizes["year"]
            mean = self.control_mean if runs is self.control else moments_of(runs).mean.mean(axis=0)
            inflation = np.sqrt(size / (size - 1))
            stretches.append(Stretch(runs, False, np.broadcast_to(mean, runs.shape[1:]), inflation))
        return self.sites.uniform(np.sqrt(Departures(stretches, "the control run").variance()))


def _between_members(segments: list[Segment]) -> Departures | None:
    stretches = [each for s in segments for each in sources.within_variants(s.runs, s.has_lag)]
    departures = Departures(stretches, sources.BETWEEN_MEMBERS)
    return departures if departures.n_fields >= limits.MIN_TRAINING_YEARS else None


def prepare(
    training: Pairs,
    control: xr.DataArray | None = None,
    land: Land = None,
    held_out: Pairs = (),
    trim: int = 0,
) -> Training:
    pairs = checked_pairs(training, "The training set")
    if not pairs:
        raise InputError("There is nothing to fit. Give at least one (scenario, runs) pair.")
    _, sites, mask = trimmed(checked_runs(pairs[0][1]), land, trim)
    ensembles = [paired(*pair, sites.grid) for pair in pairs]
    unseen = [paired(*pair, sites.grid) for pair in checked_pairs(held_out, "held_out")]
    doubt = ""
    if control is not None:
        whole = checked_runs(control, "the control run")
        control, doubt = on_grid(whole, sites.grid, "control runs"), forced_control(whole)
        require_years(control.sizes["year"], "The control run")
    require_years(max(ensemble.years.size for ensemble in ensembles), "The longest training run")
    _require_one_model([control, *(ensemble.runs for ensemble in ensembles + unseen)])
    co2 = np.concatenate([e.scenario.co2.sel(year=slice(e.years[-1])) for e in ensembles])
    if np.ptp(np.log(co2)) < _MIN_CO2_CHANGE:
        raise InputError(
            "CO₂ does not change in the training runs, so its effect cannot be learned. Add a "
            "scenario in which it does; for variability alone, use fit_variability."
        )
    return Training(ensembles, unseen, control, sites, mask, doubt)


def trimmed(runs: xr.DataArray, land: Land, trim: int) -> tuple[xr.DataArray, Sites, np.ndarray]:
    """The runs, their sites and their land mask, less `trim` bands at each pole."""
    n_bands = runs.sizes["lat"]
    trim = whole_number(trim, "trim", 0, max((n_bands - _MIN_BANDS) // 2, 0))
    kept = slice(trim, n_bands - trim)
    whole = Sites.of_field(Grid.of(runs), runs[0, : limits.MIN_TRAINING_YEARS].values)
    runs = runs.isel(lat=kept)
    sites = Sites(Grid.of(runs), whole.single_valued[kept])
    return runs, sites, geography.land_mask(whole, land)[kept]


def require_years(n_years: int, what: str) -> None:
    if n_years < limits.MIN_TRAINING_YEARS:
        raise InputError(
            f"{what} has {n_years} years; a fit needs at least {limits.MIN_TRAINING_YEARS}. "
            "Add more years."
        )


def _require_one_model(all_runs: list[xr.DataArray | None]) -> None:
    given = [runs.attrs for runs in all_runs if runs is not None]
    models = {str(attrs.get("model", "")) for attrs in given} - {""}
    if len(models) > 1:
        raise InputError(
            f"The runs mix climate models: {', '.join(sorted(models))}. Fit one model at a time."
        )
    quantities = {str(attrs.get("quantity", USUAL)) for attrs in given}
    if len(quantities) > 1:
        raise InputError(
            f"The runs mix variables: {' and '.join(sorted(quantities))}. Fit one at a time."
        )
