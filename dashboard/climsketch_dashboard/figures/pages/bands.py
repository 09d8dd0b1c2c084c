"""Figure 2: each latitude's spectral parameters, and its periodogram."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from climsketch.diagnostics.playground import try_parameters
from climsketch.diagnostics.spectra import band_estimates, fitted_spectrum
from climsketch.emulator.emulator import Emulator
from climsketch.variability.search_limits import at_search_limit
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.axes import limits_for
from climsketch_dashboard.figures.content import (
    LATITUDE,
    Axis,
    Globe,
    Infinite,
    Line,
    Map,
    Mark,
    Note,
    Outline,
    Plot,
    Points,
)
from climsketch_dashboard.figures.page import Control, Page

WAVENUMBER = Axis("Wavenumber (waves around the globe)")
POWER = Axis("Power (no unit)", log=True)
LONGITUDE = Axis("Longitude (°E)", limits=(-184, 184), ticks=range(-180, 181, 90))
STANDARDISED = "Anomaly (in s.d.)"
WORDS = {
    "spectrum": "Standardised variability by size of feature, from planetary (left) to one cell. "
    "The model fits where its line follows the dots.",
    "bell": " At {names} it is a bell: ν has no finite estimate, yet the line is well defined.",
}
_ROOM_FOR_ARROWS = 0.25
_CLICK = "Click a latitude."
_RUNS_OFF = " Arrowheads mark bands with no finite estimate: "
_WHY_UNBOUNDED = {
    "log_phi": "ϕ must grow with α and ν to keep the level.",
    "alpha": "α grows with ν, as √ν.",
    "nu": "their spectrum is a bell, the limit as ν → ∞.",
}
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
    opening = min(options, key=lambda b: (loose[b], abs(lat[b] - 45)))
    return latitude_menu(emulator, "band", "Latitude", options, opening)


def latitude_menu(
    emulator: Emulator, name: str, label: str, options: Mapping[Any, str], default: int | None
) -> Control:
    lat = [np.nan if band is None else round(emulator.grid.lat[band], 2) for band in options]
    return Control(name, label, options, default, positions=lat)


def ring_globe(emulator: Emulator, colours: dict[int, str], reading: str) -> Globe:
    grid = emulator.grid
    rings = [
        Outline(wording.latitude(grid.lat[band]), colour, *grid.lat_edges[band : band + 2])
        for band, colour in colours.items()
    ]
    return Globe("Where the bands lie", reading, grid, None, None, rings, _CLICK, width="quarter")


def simulated_year(emulator: Emulator, seed: int = 0) -> np.ndarray:
    """One year's standardised innovations under the paper's fit, (lat, lon)."""
    parameters = emulator.variability["paper"].parameters
    trial = try_parameters(parameters, emulator.summaries["spectra"], seed=seed)
    return trial.field / parameters["scale"].values


def west_to_east(emulator: Emulator) -> tuple[np.ndarray, np.ndarray]:
    """Longitudes from -180 to 180, and the columns in that order."""
    lon = (emulator.grid.lon + 180) % 360 - 180
    return np.sort(lon), np.argsort(lon)


class BandsPage(Page):
    title = "Each latitude"

    def controls(self) -> list[Control]:
        others = {None: "Nothing"} | band_options(self.emulator)
        equator = nearest_band(self.emulator, 1)
        other = latitude_menu(self.emulator, "other", "Compare with", others, equator)
        return [band_menu(self.emulator), other]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"band": nearest_band(self.emulator, y if isinstance(content, Map) else x)}

    def contents(self) -> list[Note]:
        colours = {self.choice("band"): "blue"}
        if self.choice("other") is not None:
            colours.setdefault(self.choice("other"), "red")
        globe = ring_globe(self.emulator, colours, "One spectrum for each ring.")
        return [*self.parameters(colours), globe, self._rings(colours), self.periodograms(colours)]

    def parameters(self, colours: dict[int, str]) -> list[Plot]:
        parameters = self.emulator.variability["paper"].parameters
        estimates, loose = band_estimates(parameters), at_search_limit(parameters)
        splines, lat = self.emulator.summaries["splines"], self.emulator.grid.lat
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
            if loose.any():  # where the search stopped is arbitrary, so it is not drawn
                marks.append(Infinite("No finite estimate", lat[loose]))
                reading += _RUNS_OFF + _WHY_UNBOUNDED[name]
                if np.isfinite(value[~loose]).any():
                    low, high = limits_for(LATITUDE, axis, marks)[1]
                    axis = replace(axis, limits=(low, high + _ROOM_FOR_ARROWS * (high - low)))
            for band, colour in colours.items():
                chosen, at = wording.latitude(lat[band]), lat[[band]]
                marks.append(
                    Infinite(chosen, at, colour, legend=False)
                    if loose[band]
                    else Points(chosen, at, value[[band]], colour, size=11, legend=False)
                )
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
        loose = at_search_limit(self.emulator.variability["paper"].parameters)
        bells = [name for name, band in zip(names, colours, strict=True) if loose[band]]
        return Plot(
            f"Spectrum at {' and '.join(names)}",
            WORDS["spectrum"] + WORDS["bell"].format(names=" and ".join(bells)) * bool(bells),
            WAVENUMBER,
            POWER,
            marks,
            width="five-twelfths",
        )

    def _rings(self, colours: dict[int, str]) -> Plot:
        (lon, order), year = west_to_east(self.emulator), simulated_year(self.emulator)
        reach = 1.05 * float(np.abs(year).max())  # so that the axis holds still between latitudes
        return Plot(
            "A simulated ring",
            "One year drawn from each fitted spectrum. More power on the right of the spectrum "
            "makes a rougher ring.",
            LONGITUDE,
            Axis(STANDARDISED, limits=(-reach, reach)),
            [
                Line(wording.latitude(self.emulator.grid.lat[band]), lon, year[band, order], colour)
                for band, colour in colours.items()
            ],
            width="third",
        )
