"""What a fitted emulator gives: means, simulations, lack of fit, validation and flags."""

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.runs import chunks
from support import small
from support.small import bundled, pair

SLOW = cs.Scenario.named("slow")
both_methods = pytest.mark.parametrize("method", ["extended", "paper"])


def test_the_default_method_is_the_extended_one():
    emulator, (_, runs) = small.emulator(), pair("slow")
    xr.testing.assert_identical(emulator.mean(SLOW), emulator.mean(SLOW, "extended"))
    assert emulator.simulate(SLOW).attrs["method"] == "extended"
    assert "phi" in cs.fit_variability(runs, "paper").parameters
    assert "phi" not in cs.fit_variability(runs).parameters


@both_methods
def test_a_simulation_is_the_mean_plus_seeded_noise(method):
    emulator = small.emulator()
    drawn = emulator.simulate(SLOW, 3, seed=7, method=method)
    noise = emulator.variability[method].simulate(501, 3, seed=7)
    assert drawn.dims == ("member", "year", "lat", "lon")
    np.testing.assert_allclose(drawn - emulator.mean(SLOW, method), noise, atol=1e-5)
    np.testing.assert_array_equal(drawn, list(emulator.members(SLOW, 3, 7, method)))
    np.testing.assert_array_equal(drawn[:1], emulator.simulate(SLOW, 1, 7, method))
    assert not np.allclose(drawn[0], emulator.simulate(SLOW, 1, 8, method)[0])


def test_a_fresh_seed_is_recorded_and_repeats_the_draw():
    drawn = small.emulator().simulate(SLOW)
    xr.testing.assert_identical(drawn, small.emulator().simulate(SLOW, seed=drawn.attrs["seed"]))
    assert drawn.attrs["synthetic"] == "true"


@both_methods
def test_the_global_mean_is_that_of_the_fields(method):
    emulator = small.emulator()
    fields = emulator.mean(SLOW, method)
    weighted = fields.weighted(np.cos(np.radians(fields["lat"]))).mean(["lat", "lon"])
    np.testing.assert_allclose(emulator.global_mean(SLOW, method), weighted, atol=1e-9)


def test_baselines_are_the_control_mean_or_the_fitted_early_mean():
    control = pair("piControl")[1].astype(float).mean(["member", "year"])
    np.testing.assert_allclose(small.emulator().baseline, control, atol=1e-6)
    np.testing.assert_allclose(small.emulator().mean(cs.Scenario.named("piControl")), 0, atol=1e-9)
    early = bundled("ipsl").mean(cs.Scenario.named("ssp370")).sel(year=slice(1850, 1900))
    np.testing.assert_allclose(early.mean("year"), 0, atol=1e-9)


@both_methods
def test_lack_of_fit_is_the_papers_index(method, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 7000)
    emulator, runs = small.emulator(), pair("slow")[1].astype(float)
    misses = (runs - emulator.baseline - emulator.mean(SLOW, method)) ** 2
    spread = 3 / 2 * (runs - runs.mean("member")) ** 2
    expected = misses.sum(["member", "year"]) / spread.sum(["member", "year"])
    np.testing.assert_allclose(emulator.lack_of_fit(SLOW, runs, method), expected, rtol=1e-9)

    trained = [pair(name)[1].astype(float).var("member", ddof=1) for name in ("drop", "high")]
    expected = misses[0].mean("year") / (sum(trained) / 2).mean("year")
    np.testing.assert_allclose(emulator.lack_of_fit(SLOW, runs[0], method), expected, rtol=1e-5)


