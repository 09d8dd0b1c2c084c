"""How well each model of variability matches real runs.

    python benchmarks/variability_skill.py [--mesmer]

Fits PCM B06.57/59/60/61 without the four rows nearest each pole, and checks against those members
and against the held-out B06.66/67. Then the same checks on IPSL's one contrast. `--mesmer` also
calibrates and scores MESMER, which takes several minutes. CLIMSKETCH_DATA names the data folder.
"""

import argparse
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

import climsketch as cs
from climsketch.spatial import geography
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability
from climsketch.variability.departures import Stretch

DATA = Path(os.environ.get("CLIMSKETCH_DATA", Path(__file__).parents[2] / "shared" / "data"))
Z_90 = 1.644854
SCALES = ("cells", "regions", "globe")


def pcm_runs(folder: Path, members: tuple[int, ...]) -> xr.DataArray:
    paths = [folder / "pcm" / f"TREFHT.B06.{member}.atm.1890-1999ANN.nc" for member in members]
    return cs.read_runs(paths).isel(lat=slice(4, -4))


def pcm_split(folder: Path) -> tuple[xr.DataArray, xr.DataArray]:
    return pcm_runs(folder, (57, 59, 60, 61)), pcm_runs(folder, (66, 67))


def ipsl_runs(folder: Path) -> xr.DataArray:
    return cs.read_runs([folder / "ipsl" / f"*_{name}_*.nc" for name in ("historical", "ssp585")])


def contrasts(runs: xr.DataArray) -> np.ndarray:
    """Independent samples of variability alone, (series, year, lat, lon)."""
    return np.array(list(Stretch(runs).series()), np.float32)


def score(model: Variability, runs: xr.DataArray) -> float:
    """The restricted log-likelihood per value, without its constant in the number of members."""
    n_members, size = len(runs), runs[0].size
    return float((model.loglik(runs) + size * np.log(n_members) / 2) / (size * (n_members - 1)))


def coverage(model: Variability, real: np.ndarray) -> float:
    """The share of cell-years inside the model's 90% band."""
    return float((np.abs(real) < Z_90 * model.cell_sd()).mean())


@dataclass(frozen=True)
class Comparison:
    """A statistic of the real series, and of many simulated samples of the same size."""

    real: np.ndarray  # (place,)
    simulated: np.ndarray  # (sample, place)

    @property
    def model(self) -> np.ndarray:
        return self.simulated.mean(axis=0)

    @property
    def ratio(self) -> np.ndarray:
        return self.model / self.real

    @property
    def z(self) -> np.ndarray:
        """The real value's distance from the model's, in units of sampling noise."""
        return (self.real - self.model) / self.simulated.std(axis=0, ddof=1)

    @property
    def within_noise(self) -> float:
        """The share of places within two units. A perfect model gets about 95%."""
        return float((np.abs(self.z) < 2).mean())


def compare(
    model: Variability, real: np.ndarray, samples: int = 40
) -> dict[tuple[str, str], Comparison]:
    """By (statistic, scale)."""
    grid = Grid.of(model.parameters)
    regions = geography.region_index(grid)
    lat, lon = np.meshgrid(grid.lat, grid.lon, indexing="ij")
    nino34 = (np.abs(lat) <= 5) & (lon >= 190) & (lon <= 240)
    masks = np.array([nino34, lat <= 90, *(regions == k for k in np.unique(regions))])
    averages = (masks * grid.weights).reshape(len(masks), -1).astype(np.float32)
    averages /= averages.sum(axis=1, keepdims=True)

    def statistics(fields: np.ndarray) -> dict[tuple[str, str], np.ndarray]:
        cells = fields.reshape(*fields.shape[:2], -1)
        nino, globe, by_region = np.split(cells @ averages.T, [1, 2], axis=-1)
        found = {}
        for scale, x in zip(SCALES, [cells, by_region, globe], strict=True):
            variance = _mean_product(x, x)
            decades = x[:, : x.shape[1] // 10 * 10].reshape(len(x), -1, 10, x.shape[2]).mean(axis=2)
            found["s.d.", scale] = np.sqrt(variance)
            found["decadal s.d.", scale] = np.sqrt(_mean_product(decades, decades))
            for lag in (1, 2):
                found[f"lag {lag}", scale] = _mean_product(x[:, lag:], x[:, :-lag]) / variance
        found["Niño 3.4", "cells"] = (cells * nino).mean(axis=(0, 1)) / (
            found["s.d.", "cells"] * np.sqrt(_mean_product(nino, nino))
        )
        return found

    n_series, n_years = real.shape[:2]
    drawn = [statistics(model.simulate(n_years, n_series, seed).values) for seed in range(samples)]
    return {
        key: Comparison(value, np.array([sample[key] for sample in drawn]))
        for key, value in statistics(real).items()
    }


def _mean_product(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.einsum("rtp,rtp->p", x, y) / (x.shape[0] * x.shape[1])


def teleconnection_match(comparisons: dict[tuple[str, str], Comparison]) -> float:
    """The pattern correlation of the real and the modelled map of correlation with Niño 3.4."""
    maps = comparisons["Niño 3.4", "cells"]
    return float(np.corrcoef(maps.real, maps.model)[0, 1])


def share_within_tenth(comparison: Comparison) -> float:
    return float((np.abs(comparison.ratio - 1) <= 0.1).mean())


def report(model: Variability, real: np.ndarray, samples: int = 40) -> pd.Series:
    """Medians over places as 'model / real', each with the share within sampling noise."""
    found = compare(model, real, samples)
    rows = {
        f"{name}, {scale}": f"{np.median(c.model):.3f} / {np.median(c.real):.3f} "
        + (f"(z {c.z[0]:+.1f})" if scale == "globe" else f"({c.within_noise:.0%})")
        for (name, scale), c in sorted(found.items())
    }
    return pd.Series(
        {
            "cells with s.d. ratio in 0.9-1.1": f"{share_within_tenth(found['s.d.', 'cells']):.1%}",
            "s.d. ratio of the global mean": f"{found['s.d.', 'globe'].ratio[0]:.3f}",
            "90% band coverage": f"{coverage(model, real):.1%}",
            "Niño 3.4 map, pattern correlation": f"{teleconnection_match(found):.3f}",
        }
        | rows
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mesmer", action="store_true")
    with_mesmer = parser.parse_args().mesmer

    training, held_out = pcm_split(DATA)
    models = {method: cs.fit_variability(training, method) for method in ("extended", "paper")}
    print("PCM held-out score (target: extended at least 1.67, aim 1.72)")
    for method, model in models.items():
        print(f"  {method:9}{score(model, held_out):.3f}")
    if with_mesmer:
        import mesmer_reference

        rival = mesmer_reference.calibrate(training)
        print(f"  MESMER   {mesmer_reference.score(rival, held_out):.3f}, at {rival.radius_km} km")
        print(f"  ({mesmer_reference.SETTINGS})")

    ipsl = ipsl_runs(DATA)
    columns = {
        "extended, PCM training": report(models["extended"], contrasts(training)),
        "extended, PCM held out": report(models["extended"], contrasts(held_out)),
        "paper, PCM held out": report(models["paper"], contrasts(held_out)),
        "extended, IPSL training": report(cs.fit_variability(ipsl), contrasts(ipsl)),
    }
    print(
        "\nTargets: in training, 90% of cells and the globe in 0.9-1.1; held-out coverage 87-93%."
    )
    print("Then medians as model / real (share of places within sampling noise; 95% is perfect).")
    print(pd.DataFrame(columns).to_string())


if __name__ == "__main__":
    main()
