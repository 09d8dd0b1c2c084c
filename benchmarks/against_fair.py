"""All of earth's worlds on one scenario of emissions, beside FaIR with the same members.

    python benchmarks/against_fair.py

FaIR is timed on `run()` alone, with CO2 and one prescribed forcing as its only active species.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import climsketch as cs
from climsketch.response.earth.response import EarthResponse

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.fair_oracle import answers_of, prepared_fair

REPEATS, TARGET = 5, 30


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    response = cs.load("earth").response["extended"]
    assert isinstance(response, EarthResponse)
    balance = response.balance
    scenario = cs.Scenario.from_emissions([2025, 2050, 2100], [41, 0, -10])
    models = [prepared_fair(balance, scenario) for _ in range(REPEATS)]
    theirs = min(seconds(partial(model.run, progress=False)) for model in models)
    ours = min(seconds(partial(balance.warming, scenario)) for _ in range(REPEATS))
    co2, warming = answers_of(models[0], scenario)
    print(f"{len(balance)} members, {scenario.years.size} years; the best of {REPEATS} runs")
    print(f"  climsketch {1000 * ours:.1f} ms, FaIR {1000 * theirs:.0f} ms")
    print(f"  {theirs / ours:.0f} times faster; target {TARGET}")
    print(
        f"  largest difference {np.abs(balance.co2(scenario) - co2).max():.4f} ppm, "
        f"{np.abs(balance.warming(scenario) - warming).max():.5f} K"
    )


if __name__ == "__main__":
    main()
