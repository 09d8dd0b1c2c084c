"""Figure 4: do the parameters differ between scenarios, or between early and late years?"""

from itertools import cycle
from typing import ClassVar

import numpy as np
import pandas as pd
import xarray as xr

from climsketch.diagnostics.stability import BAND_PARAMETERS, SHARED_PARAMETERS
from climsketch.variability.search_limits import at_search_limit
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import (
    LATITUDE,
    Axis,
    Line,
    Mark,
    Note,
    Plot,
    Points,
    Table,
)
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.style.palettes import SERIES


class StabilityPage(Page):
    kind: ClassVar[str]
    between: ClassVar[str]
    lacking: ClassVar[str]  # said when the runs cannot support the comparison

    def contents(self) -> list[Note]:
        stability = self.emulator.summaries["stability"]
        rows = {}
        for index in np.flatnonzero(np.asarray(stability.get("kind", "")) == self.kind):
            row = stability.isel(comparison=index)
            rows[f"{row['name'].item()} minus {row['reference'].item()}"] = row
        if not rows:
            return [Note(f"Parameter differences: {self.between}", self.lacking, width="full")]
        return [*(self._by_latitude(name, rows) for name in BAND_PARAMETERS), self._shared(rows)]

    def _by_latitude(self, name: str, rows: dict[str, xr.Dataset]) -> Note:
        parameter, lat = wording.PARAMETER_NAMES[name.removeprefix("band_")], self.emulator.grid.lat
        title = f"{parameter}: {self.between}"
        differences = np.array([row[name].values for row in rows.values()])
        limits = np.array([row[f"{name}_limit"].values for row in rows.values()])
        if np.isnan(differences).all():
            return Note(
                title, "The runs have no such cells, or no successive years.", width="third"
            )
        loose = at_search_limit(self.emulator.variability["paper"].parameters)
        loose &= not name.startswith("band_ar") and not loose.all()
        differences[:, loose] = limits[:, loose] = np.nan  # they are of where two searches stopped
        marks: list[Mark] = []
        for label, difference, limit, colour in zip(rows, differences, limits, cycle(SERIES)):
            bounds = np.clip([-limit, limit], -1e3, 1e3)
            marks.append(Points(label, lat, difference, colour))
            marks.append(Line(f"{label}, limit", lat, bounds, colour, "dashed", 1, legend=False))
        outside = np.abs(differences) > limits
        # Where the data cannot pin a parameter down, its wild differences must not set the scale.
        typical = np.nanmedian(limits)
        telling = np.abs(differences[outside | (limits < 5 * typical)])
        reach = 1.1 * max(2 * typical, telling.max(initial=0))
        hidden = int((np.abs(differences) > reach).sum())
        return Plot(
            title,
            "Differences beyond the dashed 95% Bonferroni band are too large for chance under the "
            f"paper's model: {outside.sum()} of {np.isfinite(differences).sum()} here."
            + (f" The axis leaves out {hidden} inside the band." if hidden else "")
            + (f" {loose.sum()} latitudes have no finite estimate." if loose.any() else ""),
            LATITUDE,
            Axis("Difference (no unit)", limits=(-reach, reach)),
            marks,
            width="third",
        )

    def _shared(self, rows: dict[str, xr.Dataset]) -> Table:
        numbers = pd.DataFrame(
            [
                (
                    label,
                    wording.PARAMETER_NAMES[name],
                    float(row[name]),
                    float(row[f"{name}_limit"]),
                )
                for label, row in rows.items()
                for name in SHARED_PARAMETERS
            ],
            columns=["comparison", "parameter", "difference", "limit"],
        )
        shown = {"Parameter": [wording.PARAMETER_NAMES[name] for name in SHARED_PARAMETERS]}
        for label, group in numbers.groupby("comparison", sort=False):
            shown[str(label)] = [
                f"{wording.number(difference, '+z.5f')}{'*' if abs(difference) > limit else ''}\n"
                f"±{wording.number(limit, '.5f')}"
                for difference, limit in zip(group["difference"], group["limit"], strict=True)
            ]
        return Table(
            f"Shared parameters: {self.between}",
            "Each difference and its 95% Bonferroni limit; a star marks one beyond it. Limits "
            "take the paper's model as true, so they are too tight where it is not.",
            pd.DataFrame(shown),
            numbers,
            width="third",
        )


class YearsPage(StabilityPage):
    title, kind, between = "Early and late years", "time", "late minus early years"
    lacking = "Variability was estimated from a single year, so there is no early and late."


class ScenariosPage(StabilityPage):
    title, kind, between = "Scenarios", "scenario", "between scenarios"
    lacking = (
        "Comparing scenarios takes two of them with at least two members each, and this "
        f"emulator's runs do not have that. “{YearsPage.title}” asks the same of one scenario."
    )
