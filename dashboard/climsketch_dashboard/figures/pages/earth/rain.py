"""earth's rain beside the IPCC's, and its seasons beside the CMIP6 models'."""

import numpy as np
import pandas as pd

from climsketch.metrics import assessed
from climsketch.quantities.catalogue import PRECIPITATION
from climsketch.quantities.record import AGREEMENT
from climsketch.quantities.selection import Selection
from climsketch.scenarios.pathways import FUTURES
from climsketch_dashboard.figures.content import (
    Axis,
    ColourScale,
    Line,
    Map,
    Note,
    Plot,
    Points,
    Table,
)
from climsketch_dashboard.figures.pages.earth.base import (
    PATHWAY,
    EarthPage,
    pathway_positions,
    spans,
    whole_axis,
)
from climsketch_dashboard.style import labels


class RainPage(EarthPage):
    title = "Rain and seasons"

    def contents(self) -> list[Note]:
        land = assessed.land_rain_table(self.earth)
        return [self._land(land), self._seasons(), self._agreement(), self._table(land)]

    def _land(self, land: pd.DataFrame) -> Plot:
        x, ipcc = pathway_positions(land["pathway"]), land.dropna()
        ends = ipcc["ipcc_lower"], ipcc["ipcc_upper"]
        return Plot(
            "Precipitation over land in 2081–2100, beside the IPCC's assessment",
            "Earth was not fitted to the IPCC's likely ranges, which are given for three pathways."
            + self.aside,
            PATHWAY,
            whole_axis("Change from 1995–2014 (%)", land[["lower", "upper"]], *ends),
            [
                Points(
                    "Earth, 5–95%",
                    x - 0.1,
                    land["median"],
                    "green",
                    land["lower"],
                    land["upper"],
                    size=8,
                ),
                Points(
                    "IPCC AR6, likely",
                    x[ipcc.index] + 0.1,
                    np.mean(ends, axis=0),
                    "ink",
                    *ends,
                    size=1,
                ),
            ],
        )

    def _seasons(self) -> Plot:
        found = self.emulator.summaries["seasons"]
        ends = [float(found["models"].min()), float(found["models"].max())]
        marks = [
            Points(
                labels.SEASONS[season],
                found["models"].loc[season].values,
                found["emulated"].loc[season].values,
                colour,
            )
            for season, colour in [("DJF", "blue"), ("JJA", "orange")]
        ]
        return Plot(
            "How much more a season warms than the year, in each land region",
            "Earth's seasons come from the older CMIP5 models. With any one family left out, they "
            f"are within {float(found['rms'].max()):.3f} K per K (RMS) of the CMIP6 models' mean.",
            Axis("CMIP6 mean (K per K of global warming)"),
            Axis("Earth (K per K)"),
            [Line("Equal", ends, ends, "grey", "dashed", width=1), *marks],
        )

    def _agreement(self) -> Map:
        field, grid = self.earth.backdrop(Selection(PRECIPITATION)), self.emulator.grid
        assert field.agreement is not None and field.disputed is not None
        return Map(
            "Share of models that agree on whether the year gets wetter or drier",
            f"Maps of rain are hatched below {AGREEMENT:.0%}, which is "
            f"{grid.global_mean(field.disputed):.0%} of the globe.",
            grid,
            100 * field.agreement,
            ColourScale("Agreeing (%)", "amount", [50, 60, 70, 80, 90, 100]),
        )

    def _table(self, land: pd.DataFrame) -> Table:
        rows = {
            "Pathway": land["pathway"].map(FUTURES),
            "Earth": land["median"].map("{:.1f}".format),
            "Likely": spans(land["likely_lower"], land["likely_upper"], ".1f"),
            "Very likely": spans(land["lower"], land["upper"], ".1f"),
            "IPCC, likely": spans(land["ipcc_lower"], land["ipcc_upper"], "g"),
        }
        return Table(
            "Precipitation over land, 2081–2100 (% change)",
            "Forced change only. Rain follows global warming alone here, so it misses what a "
            "pathway's own aerosols do.",
            pd.DataFrame(rows),
            land,
        )
