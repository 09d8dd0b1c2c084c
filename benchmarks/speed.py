"""Speed at the paper's size, 5 members x 500 years x 42 x 96 of SYNTHETIC runs, beside MESMER.

    python benchmarks/speed.py [--no-mesmer] [--cpu-time]

Needs the `benchmark` extra. Everything runs with the same threads, in elapsed time; on a busy
machine use `--cpu-time` with OMP_NUM_THREADS=1. Short timings are the best of several.
"""

import argparse
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import scipy.fft
import xarray as xr

import climsketch as cs
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch.runs import synthetic
from climsketch.runs.reading.runs import DIMS
from climsketch.variability.modes import blurred

BATCH = 10
Timer = Callable[..., float]


def best_time(clock: Callable[[], float], work: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        started = clock()
        work()
        times.append(clock() - started)
    return min(times)


def show(what: str, value: str, target: str = "") -> None:
    print(f"{what:58}{value:>34}   {target}", flush=True)


def peak_gigabytes_of_fit(scenario: cs.Scenario, runs: xr.DataArray) -> float:
    cs.fit([(scenario, runs)])
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def against_primitives(timed: Timer, emulator: Emulator, runs: xr.DataArray) -> None:
    fft = timed(partial(scipy.fft.rfft, runs.values.astype(float)))
    fit = timed(partial(cs.fit_variability, runs, "paper"))
    show("The paper's two-stage fit / a float64 real FFT", _ratio(fit, fft), "at most 12")

    draw = timed(partial(emulator.variability["paper"].simulate, 500, seed=0), 15)
    normals = np.random.Generator(np.random.SFC64(0)).standard_normal
    numbers = timed(partial(normals, runs[0].size, np.float32), 15)
    show("The paper's realisation / its float32 random numbers", _ratio(draw, numbers), "at most 3")


def against_mesmer(
    timed: Timer, emulator: Emulator, scenario: cs.Scenario, runs: xr.DataArray, fit: float
) -> None:
    import mesmer_reference

    fitted = []
    calibration = timed(lambda: fitted.append(mesmer_reference.calibrate(runs)), 1)
    show("MESMER's calibration / a whole cs.fit", _ratio(calibration, fit), "at least 20")
    for members, target in [(1, 10), (BATCH, 5)]:
        theirs = timed(partial(mesmer_reference.emulate, fitted[0], members, 0), 2) / members
        ours = timed(partial(emulator.simulate, scenario, members, seed=0), 3) / members
        what = f"MESMER's realisation / the extended, {members} at a time"
        show(what, _ratio(theirs, ours), f"at least {target}")
    print(f"{mesmer_reference.SETTINGS}. It chose {fitted[0].radius_km:.0f} km.")


def costs_at(timed: Timer, n_years: int, n_lat: int, n_lon: int, repeats: int) -> dict[str, float]:
    """On three members of smoothed noise about a warming trend."""
    years, grid = np.arange(1, n_years + 1), synthetic.regular_grid(n_lat, n_lon)
    scenario = cs.Scenario.from_co2(years, np.geomspace(285, 1000, n_years))
    values = np.random.default_rng(0).standard_normal((3, n_years, *grid.shape), np.float32)
    values = blurred(values, 1) + np.linspace(288, 292, n_years, dtype=np.float32)[:, None, None]
    runs = xr.DataArray(values, {"year": years, **grid.coords}, DIMS)
    fitted = []
    costs = {"cs.fit": timed(lambda: fitted.append(cs.fit([(scenario, runs)])), repeats)}
    for method in METHODS:
        draw = partial(fitted[0].simulate, scenario, seed=0, method=method)
        costs[f"{method} realisation"] = timed(draw, 3)
    return costs


def scaling(timed: Timer) -> None:
    base = costs_at(timed, 250, 42, 96, repeats=2)
    for what, size in [("years", (2500, 42, 96)), ("cells", (250, 126, 320))]:
        for name, cost in costs_at(timed, *size, repeats=1).items():
            show(f"Ten times the {what}: {name}", _ratio(cost, base[name]), "about 10 at most")


def _ratio(one: float, other: float) -> str:
    return f"{one:.3f} s / {other:.3f} s = {one / other:5.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-mesmer", action="store_true")
    parser.add_argument("--cpu-time", action="store_true")
    options = parser.parse_args()
    timed = partial(best_time, time.process_time if options.cpu_time else time.perf_counter)

    scenario = cs.Scenario.named("drop", until=500)
    runs = synthetic.demo_runs("drop").isel(lat=slice(3, -3)).copy()
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        peak = fresh.submit(peak_gigabytes_of_fit, scenario, runs).result()
    show("Peak memory of a process that does a whole cs.fit", f"{peak:.2f} GB", "under 1")

    emulator = cs.fit([(scenario, runs)])
    fit = timed(partial(cs.fit, [(scenario, runs)]), 2)
    show("A whole cs.fit, both methods and their diagnostics", f"{fit:.2f} s")
    against_primitives(timed, emulator, runs)
    scaling(timed)
    if not options.no_mesmer:
        against_mesmer(timed, emulator, scenario, runs, fit)


if __name__ == "__main__":
    main()
