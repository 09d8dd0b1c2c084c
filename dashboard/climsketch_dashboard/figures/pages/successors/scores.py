"""Score against parameters: from independent cells to the extended model, in one figure."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from climsketch.variability.rivals.search import RIVALS
from climsketch.variability.successors.fits import SUCCESSORS
from climsketch_dashboard.figures.content import LATITUDE, Axis, Line, Mark, Note, Plot, Points
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.models import FIT_AGAIN, MODELS
from climsketch_dashboard.figures.wording import number

TITLE = "Score against parameters"
GAIN = Axis("Δloglik a value")
_FAMILIES = {
    "The paper's rivals": (RIVALS, "orange"),
    "The paper's model": (("sp", "sp joint", "paper"), "green"),
    "Its successors": (tuple(SUCCESSORS), "purple"),
    "Extended": (("extended",), "blue"),
}
_NAMED_FROM_AFAR = ("ind", "mat", "sp", "sp-land", "extended")
_FAR_OFF = ("ind", "extended")
_TOO_ROUGH = 1.3
_ADDS = {
    "sp-varying": "gives each pair of neighbouring bands a coherence of its own",
    "sp-smooth": "regresses each band on the two before it",
    "sp-land": "also tells land from ocean",
}


def room_for_names(sizes: Sequence[int]) -> tuple[float, float]:
    """The ends of a logarithmic axis, with space on the right for the last dot's name."""
    return min(sizes) / 2, max(sizes) * 6


class ScoresPage(Page):
    title = TITLE

    @cached_property
    def scores(self) -> pd.DataFrame:
        """`score` and `n_parameters` by model. The score is held out wherever it can be."""
        table = self.emulator.summaries["comparison"].to_dataframe()
        return table.assign(score=table[self._column])

    @cached_property
    def _column(self) -> str:
        held_out = self.emulator.summaries["comparison"]["held_out"].notnull().all()
        return "held_out" if held_out else "delta_loglik"

    @property
    def _on_which_runs(self) -> str:
        return f"on runs that {'no' if self._column == 'held_out' else 'every'} model has seen"

    @property
    def ceiling(self) -> float:
        """Missing from a file that was fitted before there were successors."""
        return self.emulator.summaries["comparison"].attrs.get(f"ceiling_{self._column}", np.nan)

    @property
    def successors(self) -> list[str]:
        table = self.emulator.summaries.get("comparison")
        return [name for name in SUCCESSORS if table is not None and name in table["model"].values]

    def controls(self) -> list[Control]:
        options = {name: name for name in self.successors}
        menu = Control("successor", "Beside sp's Laplacian", options, "sp-smooth", "buttons")
        return [menu] if options else []

    def contents(self) -> list[Note]:
        if "comparison" not in self.emulator.summaries:
            lacking = f"This emulator has no table of scores. To add one, {FIT_AGAIN}"
            return [Note(TITLE, lacking, width="full")]
        story = Note("Where sp loses, and what mends it", self._story())
        return [self.overview(), self.close_up(), self.laplacian(), story]

    def overview(self) -> Plot:
        reading = f"Log-likelihood gained over sp, {self._on_which_runs}: higher is better."
        return self._plot(TITLE, reading, list(self.scores.index), _NAMED_FROM_AFAR)

    def close_up(self) -> Plot:
        near = [name for name in self.scores.index if name not in _FAR_OFF]
        reading = "The same, without ind and the extended model."
        if np.isfinite(self.ceiling):
            reading += " No model that treats all longitudes alike can expect to pass the line."
        return self._plot(f"{TITLE}, close up", reading, near, near)

    def _plot(self, title: str, reading: str, shown: list[str], named: Sequence[str]) -> Plot:
        scores, marks = self.scores.loc[shown], list[Mark]()
        for family, (members, colour) in _FAMILIES.items():
            if len(rows := scores[scores.index.isin(members)]):
                names = [MODELS[name].label * (name in named) for name in rows.index]
                x, y = rows["n_parameters"].values, rows["score"].values
                marks.append(Points(family, x, y, colour, size=9, names=names))
        ends = room_for_names(scores["n_parameters"].tolist())
        if np.isfinite(self.ceiling):
            level = [self.ceiling] * 2
            marks.append(Line("Ceiling of axial symmetry", ends, level, dash="dashed", width=1.2))
        across = Axis("Parameters", log=True, limits=ends)
        return Plot(title, reading, across, GAIN, marks)

    def laplacian_ratio(self, name: str) -> np.ndarray:
        """The model's variance of that contrast over the runs', by latitude."""
        curves = ComparisonPage(self.emulator).curves["variance"].sel(contrast="laplacian")
        return curves.sel(source=name).values / curves.sel(source="empirical").values

    def laplacian(self) -> Plot:
        lat, shown = self.emulator.grid.lat, ["paper", "extended"]
        if "comparison" in self.emulator.summaries:
            shown = ["sp", *(self.choice(control.name) for control in self.controls())]
        marks = [MODELS[name].line(lat, self.laplacian_ratio(name)) for name in shown]
        return Plot(
            "Laplacian contrast, model over runs",
            "Above 1, a model's cells stand out from their neighbours more than the runs' do.",
            LATITUDE,
            Axis("Ratio of variances", log=True),
            [Line("The runs", lat[[0, -1]], [1, 1], width=1.2), *marks],
        )

    def verdict(self) -> str:
        """How sp does against its rivals. What stands between asterisks matters most."""
        rivals, ratio = self.scores["score"].filter(RIVALS), self.laplacian_ratio("sp")
        words = f"Its Laplacian contrast is typically *{np.nanmedian(ratio):.1f}* times the runs'"
        rough = ": coherence that falls exponentially makes fields too rough from north to south."
        words += rough if np.nanmedian(ratio) > _TOO_ROUGH else "."
        if rivals.empty:
            return f"sp is the paper's model. {words}"
        if (better := rivals[rivals > 0]).empty:
            return f"Here, as in the paper, sp beats all five rivals. {words}"
        return (
            f"Here, unlike in the paper, sp loses to *{len(better)}* of its five rivals, and to "
            f"{better.idxmax()} by *{better.max():.3f}* a value. {words}"
        )

    def mending(self, name: str) -> str:
        score = self.scores["score"][name]
        return f"{name} {_ADDS[name]}, and scores *{number(score, '+.3f')}*."

    def _story(self) -> str:
        sentences = [self.verdict(), *map(self.mending, self.successors)]
        if not self.successors:
            sentences.append(f"This file is older than sp's successors. To add them, {FIT_AGAIN}")
        if np.isfinite(self.ceiling):
            above = self.scores.index[self.scores["score"] > self.ceiling]
            passing = " and ".join(MODELS[name].label for name in above) or "none"
            sentences.append(
                f"The ceiling, {number(self.ceiling, '+.3f')}, is an estimate of what the best of "
                f"all axially symmetric models would score. Above it: {passing}."
            )
        if self._column != "held_out":
            sentences.append("No members could be held out, so the largest models are flattered.")
        return " ".join(sentences).replace("*", "")
