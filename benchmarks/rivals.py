"""How long the paper's most expensive fits take at its size, 5 x 500 x 42 x 96.

    python benchmarks/rivals.py

The runs are the synthetic "drop" ensemble without three bands at each pole, which none of the
models describes exactly. Times are by the clock, from the runs in memory to the estimate, so they
include the pass over the data and the simpler fits that each one starts from.
"""

import time
from itertools import islice

import numpy as np

from climsketch.fitting.training import trimmed
from climsketch.runs import synthetic
from climsketch.variability.cross_spectra import cross_spectra
from climsketch.variability.departures import between_members
from climsketch.variability.rivals.joint import fit_joint
from climsketch.variability.rivals.pair_spectra import pair_spectra
from climsketch.variability.rivals.search import RIVALS, fit_rivals
from climsketch.variability.spectral_fit import fit_spectral

TARGET_SECONDS = {"sp joint": 10, "h10": 300}


def show(name: str, seconds: float, converged: bool, gain: float) -> None:
    line = (
        f"{name:<9} {seconds:6.1f} s  Δloglik {gain:+.4f}  {'' if converged else 'NOT '}converged"
    )
    if target := TARGET_SECONDS.get(name):
        line += f"  target {target} s: {'met' if converged and seconds <= target else 'MISSED'}"
    print(line, flush=True)


def main() -> None:
    runs, sites, land = trimmed(synthetic.demo_runs("drop"), None, 3)
    departures = between_members(runs)
    n_values = departures.n_fields * sites.count
    print("Synthetic runs,", " x ".join(map(str, runs.shape)))

    began = time.perf_counter()
    two_stage = fit_spectral(departures, sites, land)
    statistics = cross_spectra(departures, land, np.ones(land.shape))
    joint, converged = fit_joint(statistics, sites, two_stage.parameters)
    seconds = time.perf_counter() - began
    gain = (joint.loglik(runs) - two_stage.loglik(runs)) / n_values
    show("sp joint", seconds, converged, gain)

    reference = two_stage._log_density(departures)
    began = time.perf_counter()
    pairs = pair_spectra(departures, land)
    for rival in islice(fit_rivals(pairs, sites), RIVALS.index("h10") + 1):
        gain = (rival.log_density(pairs) - reference) / n_values
        show(rival.name, time.perf_counter() - began, rival.converged, gain)


if __name__ == "__main__":
    main()
