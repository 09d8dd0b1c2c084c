"""Section 5.2, slowly: a ring is a sum of waves, and their sizes are its periodogram."""

from functools import cached_property
from typing import Any

import numpy as np

from climsketch.diagnostics.spectra import fitted_spectrum
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.axes import fitted_limits
from climsketch_dashboard.figures.content import Axis, Line, Note, Plot, Points, Stripes
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages import bands

HELD = "Waves up to number {kept} hold {share:.1%} of this ring's variance. Wave 0 is its mean."
RING_MARGIN = 0.15
_YEARS = 5


class WavesPage(Page):
    title = "Ring to spectrum"

    def controls(self) -> list[Control]:
        waves = range(self.emulator.grid.lon.size // 2 + 1)
        years = {seed: str(seed + 1) for seed in range(_YEARS)}
        kept = {c: f"up to {c}" for c in waves}
        return [
            bands.band_menu(self.emulator),
            Control("draw", "Simulated year", years, 0, "buttons"),
            Control("waves", "Waves added", kept, 1, "slider", waves),
        ]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"band": bands.nearest_band(self.emulator, y)}

    @cached_property
    def ring(self) -> np.ndarray:
        return bands.simulated_year(self.emulator, self.choice("draw"))[self.choice("band")]

    def partial_sum(self, highest: int) -> np.ndarray:
        return np.fft.irfft(np.fft.rfft(self.ring)[: highest + 1], self.ring.size)

    def share(self, highest: int) -> float:
        """How much of the ring's variance about its own mean the first waves hold."""
        return float(self.partial_sum(highest).var() / self.ring.var())

    def contents(self) -> list[Note]:
        band, kept = self.choice("band"), self.choice("waves")
        name = wording.latitude(self.emulator.grid.lat[band])
        lon, order = bands.west_to_east(self.emulator)
        ring = Plot(
            f"A simulated ring at {name}, as a sum of waves",
            HELD.format(kept=kept, share=self.share(kept)),
            bands.LONGITUDE,
            Axis(
                bands.STANDARDISED, limits=fitted_limits([self.ring], log=False, margin=RING_MARGIN)
            ),
            [
                Line("The ring", lon, self.ring[order], "grey", width=1.5),
                Line("Sum of the waves", lon, self.partial_sum(kept)[order], "blue", width=2.5),
            ],
            width="five-twelfths",
        )
        globe = bands.ring_globe(self.emulator, {band: "blue"}, "A ring has no ends.")
        return [globe, ring, self._periodogram(name, band, kept)]

    def _periodogram(self, name: str, band: int, kept: int) -> Plot:
        spectra = self.emulator.summaries["spectra"]
        waves, power = spectra["wavenumber"].values, np.abs(np.fft.rfft(self.ring)) ** 2
        fitted = fitted_spectrum(self.emulator.variability["paper"].parameters)[band]
        return Plot(
            f"Its periodogram at {name}",
            "Each dot is the squared size of one wave. One year scatters widely; the average of "
            f"{spectra.attrs['n_fields']:,} years of the runs does not.",
            bands.WAVENUMBER,
            bands.POWER,
            [
                Stripes("Added", [[-0.5, kept + 0.5]], "blue"),
                Points("This ring", waves, power / self.ring.size, "blue"),
                Line("The runs", waves, spectra["periodogram"].values[band], "red"),
                Line("Fitted", waves, fitted, dash="dashed", width=1.5),
            ],
            width="third",
        )
