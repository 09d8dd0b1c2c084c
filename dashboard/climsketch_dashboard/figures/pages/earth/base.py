"""What earth's checks share."""

from collections.abc import Iterable

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from climsketch.response.base import Response
from climsketch.spatial.geography import region_acronyms, region_index
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import Axis, ColourScale, Map
from climsketch_dashboard.figures.page import Page

SD_RATIO = ColourScale("Ratio of s.d.", "ratio", [0.5, 0.75, 1, 1.25, 1.5])
_FORCINGS = {"ssp119": 1.9, "ssp126": 2.6, "ssp245": 4.5, "ssp370": 7.0, "ssp585": 8.5}
PATHWAY = Axis(
    "SSP, by its forcing in 2100 (W/m²)", limits=(1.2, 9.2), ticks=list(_FORCINGS.values())
)


def pathway_positions(names: Iterable[str]) -> np.ndarray:
    return np.array([_FORCINGS[name] for name in names])


def whole_axis(label: str, *ends: ArrayLike) -> Axis:
    """From zero, with room for every whisker. An axis that fits itself looks at the dots alone."""
    low, high = (pick(0, *(pick(np.ravel(end)) for end in ends)) for pick in (min, max))
    return Axis(label, limits=(1.04 * low, 1.04 * high))


def spans(lower: Iterable[float], upper: Iterable[float], form: str) -> list[str]:
    return [
        f"{wording.number(low, form)} to {wording.number(high, form)}" if np.isfinite(low) else "–"
        for low, high in zip(lower, upper, strict=True)
    ]


class EarthPage(Page):
    @property
    def earth(self) -> Response:
        return self.emulator.response["extended"]

    @property
    def method_shown(self) -> str:
        """A card that does follow the choice of method names it in its title."""
        return "extended"

    @property
    def aside(self) -> str:
        """Said on a card that does not follow the choice of method."""
        return " This is of the extended method." * (self.method != "extended")

    def by_region(self, values: xr.DataArray) -> np.ndarray:
        """A map of each region's value, blank where it has none."""
        return values.reindex(region=region_acronyms()).values[region_index(self.emulator.grid)]

    def coverage_map(self, scores: xr.Dataset) -> Map:
        """How often the 90% range held the runs of a family that the fit left out."""
        return Map(
            "Share of left-out runs inside the 90% range",
            f"Over all land regions it is {float(scores['coverage']):.0%}, of "
            f"{int(scores['n_runs'])} runs by {int(scores['n_models'])} models. The range's width "
            "was set without the family that it is scored on. Below 90% it is too narrow.",
            self.emulator.grid,
            self.by_region(100 * scores["region_coverage"]),
            ColourScale("Inside (%)", "ratio", [80, 85, 90, 95, 100]),
        )
