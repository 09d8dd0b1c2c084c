"""The extended mean's global response: the most probable boxes, given the runs and weak priors."""

from dataclasses import replace

import numpy as np
import scipy

from climsketch.response.forcing import Forcing
from climsketch.response.two_box.boxes import Boxes
from climsketch.runs.segments import Segment

# Log-normal priors as (median, s.d. of the logarithm). One rising scenario barely identifies the
# slow box, so it needs them. The first four medians are the defaults of FaIR 1.6.4.
PRIORS = {
    "fast_gain": (0.41, 1.0),
    "slow_over_fast_gain": (0.33 / 0.41, 0.5),
    "fast_years": (4.1, 0.5),
    "slow_years": (239.0, 0.5),
    "aerosol_efficacy": (1.0, 0.4),
    "volcanic_efficacy": (1.0, 0.5),
}
CURVATURE_SD_PER_KELVIN = 0.015
BLOCK_YEARS = 20  # errors that persist are measured on means of this length
_MAX_CURVATURE = 0.5  # keeps the bend's slope well above -1
_MAX_PRIOR_SDS = 8.0
_NOISE_FLOOR = 1e-4  # K, so that noiseless input has weights too


def fit_boxes(segments: list[Segment], unforced: float | None) -> Boxes:
    """`unforced` is the global mean at zero forcing, if a control run gives it."""
    forcings = [Forcing.of(segment.scenario) for segment in segments]
    observed = [segment.sites.grid.global_mean(segment.mean) for segment in segments]
    medians, spreads = np.array(list(PRIORS.values())).T

    def boxes_at(z: np.ndarray) -> tuple[Boxes, list[np.ndarray]]:
        """For parameters in prior s.d., with the series of each segment."""
        values = dict(zip(PRIORS, (medians * np.exp(spreads * z[:-1])).tolist(), strict=True))
        values["slow_gain"] = values.pop("slow_over_fast_gain") * values["fast_gain"]
        boxes = Boxes(**values, curvature=0.0, warmest=1.0)
        linear = [boxes.linear_series(f)[s.rows] for f, s in zip(forcings, segments, strict=True)]
        warmest = max(0.1, *(float((series @ boxes.bend.weights).max()) for series in linear))
        curvature = np.tanh(z[-1] * CURVATURE_SD_PER_KELVIN * warmest / _MAX_CURVATURE)
        boxes = replace(boxes, curvature=float(_MAX_CURVATURE * curvature), warmest=warmest)
        return boxes, [boxes.bend.apply(series) for series in linear]

    def gaps_at(z: np.ndarray) -> list[np.ndarray]:
        boxes, series = boxes_at(z)
        return [o - s @ boxes.global_weights for o, s in zip(observed, series, strict=True)]

    z, ar, noise = np.zeros(len(PRIORS) + 1), 0.0, 0.1
    for _ in range(3):  # the noise is estimated from the residuals, which settle at once
        z = scipy.optimize.least_squares(
            lambda z, ar, noise: np.r_[_levelled(segments, gaps_at(z), ar, unforced) / noise, z],
            z,
            bounds=(-_MAX_PRIOR_SDS, _MAX_PRIOR_SDS),
            args=(ar, noise),
            ftol=1e-7,
        ).x
        ar, noise = noise_of(segments, gaps_at(z), unforced)
    return boxes_at(z)[0]


def whitened(segments: list[Segment], values: list[np.ndarray], ar: float) -> np.ndarray:
    """Each segment's (year, ...) values, joined and weighted so that AR(1) errors become white."""
    parts = []
    for segment, series in zip(segments, values, strict=True):
        first = series[: int(not segment.has_lag)] * np.sqrt(1 - ar**2)
        parts.append(np.r_[first, series[1:] - ar * series[:-1]] * segment.n_members**0.5)
    return np.concatenate(parts)


def noise_of(
    segments: list[Segment], gaps: list[np.ndarray], unforced: float | None
) -> tuple[float, float]:
    """The AR(1) coefficient of the runs' gaps from a global mean, and their whitened s.d."""
    plain = _levelled(segments, gaps, 0.0, unforced)
    ar = float(np.clip(plain[1:] @ plain[:-1] / (plain @ plain + 1e-30), 0, 0.95))
    return ar, max(long_run_sd(_levelled(segments, gaps, ar, unforced)), _NOISE_FLOOR)


def _levelled(
    segments: list[Segment], gaps: list[np.ndarray], ar: float, unforced: float | None
) -> np.ndarray:
    """The whitened gaps, less the unforced level or else the level that fits them best."""
    gap, one = (whitened(segments, each, ar) for each in (gaps, [np.ones(len(g)) for g in gaps]))
    return gap - one * (gap @ one / (one @ one) if unforced is None else unforced)


def long_run_sd(residuals: np.ndarray) -> float:
    """The s.d. of white noise that would blur long means as much as `residuals` do, or more."""
    blocks = np.array_split(residuals, max(len(residuals) // BLOCK_YEARS, 1))
    persistent = np.mean([block.sum() ** 2 / len(block) for block in blocks])
    return float(np.sqrt(max(persistent, np.mean(residuals**2))))
