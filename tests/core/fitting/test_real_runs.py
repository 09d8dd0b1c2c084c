"""Skill on real climate-model runs, and that the bundled emulators are what their script makes."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import climsketch as cs
from support.coverage import simulated_coverage
from support.small import bundled

BUILD = Path(__file__).parents[3] / "assets" / "build" / "emulators.py"


@pytest.fixture(scope="module")
def studies():
    return runpy.run_path(str(BUILD))["STUDIES"]


def test_ipsl_predicts_its_held_out_scenario(studies, real_data):
    study = studies["ipsl"](real_data)
    emulator, ((scenario, runs),) = cs.fit(study["training"]), study["held_out"]
    error = (emulator.baseline + emulator.mean(scenario) - runs).sel(year=slice(2081, 2100))
    squares = error.mean(["member", "year"]) ** 2
    rmse = float(squares.weighted(np.cos(np.radians(runs["lat"]))).mean()) ** 0.5
    assert rmse <= 0.45
    assert emulator.lack_of_fit(scenario, runs.sel(year=slice(2015, None))).median() <= 1.30

    row = cs.validate(emulator, study["held_out"]).isel(case=0)
    assert (bool(row["held_out"]), int(row["first_year"])) == (True, 2015)
    assert float(row["rmse"].sel(approach="extended")) == pytest.approx(rmse, rel=1e-3)


def test_ipsls_band_holds_90_percent_of_held_out_years_within_sampling_error(studies, real_data):
    emulator, held_out = bundled("ipsl"), studies["ipsl"](real_data)["held_out"]
    row = cs.validate(emulator, held_out).isel(case=0).sel(approach="extended")
    shares = simulated_coverage(emulator, held_out[0][0], row)
    assert shares.mean() == pytest.approx(0.9, abs=0.01)
    assert np.quantile(shares, 0.025) <= row["total_coverage"] <= np.quantile(shares, 0.975)


def test_the_means_error_brings_pcms_band_nearer_to_90_percent(studies, real_data):
    """It is not within sampling error of it: docs/how-it-works/validation.md says why."""
    table = cs.validate(bundled("pcm"), studies["pcm"](real_data)["held_out"])
    row = table.isel(case=0).sel(approach="extended")
    assert abs(row["total_coverage"] - 0.9) < abs(row["coverage"] - 0.9)


@pytest.mark.parametrize("name", ["ipsl", "pcm"])
def test_the_bundled_emulator_is_up_to_date(name, studies, real_data):
    fresh, stored = cs.fit(**studies[name](real_data)), bundled(name)
    assert fresh.about == stored.about
    for summary in fresh.summaries:
        assert set(fresh.summaries[summary].variables) <= set(stored.summaries[summary].variables)
    scenario = cs.Scenario.named("ssp245", until=2100)
    for method in ("extended", "paper"):
        np.testing.assert_allclose(*(e.mean(scenario, method) for e in (fresh, stored)), atol=0.02)
        spreads = (e.variability[method].cell_sd() for e in (fresh, stored))
        np.testing.assert_allclose(*spreads, rtol=0.01)


def test_access_fits_from_one_member_of_a_co2_only_experiment(real_data):
    runs, control = (cs.read_runs(real_data / "access" / f"*{n}*") for n in ("1pct", "piControl"))
    scenario = cs.Scenario.named("1pctCO2")
    emulator = cs.fit([(scenario, runs)], control)
    late = runs[0, 60:].mean("year") - control.mean(["member", "year"])
    real_transient = emulator.grid.global_mean(late.values)
    assert emulator.sensitivity().transient == pytest.approx(real_transient, abs=0.1)
    for method in ("extended", "paper"):
        assert emulator.lack_of_fit(scenario, runs, method).median() < 1.3
        poles = emulator.simulate(scenario, method=method)[0, :, [0, -1]]
        assert np.ptp(poles.values, axis=-1).max() < 1e-4 < poles.std()
