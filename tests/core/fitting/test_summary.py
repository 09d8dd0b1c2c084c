import tracemalloc

import numpy as np
import pytest

import climsketch as cs
from climsketch.fitting.summary import summarise
from climsketch.fitting.training import prepare
from climsketch.runs import synthetic
from support import small


def test_the_variability_ratio_compares_simulations_with_the_runs():
    emulator = small.emulator()
    ratio = emulator.summaries["spread"]["ratio"]
    real = {
        runs: np.sqrt(
            np.mean([small.pair(n)[1].astype(float).var("member", ddof=1) for n in names], (0, 1))
        )
        for runs, names in {"training": ["drop", "high"], "held out": ["slow"]}.items()
    }
    for method, model in emulator.variability.items():
        simulated = model.simulate(2000, 8, seed=0).values.std(axis=(0, 1))
        for runs, sd in real.items():
            found = ratio.sel(runs=runs, approach=method)
            np.testing.assert_allclose(found, simulated / sd, rtol=0.06)


def test_held_out_members_join_the_scenarios_compared_and_are_marked():
    stability = small.emulator().summaries["stability"]
    assert stability["kind"].values.tolist() == ["time", "scenario", "scenario"]
    assert stability["name"].values.tolist() == ["251–500", "high", "slow (held out)"]


def test_memory_does_not_grow_with_the_members():
    grid, peaks = synthetic.regular_grid(16, 32), []
    for members in (6, 36):
        values = np.random.default_rng(0).normal(280, 1, (members, 200, *grid.shape))
        runs = small.as_runs(values.astype(np.float32), range(1, 201), grid)
        training = prepare([(cs.Scenario.named("drop"), runs)])
        models = {"paper": cs.fit_variability(runs[:2], "paper")}
        _ = training.departures, training.departures_by_scenario
        tracemalloc.start()
        summarise(training, models)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] == pytest.approx(peaks[0], rel=0.2)
