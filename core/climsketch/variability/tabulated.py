"""An axially symmetric model held as its table of cross-spectra: a rival, or a user's own."""

import numpy as np
import xarray as xr

from climsketch.variability.autoregressive import Autoregressive
from climsketch.variability.innovations import FullSpectra

_DIMS = ("wavenumber", "lat", "other_lat")


class TabulatedVariability(Autoregressive):
    """`cross_real + i cross_imag` is E[Z_m conj(Z_m')], where Z is a band's wave of η."""

    @classmethod
    def of(
        cls, cross_spectra: np.ndarray, parameters: xr.Dataset, name: str, n_spatial: int
    ) -> "TabulatedVariability":
        """`n_spatial` is how many fitted numbers the cross-spectra follow from."""
        table = {
            "cross_real": (_DIMS, cross_spectra.real),
            "cross_imag": (_DIMS, cross_spectra.imag),
        }
        return cls(parameters.assign(table).assign_attrs(model=name, n_spatial=n_spatial))

    @property
    def name(self) -> str:
        return str(self.parameters.attrs["model"])

    @property
    def _title(self) -> str:
        return f"Variability: {self.name}"

    @property
    def n_parameters(self) -> int:
        return int(self.parameters.attrs["n_spatial"]) + self._n_ar

    def _make_innovations(self) -> FullSpectra:
        p = self.parameters
        return FullSpectra(self._sites, p["cross_real"].values + 1j * p["cross_imag"].values)
