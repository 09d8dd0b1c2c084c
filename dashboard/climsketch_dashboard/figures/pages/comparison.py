"""The paper's Table 2 and Figure 3: how well each model of variability describes the runs."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.content import (
    LATITUDE,
    Axis,
    Mark,
    Note,
    Part,
    Plot,
    Points,
    Table,
)
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.models import FIT_AGAIN, MODELS, Look
from climsketch_dashboard.figures.wording import number

_FIRST_SHOWN = ("mat", "h10", "sp", "sp-smooth", "extended")
_IN_REPORT = {
    "One of each kind": _FIRST_SHOWN,
    "The paper's Figure 3": ("mat", "h3", "h10", "sp"),
    "sp and its successors": ("sp", "sp-varying", "sp-smooth", "sp-land"),
    "The emulator's two methods": ("paper", "extended"),
    "All models": tuple(MODELS),
}
_CONTRASTS = {
    "east-west": (
        "East-west contrast",
        "How much a cell differs from its neighbour to the west. A good model follows the dots.",
    ),
    "north-south": (
        "North-south contrast",
        "The same for the neighbour to the south. It tests the link between latitudes.",
    ),
    "variance": (
        "Variance",
        "How much a cell varies from year to year. It tests the largest scales.",
    ),
    "laplacian": (
        "Laplacian contrast",
        "How far a cell stands out from its four neighbours. It tests the finest detail.",
    ),
}
_TABLE_TITLE = "Which model of variability fits best (Table 2)"


def contrast_plots(curves: xr.DataArray, shown: Mapping[str, Look], spare: int = 0) -> list[Plot]:
    """Figure 3, from (source, contrast, lat), for the runs and the sources in `shown`."""
    lat, plots = curves["lat"].values, []
    for contrast, (title, reading) in _CONTRASTS.items():
        values = dict(
            zip(curves["source"].values, curves.sel(contrast=contrast).values, strict=True)
        )
        marks: list[Mark] = [Points("The runs", lat, values["empirical"], size=4)]
        marks += [look.line(lat, values[name]) for name, look in shown.items()]
        y = Axis("Variance (K²)", log=True)
        plots.append(Plot(title, reading, LATITUDE, y, marks, spare_lines=spare))
    return plots


class ComparisonPage(Page):
    title = "Model comparison"

    @property
    def curves(self) -> xr.Dataset:
        summaries = self.emulator.summaries
        return summaries.get("comparison_contrasts", summaries["contrasts"])

    def controls(self) -> list[Control]:
        fitted = [name for name in MODELS if name in self.curves["source"].values]
        first = [name for name in fitted if name in _FIRST_SHOWN or "mat" not in fitted]
        options = {name: MODELS[name].label for name in fitted}
        return [Control("models", "Models drawn (Figure 3)", options, first, "toggles")]

    def contents(self) -> list[Note]:
        return [*self.figure(), self.table(), self.footnote()]

    def figure(self) -> list[Note]:
        offered = self.controls()[0].options
        shown = {name: MODELS[name] for name in self.choice("models") if name in offered}
        return [*contrast_plots(self.curves["variance"], shown, len(offered) - len(shown))]

    def table(self) -> Note:
        if "comparison" not in self.emulator.summaries:
            return Note(
                _TABLE_TITLE,
                "This emulator was fitted without the paper's rival models, so there is no table "
                f"and the plots show its own two methods. To add the rivals, {FIT_AGAIN}",
                width="full",
            )
        found = self.emulator.summaries["comparison"]
        numbers = found.to_dataframe().reset_index()
        rows = {
            "Model": [MODELS[name].label for name in numbers["model"]],
            "Δloglik": numbers["delta_loglik"].map(_score),
            "Held out": numbers["held_out"].map(_score),
            "Idea": [MODELS[name].idea for name in numbers["model"]],
            "Parameters": numbers["n_parameters"].map("{:,}".format),
            "Time": numbers["seconds"].map(_seconds),
            "Fit": numbers["outcome"],
            "2013 parameters": [number(n, ".0f") for n in numbers["published_n_parameters"]],
            "2013 time": [_hours(hours) for hours in numbers["published_hours"]],
            "2013 Δloglik": [_score(d, "+.3g") for d in numbers["published_delta_loglik"]],
        }
        held_out = numbers["held_out"].notna().all()
        if not held_out:
            del rows["Held out"]
        best = int(numbers["held_out" if held_out else "delta_loglik"].argmax())
        judged = "on held-out runs" if held_out else "on the runs it was fitted to"
        return Table(
            _TABLE_TITLE,
            "Δloglik is the log-likelihood gained over sp, per value: higher is better. "
            f"{rows['Model'][best]} scores highest {judged}. The 2013 columns are the paper's "
            "published results, for a different climate model (CCSM3).",
            pd.DataFrame(rows),
            numbers,
            [best],
            width="full",
        )

    def footnote(self) -> Note:
        curves, table = self.curves.attrs, self.emulator.summaries.get("comparison")
        sentences = [
            f"Variability is estimated from {curves['estimated_from']}.",
            "The plots show what is left of it once the memory of the year before is removed.",
            "Each curve is exact for its model, except the extended method's, which averages "
            f"{curves['simulated_years']:,} simulated years.",
        ]
        if table is not None:
            sentences += [
                table.attrs["rivals_note"],
                f"Every row of the table is the likelihood of the same {table.attrs['n_values']:,} "
                "values, in kelvin.",
                table.attrs["held_out_note"],
                "Times are processor time, and include the fits that a model starts from.",
            ]
            if "h3" in table["model"].values:
                starts = int(table["starts"].sel(model=["h3", "h10", "h3,2"]).min())
                sentences.append(
                    "The likelihoods of h3, h10 and h3,2 have many local maxima. Each is the best "
                    f"of {starts} or more starts, and a slightly better one may exist."
                )
        return Note("How these were computed", " ".join(filter(None, sentences)), width="full")


def _score(value: float, form: str = "+.3f") -> str:
    return "0" if value == 0 else number(value, form)


def _seconds(seconds: float) -> str:
    return f"{seconds:.{2 if seconds < 1 else 1 if seconds < 10 else 0}f} s"


def _hours(hours: float) -> str:
    return f"{hours:,g} h" if np.isfinite(hours) else "–"


def report_parts(emulator: Emulator) -> list[Part]:
    page = ComparisonPage(emulator)
    choices = {"": page.figure()}
    if "h3" in page.controls()[0].options:
        choices = {
            title: ComparisonPage(emulator, models=models).figure()
            for title, models in _IN_REPORT.items()
        }
    return [
        Part("Likelihoods (Table 2)", {"": [page.table(), page.footnote()]}),
        Part("Variances of contrasts (Figure 3)", choices, "Models"),
    ]
