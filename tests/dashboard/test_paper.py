import cartopy.crs as ccrs
import holoviews as hv
import numpy as np
import pytest
from bokeh.models import CrosshairTool, LogScale

import climsketch as cs
from climsketch_dashboard import paper
from support import small


def labelled(figure, label):
    return figure.traverse(lambda each: each, [lambda each: each.label == label])


@pytest.mark.parametrize("name", sorted(set(paper.__all__) - {"scenarios"}))
def test_every_figure_composes_and_renders(name):
    figure = getattr(paper, name)(small.bundled("ipsl"))
    assert isinstance(figure, hv.Overlay | hv.Layout)
    composed = figure * hv.VLine(0) if isinstance(figure, hv.Overlay) else figure + hv.Curve([1])
    assert hv.render(composed, backend="bokeh").references()


def test_the_figures_hold_the_emulators_numbers():
    emulator = small.bundled("ipsl")
    (dots,) = labelled(paper.spectrum(emulator, -20), "22.5°S periodogram")
    stored = emulator.summaries["spectra"]["periodogram"].sel(lat=-22.5)
    np.testing.assert_allclose(dots.dimension_values(1), stored)

    mesh = paper.lack_of_fit("ipsl", method="paper").get(0)
    index = emulator.validation["index"].sel(approach="paper").isel(case=1)
    assert mesh[-90, 40.5] == pytest.approx(float(index.sel(lat=40.5, lon=270)))

    (mean,) = labelled(paper.cell(emulator, 40.5, -90), "Emulated mean")
    expected = emulator.mean(emulator.cases[1]).sel(lat=40.5, lon=270, year=2100)
    assert mean[2100] == pytest.approx(float(expected), abs=1e-4)


def test_a_page_gives_the_dashboards_own_figures():
    emulator = small.bundled("ipsl")
    figures = paper.page(emulator, "Simulations (Figure 5)", method="paper")
    assert [type(each.get(0)) for each in figures] == [hv.Image, hv.Image, hv.Curve, hv.Curve]
    x, y = ccrs.EqualEarth().transform_point(-90, 40.5, ccrs.PlateCarree())
    index = emulator.validation["index"].sel(approach="paper", lat=40.5, lon=270).isel(case=1)
    assert figures[0].get(0)[x, y, "Index I"] == pytest.approx(float(index))


def test_a_figure_keeps_its_axes_when_composed_and_takes_the_users_options():
    composed = hv.render(paper.spectrum("ipsl") * hv.VLine(3), backend="bokeh")
    assert isinstance(composed.y_scale, LogScale) and composed.title.text.startswith("Spectrum")
    styled = paper.spectrum("ipsl").opts(backend="bokeh", xticks=[1, 7])
    styled.opts("Scatter", backend="bokeh", tools=["crosshair"])
    figure = hv.render(styled, backend="bokeh")
    assert figure.xaxis[0].ticker.ticks == [1, 7] and figure.select(CrosshairTool)


def test_models_fitted_in_python_are_drawn_against_any_runs():
    training, unseen = (small.pair(name)[1] for name in ("drop", "slow"))
    mine = cs.Spectral(lambda c, level=0.1, fall=0.1: level * np.exp(-fall * c), name="{mine}")
    models = [cs.fit_variability(training, each) for each in ("sp", mine, "sp-land", "extended")]
    figure = paper.scores(unseen, models=models)
    assert hv.render(figure, backend="bokeh").title.text.startswith("Synthetic: ")
    gains = [
        (model.loglik(unseen) - models[0].loglik(unseen)) / unseen[1:].size for model in models
    ]
    np.testing.assert_allclose(figure.get(0).dimension_values(1), gains)

    plots = paper.contrasts(unseen, models=[*models, models[0]])
    (runs,), (land,) = (labelled(plots[2], label) for label in ("The runs", "sp-land"))
    np.testing.assert_allclose(land.dimension_values(1), runs.dimension_values(1), rtol=0.2)
    assert len(hv.render(plots[2], backend="bokeh").legend[0].items) == 6


@pytest.mark.parametrize("title", ["One cell's correlations", "Hold a region warm"])
def test_the_conditioning_pages_are_drawn_in_a_notebook(title):
    assert hv.render(paper.page("ipsl", title), backend="bokeh").references()


def test_scenarios_keep_their_co2_whatever_their_names():
    plan = cs.Scenario.from_co2([2025, 2100], [425, 450], name="{plan} $$x$$")
    figure = paper.scenarios(plan, "ssp245")
    assert figure.get(0)[2100] == 450 and len(paper.scenarios()) == 4
    assert len(hv.render(figure, backend="bokeh").legend[0].items) == 2


def test_synthetic_figures_say_so_and_given_runs_are_drawn():
    figure = paper.cell(small.emulator(), runs=[small.pair("slow")])
    assert hv.render(figure, backend="bokeh").title.text.startswith("Synthetic: ")
    assert len(labelled(figure, "Synthetic model's run")) == small.pair("slow")[1].sizes["member"]


@pytest.mark.parametrize(
    ("call", "cure"),
    [
        (lambda: paper.spectrum("ipsl", 120), "from -90 to 90"),
        (lambda: paper.cell("ipsl", 0, float("nan")), "from -360 to 360"),
        (lambda: paper.contrasts(small.emulator(), models=["h10"]), "compare=True"),
        (lambda: paper.scores(small.emulator()), "compare=True"),
        (lambda: paper.scores("ipsl", models=[]), "give runs"),
        (lambda: paper.contrasts(small.pair("drop")[1], models=["sp"]), "fit_variability"),
        (lambda: paper.page("ipsl", "Figure 9"), "'Playground'"),
        (lambda: paper.lack_of_fit("ipsl", method="best"), "extended"),
    ],
)
def test_bad_input_names_the_cure(call, cure):
    with pytest.raises(cs.InputError, match=cure):
        call()
