"""A place's twelve months: as observed, and as each world has them in some period."""

from dataclasses import dataclass

import numpy as np

from climsketch.climate.spots import Months, Spots
from climsketch.response.earth.counts import Counter
from climsketch.response.earth.field import Field, per_cent_change
from climsketch.response.earth.local_change import MONTHS_FROM_SEASONS, SinceToday


@dataclass(frozen=True, eq=False)
class PlaceClimate:
    """All that a place's months need of the observed climate and of the worlds' patterns."""

    today: Months
    error: float  # the s.d. of the error of today's annual mean, K
    shape: np.ndarray  # (month,): its warming for a degree of the year's
    warming: np.ndarray  # (slope or offset, sample), as in a Field
    rain: np.ndarray  # (annual, DJF or JJA; slope or offset; sample)

    @classmethod
    def of(
        cls, spots: Spots, counter: Counter, temperature: Field, rain: list[Field]
    ) -> "PlaceClimate":
        ground = counter.ground(spots.normals, spots.lat, spots.lon)
        weights, slopes = counter.weights(ground, spots.share), ground.slopes @ spots.share
        return cls(
            spots.months,
            spots.error_of_mean(spots.normals.tas_error, spots.share),
            slopes / slopes.mean(),
            np.array(temperature.at(weights)),
            np.array([field.at(weights) for field in rain]),
        )

    def during(self, years: np.ndarray, warmer: SinceToday, wetter: SinceToday) -> Months:
        """`warmer` and `wetter` are of the drivers of temperature and of rain."""
        today = self.today
        warming = warmer(*self.warming)[:, years].mean(axis=1)[:, None] * self.shape
        seasons = np.column_stack([wetter(*each)[:, years].mean(axis=1) for each in self.rain])
        rain = today.pr * (100 + per_cent_change(seasons @ MONTHS_FROM_SEASONS.T))
        # The seasons say how the rain is shared out, and the year's own change how much there is.
        total = today.pr.sum() * (1 + per_cent_change(seasons[:, :1]) / 100)
        rain *= total / np.maximum(rain.sum(axis=1, keepdims=True), 1e-12)
        return Months(today.tas + warming, today.tasmax + warming, today.tasmin + warming, rain)
