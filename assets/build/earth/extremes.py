"""Give earth its hottest day, heavy rain and soil moisture.

docs/how-it-works/earth.md gives the method.

    python assets/build/earth/extremes.py --data FOLDER

That remakes them in the bundled earth and leaves the rest. Making earth afresh includes them.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import xarray as xr
from evidence import Evidence, families_of, model_weights
from extremes_fit import (
    LINKS,
    N_REGIONS,
    ExtremeFolds,
    Regional,
    correlation,
    land_weights,
    pattern_departures,
    read_changes,
)
from maps import Sphere
from samples import balanced_scores, rounded
from scipy.spatial import KDTree

import climsketch as cs
import climsketch_assets
from climsketch.quantities.catalogue import QUANTITIES
from climsketch.quantities.selection import Selection
from climsketch.response.earth.response import EarthResponse
from climsketch.spatial.geography import bundled_raster, cell_fraction
from climsketch.spatial.lookup import WORLD
from climsketch.spatial.people import Settlements, region_at, settlements_of

SEED = 2021
N_OWN_MODES = 12
_CELLS = ("lat", "lon")


def region_maps(sphere: Sphere) -> np.ndarray:
    """(region, lat, lon): each region's share of each cell's land. Other cells are zero."""
    raster, grid = bundled_raster(), sphere.grid
    index, land = raster["region_index"].values, raster["land"].values
    shares = np.array([cell_fraction(grid, land & (index == r)) for r in range(N_REGIONS)])
    # An island that falls between the raster's points counts if people live on it.
    world = settlements_of(WORLD)
    home = region_at(world.lat, world.lon)
    for region in range(N_REGIONS):
        own = Settlements(*(values[home == region] for values in vars(world).values()))
        shares[region] += 1e-6 * (own.on(grid) > 0)
    return shares / shares.sum(axis=0).clip(min=1e-12)


def laid_out(sphere: Sphere, shares: np.ndarray) -> np.ndarray:
    """Maps whose means over the regions are the identity, though border cells mix neighbours."""
    weights = sphere.region_weights[:N_REGIONS] * shares.any(axis=0)
    weights /= weights.sum(axis=(1, 2), keepdims=True)
    maps = np.tensordot(np.linalg.inv(np.tensordot(shares, weights, ([1, 2], [1, 2]))), shares, 1)
    # A masked cell repeats the nearest that is not, or a smoothed map would fade along the coasts.
    points, ashore = sphere.grid.unit_vectors, shares.any(axis=0)
    return maps[:, ashore][:, KDTree(points[ashore]).query(points)[1]]


def own_modes(fits: list[Regional]) -> np.ndarray:
    """(quantity, mode, region), found jointly, with unit variance in every region."""
    aligned = xr.align(*(fit.standard for fit in fits), join="outer", fill_value=0.0)
    rooted = np.hstack(aligned) * np.sqrt(model_weights(aligned[0]).values)[:, None]
    _, sizes, directions = np.linalg.svd(rooted, full_matrices=False)
    modes = (sizes[:, None] * directions)[:N_OWN_MODES]
    modes *= np.sign(modes[np.arange(N_OWN_MODES), np.abs(modes).argmax(axis=1)])[:, None]
    return np.array(np.split(modes / np.linalg.norm(modes, axis=0), len(fits), axis=1))


def scores_of(cases: xr.Dataset) -> xr.Dataset:
    """The yardstick is the same change in every region."""
    error = cases["change"] - cases["centre"]
    naive = cases["change"] - cases["centre"].mean("region")
    inside = (cases["change"] >= cases["lower"]) & (cases["change"] <= cases["upper"])
    inside = inside.where(error.notnull())
    family = xr.DataArray(families_of(cases), {"model": cases["model"]}, name="family")
    runs = ["model", "experiment"]
    return xr.Dataset(
        {
            "rmse": np.sqrt((error**2).mean()),
            "yardstick": np.sqrt((naive**2).mean()),
            "median_error": abs(error).median(),
            "median_yardstick": abs(naive).median(),
            "coverage": inside.mean(),
            "n_runs": error.notnull().any("region").sum(),
            "n_models": cases.sizes["model"],
            "family_rmse": np.sqrt((error**2).groupby(family).mean(...)),
            "family_coverage": inside.groupby(family).mean(...),
            "family_size": family.groupby(family).count(),
            "region_rmse": np.sqrt((error**2).mean(runs)),
            "region_coverage": inside.mean(runs),
            "region_change": cases["centre"].mean(runs),
        }
    ).drop_vars(["quantity", "level"])


def with_extremes(earth: cs.Emulator, evidence: Evidence, folder: Path) -> cs.Emulator:
    response, sphere = earth.response["extended"], evidence.sphere
    assert isinstance(response, EarthResponse)
    changes = read_changes(folder, sphere.region_names)
    folds = {name: ExtremeFolds(changes.sel(quantity=name)) for name in LINKS}
    fits = {name: each.fit() for name, each in folds.items()}
    departures, shares = pattern_departures(evidence), region_maps(sphere)
    lay_out = laid_out(sphere, shares)

    stored, balance = response.parameters, response.balance
    taken = [stored["scores"], stored["season_scores"], *stored["offset_scores"]]
    apart_from = np.column_stack([balance.ecs, balance.tcr, *taken])
    own_scores = balanced_scores(N_OWN_MODES, apart_from, np.random.default_rng(SEED))

    further, summaries = dict(response.further), dict(earth.summaries)
    for (name, fit), own in zip(fits.items(), own_modes(list(fits.values())), strict=True):
        linked = response.field(Selection(QUANTITIES[LINKS[name]]))
        tied = np.tensordot(linked.modes, land_weights(evidence), ([1, 2], [1, 2]))
        tied /= np.linalg.norm(tied, axis=0)
        tie = correlation(fit, departures.sel(link=LINKS[name]))
        modes = fit.sd * np.vstack([tie * tied, np.sqrt(1 - tie**2) * own])
        scale = 0.01 if QUANTITIES[name].is_share else 1
        nothing = np.zeros(sphere.grid.shape)
        group = {
            "mean": (_CELLS, rounded(np.tensordot(scale * fit.mean, lay_out, 1), 12)),
            "modes": (("mode", *_CELLS), rounded(np.tensordot(scale * modes, lay_out, 1), 7)),
            "scores": (("sample", "mode"), np.hstack([linked.scores, own_scores])),
            "offset_mean": (_CELLS, nothing),
            "offset_modes": (("offset_mode", *_CELLS), nothing[None]),
            "offset_scores": (("sample", "offset_mode"), np.zeros((len(balance), 1))),
            "agreement": (_CELLS, 1 - np.tensordot(1 - fit.agreement, shares, 1)),
        }
        undefined = (_CELLS, (~shares.any(axis=0)).astype(np.int8))
        further[name] = xr.Dataset(group).astype(np.float32).assign(undefined=undefined)
        summaries[f"left_out_{name}"] = scores_of(folds[name].predictions()).assign(tie=tie)
    sea = response.sea.parameters if response.sea else None
    extended = EarthResponse(stored, balance, further, sea)
    return replace(earth, response=earth.response | {"extended": extended}, summaries=summaries)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Remake the extremes in the bundled earth.")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    data, bundled = parser.parse_args().data, cs.load("earth")
    remade = with_extremes(bundled, Evidence.read(data, Sphere(bundled.grid)), data)
    remade.save(climsketch_assets.EMULATORS / "earth.nc")
