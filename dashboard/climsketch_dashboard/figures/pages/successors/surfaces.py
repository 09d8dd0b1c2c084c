"""Land and ocean: the difference that the paper's section 4 names as the next thing to model."""

from functools import cached_property
from typing import Any

import numpy as np
import xarray as xr

from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import LATITUDE, Axis, Line, Mark, Note, Plot, Points
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages import bands
from climsketch_dashboard.figures.pages.models import MODELS

_COLOURS = {"land": "red", "ocean": "blue"}


class SurfacesPage(Page):
    title = "Land and ocean"

    @cached_property
    def periodograms(self) -> xr.DataArray | None:
        """(source, surface, lat, wavenumber). An older emulator file has none."""
        found = self.emulator.summaries.get("surfaces")
        return None if found is None else found["periodogram"]

    @cached_property
    def _options(self) -> dict[int, str]:
        """The bands with enough of both surfaces."""
        if self.periodograms is None:
            return {}
        both = np.isfinite(self.periodograms.values[0, :, :, 0]).all(axis=0)
        return {b: name for b, name in bands.band_options(self.emulator).items() if both[b]}

    def _nearest(self, lat: float) -> int:
        return min(self._options, key=lambda band: abs(self.emulator.grid.lat[band] - lat))

    def controls(self) -> list[Control]:
        if not self._options:
            return []
        opening = self._nearest(50)
        return [bands.latitude_menu(self.emulator, "ring", "Latitude", self._options, opening)]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"ring": self._nearest(x)}

    def contents(self) -> list[Note]:
        if self.periodograms is None:
            why = "This emulator's file is older than this figure. Fit it again to add it."
        elif not self._options:
            why = "No band of this grid has a long enough stretch of both land and ocean."
        else:
            return [self._spectra(self.periodograms), self._ratios(self.periodograms)]
        return [Note("Land and ocean spectra", why, width="full")]

    def _spectra(self, periodograms: xr.DataArray) -> Plot:
        band = self.choice("ring")
        rows, waves = periodograms.isel(lat=band), periodograms["wavenumber"].values
        marks: list[Mark] = []
        for surface, colour in _COLOURS.items():
            runs, *fitted = rows.sel(surface=surface)
            marks.append(Points(f"The runs, {surface}", waves, runs.values, colour, size=4))
            for row in fitted:
                look = MODELS[str(row["source"].item())]
                marks.append(Line(f"{look.label}, {surface}", waves, row.values, colour, look.dash))
        return Plot(
            f"Land and ocean spectra at {wording.latitude(self.emulator.grid.lat[band])}",
            "Each cell is divided by its s.d. Cutting out one surface blurs a spectrum, so the "
            "lines are what each model expects after the same cut.",
            bands.WAVENUMBER,
            bands.POWER,
            marks,
        )

    def _ratios(self, periodograms: xr.DataArray) -> Plot:
        first = periodograms.sizes["wavenumber"] // 2
        short = periodograms.isel(wavenumber=slice(first, None)).mean("wavenumber", skipna=False)
        runs, *fitted = short.sel(surface="land") / short.sel(surface="ocean")
        lat, band = self.emulator.grid.lat, self.choice("ring")
        marks: list[Mark] = [Points("The runs", lat, runs.values, size=4)]
        marks += [MODELS[str(row["source"].item())].line(lat, row.values) for row in fitted]
        marks.append(Points("The band shown", lat[[band]], runs.values[[band]], "green", size=10))
        return Plot(
            f"Short waves (from wavenumber {first}): land over ocean",
            "Above 1, land has more fine detail. The paper's model has one spectrum a band, so "
            "its line leaves 1 only through the cut and the scaling.",
            LATITUDE,
            Axis("Ratio of power", log=True),
            marks,
            "Click a latitude.",
        )
