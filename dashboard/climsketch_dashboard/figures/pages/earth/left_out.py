"""earth's patterns, scored on each family of climate models from a fit that lacks that family."""

from dataclasses import replace

import pandas as pd
import xarray as xr

from climsketch.quantities.catalogue import DEFAULT_VARIABLE, PRECIPITATION, TEMPERATURE
from climsketch.scenarios.pathways import FUTURES
from climsketch_dashboard.figures.content import ColourScale, Map, Note, Table
from climsketch_dashboard.figures.page import Control
from climsketch_dashboard.figures.pages.earth.base import EarthPage
from climsketch_dashboard.style import labels

# The unit of an error, the top of its colours for the year and for a season, and the yardstick.
_ERRORS = {
    TEMPERATURE.name: ("K", (1.2, 2.0), "uniform warming"),
    PRECIPITATION.name: ("% points", (16, 40), "no change"),
}
VARIABLES = {quantity.name: quantity.label for quantity in (TEMPERATURE, PRECIPITATION)}
_FURTHER = {
    "ssp245": "SSP2-4.5, left out too",
    "ssp585": "SSP5-8.5, left out too",
    "cmip5": "CMIP5's models, RCP8.5",
}


class LeftOutPage(EarthPage):
    title = "Left-out models"

    def controls(self) -> list[Control]:
        return [
            Control("variable", "Variable", VARIABLES, DEFAULT_VARIABLE, "buttons"),
            Control("season", "Season", labels.SEASONS, "annual", "buttons"),
        ]

    @property
    def _scores(self) -> xr.Dataset:
        name = f"left_out_{self.choice('variable')}_{self.choice('season')}"
        return self.emulator.summaries[name.removesuffix("_annual")]

    def contents(self) -> list[Note]:
        scores, grid = self._scores, self.emulator.grid
        variable, season = self.choice("variable"), self.choice("season")
        unit, tops, yardstick = _ERRORS[variable]
        top, prefix = tops[season != "annual"], f"{labels.SEASONS[season]} " * (season != "annual")
        what = prefix + VARIABLES[variable].lower()
        error = Map(
            f"Error in the {what} of 2081–2100, for models left out",
            f"Each family of models is predicted from the others, given its global warming. The "
            f"median run's RMSE is {float(scores['rmse']):.2f} {unit}; assuming {yardstick} gives "
            f"{float(scores['yardstick']):.2f}." + self.aside,
            grid,
            self.by_region(scores["region_rmse"]),
            ColourScale(f"RMSE ({unit})", "amount", [top * step / 4 for step in range(5)]),
        )
        pathways = [FUTURES[str(name)] for name in scores["experiment"].values]
        sizes = zip(scores["family"].values, scores["family_size"].values, strict=True)
        by_pathway = self._table("pathway", pathways, "The error grows with the warming.")
        if len(pathways) == 1:
            older = "Only the older CMIP5 models' rain is at hand by season, and under one pathway."
            by_pathway = replace(by_pathway, reading=older)
        return [
            error,
            self.coverage_map(scores),
            self._with_further(by_pathway) if season == "annual" else by_pathway,
            self._table(
                "family",
                [f"{name} ({size})" for name, size in sizes],
                "A family's models, counted in brackets, share the code of their atmosphere.",
            ),
        ]

    def _with_further(self, table: Table) -> Table:
        further = self.emulator.summaries["further"].sel(
            variable=self.choice("variable"), test=list(_FURTHER), drop=True
        )
        scores = further.rename({name: f"pathway_{name}" for name in further})
        more = self._table("pathway", list(_FURTHER.values()), "", scores)
        return Table(
            table.title,
            f"{table.reading} The last three rows are harder tests: of a pathway that the fit has "
            "not seen either, and of an older generation of models.",
            pd.concat([table.rows, more.rows], ignore_index=True),
            pd.concat([table.data(), more.data()], ignore_index=True),
        )

    def _table(
        self, by: str, names: list[str], reading: str, scores: xr.Dataset | None = None
    ) -> Table:
        scores = self._scores if scores is None else scores
        unit, _, yardstick = _ERRORS[self.choice("variable")]
        columns = {
            "rmse": (f"Median RMSE ({unit})", "{:.2f}"),
            "yardstick": (f"With {yardstick}", "{:.2f}"),
            "coverage": ("Inside the 90% range", "{:.0%}"),
        }
        numbers = pd.DataFrame({by: names} | {n: scores[f"{by}_{n}"].values for n in columns})
        rows = {title: numbers[name].map(form.format) for name, (title, form) in columns.items()}
        return Table(f"By {by}", reading, pd.DataFrame({by.capitalize(): names} | rows), numbers)
