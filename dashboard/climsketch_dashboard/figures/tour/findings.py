"""What the tour says at each step, worked out from the page as the learner has set it."""

from typing import NamedTuple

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
    held = f"Waves 1 to {kept} hold *{share:.1%}* of this ring's variance." if kept else ""
    return Finding(
        f"A ring's {n_lon} cells are exactly its mean plus {n_lon // 2} waves. If its statistics "
        "are the same all the way round, the waves are independent, and one variance for each, "
        f"the spectrum, says it all. {held}",
        share >= ENOUGH_OF_A_RING,
    )


def shape(page: PlaygroundPage) -> Finding:
    band, n_lon = page.choice("band"), page.emulator.grid.lon.size
    fitted = fitted_spectrum(page.emulator.variability["paper"].parameters)[band]
    now, fit = (np.fft.irfft(f, n_lon) for f in (page.trial.spectrum[band], fitted))
    far = max(n_lon // 8, 1)
    near_then, near_now, far_then, far_now = (
        wording.number(by_lag[lag] / by_lag[0], "z.2f") for lag in (1, far) for by_lag in (fit, now)
    )
    return Finding(
        f"At {wording.latitude(page.emulator.grid.lat[band])}, ϕ sets the size: the s.d. is "
        f"*{np.sqrt(now[0] / fit[0]):.2f}* times the fit's. α sets the reach: cells "
        f"{360 * far / n_lon:.0f}° apart correlate by *{far_now}* (fit {far_then}). ν sets the "
        f"smoothness: neighbours correlate by *{near_now}* (fit {near_then}). {_price(page)}",
        all(name in page.chosen for name in SHAPE_SLIDERS),
    )


def coherence(page: PlaygroundPage) -> Finding:
    degrees, _, fitted, tried = page.neighbours
    return Finding(
        "Coherence is the correlation of one wave in two rings (equation 8). For rings "
        f"{degrees:.1f}° apart it is now *{tried[1]:.2f}* for the longest wave "
        f"and *{tried[-1]:.2f}* for the shortest; the fit has {fitted[1]:.2f} and "
        f"{fitted[-1]:.2f}. {_price(page)}",
        bool(tried[1] < _STRIPED * fitted[1]),
    )


def _price(page: PlaygroundPage) -> str:
    lost = page.trial.loglik_lost
    if abs(lost) < 0.5:
        return ""
    size = f"{abs(lost):,.0f}" if abs(lost) < 1e9 else f"{abs(lost):.0e}"
    each = abs(page.trial.loglik_lost_per_value)
    return (
        f"That {'loses' if lost > 0 else 'gains'} *{size}* in log-likelihood, {each:.3g} a value."
    )


def contrasts(page: ComparisonPage) -> Finding:
    curves, (offered,) = page.curves["variance"], page.controls()
    ratios = curves / curves.sel(source="empirical")
    misses = ratios.where(ratios > 1, 1 / ratios).median("lat") - 1
    idea = "Differences between neighbours test a model's finest detail. "
    if "mat" in offered.options:
        idea += "mat is alike everywhere and h10 varies smoothly. "
        idea += "sp fits each ring, but links them crudely. "
    if not (shown := page.choice("models")):
        return Finding(idea + "No model is drawn yet.", False)

    def closest(contrast: str) -> tuple[str, float]:
        among = misses.sel(contrast=contrast, source=shown).fillna(np.inf).values
        return offered.options[shown[int(among.argmin())]], float(among.min())

    (best, miss), (other, its_miss) = closest("east-west"), closest("laplacian")
    words = f"{idea}East-west, the closest drawn is *{best}*, typically off by *{miss:.0%}*."
    if np.isfinite(its_miss):
        words += f" On the Laplacian it is *{other}*, off by {its_miss:.0%}"
        words += "." if other == best else ": neither wins everywhere."
    reachable = float(misses.sel(contrast="east-west", source=list(offered.options)).min())
    return Finding(words, miss <= max(_FOLLOWS, reachable))


def lack_of_fit(page: TrustPage) -> Finding:
    scored = page.emulator.validation.isel(case=page.choice("case")).sel(approach=page.method)
    index = scored["index"].values
    here = index[page.series.cell]
    steady = np.ptp(page.emulator.cases[page.choice("case")].co2.values) == 0
    blind = " The paper's mean knows only CO₂, which is steady here." * (
        bool(steady) and page.method == "paper"
    )
    return Finding(
        "I is the emulated mean's squared error over what weather alone would give (equation 10), "
        f"on runs that the fit {'never saw' if scored['held_out'] else 'was trained on'}. At "
        f"{_place(page)} it is *{here:.2f}*, higher than in {(index < here).mean():.0%} of cells. "
        f"The median is {np.median(index):.2f}, and the worst *{index.max():.1f}*.{blind}",
        "place" in page.chosen and bool(here >= min(np.quantile(index, _EXTREME), WORST_MISFIT)),
    )


def simulation(page: TrustPage) -> Finding:
    sd = page.emulator.variability[page.method].cell_sd()
    real = np.sqrt(page.emulator.summaries["training"]["variance"].values)
    cell = page.series.cell
    return Finding(
        "Given the scenario, a simulation is the emulated mean plus a fresh draw of weather: a "
        f"new member, without the climate model. At {_place(page)} its s.d. is *{sd[cell]:.2f} K*, "
        f"against {real[cell]:.2f} K in the training runs, and *{sd[cell] / np.median(sd):.1f}* "
        "times the median cell's.",
        "place" in page.chosen and bool(sd[cell] >= np.quantile(sd, _EXTREME)),
    )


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
