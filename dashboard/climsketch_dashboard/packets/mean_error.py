"""What the browser needs in order to give a fitted mean's own error, for any scenario and area."""

import numpy as np
import scipy.sparse

from climsketch.response.base import Response
from climsketch.response.two_box import TwoBoxResponse
from climsketch.response.two_box_error import lags_of


def mean_error_of(response: Response, places: scipy.sparse.csr_array) -> dict[str, object] | None:
    """The draws' covariances stand in for the draws, which are uncorrelated and centred."""
    if not isinstance(response, TwoBoxResponse) or (error := response.error) is None:
        return None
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
