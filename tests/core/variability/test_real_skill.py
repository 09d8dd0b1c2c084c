"""Both models on real runs. benchmarks/variability_skill.py prints the whole table."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import climsketch as cs
from climsketch.variability.departures import about_polynomial

BENCHMARK = Path(__file__).parents[3] / "benchmarks" / "variability_skill.py"
skill = SimpleNamespace(**runpy.run_path(str(BENCHMARK)))
PERSISTENCE = ("decadal s.d.", "lag 1", "lag 2")


@pytest.fixture(scope="module")
def pcm(real_data):
    return skill.pcm_split(real_data)


@pytest.fixture(scope="module")
def extended(pcm):
    return cs.fit_variability(pcm[0])


def test_the_papers_model_on_pcm(pcm):
    model = cs.fit_variability(pcm[0], "paper")
    expected = {
        "xi": (0.968, 0.002),
        "tau": (0.29, 0.015),
        "ar_ocean": (0.16, 0.01),
        "ar_land": (0.16, 0.01),
    }
    for name, (value, tolerance) in expected.items():
        assert float(model.parameters[name]) == pytest.approx(value, abs=tolerance), name
    assert skill.score(model, pcm[1]) == pytest.approx(1.023, abs=0.005)


def test_held_out_score(extended, pcm):
    assert skill.score(extended, pcm[1]) >= 1.67


def test_size_and_persistence_match_the_training_members(extended, pcm):
    found = skill.compare(extended, skill.contrasts(pcm[0]), samples=25)
    assert skill.share_within_tenth(found["s.d.", "cells"]) >= 0.9
    assert skill.share_within_tenth(found["s.d.", "globe"]) == 1
    assert skill.teleconnection_match(found) > 0.95
    for name in PERSISTENCE:
        assert found[name, "cells"].within_noise > 0.87, name
        assert found[name, "regions"].within_noise > 0.87, name
        assert found[name, "globe"].within_noise == 1, name
    # The Southern Ocean's mean persists twice as strongly as its cells do.
    regions = found["lag 1", "regions"]
    assert regions.model[regions.real.argmax()] == pytest.approx(regions.real.max(), abs=0.1)


def test_the_held_out_pair_looks_like_a_simulated_one(extended, pcm):
    real = skill.contrasts(pcm[1])
    found = skill.compare(extended, real)
    assert 0.87 <= skill.coverage(extended, real) <= 0.93
    assert skill.teleconnection_match(found) > 0.9
    assert found["s.d.", "globe"].within_noise == 1
    for name in ("s.d.", *PERSISTENCE):
        assert found[name, "cells"].within_noise > 0.85, name
        assert found[name, "regions"].within_noise > 0.85, name
        assert abs(found[name, "globe"].z[0]) < 3, name


def test_one_contrast_on_a_coarse_grid(real_data):
    runs = skill.ipsl_runs(real_data)
    found = skill.compare(cs.fit_variability(runs), skill.contrasts(runs))
    assert skill.share_within_tenth(found["s.d.", "cells"]) >= 0.9
    assert skill.share_within_tenth(found["s.d.", "globe"]) == 1
    for name in PERSISTENCE:
        assert found[name, "cells"].within_noise > 0.85, name
        assert found[name, "globe"].within_noise == 1, name


def test_a_short_control_run_with_constant_poles_predicts_another_run(real_data):
    control, other = (
        cs.read_runs(real_data / "access" / f"tas_*_{name}_*.nc")
        for name in ("piControl", "1pctCO2")
    )
    model, paper = (cs.fit_variability(control, method) for method in ("extended", "paper"))
    assert np.ptp(model.simulate(50, seed=0).values[:, :, [0, -1]], axis=-1).max() == 0
    unseen = about_polynomial(other, 3, "")
    assert 0.85 < skill.coverage(model, next(unseen.stretches[0].series())) < 0.93
    assert model._log_density(unseen) > paper._log_density(unseen)
