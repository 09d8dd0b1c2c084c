"""The extended mean: the series of the two boxes, each times its map."""

from functools import cached_property

import numpy as np

from climsketch.response.base import Bend, Response
from climsketch.response.boxes import Boxes
from climsketch.response.forcing import Forcing
from climsketch.response.two_box_error import MeanError, stored_error
from climsketch.scenarios.scenario import Scenario


class TwoBoxResponse(Response):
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
    def has_uncertainty(self) -> bool:
        return self.error is not None

    def sample_curves(self, scenario: Scenario, weights: np.ndarray) -> np.ndarray:
        series = self.series(scenario)
        best = series @ np.tensordot(self.patterns, weights, 2)
        return best[None] if self.error is None else best + self.error.errors(series, weights)
