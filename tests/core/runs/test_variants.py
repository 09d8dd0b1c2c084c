import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.fitting.training import prepare
from climsketch.runs import study
from support.model_files import annual, saved

HISTORY = cs.Scenario.named("historical")
NOISE_SD = 0.3  # of the toy files


def member(folder, label, offset=0.0, warming=0.5, experiment="historical", **attrs):
    attrs = {"experiment_id": experiment, "variant_label": label} | attrs
    dataset = annual(1950, 60, [*label.encode(), len(experiment)], warming, **attrs)
    dataset["tas"].values += offset
    return saved(dataset, folder / f"tas_Ayr_TOY_{experiment}_{label}_gn.nc")


def typical_sd(variance):
    return float(np.sqrt(np.mean(variance)))


@pytest.mark.parametrize(
    ("labels", "said"),
    [
        (["r1i1p1f1", "r1i1p3f1"], r"physics versions: p1 \(r1i1p1f1\) and p3 \(r1i1p3f1\)"),
        (["r1i1p1f1", "r2i1p1f2"], r"forcing versions: f1 .* and f2 "),
        (["r1i1p1", "r1i1p2"], r"physics versions: p1 .* and p2 "),
        (["r1i1p1f2", "r1i1p3f1"], r"physics and forcing versions: p1f2 .* and p3f1 "),
    ],
)
def test_variants_are_read_with_a_warning_that_says_how_to_keep_one(tmp_path, labels, said):
    paths = [member(tmp_path, label) for label in labels]
    with pytest.warns(cs.InputWarning, match=f"{said}.*To keep one"):
        assert cs.read_runs(paths).sizes["member"] == 2
    with pytest.warns(cs.InputWarning, match=said):
        study.assemble(study.describe(paths))


def test_realisations_and_initialisations_are_no_variants(tmp_path, recwarn):
    paths = [member(tmp_path, label) for label in ("r1i1p1f1", "r2i2p1f1", "mine")]
    assert prepare([(HISTORY, cs.read_runs(paths))]).departures.n_fields == 2 * 60
    assert not recwarn.list


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
@pytest.mark.parametrize(("n_first", "n_second"), [(1, 1), (2, 1), (2, 2)])
def test_no_fit_counts_the_difference_between_variants_as_variability(tmp_path, n_first, n_second):
    paths = [member(tmp_path, f"r{r + 1}i1p1f1") for r in range(n_first)]
    paths += [member(tmp_path, f"r{r + 1}i1p3f1", 1.0, warming=1.0) for r in range(n_second)]
    runs = cs.read_runs(paths)
    with pytest.warns(cs.InputWarning, match="p1 .* and p3"):
        emulator = cs.fit([(HISTORY, runs)])
    assert any("physics versions" in note for note in emulator.about.notes)
    for model in [*emulator.variability.values(), cs.fit_variability(runs)]:
        drawn = model.simulate(400, seed=1)
        assert typical_sd(drawn.var("year")) == pytest.approx(NOISE_SD, rel=0.12)
        assert emulator.grid.global_mean(drawn.values[0]).std() < 0.1  # pooled, it is over 0.5


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_variants_of_different_scenarios_and_of_the_control_are_kept_apart(tmp_path):
    first = cs.read_runs(member(tmp_path, "r1i1p1f1"))
    second = cs.read_runs(member(tmp_path, "r1i1p2f1", 2.0, 0.0, "hist-nat"))
    pairs = [(HISTORY, first), (cs.Scenario.named("hist-nat"), second)]
    assert typical_sd(prepare(pairs).variance) == pytest.approx(NOISE_SD, rel=0.1)
    control = [member(tmp_path, f"r1i1p{p}f1", 2.0 * p, 0.0, "piControl") for p in (1, 2)]
    training = prepare(pairs[:1], cs.read_runs(control))
    assert typical_sd(training.scale**2) == pytest.approx(NOISE_SD, rel=0.1)
    assert "control run r1i1p2f1" in training.doubts[0]


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_the_likelihood_compares_members_within_each_variant(tmp_path):
    groups = [[member(tmp_path, f"r{r}i1p{p}f1", p) for r in (1, 2)] for p in (1, 3)]
    model = cs.fit_variability(cs.read_runs(groups[0]), "paper")
    apart = sum(model.loglik(cs.read_runs(group)) for group in groups)
    assert model.loglik(cs.read_runs(tmp_path)) == pytest.approx(apart)
    with pytest.raises(cs.InputError, match="two of the same physics and forcing"):
        model.loglik(cs.read_runs([group[0] for group in groups]))


