"""The figures of Castruccio and Stein (2013), one call each, as HoloViews objects.

They compose with `*` and `+`, and restyle with `.opts`. `emulator` is an Emulator, a bundled
emulator's name, or a file.
"""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Real

import holoviews as hv
import xarray as xr

from climsketch import load
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import checked_method
from climsketch.errors import InputError
from climsketch.files import PathLike
from climsketch.fitting.description import are_synthetic
from climsketch.scenarios.scenario import Scenario
from climsketch.variability.base import Variability
from climsketch_dashboard.figures import catalogue, own_models
from climsketch_dashboard.figures.catalogue import source_of
from climsketch_dashboard.figures.content import Axis, Line, Map, Note, Plot
from climsketch_dashboard.figures.drawing.elements import in_degrees, layout_of, overlay_of
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages.bands import BandsPage, nearest_band
from climsketch_dashboard.figures.pages.coherence import CoherencePage
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.stability import ScenariosPage, YearsPage
from climsketch_dashboard.figures.pages.successors.scores import ScoresPage
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.style.palettes import SERIES

__all__ = [
    "cell",
    "coherence",
    "contrasts",
    "lack_of_fit",
    "page",
    "parameters",
    "scenarios",
    "scores",
    "spectrum",
    "stability",
]


def scenarios(*shown: Scenario | str) -> hv.Overlay:
    """Figure 1: the CO2 of these scenarios, or of the paper's four."""
    shown = shown or ("slow", "moderate", "high", "drop")
    found = [each if isinstance(each, Scenario) else Scenario.named(each) for each in shown]
    marks = [
        Line(each.name, each.years, each.co2.values, SERIES[number % len(SERIES)])
        for number, each in enumerate(found)
    ]
    return overlay_of(Plot("CO₂ scenarios", "", Axis("Year"), Axis("CO₂ (ppm)"), marks))


def parameters(emulator: Emulator | PathLike) -> hv.Layout:
    """Figure 2 (a-c): log ϕ, α and ν by latitude."""
    source, whose = _source(emulator)
    return layout_of(_plots(BandsPage(source).parameters({}), whose), 3)


def spectrum(emulator: Emulator | PathLike, *latitudes: float) -> hv.Overlay:
    """Figure 2 (d): the periodogram and fitted spectrum of the bands nearest these latitudes."""
    source, whose = _source(emulator)
    bands = [nearest_band(source, _degrees(lat, "latitude", 90)) for lat in latitudes or (45, 1)]
    colours = {band: SERIES[number % len(SERIES)] for number, band in enumerate(bands)}
    return overlay_of(_plots([BandsPage(source).periodograms(colours)], whose)[0])


def coherence(emulator: Emulator | PathLike) -> hv.Layout:
    """Equation (8): coherence between latitudes, by wavenumber and by separation."""
    source, whose = _source(emulator)
    return layout_of(_plots(CoherencePage(source).contents()[:2], whose), 2)


def contrasts(
    emulator: Emulator | PathLike | xr.DataArray,
    *,
    models: Sequence[str] | Sequence[Variability] | None = None,
) -> hv.Layout:
    """Figure 3: variances of four contrasts, in the runs and under each of `models`.

    Give an emulator and names from its Table 2, or runs and results of `fit_variability`.
    """
    if isinstance(emulator, xr.DataArray):
        return layout_of(_plots(own_models.contrasts_of(emulator, models), _of_runs(emulator)), 2)
    source, whose = _source(emulator)
    (offered,) = ComparisonPage(source).controls()
    if isinstance(models, str | Variability):
        models = [models]
    models = offered.default if models is None else models
    if unknown := [name for name in models if name not in offered.options]:
        raise InputError(
            f"This emulator has no covariance model {unknown[0]!r}. Choose among "
            f"{', '.join(map(repr, offered.options))}; `compare=True` in `fit` adds the rivals. "
            "For a model of your own, give runs in place of the emulator."
        )
    return layout_of(_plots(ComparisonPage(source, models=models).figure(), whose), 2)


