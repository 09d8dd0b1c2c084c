"""How `fit` takes its runs: alignment, shared history, sources of variability, refusals."""

import numpy as np
import pytest

import climsketch as cs
from climsketch.fitting.training import prepare
from climsketch.runs.ensembles import paired
from support.small import GRID, as_runs, pair

DROP = cs.Scenario.named("drop")


def noise(years, members=2, seed=0):
    values = np.random.default_rng(seed).normal(280, 1, (members, len(years), *GRID.shape))
    return as_runs(values, years)


@pytest.mark.parametrize("first", [0, 1, 101, 1850])
def test_an_experiment_starts_in_year_1_whatever_its_files_count_from(first):
    ensemble = paired(cs.Scenario.named("1pctCO2"), noise(range(first, first + 30)))
    assert ensemble.years.tolist() == list(range(1, 31))


def test_runs_that_already_count_the_scenarios_years_keep_them():
    experiment = cs.Scenario.named("1pctCO2", until=30)
    assert paired(experiment, noise(range(31))).years[0] == 0
    assert paired(DROP, noise(range(50, 60)).assign_attrs(scenario="drop")).years[0] == 50
    own = cs.Scenario.from_co2([100, 200], [300, 600])
    assert paired(own, noise(range(150, 160))).years[0] == 150
    assert paired(own, noise(range(10))).years[0] == 100


def test_a_named_experiment_is_lengthened_for_longer_runs():
    ensemble = paired(cs.Scenario.named("abrupt-4xCO2"), noise(range(1, 301)))
    assert ensemble.scenario == cs.Scenario.named("abrupt-4xCO2", until=300)


def test_shared_history_counts_once():
    history, high = noise(range(1990, 2015), 3), noise(range(1990, 2040), 2, seed=1)
    low = noise(range(1990, 2040), 1, seed=2)
    high[:, :25], low[:, :25] = history[:2].values, history[:1].values
    named = cs.Scenario.named
    pairs = [(named("ssp126"), low), (named("ssp585"), high), (named("historical"), history)]
    training = prepare(pairs)
    sizes = {s.scenario.name: (s.n_members, s.n_years, s.has_lag) for s in training.segments}
    assert sizes == {"historical": (3, 25, False), "ssp585": (2, 25, True), "ssp126": (1, 25, True)}
    assert training.departures.n_fields == 2 * 25 + 25
    assert set(training.departures_by_scenario) == {"historical", "ssp585"}


def test_giving_the_same_runs_again_changes_nothing():
    runs = pair("drop")[1]
    once, twice = cs.fit([(DROP, runs)]), cs.fit([(DROP, runs), (DROP, runs[:2, :200])])
    for method in ("extended", "paper"):
        np.testing.assert_array_equal(*(e.simulate(DROP, 1, 0, method) for e in (once, twice)))


@pytest.mark.parametrize(
    ("members", "with_control", "source"),
    [(2, True, "between members"), (1, True, "control run"), (1, False, "fitted mean")],
)
def test_variability_comes_from_the_best_source_and_says_which(members, with_control, source):
    runs, control = pair("drop")[1], pair("piControl")[1]
    emulator = cs.fit([(DROP, runs[:members])], control if with_control else None)
    assert source in emulator.about.notes[1]
    real = np.sqrt(runs.var("member", ddof=1).mean("year"))
    for method in ("extended", "paper"):
        ratio = emulator.variability[method].cell_sd() / real
        assert float(ratio.median()) == pytest.approx(1, abs=0.12)
    if with_control:
        scale = emulator.variability["paper"].parameters["scale"]
        np.testing.assert_allclose(scale, control[0].astype(float).std("year", ddof=1), rtol=1e-6)


def test_one_member_alone_is_taken_about_its_trend():
    fitted = cs.fit_variability(pair("slow")[1][0], "paper")
    assert "trend" in fitted.parameters.attrs["estimated_from"]


def test_trimming_equals_fitting_the_inner_bands():
    runs, land = pair("drop")[1], np.random.default_rng(0).random(GRID.shape) < 0.3
    trimmed = cs.fit([(DROP, runs)], land=land, trim=1)
    inner = cs.fit([(DROP, runs[:, :, 1:-1])], land=land[1:-1])
    np.testing.assert_allclose(trimmed.mean(DROP, "paper"), inner.mean(DROP, "paper"))
    assert trimmed.lack_of_fit(DROP, runs).shape == (6, 12)


def test_the_order_of_coordinates_does_not_matter():
    runs = pair("drop")[1]
    flipped = runs[:, :, ::-1].assign_coords(lon=(runs["lon"] + 180) % 360 - 180).sortby("lon")
    fits = [cs.fit([(DROP, each)]) for each in (runs, flipped.transpose("lon", "year", ...))]
    np.testing.assert_allclose(fits[0].mean(DROP), fits[1].mean(DROP), atol=1e-6)


def test_progress_rises_to_one():
    done = []
    cs.fit([(DROP, pair("drop")[1][:2, :60])], progress=lambda _, share: done.append(share))
    assert done == sorted(done) and (done[0], done[-1]) == (0, 1) and len(done) > 4


@pytest.mark.parametrize("members", [1, 2])
@pytest.mark.parametrize("name", ["1pctCO2", "abrupt-4xCO2"])
def test_the_shortest_allowed_run_fits(name, members):
    scenario = cs.Scenario.named(name)
    emulator = cs.fit([(scenario, noise(range(10), members))])
    for method in ("extended", "paper"):
        assert np.isfinite(emulator.simulate(scenario, method=method)).all()


RUNS = noise(range(1, 201))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"training": []}, "nothing to fit"),
        ({"training": (DROP, RUNS)}, "list of pairs"),
        ({"training": [("drop", RUNS)]}, "Expected a Scenario"),
        ({"training": [(DROP, RUNS.values)]}, "DataArray"),
        ({"training": [(DROP, RUNS[:, :5])]}, "at least 10"),
        ({"training": [(DROP, RUNS[[0, 0]])]}, "identical"),
        ({"training": [(DROP, RUNS.where(RUNS["year"] != 90))]}, "missing"),
        ({"training": [(cs.Scenario.named("piControl"), RUNS)]}, "does not change"),
        ({"training": [(DROP, RUNS), (cs.Scenario.named("1pctCO2"), RUNS)]}, "different CO₂"),
        ({"training": [(cs.Scenario.named("ssp245"), RUNS)]}, "covers only 1850-2500"),
        ({"control": RUNS[..., ::2]}, "different grid"),
        ({"control": RUNS[:, :3]}, "control run has 3 years"),
        ({"control": RUNS.assign_attrs(model="B")}, "mix climate models"),
        ({"land": np.ones((3, 3))}, "land must be"),
        ({"trim": 4}, "trim"),
    ],
)
def test_unusable_input_is_refused(arguments, message):
    with pytest.raises(cs.InputError, match=message):
        cs.fit(**{"training": [(DROP, RUNS.assign_attrs(model="A"))]} | arguments)
