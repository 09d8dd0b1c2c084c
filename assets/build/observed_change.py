"""Make observed_change.npz: how much each 2° cell has warmed, by NASA GISTEMP.

python assets/build/observed_change.py --data FOLDER
"""

import argparse
from pathlib import Path

import numpy as np
import xarray as xr

import climsketch_assets
from climsketch.metrics.past_warming import EARLY, LATE

_WILD = 8.0  # K: such annual anomalies occur only as errors, off Antarctica
_LEAST_COVER = 0.8  # of a period's years


def change_of(anomaly: xr.DataArray) -> xr.DataArray:
    """From the early period's mean to the late one's. NaN where either is poorly observed."""
    sound = anomaly.where(abs(anomaly) < _WILD)
    early, late = (sound.sel(year=slice(*period)) for period in (EARLY, LATE))
    covered = np.minimum(early.notnull().mean("year"), late.notnull().mean("year")) >= _LEAST_COVER
    return (late.mean("year") - early.mean("year")).where(covered)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    change = change_of(xr.load_dataset(parser.parse_args().data / "observed/gistemp.nc")["anomaly"])
    np.savez_compressed(
        climsketch_assets.OBSERVED_CHANGE,
        change=change.values.round(2).astype(np.float16),
        lat=change["lat"].values,
        lon=change["lon"].values,
    )
