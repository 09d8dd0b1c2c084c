"""What the tour says at each step, worked out from the page as the learner has set it.

A step with more choices than a static site can store has its sentences in WORDS, and what no choice
changes in its `terms`. web/pages/ fills in the rest there.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from climsketch.diagnostics.spectra import fitted_spectrum
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.pages.bands import band_options
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.members import MembersPage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage
from climsketch_dashboard.figures.pages.symmetry import SymmetryPage
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.figures.pages.waves import WavesPage
from climsketch_dashboard.figures.tour.mending import MendingPage
from climsketch_dashboard.style.limits import WORST_MISFIT

ENOUGH_OF_A_RING = 0.95
SHAPE_SLIDERS = ("phi_factor", "alpha_factor", "nu_factor")
_STRIPED = 0.75  # of the fitted coherence
_FOLLOWS = 0.15  # a typical miss of a contrast's variance
_EXTREME = 0.8  # the quantile from which a cell or a ring counts as found
WORDS = {
    "waves": "A ring's {n_lon} cells are exactly its mean plus {n_waves} waves. If its statistics "
    "are the same all the way round, the waves are independent, and one variance for each, the "
    "spectrum, says it all. {held}",
    "held": "Waves 1 to {kept} hold *{share:.1%}* of this ring's variance.",
    "shape": "At {latitude}, ϕ sets the size: the s.d. is *{size:.2f}* times the fit's. α sets the "
    "reach: cells {degrees:.0f}° apart correlate by *{far_now}* (fit {far_then}). ν sets the "
    "smoothness: neighbours correlate by *{near_now}* (fit {near_then}). {price}",
    "coherence": "Coherence is the correlation of one wave in two rings (equation 8). For rings "
    "{degrees:.1f}° apart it is now *{long_now:.2f}* for the longest wave and *{short_now:.2f}* "
    "for the shortest; the fit has {long_then:.2f} and {short_then:.2f}. {price}",
    "loses": "That loses *{size}* in log-likelihood, {each:.3g} a value.",
    "gains": "That gains *{size}* in log-likelihood, {each:.3g} a value.",
    "undrawn": "No model is drawn yet.",
    "closest": "East-west, the closest drawn is *{model}*, typically off by *{miss:.0%}*.",
    "laplacian": " On the Laplacian it is *{model}*, off by {miss:.0%}",
    "neither": ": neither wins everywhere.",
    "misfit": "I is the emulated mean's squared error over what weather alone would give "
    "(equation 10), on runs that the fit {seen}. At {place} it is *{here:.2f}*, higher than in "
    "{share:.0%} of cells. The median is {median:.2f}, and the worst *{worst:.1f}*.{blind}",
    "simulation": "Given the scenario, a simulation is the emulated mean plus a fresh draw of "
    "weather: a new member, without the climate model. At {place} its s.d. is *{here:.2f} K*, "
    "against {real:.2f} K in the training runs, and *{ratio:.1f}* times the median cell's.",
}

Terms = dict[str, Any]


class Finding(NamedTuple):
    words: str  # what stands between asterisks is set in bold, so it holds no name from a file
    done: bool  # whether the step's task is


def members(page: MembersPage) -> Finding:
    idea = "Every run is one forced mean plus its own weather (equation 1). "
    if len(page.runs) < 2:
        return Finding(idea + "This emulator has no two members to subtract, so go on.", True)
    left = page.remainder[np.isfinite(page.remainder)]
    span = max(min(20, left.size // 2), 1)
    change = wording.number(left[-span:].mean() - left[:span].mean(), "+z.2f")
    drift = f"changes by *{change} K* from its first {span} years to its last"
    if page.choice("minus") is None:
        return Finding(f"{idea}Member 1 {drift}. How much of each wiggle is weather?", False)
    return Finding(
        f"{idea}The difference {drift}: the mean has cancelled. Its s.d. over √2, "
        f"*{left.std() / np.sqrt(2):.2f} K*, is the weather's, found with no model of the mean.",
        True,
    )


def waves(page: WavesPage) -> Finding:
    kept, n_lon = page.choice("waves"), page.ring.size
    share = page.share(kept)
    held = WORDS["held"].format(kept=kept, share=share) if kept else ""
    words = WORDS["waves"].format(n_lon=n_lon, n_waves=n_lon // 2, held=held)
    return Finding(words, share >= ENOUGH_OF_A_RING)


def shape(page: PlaygroundPage) -> Finding:
    band, n_lon = page.choice("band"), page.emulator.grid.lon.size
    fitted = fitted_spectrum(page.emulator.variability["paper"].parameters)[band]
    now, fit = (np.fft.irfft(f, n_lon) for f in (page.trial.spectrum[band], fitted))
    far = _shape_terms(page)["far"]
    correlations = {
        f"{reach}_{when}": wording.number(by_lag[lag] / by_lag[0], "z.2f")
        for reach, lag in [("near", 1), ("far", far)]
        for when, by_lag in [("then", fit), ("now", now)]
    }
    words = WORDS["shape"].format(
        latitude=wording.latitude(page.emulator.grid.lat[band]),
        size=np.sqrt(now[0] / fit[0]),
        degrees=360 * far / n_lon,
        price=_price(page),
        **correlations,
    )
    return Finding(words, all(name in page.chosen for name in SHAPE_SLIDERS))


def _shape_terms(page: PlaygroundPage) -> Terms:
    return {"far": max(page.emulator.grid.lon.size // 8, 1), "sliders": SHAPE_SLIDERS}


def coherence(page: PlaygroundPage) -> Finding:
    degrees, _, fitted, tried = page.neighbours
    words = WORDS["coherence"].format(
        degrees=degrees,
        long_now=tried[1],
        short_now=tried[-1],
        long_then=fitted[1],
        short_then=fitted[-1],
        price=_price(page),
    )
    return Finding(words, bool(tried[1] < _STRIPED * fitted[1]))


def _price(page: PlaygroundPage) -> str:
    lost = page.trial.loglik_lost
    if abs(lost) < 0.5:
        return ""
    size = f"{abs(lost):,.0f}" if abs(lost) < 1e9 else f"{abs(lost):.0e}"
    each = abs(page.trial.loglik_lost_per_value)
    return WORDS["loses" if lost > 0 else "gains"].format(size=size, each=each)


def contrasts(page: ComparisonPage) -> Finding:
    terms, (offered,) = _contrast_terms(page), page.controls()
    if not (shown := [[*offered.options].index(name) for name in page.choice("models")]):
        return Finding(terms["idea"] + WORDS["undrawn"], False)

    def closest(misses: np.ndarray) -> tuple[str, float]:
        best = shown[int(misses[shown].argmin())]
        return [*offered.options.values()][best], float(misses[best])

    (best, miss), (other, its_miss) = closest(terms["eastWest"]), closest(terms["laplacian"])
    words = terms["idea"] + WORDS["closest"].format(model=best, miss=miss)
    if np.isfinite(its_miss):
        words += WORDS["laplacian"].format(model=other, miss=its_miss)
        words += "." if other == best else WORDS["neither"]
    return Finding(words, miss <= terms["enough"])


def _contrast_terms(page: ComparisonPage) -> Terms:
    """With the typical miss of each model on offer."""
    curves, (offered,) = page.curves["variance"], page.controls()
    ratios = curves.sel(source=list(offered.options)) / curves.sel(source="empirical", drop=True)
    misses = (ratios.where(ratios > 1, 1 / ratios).median("lat") - 1).fillna(np.inf)
    idea = "Differences between neighbours test a model's finest detail. "
    if "mat" in offered.options:
        idea += "mat is alike everywhere and h10 varies smoothly. "
        idea += "sp fits each ring, but links them crudely. "
    east_west, laplacian = (misses.sel(contrast=c).values for c in ("east-west", "laplacian"))
    enough = max(_FOLLOWS, float(east_west.min()))
    return {"idea": idea, "eastWest": east_west, "laplacian": laplacian, "enough": enough}


def lack_of_fit(page: TrustPage) -> Finding:
    terms = _misfit_terms(page)
    here = terms["index"][page.series.cell]
    share = (terms["index"] < here).mean()
    words = WORDS["misfit"].format(place=_place(page), here=here, share=share, **terms)
    return Finding(words, "place" in page.chosen and bool(here >= terms["enough"]))


def _misfit_terms(page: TrustPage) -> Terms:
    scored = page.emulator.validation.isel(case=page.choice("case")).sel(approach=page.method)
    index = scored["index"].values
    steady = np.ptp(page.emulator.cases[page.choice("case")].co2.values) == 0
    return {
        "index": index,
        "seen": "never saw" if scored["held_out"] else "was trained on",
        "median": np.median(index),
        "worst": index.max(),
        "blind": " The paper's mean knows only CO₂, which is steady here."
        * (bool(steady) and page.method == "paper"),
        "enough": min(np.quantile(index, _EXTREME), WORST_MISFIT),
    }


def simulation(page: TrustPage) -> Finding:
    terms = _simulation_terms(page)
    here, real = (terms[name][page.series.cell] for name in ("sd", "real"))
    ratio = here / terms["median"]
    words = WORDS["simulation"].format(place=_place(page), here=here, real=real, ratio=ratio)
    return Finding(words, "place" in page.chosen and bool(here >= terms["enough"]))


def _simulation_terms(page: TrustPage) -> Terms:
    sd = page.emulator.variability[page.method].cell_sd()
    real = np.sqrt(page.emulator.summaries["training"]["variance"].values)
    return {"sd": sd, "real": real, "median": np.median(sd), "enough": np.quantile(sd, _EXTREME)}


def _place(page: TrustPage) -> str:
    (band, column), grid = page.series.cell, page.emulator.grid
    return wording.place(grid.lat[band], grid.lon[column])


def symmetry(page: SymmetryPage) -> Finding:
    names, band = band_options(page.emulator), page.choice("band")
    sd = page.sd[band]
    factors = {each: page.sd[each].max() / page.sd[each].min() for each in names}
    worst = max(factors, key=lambda each: factors[each])
    done = "band" in page.chosen and factors[band] >= np.quantile([*factors.values()], _EXTREME)
    ending = f" The most uneven ring is {names[worst]}, at {factors[worst]:.1f}."
    return Finding(
        f"The model gives a whole ring one variance. Along {names[band]} the runs' s.d. goes from "
        f"{sd.min():.2f} to {sd.max():.2f} K, a factor of *{factors[band]:.1f}*: land, sea ice "
        f"and currents break the symmetry.{ending * bool(done)} The extended method drops this "
        "assumption.",
        bool(done),
    )


def mending(page: MendingPage) -> Finding:
    if not page.successors:
        return Finding(
            "The paper's model links all latitudes with two numbers, and cannot tell land from "
            "ocean. Its successors mend both, but this emulator was fitted without them.",
            True,
        )
    misses = {
        name: float(np.expm1(np.nanmedian(np.abs(np.log(page.laplacian_ratio(name))))))
        for name in ("sp", *page.successors)
    }
    chosen = page.choice("successor")
    return Finding(
        f"{page.verdict()} {page.mending(chosen)} Its Laplacian is off by "
        f"*{misses[chosen]:.0%}*, against sp's {misses['sp']:.0%}.",
        misses[chosen] == min(misses[name] for name in page.successors),
    )


TERMS: dict[Callable[[Any], Finding], Callable[[Any], Terms]] = {
    waves: lambda _: {"enough": ENOUGH_OF_A_RING},
    shape: _shape_terms,
    coherence: lambda _: {"striped": _STRIPED},
    contrasts: _contrast_terms,
    lack_of_fit: _misfit_terms,
    simulation: _simulation_terms,
}
