"""Emulate a climate model: its forced response to any CO2 scenario, and its variability.

The names in `__all__` are the public interface. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from climsketch.errors import InputError, InputWarning

if TYPE_CHECKING:
    from climsketch.diagnostics.validation import validate
    from climsketch.emulator.emulator import Emulator, load
    from climsketch.fitting.steps import fit, fit_variability
    from climsketch.runs.reading.runs import read_runs
    from climsketch.scenarios.scenario import Scenario
    from climsketch.variability.own.functions import Spectral
else:
    # Imported on first use, so that `climsketch --help` does not wait for xarray and scipy.
    _HOMES = {
        "Emulator": "emulator.emulator",
        "Scenario": "scenarios.scenario",
        "Spectral": "variability.own.functions",
        "fit": "fitting.steps",
        "fit_variability": "fitting.steps",
        "load": "emulator.emulator",
        "read_runs": "runs.reading.runs",
        "validate": "diagnostics.validation",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'climsketch' has no attribute {name!r}")
        return getattr(import_module(f"climsketch.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "Emulator",
    "InputError",
    "InputWarning",
    "Scenario",
    "Spectral",
    "fit",
    "fit_variability",
    "load",
    "read_runs",
    "validate",
]
