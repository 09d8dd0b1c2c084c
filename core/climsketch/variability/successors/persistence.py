"""The AR pair of a successor.

Its spatial part is fitted with the pair of the paper's model, which is consistent whatever the true
covariance in space. The pair is then fitted again, with the better weights of the new covariance.
"""

from typing import TypeVar

from climsketch.variability.autoregressive import Autoregressive, quadratic_forms
from climsketch.variability.departures import Departures
from climsketch.variability.spectral_fit import best_ar

Model = TypeVar("Model", bound=Autoregressive)


def with_best_ar(model: Model, departures: Departures) -> Model:
    land = model.parameters["land"].values
    ar = best_ar(quadratic_forms(departures, model._innovations, land, model._scale))[0]
    return type(model)(model.parameters.assign(ar_ocean=ar[0], ar_land=ar[1]))
