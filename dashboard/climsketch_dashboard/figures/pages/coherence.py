"""Section 5.3 and Table 1: how latitudes vary together."""

import numpy as np
import pandas as pd
import xarray as xr

from climsketch.diagnostics.spectra import coherence
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import Axis, Line, Mark, Note, Plot, Points, Table
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.bands import WAVENUMBER, band_options, latitude_menu
from climsketch_dashboard.style.palettes import SERIES

# Castruccio and Stein (2013), Table 1: estimate, s.d. and 95% interval, for CCSM3's drop scenario.
PUBLISHED = {
    "xi": (0.9696, 0.51e-4, 0.9695, 0.9697),
    "tau": (0.2080, 2.0e-4, 0.2076, 0.2084),
    "ar_land": (0.1010, 3.4e-4, 0.1004, 0.1017),
    "ar_ocean": (0.1141, 3.5e-4, 0.1134, 0.1148),
}
COHERENCE = Axis("Coherence (0 to 1)", limits=(-0.03, 1.03))
_AXES = {"wavenumber": WAVENUMBER, "separation": Axis("Separation (degrees of latitude)")}
_SEPARATIONS_SHOWN = (0, 1, 3)
_CLEAR_PHASE = 0.1  # below this coherence the phase is mostly noise
_Cuts = list[tuple[str, xr.Dataset, str]]  # a label, coherence along one dimension, a colour


class CoherencePage(Page):
    title = "Between latitudes"

    def controls(self) -> list[Control]:
        bands = band_options(self.emulator)
        options = {b: f"{name} and northward" for b, name in bands.items() if b + 1 in bands}
        return [
            latitude_menu(
                self.emulator, "pairs", "Pairs of bands", {None: "All latitudes"} | options, None
            )
        ]

    def contents(self) -> list[Note]:
        parameters = self.emulator.variability["paper"].parameters
        found = coherence(self.emulator.summaries["spectra"], parameters, self.choice("pairs"))
        separations, wavenumbers = _separations(found), _wavenumbers(found)
        together = "At 1, two bands move as one. Dots are the runs, lines the paper's model."
        falling = "The paper's model (lines) takes the fall with distance to be exponential."
        return [
            _coherence("wavenumber", separations, together),
            _coherence("separation", wavenumbers, falling),
            table_1(parameters),
            _phase("wavenumber", separations),
            _phase("separation", wavenumbers),
        ]


def _separations(found: xr.Dataset) -> _Cuts:
    rows = [found.isel(separation=k) for k in _SEPARATIONS_SHOWN if k < found.sizes["separation"]]
    return [
        (f"{float(row['separation']):.1f}° apart", row, colour)
        for row, colour in zip(rows, SERIES, strict=False)
    ]


def _wavenumbers(found: xr.Dataset) -> _Cuts:
    highest = found.sizes["wavenumber"] - 1
    waves = sorted({1, min(max(highest // 6, 3), highest), max(highest // 2, 1)})
    return [
        (f"Wavenumber {wave}", found.isel(wavenumber=wave), colour)
        for wave, colour in zip(waves, SERIES[3:], strict=False)
    ]


def _coherence(against: str, cuts: _Cuts, reading: str) -> Plot:
    marks: list[Mark] = []
    for label, row, colour in cuts:
        marks.append(Points(label, row[against], row["empirical"], colour))
        marks.append(Line(f"{label}, fitted", row[against], row["fitted"], colour, legend=False))
    return Plot(f"Coherence by {against}", reading, _AXES[against], COHERENCE, marks)


def _phase(against: str, cuts: _Cuts) -> Plot:
    marks = [
        Points(label, row[against], row["phase"].where(row["empirical"] > _CLEAR_PHASE), colour)
        for label, row, colour in cuts
    ]
    widest = np.nanmax(np.abs([0, *np.ravel([mark.y for mark in marks])]))
    reach = min(limit for limit in (30, 90, 180) if limit >= widest)
    return Plot(
        f"Phase by {against}",
        "Away from zero, patterns lean east or west, which the model leaves out. "
        f"Shown where coherence exceeds {_CLEAR_PHASE}.",
        _AXES[against],
        Axis(
            "Phase (degrees)",
            limits=(-1.06 * reach, 1.06 * reach),
            ticks=range(-reach, reach + 1, reach // 3),
        ),
        [*marks, Line("Model", np.asarray(marks[0].x)[[0, -1]], [0, 0], width=1.5)],
    )


def table_1(parameters: xr.Dataset) -> Table:
    numbers, rows = [], []
    for name, published in PUBLISHED.items():
        label = wording.PARAMETER_NAMES[name]
        sd = parameters[f"{name}_sd"]
        ours = float(parameters[name]), float(sd), *parameters[f"{name}_interval"].values
        # Only ξ and τ feel the spectra's errors.
        like_theirs = float(parameters.get(f"{name}_sd_given_spectra", sd))
        numbers.append([label, *ours, like_theirs, *published])
        rows.append(
            [label, *_written(*ours), wording.number(like_theirs, ".6f"), *_written(*published)]
        )
    parts = ["estimate", "sd", "lower", "upper"]
    ours_shown = ["This emulator", "s.d.", "95% interval", "s.d., spectra known"]
    return Table(
        "Parameters shared by all latitudes, beside the paper's Table 1",
        f"Estimated from {parameters.attrs['estimated_from']}. Our intervals allow for errors in "
        "the bands' spectra; the paper takes those as known. Its values are for another model "
        "(CCSM3), so they need not agree.",
        pd.DataFrame(
            rows, columns=["Parameter", *ours_shown, "Published", "Its s.d.", "Its interval"]
        ),
        pd.DataFrame(
            numbers,
            columns=["parameter", *parts, "sd given spectra", *(f"published {p}" for p in parts)],
        ),
        width="full",
    )


def _written(estimate: float, sd: float, lower: float, upper: float) -> list[str]:
    if np.isnan(sd):  # a grid with no land, or no sea
        return ["–"] * 3
    middle, low, high = (wording.number(value, ".4f") for value in (estimate, lower, upper))
    return [middle, f"{sd:.6f}", f"{low} to {high}"]
