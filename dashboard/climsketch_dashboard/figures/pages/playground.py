"""Move the paper's parameters by hand, and see the weather and the likelihood change."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from climsketch.diagnostics.playground import Trial, try_parameters
from climsketch.diagnostics.spectra import coherence, fitted_spectrum
from climsketch.emulator.emulator import Emulator
from climsketch.variability.search_limits import at_search_limit
from climsketch.variability.spectral import log_coherence_per_degree
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.axes import fitted_limits
from climsketch_dashboard.figures.content import Axis, ColourScale, Line, Map, Note, Plot, Points
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.bands import POWER, WAVENUMBER, band_menu
from climsketch_dashboard.figures.pages.coherence import COHERENCE

_NOTCHES = range(-20, 21)  # along a slider, with the fit in the middle
_STEPS = np.array(_NOTCHES) / _NOTCHES[-1]
ROUNDING = 1e-3
WORDS = {
    "spectrum": "ϕ lifts the curve, α flattens its left end and ν tilts it; ϕ follows those two so "
    "as to keep the variance. {values}",
    "values": "Here log ϕ is {log_phi}, α is {alpha:.3f} and ν is {nu}.",
    "loose": "Here they have no finite estimate: the sliders start where the search stopped.",
    "lost": "Log-likelihood lost: {size}",
    "gained": "Log-likelihood gained: {size}",
    "size": "{lost:,.0f} ({each:.4f} per value)",
    "fitted": "These are the fitted parameters. Change one to see how much worse others do.",
    "worse": "Against the fit. Were the model true, a loss of 2 would reject a change in one.",
    "better": "The two-stage fit is close to the best, not at it, so a small gain is possible.",
}


def sliders(emulator: Emulator) -> list[Control]:
    parameters = emulator.variability["paper"].parameters
    xi, tau = float(parameters["xi"]), float(parameters["tau"])
    scales = {
        "phi_factor": ("log_phi", 4**_STEPS, "fit × {:.2f}"),
        "alpha_factor": ("alpha", 3**_STEPS, "fit × {:.2f}"),
        "nu_factor": ("nu", 2**_STEPS, "(ν + ½) × {:.2f}"),
        "xi": ("xi", xi ** (16**-_STEPS), "{:.4f}"),
        # A fitted τ can be all but zero, so the upper half adds to it as well as multiplying it.
        "tau": ("tau", tau * 8**_STEPS + 0.05 * _STEPS.clip(0), "{:.3f}"),
    }
    controls = []
    for name, (parameter, values, form) in scales.items():
        options = {float(value): form.format(value) for value in values}
        label = wording.PARAMETER_NAMES[parameter].replace("log ", "")
        fit = float(values[_STEPS.size // 2])
        controls.append(Control(name, label, options, fit, "slider", _NOTCHES))
    return controls


def example_moves(emulator: Emulator) -> dict[str, dict[str, Any]]:
    """Each slider alone, half way to either end."""
    moves: dict[str, dict[str, Any]] = {"As fitted": {}}
    for slider in sliders(emulator):
        options = list(slider.options.items())
        for value, text in (options[len(options) // 4], options[3 * len(options) // 4]):
            moves[f"{slider.label}: {text}"] = {slider.name: value}
    return moves


class Neighbours(NamedTuple):
    """The coherence of adjacent bands, by wavenumber."""

    degrees: float  # between them
    empirical: np.ndarray
    fitted: np.ndarray
    tried: np.ndarray


class PlaygroundPage(Page):
    title = "Playground"

    @cached_property
    def _controls(self) -> list[Control]:
        return [band_menu(self.emulator), *sliders(self.emulator)]

    def controls(self) -> list[Control]:
        return self._controls

    @property
    def _moves(self) -> dict[str, Any]:
        return {c.name: self.choice(c.name) for c in self._controls if c.look == "slider"}

    @cached_property
    def trial(self) -> Trial:
        parameters = self.emulator.variability["paper"].parameters
        return try_parameters(parameters, self.emulator.summaries["spectra"], **self._moves)

    def contents(self) -> list[Note]:
        trial = self.trial
        # The scale comes from the fit, so that it holds still while the sliders move.
        reach = float(f"{2.5 * np.median(self.emulator.variability['paper'].cell_sd()):.1g}")
        field = Map(
            "One year of weather with these parameters",
            "The random numbers never change, so all that moves is due to the parameters, which "
            "act on every latitude at once. ξ and τ tie each latitude to the next.",
            self.emulator.grid,
            trial.field,
            ColourScale("Anomaly (K)", "diverging", np.linspace(-reach, reach, 5).tolist()),
            width="five-twelfths",
        )
        return [_verdict(trial), self._spectrum(trial), field, self._coherence()]

    @cached_property
    def neighbours(self) -> Neighbours:
        parameters = self.emulator.variability["paper"].parameters
        found = coherence(self.emulator.summaries["spectra"], parameters)
        degrees = float(found["separation"].values[0])

        def modelled(given: Any) -> np.ndarray:
            xi, tau = float(given["xi"]), float(given["tau"])
            return np.exp(degrees * log_coherence_per_degree(xi, tau, parameters.sizes["lon"]))

        empirical = found["empirical"].values[0]
        return Neighbours(degrees, empirical, modelled(parameters), modelled(self._moves))

    def _coherence(self) -> Plot:
        found, waves = self.neighbours, np.arange(self.neighbours.fitted.size)
        return Plot(
            "Coherence of adjacent bands",
            "ξ sets its height, and τ how fast it falls for smaller features.",
            Axis("Wavenumber"),
            COHERENCE,
            [
                Points("The runs", waves, found.empirical, "grey"),
                Line("Fitted", waves, found.fitted, dash="dashed", width=1.5),
                Line("These parameters", waves, found.tried, "blue", width=2.5),
            ],
            width="quarter",
        )

    def _spectrum(self, trial: Trial) -> Plot:
        band, spectra = self.choice("band"), self.emulator.summaries["spectra"]
        waves, power = spectra["wavenumber"].values, spectra["periodogram"].values[band]
        parameters = self.emulator.variability["paper"].parameters
        fitted = fitted_spectrum(parameters)[band]
        log_phi, nu = (wording.number(each[band], ".2f") for each in (trial.log_phi, trial.nu))
        values = WORDS["loose" if at_search_limit(parameters)[band] else "values"]
        return Plot(
            f"Spectrum at {wording.latitude(self.emulator.grid.lat[band])} with these parameters",
            WORDS["spectrum"].format(
                values=values.format(log_phi=log_phi, alpha=trial.alpha[band], nu=nu)
            ),
            WAVENUMBER,
            Axis(POWER.label, True, fitted_limits([power, fitted], log=True, margin=0.25)),
            [
                Points("Periodogram", waves, power, "grey"),
                Line("Fitted", waves, fitted, dash="dashed", width=1.5),
                Line("These parameters", waves, trial.spectrum[band], "blue", width=2.5),
            ],
            width="third",
        )


def _verdict(trial: Trial) -> Note:
    lost, each = abs(trial.loglik_lost), abs(trial.loglik_lost_per_value)
    size = WORDS["size"].format(lost=lost, each=each) if each < 1e3 else f"{lost:.1e}"
    reading = "fitted" if lost < ROUNDING else "worse" if trial.loglik_lost > 0 else "better"
    title = WORDS["gained" if trial.loglik_lost < -ROUNDING else "lost"]
    return Note(title.format(size=size), WORDS[reading], width="full")
