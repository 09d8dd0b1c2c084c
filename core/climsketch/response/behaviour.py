"""What a fitted mean implies: its sensitivity, and whether it behaves as a climate must."""

import numpy as np

from climsketch.response.base import Response, Sensitivity
from climsketch.scenarios.pathways import PREINDUSTRIAL_PPM
from climsketch.scenarios.scenario import Scenario

_IMPLAUSIBLE_SENSITIVITY = 10.0  # K: about twice that of the most sensitive CMIP6 models


def sensitivity_of(response: Response) -> Sensitivity:
    rising = response.series(Scenario.named("1pctCO2")) @ response.pattern_means
    # A scenario starts in equilibrium, so a constant one stays there.
    doubled = Scenario.from_co2([0, 1], [2 * PREINDUSTRIAL_PPM] * 2)
    settled = response.series(doubled)[0] @ response.pattern_means
    return Sensitivity(float(rising[61:81].mean() - rising[0]), float(settled - rising[0]))


def cautions_about(impulse: np.ndarray, sensitivity: Sensitivity) -> list[str]:
    """`impulse` is the global mean's answer to one year of higher CO2."""
    cautions = []
    if impulse[:2].min() < 0:
        cautions.append(
            "In this fit a sudden rise in CO₂ cools the globe at first, and a drop warms it. That "
            "is an artefact: the training runs cannot tell short-term from long-term effects."
        )
    if not np.any(impulse[2:] > 0):
        cautions.append(
            "In this fit the globe does not go on warming after CO₂ levels off, and a drop cools "
            "it with no lag. That is an artefact: the fitted long-term effect is not positive."
        )
    equilibrium = sensitivity.equilibrium
    if equilibrium > _IMPLAUSIBLE_SENSITIVITY:
        cautions.append(
            f"This fit implies {equilibrium:.0f} °C of eventual warming for doubled CO₂, far "
            "beyond any climate model: the training runs do not pin down its long-term effect. "
            "Do not trust it where CO₂ levels off or falls."
        )
    return cautions
