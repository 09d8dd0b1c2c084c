"""earth's global warming beside the IPCC's assessment and the observed record."""

from dataclasses import replace
from functools import cached_property
from weakref import WeakKeyDictionary

import pandas as pd

from climsketch.emulator.emulator import Emulator
from climsketch.metrics import assessed
from climsketch.metrics.ipcc import PERIODS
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
from climsketch_dashboard.figures.pages.earth.observed import lack_of_fit_map
from climsketch_dashboard.figures.pages.trust import CellPage

_WARMING = "Warming since 1850–1900 (K)"
_kept: WeakKeyDictionary[Emulator, tuple[pd.DataFrame, pd.DataFrame]] = WeakKeyDictionary()


class WorldPage(EarthPage, CellPage):
    title = "The world"

    def controls(self) -> list[Control]:
        periods = ["{}-{}".format(*period) for period in PERIODS]
        options = {period: period.replace("-", "–") for period in periods}
        return [Control("period", "Years", options, periods[-1]), *super().controls()]

    def contents(self) -> list[Note]:
        misfit = replace(lack_of_fit_map(self), outlines=self.marked(), click="Click a cell.")
        cell = self.series.plot("the past")
        return [self._ranges(), self._record(), misfit, cell, replace(self._table(), width="full")]

    @property
    def _tables(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The pathways' warming and the record. They are kept, so that a click is quick."""
        if self.emulator not in _kept:
            _kept[self.emulator] = (
                assessed.warming_table(self.earth),
                assessed.record_table(self.earth),
            )
        return _kept[self.emulator]

    @cached_property
    def _numbers(self) -> pd.DataFrame:
        table, _ = self._tables
        return table[table["period"] == self.choice("period")]

    @property
    def _years(self) -> str:
        return self.choice("period").replace("-", "–")

    def _ranges(self) -> Plot:
        x = pathway_positions(self._numbers["pathway"])
        own, ipcc = (
            self._numbers[[p + end for end in ("median", "lower", "upper")]].to_numpy().T
            for p in ("", "ipcc_")
        )
        gaps = abs(own - ipcc)
        return Plot(
            f"Global warming in {self._years}, beside the IPCC's assessment",
            f"Best estimates and very likely (5–95%) ranges. Earth was not fitted to these. Its "
            f"medians are within {gaps[0].max():.2f} K of them, and its ends within "
            f"{gaps[1:].max():.2f} K." + self.aside,
            PATHWAY,
            whole_axis(_WARMING, own, ipcc),
            [
                Points("Earth", x - 0.1, own[0], "blue", own[1], own[2], size=8),
                Points("IPCC AR6", x + 0.1, ipcc[0], "ink", ipcc[1], ipcc[2], size=8),
            ],
        )

    def _record(self) -> Plot:
        record, (first, last) = self._tables[1], assessed.RECENT
        years, seen = record.index.to_numpy(), record["observed"].dropna()
        return Plot(
            "The observed record",
            f"Earth gives {record['median'].loc[first:last].mean():.2f} K for {first}–{last}; the "
            f"published figure is {assessed.OBSERVED_RECENT} K. The record constrains it, so "
            "this is a weak test. The band holds no weather." + self.aside,
            Axis("Year"),
            Axis(_WARMING),
            [
                Band("Very likely range", years, record["lower"], record["upper"], "blue"),
                Line("Best estimate", years, record["median"], "blue"),
                Line("Observed (GISTEMP)", seen.index.to_numpy(), seen, width=1.2),
            ],
        )

    def _table(self) -> Table:
        n = self._numbers
        rows = {
            "Pathway": n["pathway"].map(FUTURES),
            "Earth": n["median"].map("{:.2f}".format),
            "Its range": spans(n["lower"], n["upper"], ".2f"),
            "IPCC": n["ipcc_median"].map("{:.1f}".format),
            "IPCC's range": spans(n["ipcc_lower"], n["ipcc_upper"], ".1f"),
        }
        return Table(
            f"Global warming in {self._years}, beside AR6's Table SPM.1 (K)",
            "The ranges hold the uncertainty of sensitivity and forcing, for given concentrations.",
            pd.DataFrame(rows),
            n,
        )
