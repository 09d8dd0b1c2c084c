"""The rise of the global sea in metres, part by part, from the warming D since 1995-2014.

    expansion = e x the heat that the planet has gained
    glaciers  = g / (1 + (g / all their ice)⁴)^¼,    g = f x (D + D0), lagged by a century

Greenland, Antarctica and land water are each the sum of a yearly rate:

    steady + quickening x t + prompt x U + delayed x L

t is the years since 1995. U is D, and L is U lagged by some decades, as the sea beneath the ice
shelves is. The evidence on these rates ends in 2100 and at `hottest`, so t and U stop there.
"""

from dataclasses import dataclass

import numpy as np

PARTS = ("expansion", "glaciers", "greenland", "antarctica", "land_water")
REFERENCE = (1995, 2014)
LAST_QUICKENING_YEAR = 2100
ALL_GLACIERS = 0.316  # the ice that AR6 gives them


@dataclass(frozen=True)
class Sea:
    """Parameter sets. The terms of a rate are (the last three parts, sample), in m a year."""

    expansivity: np.ndarray  # e (sample), m per W yr/m²
    glacier_scale: np.ndarray  # f (sample), m per K
    steady: np.ndarray
    quickening: np.ndarray
    prompt: np.ndarray
    delayed: np.ndarray
    glacier_imbalance: float  # D0, K: they were already shrinking in 1995-2014
    glacier_delay: float  # years
    shelf_delay: float
    hottest: float  # K

    def parts(self, warming: np.ndarray, heat: np.ndarray) -> np.ndarray:
        """(part, year, sample) above 1995-2014, from D and the heat, (year, sample) from 1995."""
        glaciers = self.glacier_scale * _lagged(
            warming + self.glacier_imbalance, self.glacier_delay
        )
        sums = self._rates(np.minimum(warming, self.hottest)).cumsum(axis=1)
        parts = since_reference(np.stack([self.expansivity * heat, glaciers, *sums]))
        parts[1] /= np.sqrt(np.sqrt(1 + np.square(np.square(parts[1] / ALL_GLACIERS))))
        return parts

    def _rates(self, prompt: np.ndarray) -> np.ndarray:
        years = np.minimum(np.arange(len(prompt)), LAST_QUICKENING_YEAR - REFERENCE[0])[:, None]
        return (
            self.steady[:, None]
            + self.quickening[:, None] * years
            + self.prompt[:, None] * prompt
            + self.delayed[:, None] * _lagged(prompt, self.shelf_delay)
        )


def _lagged(values: np.ndarray, years: float) -> np.ndarray:
    """(year, sample): what follows `values` from zero, and closes the gap by e in so many years."""
    lagged, behind, share = np.empty_like(values), np.zeros(values.shape[1]), -np.expm1(-1 / years)
    for year, now in enumerate(values):
        lagged[year] = behind = behind + share * (now - behind)
    return lagged


def since_reference(values: np.ndarray) -> np.ndarray:
    """(..., year, sample) from 1995, less its mean over 1995-2014."""
    n_years = REFERENCE[1] - REFERENCE[0] + 1
    return values - values[..., :n_years, :].mean(axis=-2, keepdims=True)


def at_median(parts: np.ndarray) -> np.ndarray:
    """(part, ...) from (part, ..., sample): what each is expected to be when their total is at its
    median. These add up to that median, which the parts' own medians do not."""
    mean = parts.mean(axis=-1)
    departures = parts - mean[..., None]
    total = departures.sum(axis=0)
    covariance = (departures * total).mean(axis=-1)
    variance = np.maximum(covariance.sum(axis=0), 1e-30)
    return mean + covariance / variance * np.median(total, axis=-1)