def scores(
    emulator: Emulator | PathLike | xr.DataArray, *, models: Sequence[Variability] | None = None
) -> hv.Overlay:
    """Score against parameters: an emulator's Table 2, or how these models score on these runs."""
    if isinstance(emulator, xr.DataArray):
        return overlay_of(_plots([own_models.scores_of(emulator, models)], _of_runs(emulator))[0])
    if models is not None:
        raise InputError("To score models of your own, give runs in place of the emulator.")
    source, whose = _source(emulator)
    first = ScoresPage(source).contents()[0]
    if not isinstance(first, Plot):
        raise InputError(first.reading)
    return overlay_of(_plots([first], whose)[0])


def stability(emulator: Emulator | PathLike) -> hv.Layout:
    """Figure 4: parameter differences between scenarios, or failing that between periods."""
    source, whose = _source(emulator)
    for each in (ScenariosPage(source), YearsPage(source)):
        if plots := _plots(each.contents(), whose):
            return layout_of(plots, 2)
    raise InputError(f"{YearsPage.lacking} Fit to longer runs.")


def cell(
    emulator: Emulator | PathLike,
    lat: float = 1,
    lon: float = -159,
    *,
    method: str = "extended",
    runs: Sequence = (),
) -> hv.Overlay:
    """Figure 5 (a): one cell's mean and simulations, over any `[(scenario, runs), ...]` given."""
    source, whose = _source(emulator)
    point = _degrees(lat, "latitude", 90), _degrees(lon, "longitude", 360)
    shown = TrustPage(source, checked_method(method), place="As clicked", clicked=point)
    shown.given = runs
    _finish(shown)
    return overlay_of(_plots([shown.simulations()], whose)[0])


def lack_of_fit(emulator: Emulator | PathLike, *, method: str = "extended") -> hv.Overlay:
    """Figure 5 (b): the map of the index I, for held-out runs if there are any."""
    source, whose = _source(emulator)
    found = TrustPage(source, checked_method(method)).maps()[0]
    return in_degrees(replace(found, title=whose + found.title))


def page(
    emulator: Emulator | PathLike, title: str = "Each latitude", *, method: str = "extended"
) -> hv.Layout:
    """The plots and maps of one of the dashboard's statistical pages, by its button's title."""
    given = emulator if isinstance(emulator, Emulator) else load(emulator)
    pages = {
        catalogue.title_of(kind): kind(source, checked_method(method))
        for view in catalogue.PAGES
        for kind, source in catalogue.pages_of(view, given).items()
    }
    if title not in pages:
        raise InputError(f"There is no page {title!r}. Choose among {', '.join(map(repr, pages))}.")
    found = pages[title]
    _finish(found)
    whose = _source(given)[1] * (found.emulator is source_of(given))
    contents = found.contents()
    figures = [replace(c, title=whose + c.title) for c in contents if isinstance(c, Plot | Map)]
    if not figures:
        raise InputError(f"That page has no figure for this emulator. {contents[0].reading}")
    return layout_of(figures, 2)


def _finish(shown: Page) -> None:
    for job in shown.finished().jobs():
        if job.problem:
            raise InputError(job.problem)


def _source(emulator: Emulator | PathLike) -> tuple[Emulator, str]:
    """The emulator that has the runs, and what its figures' titles must begin with."""
    given = emulator if isinstance(emulator, Emulator) else load(emulator)
    source = source_of(given)
    if source.about.synthetic:
        return source, "Synthetic: "
    return source, "" if source is given else f"{source.about.model}: "


def _of_runs(runs: xr.DataArray) -> str:
    return "Synthetic: " * are_synthetic([runs])


def _plots(contents: Sequence[Note], whose: str) -> list[Plot]:
    return [replace(each, title=whose + each.title) for each in contents if isinstance(each, Plot)]


def _degrees(value: object, name: str, most: int) -> float:
    if not isinstance(value, Real) or not abs(float(value)) <= most:
        raise InputError(f"A {name} is a number of degrees from -{most} to {most}, not {value!r}.")
    return float(value)
