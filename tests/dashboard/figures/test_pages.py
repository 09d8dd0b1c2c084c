import gc
import json
import weakref
from dataclasses import replace

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs import synthetic
from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures import catalogue
from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.content import Map, Note, Plot
from climsketch_dashboard.figures.pages.bands import BandsPage
from climsketch_dashboard.figures.pages.coherence import CoherencePage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage, sliders
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.packets.encoding import pack
from support import small

PAGES = [kind for view in ("latitudes", "assumptions", "trust") for kind in catalogue.PAGES[view]]
TOO_COARSE = {"Land and ocean spectra"}  # with a dozen longitudes or fewer
NO_SCENARIOS = {"Parameter differences: between scenarios"}
NO_SUCCESSIVE_YEARS = {
    "Parameter differences: late minus early years",
    "Residual autocorrelation over land",
    "Residual autocorrelation over ocean",
}


def one_short_run_with_pole_rows():
    grid = Grid(np.linspace(-90, 90, 7), np.arange(9) * 40.0)
    rng = np.random.default_rng(0)
    values = rng.normal(280, 1, (1, 25, *grid.shape)) + np.linspace(0, 1, 25)[:, None, None]
    values[:, :, [0, -1]] = values[:, :, [0, -1], :1]
    return cs.fit([(cs.Scenario.named("1pctCO2"), small.as_runs(values, range(1, 26), grid))])


def three_bands_of_ocean():
    runs = synthetic.demo_runs("high", members=2, n_years=60, grid=synthetic.regular_grid(7, 8))
    return cs.fit([(cs.Scenario.named("high"), runs)], land=np.zeros((7, 8), bool), trim=2)


def many_members_of_one_year():
    scenario = cs.Scenario.named("high")
    runs = synthetic.demo_runs("high", members=30, n_years=60, grid=small.GRID)
    return cs.fit([(scenario, runs[:1]), (scenario, runs[1:, 40:41])])


def finished(page):
    for job in page.jobs():
        job.start(page.emulator).result()
    return page.contents()


@pytest.mark.parametrize(
    ("fit", "unsupported"),
    [
        (small.emulator, set()),
        (one_short_run_with_pole_rows, NO_SCENARIOS | {"Differences between members"}),
        (many_members_of_one_year, NO_SCENARIOS | NO_SUCCESSIVE_YEARS),
        (
            three_bands_of_ocean,
            NO_SCENARIOS
            | {"Residual autocorrelation over land", "Memory on land φ₁: late minus early years"},
        ),
    ],
)
def test_every_card_has_data_or_says_why_not(fit, unsupported):
    emulator = fit()
    pages = [kind(emulator) for kind in PAGES]
    for page in list(pages):
        for control in page.controls():
            ends = next(iter(control.options)), [*control.options][-1]
            pages += [type(page)(emulator, "paper", **{control.name: end}) for end in ends]
    notes = set()
    for content in (content for page in pages for content in finished(page)):
        assert pack(face_of(content))  # which refuses NaN outside an array
        face = json.dumps(face_of(content), default=lambda array: None)
        assert content.title and content.reading.endswith(".") and "nan" not in face
        if type(content) is Note:
            notes.add(content.title)
        else:
            assert len(csv_of(content).splitlines()) > 1
        if isinstance(content, Plot):
            assert np.isfinite(content.data()[content.y.label]).any(), content.title
        if isinstance(content, Map) and content.scale:
            assert np.isfinite(content.values).all(), content.title
    assert {title for title in notes if "Log-likelihood" not in title} == unsupported | TOO_COARSE


def test_table_1_sets_the_estimates_beside_the_published_ones():
    emulator = small.bundled("pcm")
    table = CoherencePage(emulator).contents()[2]
    parameters = emulator.variability["paper"].parameters
    assert table.data()["estimate"].tolist() == [
        float(parameters[name]) for name in ("xi", "tau", "ar_land", "ar_ocean")
    ]
    assert table.rows["Published"].tolist() == ["0.9696", "0.2080", "0.1010", "0.1141"]


def test_estimates_that_ran_to_the_limit_are_marked_and_not_opened_on():
    page = BandsPage(small.bundled("ipsl"))
    smoothness = page.contents()[2]
    (unbounded,) = (mark for mark in smoothness.marks if mark.label == "No finite estimate")
    nu = page.emulator.variability["paper"].parameters["nu"]
    np.testing.assert_array_equal(unbounded.x, nu["lat"][nu > 29])
    assert "ν → ∞" in smoothness.reading
    chosen = BandsPage(page.emulator, band=int(nu.argmax("lat"))).contents()
    assert "ν has no finite estimate" in chosen[-1].reading
    assert max(smoothness.marks[0].y) < smoothness.y.limits[1] < 10
    assert page.emulator.grid.lat[page.choice("band")] not in unbounded.x


@pytest.mark.parametrize("name", ["ipsl", "pcm"])
def test_the_playground_loses_nothing_at_the_fit_and_survives_its_corners(name):
    emulator = small.bundled(name)
    assert PlaygroundPage(emulator).contents()[0].title.startswith("Log-likelihood lost: 0 ")
    for ends in [(0, 0, 0, 0, 0), (-1, -1, -1, -1, -1), (-1, 0, -1, -1, 0)]:
        moves = {s.name: [*s.options][end] for s, end in zip(sliders(emulator), ends, strict=True)}
        verdict, _, field, _ = PlaygroundPage(emulator, **moves).contents()
        assert "lost" in verdict.title and "inf" not in verdict.title
        assert np.isfinite(field.values).all()


def test_the_lack_of_fit_map_counts_the_cells_that_its_colours_cap():
    emulator = small.bundled("ipsl")
    shown = TrustPage(emulator, "paper").contents()[0]
    index = emulator.validation["index"].sel(approach="paper").values[1]
    assert "ssp126 (held out)" in shown.title and shown.scale.ticks[-1] == 3
    assert f"{(index > 3).sum()} of 400 cells" in shown.reading and (index > 3).any()
    assert f"maximum is {index.max():.1f}" in shown.reading
    assert index[TrustPage(emulator, "paper", place="Worst fit").series.cell] == index.max()


def test_runs_that_cannot_be_used_are_explained_where_they_would_be():
    page = TrustPage(small.emulator())
    scenario, runs = small.pair("slow")
    page.given = [(scenario, runs.isel(lon=slice(None, None, 2)))]
    cell = finished(page)[2]
    assert "different grid" in cell.reading
    assert [mark.label for mark in cell.marks] == ["Simulation", "Emulated mean"]


def test_cached_simulations_do_not_keep_an_emulator_alive():
    emulator = replace(small.emulator())
    finished(TrustPage(emulator, "paper", case=0))
    alive = weakref.ref(emulator)
    del emulator
    gc.collect()
    assert alive() is None
