"""The paper's lack-of-fit index (section 6.1), and the other sums that compare a mean with runs.

I = Σ_r Σ_t (T_r - fitted)² / (R / (R - 1) Σ_r Σ_t (T_r - mean over members)²)

Members of V versions of the physics or forcing each have their own mean, and R - 1 becomes R - V.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from operator import add

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.parallel import ordered_map
from climsketch.runs.chunks import member_fields, year_chunks
from climsketch.runs.variants import by_variant

Prediction = tuple[np.ndarray, np.ndarray]  # series (year, k) and patterns (k, lat, lon)
Band = tuple[int, Prediction]  # the prediction that it lies about, and its squared half-width


@dataclass(frozen=True)
class Misfit:
    """Sums over years and members."""

    n_members: int
    n_years: int
    spread: np.ndarray  # squares about the members' mean: (lat, lon)
    error: np.ndarray  # squares about each prediction: (prediction, lat, lon)
    within_band: np.ndarray  # counts: (band, lat, lon)
    n_variants: int = 1

    def __add__(self, other: "Misfit") -> "Misfit":
        return Misfit(
            self.n_members,
            self.n_years + other.n_years,
            self.spread + other.spread,
            self.error + other.error,
            self.within_band + other.within_band,
        )

    def beside(self, other: "Misfit") -> "Misfit":
        """With another variant's members, over the same years."""
        return replace(
            self + other,
            n_members=self.n_members + other.n_members,
            n_years=self.n_years,
            n_variants=self.n_variants + other.n_variants,
        )

    def index(self, one_member_variance: np.ndarray) -> np.ndarray:
        """(prediction, lat, lon)"""
        if self.n_members == self.n_variants:
            return self.error / (self.n_members * self.n_years * one_member_variance)
        if not (self.spread > 0).all():
            raise InputError("The members are identical in some cells. Give each run once.")
        return self.error / (self.spread * self.n_members / (self.n_members - self.n_variants))


def misfit_of(
    runs: xr.DataArray,
    baseline: np.ndarray,
    predictions: Sequence[Prediction],
    bands: Sequence[Band] = (),
) -> Misfit:
    summarise = partial(_of_chunk, baseline=baseline)

    def of_variant(alike: xr.DataArray) -> Misfit:
        chunks = (
            (
                alike.isel(year=part),
                [(series[part], patterns) for series, patterns in predictions],
                [(about, (series[part], patterns)) for about, (series, patterns) in bands],
            )
            for part in year_chunks(alike)
        )
        return reduce(add, ordered_map(summarise, chunks))

    return reduce(Misfit.beside, map(of_variant, by_variant(runs).values()))


def _of_chunk(
    chunk: tuple[xr.DataArray, list[Prediction], list[Band]], baseline: np.ndarray
) -> Misfit:
    runs, predictions, asked = chunk
    fitted = [np.tensordot(series, patterns, 1) for series, patterns in predictions]
    bands = [
        (
            (baseline + fitted[about]).astype(np.float32),
            np.sqrt(np.tensordot(*squared, 1)).astype(np.float32),
        )
        for about, squared in asked
    ]
    within_band = np.zeros((len(bands), *baseline.shape), int)
    mean, spread = np.zeros(runs.shape[1:]), np.zeros(baseline.shape)
    for seen, fields in enumerate(member_fields(runs)):
        for counts, (centre, width) in zip(within_band, bands, strict=True):
            gap = fields - centre
            counts += (np.abs(gap, out=gap) <= width).sum(axis=0, dtype=np.int16)
        step = fields - mean  # Welford's update
        spread += _sum_of_squares(step) * seen / (seen + 1)
        step /= seen + 1
        mean += step
    mean -= baseline
    n_members, n_years = runs.shape[:2]
    error = spread + n_members * np.array([_sum_of_squares(mean - each) for each in fitted])
    return Misfit(n_members, n_years, spread, error, within_band)


def _sum_of_squares(fields: np.ndarray) -> np.ndarray:
    return np.einsum("tmn,tmn->mn", fields, fields)
