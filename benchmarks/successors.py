"""The successors and conditioning on PCM: fitted to four members, and tried on two others.

    python benchmarks/successors.py [--data FOLDER]

Times are processor time. That of `condition` is its first call, with nothing worked out before.
"""

import argparse
import time
from pathlib import Path

import numpy as np

import climsketch as cs
from climsketch.variability.base import Variability

LEAST_GAIN = {"sp-varying": 0.02, "sp-smooth": 0.085, "sp-land": 0.19}
MOST_FIT_SECONDS, MOST_CONDITION_SECONDS = 60, 5
COVERAGE = (0.85, 0.95)
KNOWN_CELLS = 400
Z_90 = 1.645


def kriged(model: Variability, years: np.ndarray) -> tuple[float, float, float]:
    """The first call's seconds, the intervals' coverage, and the share of the RMS that is left."""
    rng, seconds, errors, sds, truths = np.random.default_rng(0), [], [], [], []
    for year in years:
        known = rng.permutation(year.size).reshape(year.shape) < KNOWN_CELLS
        began = time.process_time()
        found = model.condition(np.where(known, year, np.nan))
        seconds.append(time.process_time() - began)
        errors.append((year - found["mean"].values)[~known])
        sds.append(found["sd"].values[~known])
        truths.append(year[~known])
    left = np.linalg.norm(errors) / np.linalg.norm(truths)
    return seconds[0], float(np.mean(np.abs(errors) < Z_90 * np.array(sds))), float(left)


def main(data: Path) -> None:
    training, unseen = (
        cs.read_runs([data / "pcm" / f"*.B06.{number}.*" for number in numbers])
        for numbers in [(57, 59, 60, 61), (66, 67)]
    )
    years = ((unseen[0] - unseen[1]) / np.sqrt(2)).values[5::7]
    reference = cs.fit_variability(training, "sp").loglik(unseen)
    print("model       parameters    fit    gain  condition  inside 90%  RMS left")
    for name in ("sp", *LEAST_GAIN, "extended"):
        began = time.process_time()
        model = cs.fit_variability(training, name)
        fitting = time.process_time() - began
        seconds, coverage, left = kriged(type(model)(model.parameters), years)
        gain = (model.loglik(unseen) - reference) / unseen[0].size
        met = (
            gain >= LEAST_GAIN.get(name, 0)
            and fitting < MOST_FIT_SECONDS
            and seconds < MOST_CONDITION_SECONDS
            and COVERAGE[0] <= coverage <= COVERAGE[1]
        )
        print(
            f"{name:<12}{model.n_parameters:>10,}{fitting:>5.1f} s{gain:>+8.3f}{seconds:>9.1f} s"
            f"{coverage:>12.1%}{left:>10.2f}  targets {'met' if met else 'MISSED'}",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Score and time the successors and conditioning.")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    main(parser.parse_args().data)
