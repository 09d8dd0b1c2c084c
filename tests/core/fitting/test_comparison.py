import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.variability.rivals import multistart, search
from climsketch.variability.rivals.search import RIVALS
from climsketch.variability.successors.fits import SUCCESSORS
from support import small

SPECTRAL_AND_OURS = ["sp", "sp joint", "paper", "sp-varying", "sp-smooth", "sp-land", "extended"]


@pytest.fixture
def no_rivals(monkeypatch):
    monkeypatch.setattr(search, "MAX_PAIRS", 10)


@pytest.fixture(scope="module")
def compared():
    steps = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(multistart, "_ROUNDS", ((2, 5),))  # far too few steps
        emulator = cs.fit(
            [small.pair("drop")],
            held_out=[small.pair("slow")],
            compare=True,
            progress=lambda *step: steps.append(step),
        )
    return emulator, steps


def assert_nested(table):
    loglik = table["loglik"].to_series()
    assert loglik["ind"] <= loglik["mat"] <= loglik["h3"] <= min(loglik["h10"], loglik["h3,2"])
    assert loglik["sp"] <= min(loglik["sp joint"], loglik["sp-varying"])


def test_rows_are_the_public_likelihoods_of_the_same_runs_in_kelvin(compared):
    emulator, (_, runs), (_, unseen) = compared[0], small.pair("drop"), small.pair("slow")
    table = emulator.summaries["comparison"]
    assert table["model"].values.tolist() == [*RIVALS, *SPECTRAL_AND_OURS]
    assert_nested(table)
    sp, n_values = cs.fit_variability(runs, "paper"), runs[1:].size
    assert table.attrs["n_values"] == n_values
    by_name = {name: cs.fit_variability(runs, name) for name in ("ind", *SUCCESSORS)}
    for name, model in {"sp": sp, **by_name, **emulator.variability}.items():
        row = table.sel(model=name)
        assert row["n_parameters"] == model.n_parameters
        assert row["loglik"] == pytest.approx(model.loglik(runs), rel=1e-7)
        for column, data in [("delta_loglik", runs), ("held_out", unseen)]:
            gain = (model.loglik(data) - sp.loglik(data)) / n_values
            assert row[column] == pytest.approx(gain, abs=1e-6)


def test_the_independent_row_is_a_pooled_regression(compared):
    emulator, runs = compared[0], small.pair("drop")[1].values.astype(float)
    d = runs - runs.mean(axis=0)
    lagged = np.concatenate([0 * d[:, :1], d[:, :-1]], axis=1)
    land = emulator.variability["paper"].parameters["land"].values
    design = np.column_stack([(lagged * where).ravel() for where in (land, ~land)])
    n_values = runs[1:].size
    variance = np.linalg.lstsq(design, d.ravel())[1][0] / n_values
    expected = -n_values * (1 + np.log(2 * np.pi * variance)) / 2 - runs[0].size * np.log(3) / 2
    assert emulator.summaries["comparison"]["loglik"].sel(model="ind") == pytest.approx(expected)


def test_counts_times_progress_and_storage(compared, tmp_path):
    emulator, steps = compared
    table = emulator.summaries["comparison"]
    assert table["n_parameters"].values[:8].tolist() == [3, 5, 14, 28, 25, 28, 28, 28 + 96]
    seconds = table["seconds"].to_series()
    assert 0 < seconds["mat"] < seconds["h3"] < seconds["h10"]
    fractions = [fraction for _, fraction in steps]
    assert fractions == sorted(fractions)
    assert "Comparing models: h10" in dict(steps)
    emulator.save(tmp_path / "emulator.nc")
    loaded = cs.load(tmp_path / "emulator.nc")
    for key in ("comparison", "comparison_contrasts", "contrasts", "surfaces", "correlations"):
        xr.testing.assert_identical(loaded.summaries[key], emulator.summaries[key])


def test_rivals_are_opt_in():
    assert not {"comparison", "comparison_contrasts"} & set(small.emulator().summaries)


def test_with_four_members_two_are_held_out(no_rivals):
    scenario, runs = small.pair("drop", members=4)
    table = cs.fit([(scenario, runs)], compare=True).summaries["comparison"]
    assert "without the last two members" in table.attrs["held_out_note"]
    reference = cs.fit_variability(runs[:2], "paper").loglik(runs[2:])
    for name, model in cs.fit([(scenario, runs[:2])]).variability.items():
        gain = (model.loglik(runs[2:]) - reference) / runs[0].size
        assert table["held_out"].sel(model=name) == pytest.approx(gain, abs=1e-6)


def test_one_member_on_too_large_a_grid_is_explained(no_rivals):
    summaries = cs.fit([small.pair("drop", members=1)], compare=True).summaries
    table = summaries["comparison"]
    assert table["model"].values.tolist() == SPECTRAL_AND_OURS
    assert "regrid to 96x192" in table.attrs["rivals_note"]
    assert table.attrs["estimated_from"] == "residuals about the fitted mean"
    assert table["held_out"].isnull().all()
    assert "no held-out column" in table.attrs["held_out_note"]
    assert summaries["comparison_contrasts"]["source"].values[1:].tolist() == SPECTRAL_AND_OURS


def test_an_unconverged_fit_is_reported(compared):
    table = compared[0].summaries["comparison"]
    assert table["outcome"].sel(model="h3") == "did not converge"
    assert table["outcome"].sel(model="sp joint") == "converged"


def test_access_with_one_member_and_constant_pole_rows(real_data):
    run, control = (cs.read_runs(real_data / "access" / f"tas*{n}*") for n in ("1pct", "piControl"))
    summaries = cs.fit([(cs.Scenario.named("1pctCO2"), run)], control, compare=True).summaries
    table = summaries["comparison"]
    assert_nested(table)
    assert table.attrs["n_values"] == 80 * (17 * 36 + 2)
    assert table["n_parameters"].sel(model="sp") == 17 * 3 + 2 + 4
    assert (table["outcome"].sel(model=list(RIVALS[1:])) == "converged").all()
    variance = summaries["comparison_contrasts"]["variance"]
    assert variance.sel(contrast="east-west", lat=[-90, 90]).isnull().all()
    assert (variance.isel(lat=slice(1, -1)) > 0).all()
