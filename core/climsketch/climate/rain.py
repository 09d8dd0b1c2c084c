"""How much rain falls on a place today."""

import numpy as np

from climsketch.climate.normals import FINE_GRID, observed_climate
from climsketch.climate.spots import spots_of
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.lookup import weights_of


def monthly_rain(place: Location) -> np.ndarray:
    """In mm, (month,): at a town or a point, or the mean over an area's ground."""
    if place.is_point:
        return spots_of(place).normals.pr[:, 0]
    return observed_climate().rain.reshape(12, -1) @ weights_of(place, FINE_GRID)[1].ravel()