def test_variants_that_labels_do_not_show(tmp_path):
    for number, compset in enumerate(["BHISTcmip6", "BHISTsmbb"], start=1):
        name = f"b.e21.{compset}.f09_g17.LE2-1001.00{number}.cam.h0.TREFHT.nc"
        saved(annual(seed=number), tmp_path / "cesm" / name)
    with pytest.warns(cs.InputWarning, match="forcing versions: cmip6 .* and smbb"):
        cs.read_runs(tmp_path / "cesm")

    both = xr.concat([annual(seed=1), annual(seed=2)], "member")
    both = both.assign_coords(member=[0, 1], variant_label=("member", ["r1i1p1f1", "r1i1p3f1"]))
    with pytest.warns(cs.InputWarning, match=r"p1 \(0\) and p3 \(1\)"):
        cs.read_runs(saved(both, tmp_path / "both.nc"))


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
@pytest.mark.parametrize("n_each", [1, 2])
def test_the_lack_of_fit_is_measured_against_weather_and_not_against_variants(tmp_path, n_each):
    for r in range(n_each):
        member(tmp_path, f"r{r + 1}i1p1f1")
        member(tmp_path, f"r{r + 1}i1p3f1", 2.0)
    runs = cs.read_runs(tmp_path)
    emulator = cs.fit([(HISTORY, runs)])
    error = runs - emulator.baseline - emulator.mean(HISTORY).sel(year=runs["year"])
    noise = emulator.summaries["training"]["variance"]
    if n_each > 1:
        noise = (runs[0::2].var("member", ddof=1) + runs[1::2].var("member", ddof=1)).mean(
            "year"
        ) / 2
    expected = (error**2).mean(["member", "year"]) / noise
    np.testing.assert_allclose(emulator.lack_of_fit(HISTORY, runs), expected, rtol=1e-3)
    # Each member lies 1 K from the pooled mean. Against the pooled spread, the index is 1.
    index = emulator.validation["median_index"].sel(approach="extended").item()
    assert index == pytest.approx(1 + 1 / NOISE_SD**2, rel=0.15)


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_a_warmer_variant_that_stops_early_does_not_bend_the_response(tmp_path):
    future = cs.Scenario.named("ssp585", until=2060)

    def fitted(offset):
        long = annual(1950, 111, 1, 2.0, variant_label="r1i1p1f1")
        short = annual(1950, 111, 2, 2.0, variant_label="r1i1p3f1").isel(time=slice(60))
        short["tas"].values += offset
        paths = saved(long, tmp_path / "long.nc"), saved(short, tmp_path / "short.nc")
        return cs.fit(list(zip([future, HISTORY], map(cs.read_runs, paths), strict=True)))

    alike, apart = fitted(0.0), fitted(1.0)
    np.testing.assert_allclose(apart.baseline - alike.baseline, 0.5, atol=0.01)
    for method in ("extended", "paper"):
        curves = [emulator.global_mean(future, method) for emulator in (alike, apart)]
        np.testing.assert_allclose(*curves, atol=0.02)


def test_a_variant_that_no_label_shows_is_known_across_scenarios(tmp_path):
    first = cs.read_runs(saved(annual(1950, 60, 1, 0.5, physics_index=1), tmp_path / "a.nc"))
    warmer = annual(1950, 60, 2, physics_index=2)
    warmer["tas"].values += 2
    second = cs.read_runs(saved(warmer, tmp_path / "b.nc"))
    training = prepare([(HISTORY, first), (cs.Scenario.named("hist-nat"), second)])
    assert "physics versions" in training.doubts[0]
    assert typical_sd(training.variance) == pytest.approx(NOISE_SD, rel=0.1)
