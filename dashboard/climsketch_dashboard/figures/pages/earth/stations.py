"""Today's climate, scored at weather stations in 10° boxes that were left out of its fit."""

from typing import NamedTuple

import pandas as pd
import xarray as xr

from climsketch.climate.checks import station_checks
from climsketch.quantities.counts import OBSERVED_CREDIT
from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures.content import ColourScale, Map, Note, Table
from climsketch_dashboard.figures.page import Control
from climsketch_dashboard.figures.pages.earth.base import EarthPage


class _Check(NamedTuple):
    label: str
    unit: str  # K for a mean absolute error, and % for a median relative one
    top: float  # of its colours

    @property
    def average(self) -> str:
        return "Mean" if self.unit == "K" else "Median"

    def written(self, error: float) -> str:
        return f"{error:.2f} K" if self.unit == "K" else f"{error:.0f}%"


_CHECKS = {
    "mean": _Check("Annual mean", "K", 2),
    "highs": _Check("Monthly highs", "K", 2),
    "lows": _Check("Monthly lows", "K", 2),
    "rain": _Check("Annual rain", "%", 40),
    "days_30": _Check("Days of 30 °C", "%", 60),
    "days_35": _Check("Days of 35 °C", "%", 60),
    "days_40": _Check("Days of 40 °C", "%", 60),
    "frost": _Check("Frost days", "%", 60),
}


class StationsPage(EarthPage):
    title = "Stations"

    def controls(self) -> list[Control]:
        options = {name: check.label for name, check in _CHECKS.items()}
        return [Control("check", "Measure", options, "mean")]

    def contents(self) -> list[Note]:
        return [self.error_map(), _table(station_checks())]

    def error_map(self) -> Map:
        check, scores = (
            _CHECKS[self.choice("check")],
            station_checks().sel(check=self.choice("check")),
        )
        return Map(
            f"Error in today's {check.label[0].lower()}{check.label[1:]}, at stations left out",
            "Each 10° box of weather stations is predicted without it, from position alone. The "
            f"{check.average.lower()} error at {int(scores['stations']):,} stations is "
            f"{check.written(float(scores['score']))}. A blank box has no station that can check "
            f"this, so nothing is known of the error there. {OBSERVED_CREDIT}",
            Grid.of(scores),
            scores["by_box"].values,
            ColourScale(
                f"{check.average} error ({check.unit})",
                "amount",
                [check.top * step / 4 for step in range(5)],
            ),
        )


def _table(checks: xr.Dataset) -> Table:
    numbers = checks.drop_dims(["lat", "lon"]).to_dataframe()
    inside = numbers["score"].reindex([f"{name}_inside" for name in _CHECKS])
    numbers = numbers.loc[[*_CHECKS]].assign(inside=inside.to_numpy())

    def errors(column: str) -> list[str]:
        return [check.written(numbers[column][name]) for name, check in _CHECKS.items()]

    rows = {
        "Measure": [check.label for check in _CHECKS.values()],
        "Stations": numbers["stations"].map("{:,}".format).to_list(),
        "Error": errors("score"),
        "In untouched boxes": errors("untouched_score"),
        "Inside the 90% range": [f"{x:.0f}%" if pd.notna(x) else "–" for x in numbers["inside"]],
    }
    return Table(
        "Today's climate against weather stations",
        "Errors in K are mean absolute, and those in % are medians; a count is scored where a "
        "station has five or more such days a year. A third of the boxes, the untouched, took no "
        "part in choosing the method or the range. No station here checks warm nights or "
        "degree days.",
        pd.DataFrame(rows),
        numbers.reset_index(),
    )
