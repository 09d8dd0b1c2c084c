"""Earth's worlds and fields, in the form that the page's scripts work with."""

from dataclasses import asdict

import numpy as np
from scipy.special import ndtri

from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.field import Field
from climsketch.scenarios.scenario import Scenario

_ONE_IN = 6
_GOLDEN = (5**0.5 - 1) / 2


def weather_scores(count: int) -> np.ndarray:
    """A standard normal score for each world, evenly spread and in no relation to their order.

    Times the s.d. of a 20-year mean, they add its weather to a place's forced samples.
    """
    ranks = np.argsort(np.argsort(np.arange(count) * _GOLDEN % 1))
    return ndtri((ranks + 0.5) / count)


def _few(balance: EnergyBalance) -> np.ndarray:
    """The middle world of each few, in order of their warming under a middling pathway."""
    order = np.argsort(balance.warming(Scenario.named("ssp245", until=2150))[:, -1])
    return np.sort(order[_ONE_IN // 2 :: _ONE_IN]).astype(np.int32)


def worlds_of(balance: EnergyBalance) -> dict[str, object]:
    climate = balance.climate
    return {
        "balance": {
            "gain": list(climate.gain),
            "memory": list(climate.memory),
            "co2Factor": climate.co2_factor,
            "aerosolFactor": climate.aerosol_factor,
            "volcanicFactor": climate.volcanic_factor,
            "otherFactor": climate.other_factor,
        },
        "sinks": asdict(balance.sinks),
        "sensitivities": {
            "transient": np.asarray(balance.tcr, float),
            "equilibrium": np.asarray(balance.ecs, float),
        },
        "weatherScores": weather_scores(len(balance)),
        "few": _few(balance),
    }


def field_of(field: Field) -> dict[str, object]:
    slope_sd, offset_sd = field.sds
    maps = {
        "mean": field.mean,
        "offsetMean": field.offset_mean,
        "slopeSd": slope_sd,
        "offsetSd": offset_sd,
        "amount": field.present,
    }
    marks = {"disputed": field.backdrop.disputed, "masked": field.backdrop.masked}
    return {
        **{name: x.astype(np.float32) for name, x in maps.items() if x is not None},
        **{name: x.astype(np.uint8) for name, x in marks.items() if x is not None},
        "modes": _modes(field.modes, field.scores),
        "offsetModes": _modes(field.offset_modes, field.offset_scores),
    }


def _modes(maps: np.ndarray, scores: np.ndarray) -> dict[str, object]:
    """Two bytes a value halve the download, and err by under 0.001 K."""
    steps = np.abs(maps).max(axis=(1, 2)).astype(float).clip(min=1e-12) / np.iinfo(np.int16).max
    rounded = np.rint(maps / steps[:, None, None]).astype(np.int16)
    return {"maps": list(rounded), "steps": steps, "scores": scores.astype(np.float32)}
