"""Runs of a toy model, to try `fit` on. They are synthetic: no real climate model made them."""

from climsketch.runs.synthetic import (
    CREDIT,
    MODEL_NAME,
    SCENARIOS,
    EnergyBalanceModel,
    demo_runs,
    demo_years,
    regular_grid,
)

__all__ = [
    "CREDIT",
    "MODEL_NAME",
    "SCENARIOS",
    "EnergyBalanceModel",
    "demo_runs",
    "demo_years",
    "regular_grid",
]
