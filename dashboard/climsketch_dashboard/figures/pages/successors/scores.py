"""Score against parameters: from independent cells to the extended model, in one figure."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np
import pandas as pd

from climsketch.variability.rivals.search import RIVALS
from climsketch.variability.successors.fits import SUCCESSORS
from climsketch_dashboard.figures.content import (
    Axis,
    Line,
    Mark,
    Note,
    Plot,
    Points,
    Width,
)
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.models import FIT_AGAIN, MODELS
from climsketch_dashboard.figures.wording import number

TITLE = "Score against parameters"
_FAMILIES = {
    "The paper's rivals": (RIVALS, "orange"),
    "The paper's model": (("sp", "sp joint", "paper"), "green"),
    "Its successors": (tuple(SUCCESSORS), "purple"),
    "Extended": (("extended",), "blue"),
}
_NAMED_FROM_AFAR = ("ind", "mat", "sp", "sp-land", "extended")
_NAMED_BELOW = ("mat", "h10", "sp")  # where a neighbour takes the room above
_FAR_OFF = ("ind", "extended")
_TOO_ROUGH = 1.3
_ADDS = {
    "sp-varying": "gives each pair of neighbouring bands a coherence of its own",
    "sp-smooth": "regresses each band on the two before it",
    "sp-land": "also tells land from ocean",
}


def axes_with_room(sizes: Sequence[int], scores: Sequence[float]) -> tuple[Axis, Axis]:
    """Parameters and score, with space round the outermost dots for their names."""
    margin = 0.1 * (max(scores) - min(scores) or 1)
    return (
        Axis("Parameters", log=True, limits=(min(sizes) / 2, max(sizes) * 3)),
        Axis("Δloglik a value", limits=(min(scores) - margin, max(scores) + margin)),
    )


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

    def contents(self) -> list[Note]:
        if "comparison" not in self.emulator.summaries:
            lacking = f"This emulator has no table of scores. To add one, {FIT_AGAIN}"
            return [Note(TITLE, lacking, width="full")]
        story = Note("Where sp loses, and what mends it", self._story(), width="full")
        return [self.overview(), self.close_up(), story]

    def overview(self) -> Plot:
        reading = f"Log-likelihood gained over sp, {self._on_which_runs}: higher is better."
        return self._plot(TITLE, reading, list(self.scores.index), _NAMED_FROM_AFAR, "third")

    def close_up(self) -> Plot:
        near = [name for name in self.scores.index if name not in _FAR_OFF]
        reading = f"Without ind and the extended model, {self._on_which_runs}."
        if np.isfinite(self.ceiling):
            reading += " No model that treats all longitudes alike can expect to pass the line."
        return self._plot(f"{TITLE}, close up", reading, near, near, "two-thirds")

    def _plot(
        self, title: str, reading: str, shown: list[str], named: Sequence[str], width: Width
    ) -> Plot:
        scores, marks = self.scores.loc[shown], list[Mark]()
        for (family, (members, colour)), below in product(_FAMILIES.items(), (False, True)):
            here = scores.index.isin(members) & (scores.index.isin(_NAMED_BELOW) == below)
            if len(rows := scores[here]):
                names = [MODELS[name].label * (name in named) for name in rows.index]
                x, y = rows["n_parameters"].values, rows["score"].values
                marks.append(Points(family, x, y, colour, size=9, names=names, names_below=below))
        levels = [self.ceiling] * bool(np.isfinite(self.ceiling))
        across, up = axes_with_room(scores["n_parameters"].tolist(), [*scores["score"], *levels])
        if levels and across.limits:
            label = "Ceiling of axial symmetry"
            marks.append(Line(label, across.limits, levels * 2, dash="dashed", width=1.2))
        return Plot(title, reading, across, up, marks, width=width)

    def laplacian_ratio(self, name: str) -> np.ndarray:
        """The model's variance of that contrast over the runs', by latitude."""
        curves = ComparisonPage(self.emulator).curves["variance"].sel(contrast="laplacian")
        return curves.sel(source=name).values / curves.sel(source="empirical").values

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
