"""Peak memory of the commands at full size, on SYNTHETIC runs.

    python benchmarks/scale.py [--small] [--keep EMULATOR.nc]

Each figure is the peak resident memory of a whole `climsketch` process, imports included. The
full size needs 3 GB of temporary disk. `--small` has a sixteenth of the cells, and `--keep` saves
the fitted emulator, to try the page on.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

MEMBERS, YEARS, REALISATIONS = 20, 250, 200
FIT_TARGET_GB, WRITE_TARGET_GB = 4.0, 1.0


def write_runs(folder: Path, n_lat: int, n_lon: int) -> None:
    """The synthetic model's runs on a coarse grid, interpolated and given detail of their own."""
    import numpy as np
    import xarray as xr

    from climsketch.runs import synthetic

    coarse = synthetic.demo_runs(
        "high", members=MEMBERS, n_years=YEARS, grid=synthetic.regular_grid(24, 48)
    )
    grid, rng = synthetic.regular_grid(n_lat, n_lon), np.random.default_rng(0)
    rows = np.transpose([np.interp(grid.lat, coarse["lat"], unit) for unit in np.eye(24)])
    columns = np.array([np.interp(grid.lon, coarse["lon"], u, period=360) for u in np.eye(48)])
    for member, run in enumerate(coarse.values):
        fields = (rows @ run @ columns).astype(np.float32)
        fields += 0.05 * rng.standard_normal(fields.shape, np.float32)
        xr.Dataset(
            {"tas": (("year", "lat", "lon"), fields, {"units": "K"})},
            {"year": coarse["year"].values, **grid.coords},
            {"experiment_id": "high", "variant_label": f"r{member}", "synthetic": "true"},
        ).to_netcdf(folder / f"{member:02d}.nc")


def measure(*arguments: object) -> tuple[float, float]:
    """Peak gigabytes and seconds of one command."""
    command = [sys.executable, "-m", "climsketch", *map(str, arguments)]
    started = time.perf_counter()
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read())
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_maxrss * unit / 1e9, time.perf_counter() - started


def show(what: str, target: float, gigabytes: float, seconds: float) -> None:
    verdict = "met" if gigabytes < target else "MISSED"
    print(f"{what}: {gigabytes:.2f} GB (target under {target:g}: {verdict}), {seconds:.0f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description="Peak memory of the commands at full size.")
    parser.add_argument("--small", action="store_true")
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    n_lat, n_lon = (48, 72) if options.small else (192, 288)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # A child's peak starts from its parent's, so this process stays small.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_runs, folder, n_lat, n_lon).result()
        runs, emulator = sorted(folder.glob("*.nc")), options.keep or folder / "emulator.nc"
        for members in (MEMBERS // 4, MEMBERS // 2, MEMBERS):
            measured = measure("fit", *runs[:members], "-o", emulator)
            show(f"Fit {members} x {YEARS} x {n_lat} x {n_lon}", FIT_TARGET_GB, *measured)
        for path in runs:
            path.unlink()
        for kind, suffix in [("NetCDF", "nc"), ("Zarr", "zarr")]:
            output = folder / kind / f"out.{suffix}"
            output.parent.mkdir()
            draw = ["emulate", "synthetic", "--scenario", "high", "--members", REALISATIONS]
            measured = measure(*draw, "-o", output)
            show(f"Write {REALISATIONS} x 501 x 48 x 96 as {kind}", WRITE_TARGET_GB, *measured)
            shutil.rmtree(output.parent)


if __name__ == "__main__":
    main()
