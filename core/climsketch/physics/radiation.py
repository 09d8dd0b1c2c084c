"""The effective radiative forcing of CO2, after Meinshausen et al. (2020), Table 3."""

import numpy as np
from numpy.typing import ArrayLike

PREINDUSTRIAL_PPM = 284.317  # 1850 in the CMIP6 record
PPM_IN_1750 = 277.15
N2O_PPB = 273.87  # held fixed: its overlap with CO2 moves the forcing by 0.1 % this century
RAPID_ADJUSTMENT = 1.05  # of the troposphere (IPCC AR6 WGI, section 7.3.2.1)

_A, _B = -2.4785e-7, 7.5906e-4
_LOWEST_SLOPE = 5.2488 - 2.1492e-3 * N2O_PPB**0.5
_SATURATION_PPM = -_B / (2 * _A)


def _since_1750(ppm: ArrayLike) -> np.ndarray:
    rise = np.minimum(np.maximum(np.subtract(ppm, PPM_IN_1750), 0.0), _SATURATION_PPM)
    slope = _LOWEST_SLOPE + rise * (_B + _A * rise)
    return RAPID_ADJUSTMENT * slope * np.log(np.divide(ppm, PPM_IN_1750))


_PREINDUSTRIAL = _since_1750(PREINDUSTRIAL_PPM)


def co2_forcing(ppm: ArrayLike) -> np.ndarray:
    """W/m² since pre-industrial times. It grows a little faster than the logarithm."""
    return _since_1750(ppm) - _PREINDUSTRIAL
