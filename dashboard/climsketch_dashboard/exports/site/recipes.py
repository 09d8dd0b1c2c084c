"""What a site stores of each statistical page.

By default that is its cards under every combination of its choices. A page with too many has a
script in web/pages/, which works out the remaining choices from the arrays that are given here.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from climsketch.diagnostics import correlations
from climsketch.diagnostics.playground import normals_for
from climsketch.diagnostics.portable_covariance import portable_covariance
from climsketch.diagnostics.spectra import fitted_log_spectrum
from climsketch.emulator.emulator import Emulator
from climsketch.variability.search_limits import at_search_limit
from climsketch.variability.waves import multiplicity
from climsketch_dashboard.exports.site import cell_series
from climsketch_dashboard.exports.site.folder import Folder
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages import bands, playground, waves
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.conditioning import correlation, held
from climsketch_dashboard.figures.pages.trust import CellPage
from climsketch_dashboard.figures.points import MOST_CELLS
from climsketch_dashboard.figures.tour.findings import SHAPE_SLIDERS

Choices = Callable[[Any], dict[str, Any]]
Arrays = Callable[[Any, Folder], dict[str, Any]]


def _nothing(*_: object) -> dict[str, Any]:
    return {}


@dataclass(frozen=True)
class Recipe:
    script: str | None = None  # its name in web/pages/scripts.js
    free: tuple[str, ...] = ()  # the controls that it works out; the others' options are stored
    fixed: Choices = _nothing  # the free controls' choices in what is stored
    widest: Choices = _nothing  # those under which the page has the most options and marks
    data: Arrays = _nothing  # once for the page
    facts: Arrays = _nothing  # once for each combination
    fills_maps: bool = False  # so their values need not be stored


def _loose(emulator: Emulator) -> list[bool]:
    return at_search_limit(emulator.variability["paper"].parameters).tolist()


def _two_bands(page: Page) -> dict[str, Any]:
    options = [*bands.band_options(page.emulator)]
    return {"band": options[0], "other": options[-1]}


def _waves(page: Page, _: Folder) -> dict[str, Any]:
    seeds = next(control.options for control in page.controls() if control.name == "draw")
    order = bands.west_to_east(page.emulator)[1]
    years = [list(bands.simulated_year(page.emulator, seed)[:, order]) for seed in seeds]
    return {"years": years, "held": waves.HELD, "margin": waves.RING_MARGIN}


def _playground(page: playground.PlaygroundPage, _: Folder) -> dict[str, Any]:
    model, spectra = page.emulator.variability["paper"], page.emulator.summaries["spectra"]
    parameters, log_spectrum = model.parameters, fitted_log_spectrum(model.parameters)
    by_band = {
        "logSpectrum": log_spectrum,
        "counts": multiplicity(model._sites),
        "normals": normals_for(log_spectrum)[0],
        "periodogram": spectra["periodogram"].values,
        "adjacent": spectra["cross_real"].values[0, :-1],
    }
    return {
        **{name: list(np.asarray(values, float)) for name, values in by_band.items()},
        **{name: parameters[name].values.astype(float) for name in ("alpha", "nu", "scale")},
        **{name: float(parameters[name]) for name in ("xi", "tau")},
        "fields": int(spectra.attrs["n_fields"]),
        "sites": model._sites.count,
        "degrees": page.neighbours.degrees,
        "loose": _loose(page.emulator),
        "rounding": playground.ROUNDING,
        "words": playground.WORDS,
    }


def _correlation(page: correlation.CorrelationPage, folder: Folder) -> dict[str, Any]:
    models = [
        {
            "idea": idea,
            "sd": page.emulator.variability[method].cell_sd(),
            "covariance": folder.add(portable_covariance(page.emulator.variability[method])),
        }
        for method, idea in correlation.IDEAS.items()
    ]
    places = []
    for name in correlations.PLACES:
        there = correlation.CorrelationPage(page.emulator, centre=name)
        runs = there.stored and {
            "values": there.stored.values,
            "reading": there.about_runs(there.stored),
        }
        places.append({"cell": there.cell, "runs": runs})
    words = {"reading": correlation.READING, "miss": correlation.MISS}
    return {"models": models, "places": places, "unknown": page.about_runs(None), **words}


def _held(page: held.HeldPage, folder: Folder) -> dict[str, Any]:
    return {
        "covariance": folder.add(portable_covariance(page.emulator.variability[page.method])),
        "free": list(page.jobs()[0].result.free_years().astype(np.float32)),
        "mostCells": MOST_CELLS,
        "words": held.WORDS,
    }


def _held_region(page: held.HeldPage, _: Folder) -> dict[str, Any]:
    regions = [
        {
            "outline": asdict(outline),
            "cells": np.ravel_multi_index(np.transpose(area), page.emulator.grid.shape).tolist(),
            "covariance": page.jobs()[0].result.covariance_of(area),
        }
        for outline, area in page.areas.items()
    ]
    return {"regions": regions}


def _clicked(_: Page) -> dict[str, Any]:
    return {"clicked": (0.0, 0.0)}


def _every_model(page: Page) -> dict[str, Any]:
    return {"models": [*page.controls()[0].options]}


_RECIPES: dict[type, Recipe] = {
    bands.BandsPage: Recipe(
        "bands",
        ("other",),
        fixed=lambda _: {"other": None},
        widest=_two_bands,
        data=lambda page, _: {"words": bands.WORDS, "loose": _loose(page.emulator)},
    ),
    waves.WavesPage: Recipe("waves", ("draw", "waves"), data=_waves),
    playground.PlaygroundPage: Recipe(
        "playground", (*SHAPE_SLIDERS, "xi", "tau"), data=_playground, fills_maps=True
    ),
    ComparisonPage: Recipe("comparison", ("models",), fixed=_every_model),
    correlation.CorrelationPage: Recipe(
        "correlation", ("centre",), widest=_clicked, data=_correlation, fills_maps=True
    ),
    held.HeldPage: Recipe(
        "held", ("amount", "cells"), data=_held, facts=_held_region, fills_maps=True
    ),
    CellPage: Recipe("cell", ("place",), widest=_clicked, facts=cell_series.facts),
}


def recipe_for(kind: type[Page]) -> Recipe:
    return next((_RECIPES[each] for each in kind.__mro__ if each in _RECIPES), Recipe())
