"""The models' mean change per degree, and the modes of their differences.

docs/how-it-works/earth.md gives the method.
"""

from dataclasses import dataclass, replace

import numpy as np
import xarray as xr
from evidence import LATE, Evidence, across_models, model_weights
from maps import Sphere

N_MODES = 20
N_OFFSET_MODES = 14
SAME_SIZE = 0.2  # a model agrees on the size of the warming if it is within this share of the mean
_SMOOTHING_KM = 500.0


@dataclass(frozen=True)
class Annual:
    """The change is D (mean + z @ modes) + tanh(D) (offset_mean + z' @ offset_modes)."""

    mean: np.ndarray
    offset_mean: np.ndarray
    modes: np.ndarray
    offset_modes: np.ndarray
    agreement: np.ndarray
    present: np.ndarray  # the climate of 1995-2014, in K or mm a day

    def widened(self, scales: np.ndarray) -> "Annual":
        return replace(
            self, modes=scales[0] * self.modes, offset_modes=scales[1] * self.offset_modes
        )


def leading_modes(sphere: Sphere, deviations: list[xr.DataArray], count: int) -> list[np.ndarray]:
    """Joint modes of several fields' (model, lat, lon) deviations, for scores of unit variance.

    Each cell is then scaled to have the variance of all the modes, so none is lost with the rest.
    """
    aligned = xr.align(*deviations, join="outer")
    weights = model_weights(aligned[0]).values
    rooted = []
    for field in aligned:
        share = weights * field.notnull().all(["lat", "lon"]).values
        share /= share.sum()
        rooted.append(field.fillna(0).values * np.sqrt(share / (1 - share @ share))[:, None, None])
    spreads = [np.linalg.norm(field, axis=0) for field in rooted]
    standard = np.hstack(
        [
            (field / spread * np.sqrt(sphere.grid.weights)).reshape(len(field), -1)
            for field, spread in zip(rooted, spreads, strict=True)
        ]
    )
    mixtures = np.linalg.eigh(standard @ standard.T)[1][:, ::-1][:, :count]
    mixtures *= np.sign(mixtures[np.abs(mixtures).argmax(axis=0), np.arange(mixtures.shape[1])])
    kept = [np.tensordot(mixtures.T, field, 1) for field in rooted]
    return [k * spread / np.linalg.norm(k, axis=0) for k, spread in zip(kept, spreads, strict=True)]


def fractional(slope: xr.DataArray, present: xr.DataArray) -> tuple[xr.DataArray, xr.DataArray]:
    """Rain's mean change as a share of its mean amount, and each model's departure from that share.

    A departure is measured against the average of the model's amount and the mean one, since a
    model with next to no rain in a cell would otherwise swamp the rest.
    """
    amount = across_models(present)
    rate = across_models(slope) / across_models(present.where(slope.notnull()))
    return rate, (slope - rate * present) / ((present + amount) / 2)


def share_agreeing(variable: str, mean: np.ndarray, deviations: xr.DataArray) -> np.ndarray:
    """Of the models: on the size of the warming, or on the sign of the change in rain."""
    if variable == "tas":
        return (np.abs(deviations.values) <= SAME_SIZE * np.abs(mean)).mean(axis=0)
    return ((mean + deviations.values) * mean > 0).mean(axis=0)


def _pooled(slopes: xr.DataArray, rise: xr.DataArray) -> xr.DataArray:
    """One slope for all pathways, by least squares: the more a pathway warms, the more it tells."""
    weights = (rise**2).where(slopes.notnull(), 0)
    pooled = (slopes.fillna(0) * weights).sum("experiment") / weights.sum("experiment")
    return pooled.dropna("model", how="all") if "model" in pooled.dims else pooled


def annual_patterns(evidence: Evidence) -> dict[str, Annual]:
    """Before calibration: with just the spread of the models given."""
    sphere, data = evidence.sphere, evidence.annual
    rise = evidence.typical_rise.sel(period=LATE, drop=True)
    by_pathway = across_models(data["tas_slope"])
    warming_deviations = _pooled(data["tas_slope"] - by_pathway, rise)
    rates, departures = fractional(data["pr_slope"], data["pr_present"])
    rain_deviations = _pooled(departures, rise)
    warming_modes, rain_modes = leading_modes(
        sphere, [warming_deviations, rain_deviations], N_MODES
    )

    slope = _pooled(by_pathway, rise)
    correction, warming_offsets = _since_preindustrial(evidence, warming_deviations + slope)
    warming = Annual(
        slope.values + correction,
        np.zeros(sphere.grid.shape),
        sphere.centred(warming_modes),
        warming_offsets,
        share_agreeing("tas", slope.values + correction, warming_deviations),
        across_models(data["tas_present"]).values,
    )
    # What a model's slope leaves unexplained under the coolest pathway.
    coolest = rise.idxmin()
    unexplained = (departures.sel(experiment=coolest, drop=True) - rain_deviations) * rise.min()
    rain = Annual(
        *_rate_and_offset(
            sphere, rates.transpose("experiment", ...).values, evidence.typical_rise.values
        ),
        rain_modes,
        leading_modes(sphere, [unexplained.dropna("model", how="all")], N_OFFSET_MODES)[0],
        share_agreeing("pr", _pooled(rates, rise).values, rain_deviations),
        across_models(data["pr_present"]).values,
    )
    return {"tas": warming, "pr": rain}


def _since_preindustrial(evidence: Evidence, slopes: xr.DataArray) -> tuple[np.ndarray, np.ndarray]:
    """The slopes are of 2015-2100. The regional series say how warming since 1850-1900 differs.

    Returns a correction to the mean pattern, and the modes of what is left in each model.
    """
    sphere = evidence.sphere
    slopes, warming = xr.align(slopes, evidence.warming.sel(season="annual", drop=True))
    world, regions = warming.sel(region="world", drop=True), warming.drop_sel(region="world")
    own = xr.DataArray(sphere.regional(slopes.values), [slopes["model"], regions["region"]])
    missed, cases = regions - world * own, ["experiment", "period"]
    correction = across_models((missed * world).sum(cases) / (world**2).sum(cases))
    offsets = (missed - world * correction).mean(cases).transpose("model", "region")
    lifted = slopes.copy(data=sphere.lifted((offsets - across_models(offsets)).values))
    (modes,) = leading_modes(sphere, [lifted], N_OFFSET_MODES)
    return sphere.centred(sphere.lifted(correction.values)), sphere.centred(modes)


def _rate_and_offset(
    sphere: Sphere, rates: np.ndarray, rise: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Rain changes more per degree under cooler pathways. The offset, smoothed, carries that.

    It is fitted to each pathway's slope times its (period, pathway) `rise`.
    """
    changes = (rates * rise[..., None, None]).reshape(-1, *sphere.grid.shape)
    rise, ramp = rise.ravel(), np.tanh(rise.ravel())
    offset = np.tensordot(np.linalg.pinv(np.column_stack([rise, ramp]))[1], changes, 1)
    offset = sphere.smoothed(offset, _SMOOTHING_KM)
    return np.tensordot(rise, changes - np.multiply.outer(ramp, offset), 1) / (rise @ rise), offset
