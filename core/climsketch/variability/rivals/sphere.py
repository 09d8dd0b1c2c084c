"""The geometry that models on the sphere share: one meridian's cells against every other cell."""

from collections.abc import Callable

import numpy as np
import scipy

from climsketch.spatial.grid import Sites

_SAME_POINT = 1e-9
# A spline of this degree and knot spacing in log distance reproduces a Matérn to rounding error.
_DEGREE = 7
_KNOT_SPACING = 0.0125


def model_latitudes(sites: Sites) -> np.ndarray:
    """Where each band lies, in degrees.

    A row at the pole that varies with longitude cannot be one point: it moves to its band's middle.
    """
    lat, edges = sites.grid.lat, sites.grid.lat_edges
    misplaced = (np.abs(lat) > 90 - 0.02) & ~sites.single_valued
    return np.where(misplaced, (edges[1:] + edges[:-1]) / 2, lat)


class Sphere:
    """Vectors are (lag, band, 3), and functions of two points are (lag, band, band)."""

    def __init__(self, sites: Sites) -> None:
        n_lon = sites.grid.lon.size
        self.lat = np.radians(model_latitudes(sites))
        self.spacing = float(np.median(np.diff(self.lat)))
        lon, lat = np.meshgrid(2 * np.pi * np.arange(n_lon) / n_lon, self.lat, indexing="ij")
        outward = np.stack([np.cos(lon), np.sin(lon), np.zeros_like(lon)], axis=-1)
        cos, sin, axis = np.cos(lat)[..., None], np.sin(lat)[..., None], np.array([0.0, 0, 1])
        self.position = cos * outward + sin * axis
        self.along_lat = cos * axis - sin * outward  # ∂position/∂L
        self.along_lon = np.cross(axis, self.position)  # ∂position/∂ℓ

        # The haversine form keeps short chords accurate, and equal ones equal to the last bit.
        lags = np.minimum(np.arange(n_lon), n_lon - np.arange(n_lon))[:, None, None]
        north = np.sin(np.abs(np.subtract.outer(self.lat, self.lat)) / 2) ** 2
        east = np.outer(np.cos(self.lat), np.cos(self.lat)) * np.sin(np.pi * lags / n_lon) ** 2
        chords = 2 * np.sqrt(north + east)
        distinct, self._index = np.unique(chords * (chords > _SAME_POINT), return_inverse=True)
        log_chords = np.log(distinct[1:])
        self._nodes = np.arange(log_chords[0] - 0.1, log_chords[-1] + 0.1, _KNOT_SPACING)
        knots = scipy.interpolate.make_interp_spline(self._nodes, self._nodes, _DEGREE).t
        self._design = scipy.interpolate.BSpline.design_matrix(log_chords, knots, _DEGREE)

    def radial(self, functions: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """`functions`, from chords to (function, chord), at every pair of points.

        Bessel functions at each distinct chord would take most of a fit's time, so they are
        evaluated at zero and a few hundred other chords, and interpolated.
        """
        table = functions(np.r_[0.0, np.exp(self._nodes)])
        spline = scipy.interpolate.make_interp_spline(
            self._nodes, table[:, 1:].T, _DEGREE, check_finite=False
        )
        return np.hstack([table[:, :1], (self._design @ spline.c).T]).take(self._index, axis=1)


def dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """The vector of `one` at every cell, times that of `other` on the first meridian."""
    return (one.reshape(-1, 3) @ other[0].T).reshape(*one.shape[:2], -1)
