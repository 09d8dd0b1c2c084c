"""Figure 2: each latitude's spectral parameters, and its periodogram."""

from dataclasses import replace
from typing import Any

import numpy as np

from climsketch.diagnostics.spectra import at_search_limit, band_estimates, fitted_spectrum
from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.axes import limits_for
from climsketch_dashboard.figures.content import (
    LATITUDE,
    Axis,
    Line,
    Map,
    Mark,
    Note,
    Outline,
    Plot,
    Points,
    Stripes,
)
from climsketch_dashboard.figures.page import Control, Page

WAVENUMBER = Axis("Wavenumber (waves around the globe)")
POWER = Axis("Power (no unit)", log=True)
_CLICK = "Click a latitude."
_UNBOUNDED = " In shaded bands the spectrum is a bell, whose ϕ, α and ν grow without end."
_READINGS = {
    "log_phi": "The spectrum's level.",
    "alpha": "Small where anomalies stretch far to the east and west.",
    "nu": "Large where small features carry little of the variability.",
}


def band_options(emulator: Emulator) -> dict[int, str]:
    """North first. A pole row that is one value has no spectrum to show."""
    varies = ~emulator.variability["paper"].parameters["single_valued"].values
    return {int(b): wording.latitude(emulator.grid.lat[b]) for b in np.flatnonzero(varies)[::-1]}


def nearest_band(emulator: Emulator, lat: float) -> int:
    return min(band_options(emulator), key=lambda band: abs(emulator.grid.lat[band] - lat))


def band_menu(emulator: Emulator) -> Control:
    """It opens on a northern mid-latitude, like the paper, and if it can on a well-defined fit."""
    options, lat = band_options(emulator), emulator.grid.lat
    loose = at_search_limit(emulator.variability["paper"].parameters)
    return Control(
        "band", "Latitude", options, min(options, key=lambda b: (loose[b], abs(lat[b] - 45)))
    )


class BandsPage(Page):
    title = "Each latitude"

    def controls(self) -> list[Control]:
        others = {None: "Nothing"} | band_options(self.emulator)
        equator = nearest_band(self.emulator, 1)
        return [band_menu(self.emulator), Control("other", "Compare with", others, equator)]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"band": nearest_band(self.emulator, y if isinstance(content, Map) else x)}

    def contents(self) -> list[Note]:
        colours = {self.choice("band"): "blue"}
        if self.choice("other") is not None:
            colours.setdefault(self.choice("other"), "red")
        return [*self.parameters(colours), self.periodograms(colours), self._locator(colours)]

    def parameters(self, colours: dict[int, str]) -> list[Plot]:
        parameters = self.emulator.variability["paper"].parameters
        estimates, loose = band_estimates(parameters), at_search_limit(parameters)
        splines, lat = self.emulator.summaries["splines"], self.emulator.grid.lat
        spans = np.column_stack(
            [self.emulator.grid.lat_edges[:-1], self.emulator.grid.lat_edges[1:]]
        )
        plots = []
        for name, reading in _READINGS.items():
            value, (lower, upper) = estimates[name].values, estimates[f"{name}_interval"].values
            firm = lat[~loose], value[~loose], "grey", lower[~loose], upper[~loose]
            marks: list[Mark] = [Points("Estimate, 95% interval", *firm)]
            if np.isfinite(splines[name].values).any():
                marks.append(Line("Smoothing spline", splines["lat"], splines[name], width=1.5))
            else:
                reading += " A smoothing spline needs estimates at five latitudes."
            label = wording.PARAMETER_NAMES[name]
            axis = Axis(f"{label} (no unit)")
            if loose.any():
                # Where the search stopped is arbitrary, and would flatten the true estimates.
                if np.isfinite(value[~loose]).any():
                    axis = replace(axis, limits=limits_for(LATITUDE, axis, marks)[1])
                marks.append(Stripes("Unbounded", spans[loose].tolist()))
                marks.append(Points("Unbounded", lat[loose], value[loose], "grey", legend=False))
                reading += _UNBOUNDED * (name == "log_phi")
            for band, colour in colours.items():
                chosen = wording.latitude(lat[band])
                at = lat[[band]], value[[band]]
                marks.append(Points(chosen, *at, colour, size=11, legend=False))
                if loose[band]:
                    marks.append(Stripes(chosen, [spans[band]], colour, legend=False))
            title = f"{label} by latitude"
            plots.append(Plot(title, reading, LATITUDE, axis, marks, _CLICK, width="third"))
        return plots

    def periodograms(self, colours: dict[int, str]) -> Plot:
        spectra = self.emulator.summaries["spectra"]
        fitted = fitted_spectrum(self.emulator.variability["paper"].parameters)
        waves, power = spectra["wavenumber"].values, spectra["periodogram"].values
        names = [wording.latitude(self.emulator.grid.lat[band]) for band in colours]
        marks: list[Mark] = []
        for name, (band, colour) in zip(names, colours.items(), strict=True):
            marks.append(Points(f"{name} periodogram", waves, power[band], colour))
            marks.append(Line(f"{name} fitted", waves, fitted[band], colour))
        return Plot(
            f"Spectrum at {' and '.join(names)}",
            "Standardised variability by size of feature, from planetary on the left to one cell "
            "on the right. The paper's model fits where its line follows the dots.",
            WAVENUMBER,
            POWER,
            marks,
            width="two-thirds",
        )

    def _locator(self, colours: dict[int, str]) -> Map:
        grid = self.emulator.grid
        outlines = [
            Outline(wording.latitude(grid.lat[band]), colour, *grid.lat_edges[band : band + 2])
            for band, colour in colours.items()
        ]
        reading = "Each band gets one spectrum, shared by its land and sea."
        return Map(
            "Where the bands lie", reading, grid, None, None, outlines, _CLICK, width="third"
        )
