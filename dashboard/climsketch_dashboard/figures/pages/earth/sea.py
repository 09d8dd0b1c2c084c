"""earth's sea level beside the IPCC's projections, the observed rise and the tide gauges."""

from functools import cached_property

import numpy as np
import pandas as pd

from climsketch.metrics import assessed_sea
from climsketch.metrics.assessed_sea import OBSERVED_RATE, OBSERVED_YEARS
from climsketch.quantities.catalogue import SEA_LEVEL
from climsketch.scenarios.pathways import FUTURES
from climsketch_dashboard.figures.content import Axis, Band, Line, Note, Plot, Points, Table
from climsketch_dashboard.figures.page import Control
from climsketch_dashboard.figures.pages.earth.base import (
    PATHWAY,
    EarthPage,
    pathway_positions,
    spans,
    whole_axis,
)

_RISE = "Rise since 1995–2014 (cm)"
_ENDS = ["median", "lower", "upper"]
_ANSWERS = {
    "gauge": "The gauge's own fit",
    "cell": "The nearest sea cell",
    "globe": "The global mean",
}


class SeaPage(EarthPage):
    title = "Sea level"

    def controls(self) -> list[Control]:
        return [Control("by", "Year", {"2100": "2100", "2150": "2150"}, "2100")]

    def contents(self) -> list[Note]:
        if SEA_LEVEL.name not in self.earth.quantities:
            return [Note("Sea level", "This file is older than it. The bundled Earth has it.")]
        return [self._ranges(), self._record(), self._table(), self._gauges()]

    @cached_property
    def _numbers(self) -> pd.DataFrame:
        table = assessed_sea.sea_level_table(self.earth)
        return table[table["year"] == int(self.choice("by"))]

    @property
    def _own_and_ipcc(self) -> list[np.ndarray]:
        """Each is (median and ends, pathway), in cm."""
        return [100 * self._numbers[[p + e for e in _ENDS]].to_numpy().T for p in ("", "ipcc_")]

    def _ranges(self) -> Plot:
        x, fitted = pathway_positions(self._numbers["pathway"]), self._numbers["fitted"].to_numpy()
        own, ipcc = self._own_and_ipcc
        gaps = abs(own - ipcc)[:, ~fitted]

        def dots(label: str, x: np.ndarray, ends: np.ndarray, colour: str) -> Points:
            return Points(label, x, ends[0], colour, ends[1], ends[2], size=8)

        return Plot(
            f"Global sea level in {self.choice('by')}, beside the IPCC's projections",
            f"Medians and likely (17–83%) ranges. Under the three pathways that Earth was not "
            f"fitted to, its medians are within {gaps[0].max():.1f} cm, and its ends within "
            f"{gaps[1:].max():.1f} cm. {SEA_LEVEL.omits} {SEA_LEVEL.credit}" + self.aside,
            PATHWAY,
            whole_axis(_RISE, own, ipcc),
            [
                dots("Earth, as a check", x[~fitted] - 0.1, own[:, ~fitted], "blue"),
                dots("Earth, where it was fitted", x[fitted] - 0.1, own[:, fitted], "grey"),
                dots("IPCC AR6", x + 0.1, ipcc, "ink"),
            ],
        )

    def _record(self) -> Plot:
        recent, (first, last) = assessed_sea.recent_rise(self.earth), OBSERVED_YEARS
        years = np.arange(first, last + 1)
        low, median, high = 100 * np.quantile(recent.levels, [0.05, 0.5, 0.95], axis=0)
        slow, rate, fast = 1e3 * np.quantile(recent.rates, [0.05, 0.5, 0.95])
        observed = median.mean() + 100 * OBSERVED_RATE * (years - years.mean())
        return Plot(
            f"The rise of {first}–{last}",
            f"Earth gives {rate:.1f} mm a year (very likely {slow:.1f} to {fast:.1f}), and "
            f"{1e3 * OBSERVED_RATE:.1f} was observed. It was not fitted to that. The observed "
            "trend is drawn through Earth's own mean, so only its slope counts." + self.aside,
            Axis("Year"),
            whole_axis(_RISE, high, observed),
            [
                Band("Very likely range", years, low, high, "blue"),
                Line("Best estimate", years, median, "blue"),
                Line("Observed trend", years, observed, dash="dashed", width=1.5),
            ],
        )

    def _table(self) -> Table:
        (own, ipcc), n = self._own_and_ipcc, self._numbers
        rows = {
            "Pathway": n["pathway"].map(FUTURES).to_list(),
            "Role": np.where(n["fitted"], "Fitted", "Check"),
            "Earth": [f"{x:.0f}" for x in own[0]],
            "Its range": spans(own[1], own[2], ".0f"),
            "IPCC": [f"{x:.0f}" for x in ipcc[0]],
            "IPCC's range": spans(ipcc[1], ipcc[2], ".0f"),
        }
        return Table(
            f"Global sea level in {self.choice('by')}, beside AR6's Table 9.9 (cm)",
            f"All five pathways come from one assessment, so this shows that Earth follows it "
            f"between two of them, and not that it is right. {SEA_LEVEL.credit}",
            pd.DataFrame(rows),
            n.assign(unit="m"),
        )

    def _gauges(self) -> Table:
        scores = self.emulator.summaries["sea_gauges"]
        error = 100 * scores["error"].sel(year=2100)
        rows: dict[str, object] = {"Taken from": [*_ANSWERS.values()]}
        for pathway in error["pathway"].values:
            medians = error.sel(pathway=pathway, percentile=50, answer=[*_ANSWERS])
            rows[FUTURES[pathway]] = [f"{x:.1f}" for x in medians.values]
        ends = error.sel(percentile=[17, 83], answer=[*_ANSWERS]).max(["percentile", "pathway"])
        rows["Worst end of the range"] = [f"{x:.1f}" for x in ends.values]
        return Table(
            f"Error at AR6's {int(scores['n_gauges']):,} tide gauges in 2100 (cm)",
            "Root mean square, of the median. The first row is of the two pathways that each gauge "
            "was fitted to, so it is no test. The second shows what a coast with no gauge may "
            "miss, which is mostly the land's own motion. " + SEA_LEVEL.credit,
            pd.DataFrame(rows),
            error.to_dataframe("error_cm").reset_index(),
        )
