"""Earth with a quantity that no source file knows: one record, and its synthetic data."""

from dataclasses import replace

import numpy as np
import xarray as xr

from climsketch.quantities.record import Quantity
from climsketch.response.earth.response import EarthResponse
from climsketch.response.earth.stored_fields import with_record
from climsketch.spatial.geography import land_fraction
from support import small

WIND = Quantity(
    "wind",
    "synthetic wind",
    "m s-1",
    reference=(1981, 2010),
    symbol="m/s",
    decimals=2,
    directions=("windier", "calmer"),
    mask="the open sea",
    agreement="sign",
    palette="ratio",
    limit=4,
    least_axis=1,
    caveat="Gusts are left out.",
    credit="Synthetic wind, made up for a test.",
)
SLOPE = 0.25  # m/s for each K of global warming, everywhere
SPREAD = 0.05


def earth_with_wind():
    earth = small.bundled("earth")
    response, cells = earth.response["extended"], ("lat", "lon")
    ones = np.ones(earth.grid.shape)
    scores = np.resize([1.0, -1.0], (response.n_worlds, 1))
    data = {
        "mean": (cells, SLOPE * ones),
        "offset_mean": (cells, 0 * ones),
        "modes": (("mode", *cells), SPREAD * ones[None]),
        "offset_modes": (("mode", *cells), 0 * ones[None]),
        "scores": (("sample", "mode"), scores),
        "offset_scores": (("sample", "mode"), scores),
        "agreement": (cells, ones),
        "undefined": (cells, (land_fraction(earth.grid) == 0).astype(np.int8)),
    }
    further = response.further | {WIND.name: with_record(WIND, xr.Dataset(data))}
    windy = EarthResponse(response.parameters, response.balance, further)
    return replace(earth, response=earth.response | {"extended": windy})
