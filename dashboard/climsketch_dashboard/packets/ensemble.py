"""What the browser needs of an emulator of the real world: its worlds, and one field at a time."""

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.metrics.answers import IPCC_PERIODS
from climsketch.metrics.observed import observed_warming
from climsketch.metrics.outcomes import pattern_sds
from climsketch.metrics.ranges import weather_scores
from climsketch.response.earth import EarthResponse
from climsketch.response.earth_field import Field

FIRST_FIELD = ("tas", "annual")


def other_fields(emulator: Emulator, method: str) -> list[tuple[str, str]]:
    """The (variable, season) pairs that travel only when they are asked for."""
    return [pair for pair in emulator.fields(method) if pair != FIRST_FIELD]


def ensemble_of(emulator: Emulator, method: str) -> dict[str, object] | None:
    response = emulator.response[method]
    if not isinstance(response, EarthResponse):
        return None
    first, observed = response.field(*FIRST_FIELD), observed_warming()
    return {
        "balance": _balance(response),
        "field": field_of(first),
        "others": other_fields(emulator, method),
        "sensitivities": {
            "transient": np.asarray(response.balance.tcr, float),
            "equilibrium": np.asarray(response.balance.ecs, float),
        },
        "weatherScores": weather_scores(len(first.scores)),
        "observed": {"first": observed["year"].values[0], "values": observed.values.astype(float)},
        "assessed": IPCC_PERIODS,
    }


def field_of(field: Field) -> dict[str, object]:
    slope_sd, offset_sd = pattern_sds(field)
    maps = {
        "mean": field.mean,
        "offsetMean": field.offset_mean,
        "slopeSd": slope_sd,
        "offsetSd": offset_sd,
    } | ({} if field.present is None else {"amount": field.present})
    return {name: values.astype(np.float32) for name, values in maps.items()} | {
        "variable": field.variable,
        "season": field.season,
        "modes": _modes(field.modes, field.scores),
        "offsetModes": _modes(field.offset_modes, field.offset_scores),
        "disputed": field.disputed.astype(np.uint8),
        "desert": field.desert.astype(np.uint8),
    }


def _modes(maps: np.ndarray, scores: np.ndarray) -> dict[str, object]:
    """Two bytes a value halve the download, and err by under 0.001 K."""
    steps = np.abs(maps).max(axis=(1, 2)).astype(float).clip(min=1e-12) / np.iinfo(np.int16).max
    rounded = np.rint(maps / steps[:, None, None]).astype(np.int16)
    return {"maps": list(rounded), "steps": steps, "scores": scores.astype(np.float32)}


def _balance(response: EarthResponse) -> dict[str, object]:
    climate = response.balance.climate
    return {
        "gain": list(climate.gain),
        "memory": list(np.exp(-1 / climate.time_scale)),
        "co2Factor": climate.co2_factor,
        "aerosolFactor": climate.aerosol_factor,
        "volcanicFactor": climate.volcanic_factor,
        "otherFactor": climate.other_factor,
    }
