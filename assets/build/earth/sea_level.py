"""Give earth its sea level. docs/how-it-works/sea-level.md gives the method.

    python assets/build/earth/sea_level.py --data FOLDER

That remakes it in the bundled earth, with shores.npz, and leaves the rest. Making earth afresh
includes it.
"""

import argparse
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from samples import balanced_scores, rounded
from sea_global import N_SCORES, calibrated_worlds
from sea_local import LIKELY, by_case, fingerprints, fit_sites, percentiles
from sea_shores import Ocean, as_stored, on_grid, shores_of, sites_at_sea

import climsketch as cs
import climsketch_assets
from climsketch.metrics.ipcc import SEA_CALIBRATION
from climsketch.physics.sea import REFERENCE
from climsketch.response.earth.response import EarthResponse
from climsketch.response.earth.sea import OF_THE_GLOBE, UNCERTAIN, drivers_from, warming_and_heat
from climsketch.spatial.shores import Shores

SEED = 2150
# What each of a site's numbers is rounded to. None moves the sea of 2100 by a millimetre.
STEPS = np.array([2e-3, 4e-3, 4e-3, 4e-3, 2e-2, 1e-3, 1e-5, 4e-3, 2e-3, 2e-5])


def with_sea(earth: cs.Emulator, folder: Path) -> cs.Emulator:
    """This also writes shores.npz, whose numbers belong to these worlds."""
    response = earth.response["extended"]
    assert isinstance(response, EarthResponse)
    balance, pathways = (
        response.balance,
        [cs.Scenario.named(n, until=2100) for n in SEA_CALIBRATION],
    )
    causes = [warming_and_heat(balance, each, balance.warming(each)) for each in pathways]
    apart_from = np.column_stack([balance.ecs, balance.tcr, *(x[-1] for c in causes for x in c)])
    drawn = balanced_scores(N_SCORES + len(UNCERTAIN), apart_from, np.random.default_rng(SEED)).T
    sea, scores = calibrated_worlds(folder, balance, drawn[:N_SCORES]), drawn[N_SCORES:]

    ocean, assessed = Ocean(), xr.load_dataset(folder / "sea" / "global.nc")
    local = sites_at_sea(xr.load_dataset(folder / "sea" / "local.nc"), ocean)
    years = local["year"].values - REFERENCE[0]
    drivers = np.concatenate([drivers_from(sea.parts(*each))[:, years] for each in causes], axis=1)
    wanted = by_case(local["total"].transpose("percentile", "location", ...))
    globe = by_case(assessed["total"].sel(percentile=50))
    numbers = fit_sites(fingerprints(local, assessed), wanted, globe, drivers, scores)
    shores = shores_of(local, ocean)
    np.savez_compressed(climsketch_assets.SHORES, **as_stored(shores, numbers, STEPS))  # type: ignore[arg-type]

    group = {
        name: (("sheet", "sample")[2 - np.ndim(values) :], values)
        for name, values in asdict(sea).items()
    }
    group["scores"] = ("uncertain", "sample"), scores
    group["maps"] = (
        ("number", "lat", "lon"),
        rounded(on_grid(numbers, shores, ocean, earth.grid), 9),
    )
    extended = EarthResponse(
        response.parameters, balance, response.further, xr.Dataset(group, earth.grid.coords)
    )
    scored = _gauge_scores(shores, numbers, wanted, drivers, scores, local["year"].values)
    return replace(
        earth,
        response=earth.response | {"extended": extended},
        summaries=earth.summaries | {"sea_gauges": scored},
    )


def _gauge_scores(
    shores: Shores,
    numbers: np.ndarray,
    wanted: np.ndarray,
    drivers: np.ndarray,
    scores: np.ndarray,
    years: np.ndarray,
) -> xr.Dataset:
    """How far AR6's gauges are missed by their own fit, their nearest cell and the global mean."""
    count = len(shores.gauges)
    nearest = shores.nearest_cell(shores.lat[:count], shores.lon[:count])[0]
    answers = {
        "gauge": percentiles(numbers[:count], drivers, scores),
        "cell": percentiles(numbers[nearest], drivers, scores),
        "globe": percentiles(OF_THE_GLOBE[None], drivers, scores),
    }
    errors = [np.sqrt(np.square(x - wanted[:, :count]).mean(1)) for x in answers.values()]
    coords: dict[str, Any] = {
        "answer": [*answers],
        "percentile": LIKELY,
        "pathway": [*SEA_CALIBRATION],
        "year": years,
    }
    shaped = np.reshape(errors, [len(labels) for labels in coords.values()])
    return xr.Dataset({"error": (tuple(coords), shaped, {"units": "m"}), "n_gauges": count}, coords)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Remake sea level in the bundled earth.")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    with_sea(cs.load("earth"), parser.parse_args().data).save(
        climsketch_assets.EMULATORS / "earth.nc"
    )
