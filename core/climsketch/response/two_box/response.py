"""The extended mean: the series of the two boxes, each times its map."""

from functools import cached_property

import numpy as np
import scipy.sparse

from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.caveats import OF_A_FIT, OF_AN_OLDER_FIT, Caveats
from climsketch.response.forcing import Forcing
from climsketch.response.linear import Bend, LinearResponse
from climsketch.response.two_box.boxes import Boxes
from climsketch.response.two_box.error import MeanError, lags_of, stored_error
from climsketch.scenarios.scenario import Scenario


class TwoBoxResponse(LinearResponse):
    @cached_property
    def _boxes(self) -> Boxes:
        return Boxes.of(self.parameters)

    @cached_property
    def patterns(self) -> np.ndarray:
        return self.parameters["pattern"].values

    @property
    def bend(self) -> Bend:
        return self._boxes.bend

    def linear_series(self, forcing: Forcing) -> np.ndarray:
        return self._boxes.linear_series(forcing)

    @cached_property
    def error(self) -> MeanError | None:
        return stored_error(self.parameters)

    @property
    def caveats(self) -> Caveats:
        return OF_AN_OLDER_FIT if self.error is None else OF_A_FIT

    def sample_curves(
        self, scenario: Scenario, weights: np.ndarray, selection: Selection = ANNUAL_TEMPERATURE
    ) -> np.ndarray:
        series = self.series(scenario)
        best = series @ np.tensordot(self.patterns, weights, 2)
        return best[None] if self.error is None else best + self.error.errors(series, weights)

    def portable(self, places: scipy.sparse.csr_array) -> dict[str, object]:
        error = None if self.error is None else _portable_error(self.error, places)
        return super().portable(places) | {"meanError": error}


def _portable_error(error: MeanError, places: scipy.sparse.csr_array) -> dict[str, object]:
    """The draws' covariances stand in for the draws, which are uncorrelated and centred."""
    maps = error.maps.reshape(len(error.maps), -1) - error.map_means[:, None]
    of_globe, of_map = error.global_draws.astype(float), error.local_draws[..., 0].astype(float)
    return {
        "lags": lags_of(error.boxes),
        "warmest": error.boxes.warmest,
        "global": list(of_globe.T @ of_globe / len(of_globe)),
        "local": list(of_map.T @ of_map / len(of_map)),
        "cells": np.sum(maps**2, axis=0).astype(np.float32),
        "places": np.sum((places @ maps.T) ** 2, axis=1),
    }
