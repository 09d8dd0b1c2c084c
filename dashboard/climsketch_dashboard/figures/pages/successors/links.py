"""Coherence by latitude: section 5.5's suspicion that one ξ and τ cannot serve the whole globe."""

from weakref import WeakKeyDictionary

import numpy as np
import xarray as xr

from climsketch.diagnostics.links import coherence_by_latitude
from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import LATITUDE, Axis, Note, Plot, Points
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.models import MODELS

_LEAST_TAU = 1e-3  # a τ at its bound of nearly 0 would stretch a logarithmic axis
_found: WeakKeyDictionary[Emulator, xr.Dataset] = WeakKeyDictionary()


class LinksPage(Page):
    title = "Coherence by latitude"

    @property
    def links(self) -> xr.Dataset:
        if (emulator := self.emulator) not in _found:
            paper = emulator.variability["paper"].parameters
            _found[emulator] = coherence_by_latitude(emulator.summaries["spectra"], paper)
        return _found[emulator]

    def controls(self) -> list[Control]:
        waves = range(self.emulator.grid.lon.size // 2 + 1)
        options = {wave: str(wave) for wave in waves}
        return [Control("wave", "Wavenumber", options, len(waves) // 3, "slider", waves)]

    def contents(self) -> list[Note]:
        return [self.by_latitude(), self._parameter("xi"), self._parameter("tau")]

    def by_latitude(self) -> Plot:
        row = self.links.sel(wavenumber=self.choice("wave"))
        lat, lowest = row["lat"].values, np.nanmin([0, *self.links["empirical"].values.ravel()])
        return Plot(
            f"Coherence of neighbouring bands at wavenumber {self.choice('wave')}",
            "The paper's model gives every pair the same, whatever its latitude. sp-varying fits "
            "each pair, here to the same standardised runs. Below 0, two bands move oppositely.",
            LATITUDE,
            Axis("Coherence", limits=(float(lowest) - 0.03, 1.03)),
            [
                Points("The runs", lat, row["empirical"], size=4),
                MODELS["paper"].line(lat, row["constant"]),
                MODELS["sp-varying"].line(lat, row["varying"]),
            ],
            width="full",
        )

    def _parameter(self, name: str) -> Plot:
        lat, label = self.links["lat"].values, wording.PARAMETER_NAMES[name]
        shared = float(self.emulator.variability["paper"].parameters[name])
        readings = {
            "xi": "Near 1, the longest waves span many bands.",
            "tau": "Large where short waves in one band say little about the next.",
        }
        return Plot(
            f"{label} of each pair of bands",
            readings[name],
            LATITUDE,
            Axis(label, log=name == "tau" and float(self.links[name].min()) > _LEAST_TAU),
            [
                Points("sp-varying", lat, self.links[name], MODELS["sp-varying"].colour),
                MODELS["paper"].line(lat[[0, -1]], [shared, shared]),
            ],
        )
