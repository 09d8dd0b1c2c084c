"""The pages on the successors, and what they say of each kind of emulator file."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import climsketch as cs
from climsketch_dashboard.figures import catalogue
from climsketch_dashboard.figures.card import csv_of
from climsketch_dashboard.figures.content import Plot
from climsketch_dashboard.figures.pages.successors.links import LinksPage
from climsketch_dashboard.figures.pages.successors.scores import ScoresPage
from climsketch_dashboard.figures.pages.successors.surfaces import SurfacesPage
from climsketch_dashboard.figures.tour import findings
from climsketch_dashboard.figures.tour.mending import MendingPage
from support import small

FIXTURES = Path(__file__).parents[2] / "core" / "emulator"


def compared_before_the_successors():
    pcm, gone = small.bundled("pcm"), ["sp-varying", "sp-smooth", "sp-land"]
    kept = {k: v for k, v in pcm.summaries.items() if k not in ("surfaces", "correlations")}
    table = kept["comparison"].drop_sel(model=gone)
    table.attrs = {key: value for key, value in table.attrs.items() if "ceiling" not in key}
    curves = kept["comparison_contrasts"].drop_sel(source=gone)
    return replace(pcm, summaries=kept | {"comparison": table, "comparison_contrasts": curves})


@pytest.mark.parametrize(("name", "column"), [("pcm", "held_out"), ("ipsl", "delta_loglik")])
def test_the_figure_holds_every_row_of_table_2_and_the_ceiling(name, column):
    table = small.bundled(name).summaries["comparison"]
    rows = ScoresPage(small.bundled(name)).overview().data()
    is_ceiling = rows["series"] == "Ceiling of axial symmetry"
    dots = rows.loc[~is_ceiling, ["Parameters", "Δloglik a value"]].values.tolist()
    assert sorted(dots) == sorted(np.c_[table["n_parameters"], table[column]].tolist())
    ceiling = rows.loc[is_ceiling, "Δloglik a value"].iloc[0]
    above = table["model"][table[column] > ceiling].values.tolist()
    assert above == ["sp-land", "extended"]


def test_the_story_says_where_sp_loses_and_where_it_does_not():
    pcm, ipsl = (ScoresPage(small.bundled(name)).contents()[-1].reading for name in ("pcm", "ipsl"))
    assert "sp loses to 3 of its five rivals, and to h3,2 by 0.063" in pcm and "too rough" in pcm
    assert "sp beats all five rivals" in ipsl and "too rough" not in ipsl
    assert "flattered" in ipsl and "flattered" not in pcm


def test_sp_varying_follows_the_runs_coherence_better_than_one_curve_can():
    runs, constant, varying = (m.y for m in LinksPage(small.bundled("pcm")).by_latitude().marks)
    assert np.abs(varying - runs).mean() < 0.6 * np.abs(constant - runs).mean()


def test_a_click_picks_the_nearest_band_that_has_both_surfaces():
    page = SurfacesPage(small.bundled("pcm"))
    band = page.click(page.contents()[1], -60, 1)["ring"]  # which is all ocean
    spectra = SurfacesPage(page.emulator, ring=band).contents()[0]
    assert "°S" in spectra.title and len(spectra.marks) == 6
    assert all(np.isfinite(mark.y).all() for mark in spectra.marks)


@pytest.mark.parametrize("file", ["format-1.nc", "format-2.nc", None])
def test_an_older_file_opens_every_page_and_says_what_it_lacks(file):
    emulator = cs.load(FIXTURES / file) if file else compared_before_the_successors()
    words = ""
    for kind in (*catalogue.PAGES["latitudes"], *catalogue.PAGES["covariances"]):
        page = kind(emulator)
        for job in page.jobs():
            job.start(emulator).result()
            assert not job.problem
        for card in page.contents():
            words += card.reading
            assert not isinstance(card, Plot) or csv_of(card).count("\n") > 2
    assert "older than this figure" in words and "as it is an older one" in words
    assert "fit it again" in words and "nan" not in words.split()
    assert "fitted without them" in findings.mending(MendingPage(emulator)).words
