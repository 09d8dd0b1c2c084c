"""Calibrate the carbon cycle: its centre, written to carbon_cycle.json, and its spread.

python assets/build/earth/carbon_cycle.py DATA_FOLDER  # then build earth again
"""

import json
import sys
from dataclasses import asdict, fields, replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

import climsketch_assets
from climsketch import load
from climsketch.physics.carbon import Sinks, emitting
from climsketch.physics.heat import Climate
from climsketch.physics.radiation import PREINDUSTRIAL_PPM
from climsketch.response.earth.response import EarthResponse
from climsketch.scenarios import best_estimate, pathways

SSPS = [name for name in pathways.FUTURES if name.startswith("ssp")]
TERMS = [field.name for field in fields(Sinks)]
DRAWS = 40
_PRESENT = slice(-10, None)


def _drivers(name: str, until: int) -> tuple[np.ndarray, np.ndarray]:
    table = pathways.table(name).loc[:until]
    return table["co2"].to_numpy(), table[best_estimate.FORCING].to_numpy()


def _fair_terms(data_folder: Path) -> pd.DataFrame:
    calibration = pd.read_csv(Path(data_folder) / "fair/calibration.csv")
    return calibration[[f"{term}[CO2]" for term in TERMS]].set_axis(TERMS, axis=1)


def central_climate(worlds: Climate) -> Climate:
    """Median parameters, with the gains that best follow the worlds' median warming."""
    medians = Climate(**{k: np.median(v, -1, keepdims=True) for k, v in asdict(worlds).items()})
    drivers = [_drivers(name, 2300) for name in SSPS]
    target = np.concatenate([np.median(worlds.warming(*each), 1) for each in drivers])
    of_each_box = [
        np.concatenate([replace(medians, gain=unit).warming(*each)[:, 0] for each in drivers])
        for unit in np.eye(3)[:, :, None]
    ]
    return replace(medians, gain=np.linalg.lstsq(np.transpose(of_each_box), target)[0][:, None])


def _error(climate: Climate, sinks: Sinks, name: str) -> np.ndarray:
    """Of the CO2 that follows from a pathway's published emissions, as a share of its own."""
    emitted = pd.read_csv(climsketch_assets.EMISSIONS)[name].to_numpy()
    co2, forcing = _drivers(name, 2100)
    return emitting(climate, sinks, PREINDUSTRIAL_PPM, emitted, forcing)[0][:, 0] / co2 - 1


def central_sinks(climate: Climate, data_folder: Path, names: list[str] = SSPS) -> Sinks:
    """Fitted to published pairs of emissions and CO2, with FaIR's calibration as a weak prior."""
    fair = _fair_terms(data_folder)
    mean, deviation = fair.mean().to_numpy(), fair.std().to_numpy()

    def sinks(scores: np.ndarray) -> Sinks:
        return Sinks(*(mean + deviation * scores)[:, None])

    def misfit(scores: np.ndarray) -> np.ndarray:
        errors = [_error(climate, sinks(scores), name) for name in names]
        # One point a decade from 1960, each good to 1 %.
        return np.concatenate([scores, *(error[110::10] / 0.01 for error in errors)])

    # No term may be negative: the pairs alone cannot tell them apart, and a pulse would go wrong.
    return sinks(least_squares(misfit, np.zeros(len(TERMS)), bounds=(-mean / deviation, np.inf)).x)


def sample_sinks(worlds: Climate, data_folder: Path, random: np.random.Generator) -> Sinks:
    """Of several draws, the one whose median warming is most nearly that of the central CO2."""
    runs = []
    for name in best_estimate.LADDER:
        co2, forcing = _drivers(name, 2100)
        runs.append((_implied(name, 2100), forcing, _median(worlds.warming(co2, forcing))))

    def shift(sinks: Sinks) -> float:
        return max(
            np.abs(_median(emitting(worlds, sinks, PREINDUSTRIAL_PPM, *run)[1]) - median).max()
            for *run, median in runs
        )

    covariance = _fair_terms(data_folder).cov().to_numpy()
    return min((_drawn_sinks(worlds, covariance, random) for _ in range(DRAWS)), key=shift)


def _median(warming: np.ndarray) -> np.ndarray:
    return np.median(warming - warming[:51].mean(0), 1)


def _implied(name: str, until: int) -> np.ndarray:
    return best_estimate.completed(pathways.table(name).loc[:until], False)["emissions"].to_numpy()


def _drawn_sinks(worlds: Climate, covariance: np.ndarray, random: np.random.Generator) -> Sinks:
    """FaIR's spread about our centre, with the r_0 at which each sample has today's CO2."""
    centre = np.ravel(list(asdict(best_estimate.centre()[1]).values()))
    size = len(worlds.co2_factor)
    half = random.multivariate_normal(0 * centre, covariance, size // 2)
    # Samples that warm alike get opposite departures, so that the median stays where it was.
    departures = np.empty((size, len(TERMS)))
    by_warming = worlds.warming(*_drivers("ssp245", 2100))[-1].argsort()
    departures[by_warming[0::2]], departures[by_warming[1::2]] = half, -half
    sinks = Sinks(*(centre + departures).T)

    emitted = _implied("ssp245", pathways.LAST_PAST_YEAR)
    co2, forcing = _drivers("ssp245", pathways.LAST_PAST_YEAR)
    low, high = np.zeros(size), np.full(size, 60.0)
    for _ in range(16):
        sinks = replace(sinks, iirf_0=(low + high) / 2)
        found = emitting(worlds, sinks, PREINDUSTRIAL_PPM, emitted, forcing)[0]
        above = found[_PRESENT].mean(0) > co2[_PRESENT].mean()
        low, high = np.where(above, low, sinks.iirf_0), np.where(above, sinks.iirf_0, high)
    return sinks


def write_centre(worlds: Climate, data_folder: Path) -> None:
    climate = central_climate(worlds)
    parts = {"climate": asdict(climate), "sinks": asdict(central_sinks(climate, data_folder))}
    rounded = {
        part: {name: values[..., 0].round(7).tolist() for name, values in columns.items()}
        for part, columns in parts.items()
    }
    climsketch_assets.CARBON_CYCLE.write_text(json.dumps(rounded, indent=2) + "\n")


def print_left_out_errors(data_folder: Path) -> None:
    climate = best_estimate.centre()[0]
    for name in SSPS:
        sinks = central_sinks(climate, data_folder, [other for other in SSPS if other != name])
        print(f"{name}, left out of the fit: CO2 in 2100 {_error(climate, sinks, name)[-1]:+.1%}")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    response = load("earth").response["extended"]
    assert isinstance(response, EarthResponse)
    write_centre(response.balance.climate, folder)
    print_left_out_errors(folder)