def test_validation_matches_a_direct_calculation():
    emulator, runs = small.emulator(), pair("slow")[1].astype(float)
    row, grid = emulator.validation.isel(case=2), emulator.grid
    anomaly = runs - emulator.baseline
    trained = np.concatenate([pair(n)[1].astype(float).mean("member") for n in ("drop", "high")])
    trained -= emulator.baseline.values
    slope, intercept = np.polyfit(grid.global_mean(trained), trained.reshape(1000, -1), 1)
    scaled = np.outer(grid.global_mean(anomaly.mean("member").values), slope) + intercept
    predictions = {m: emulator.mean(SLOW, m).values[1:] for m in ("extended", "paper")}
    for method, predicted in (predictions | {"pattern scaling": scaled}).items():
        error = predicted.reshape(500, *grid.shape) - anomaly.values
        late, scores = error[:, -20:].mean(axis=(0, 1)), row.sel(approach=method)
        assert float(scores["rmse"]) == pytest.approx(np.sqrt((grid.weights * late**2).sum()))
        assert float(scores["bias"]) == pytest.approx((grid.weights * late).sum(), abs=1e-9)
        if method in predictions:
            inside = np.abs(error) < 1.6448536 * emulator.variability[method].cell_sd()
            assert float(scores["coverage"]) == pytest.approx(
                grid.global_mean(inside).mean(), abs=1e-4
            )
            index = emulator.lack_of_fit(SLOW, runs, method)
            assert float(scores["median_index"]) == pytest.approx(float(index.median()))


def test_total_coverage_adds_the_variance_of_the_forced_samples():
    emulator, runs = small.emulator(), pair("slow")[1].astype(float)
    grid, total = emulator.grid, emulator.validation["total_coverage"].isel(case=2)
    of_mean = [
        [emulator.forced_samples(SLOW, (lat, lon)).values.var(axis=0)[1:] for lon in grid.lon]
        for lat in grid.lat
    ]
    variance = np.moveaxis(of_mean, 2, 0) + emulator.variability["extended"].cell_sd() ** 2
    error = (runs - emulator.baseline).values - emulator.mean(SLOW).values[1:]
    inside = grid.global_mean(np.abs(error) < 1.6448536 * np.sqrt(variance)).mean()
    assert float(total.sel(approach="extended")) == pytest.approx(inside, abs=1e-4)
    assert total.isnull().values.tolist() == [False, True, True]


def test_validation_recognises_training_runs_by_their_values():
    emulator = small.emulator()
    assert emulator.validation["held_out"].values.tolist() == [False, False, True]
    assert [case.name for case in emulator.cases] == ["drop", "high", "slow"]
    table = cs.validate(emulator, [pair("slow"), pair("drop")])
    xr.testing.assert_allclose(table, emulator.validation.isel(case=[2, 0]))
    alone = cs.validate(emulator, [(pair("high")[0], pair("high")[1][1])])
    assert alone["held_out"].values.tolist() == [False]


def test_years_outside_the_training_range_are_flagged():
    def flagged(scenario):
        outside = bundled("ipsl").extrapolated(scenario)
        return outside["year"].values[outside.values].tolist()

    assert flagged(cs.Scenario.named("ssp585", until=2100)) == []
    assert flagged(cs.Scenario.named("ssp126")) == list(range(2101, 2501))
    spike = cs.Scenario.from_co2([2049, 2050, 2051, 2052, 2060], [500, 3000, 100, 500, 500])
    assert flagged(spike) == [2050, 2051]

    thin = cs.Scenario.from_co2([2025, 2100], [425, 208])
    assert 2100 in flagged(thin) and (thin.co2.sel(year=flagged(thin)) < 270).all()
    early = cs.Scenario.from_co2([1750, 1850, 2025, 2110], [277, 284, 425, 500])
    assert early.years[0] == 1750 and flagged(early) == list(range(2101, 2111))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda e: e.mean("ssp245"), "Scenario.named"),
        (lambda e: e.mean(SLOW, "best"), "'extended' or 'paper'"),
        (lambda e: e.simulate(SLOW, members=0), "number of members"),
        (lambda e: e.members(SLOW, seed=-1), "seed"),
        (lambda e: e.lack_of_fit(SLOW, pair("slow")[1][..., ::2]), "different grid"),
        (lambda e: e.lack_of_fit(cs.Scenario.named("ssp245"), pair("slow")[1]), "covers only"),
        (lambda e: e.lack_of_fit(SLOW, pair("slow")[1][[0, 0]]), "identical"),
        (lambda e: cs.validate(e, []), "nothing to validate"),
        (lambda e: cs.validate([pair("slow")], e), "emulator first"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(cs.InputError, match=message):
        call(small.emulator())
