"""Names and numbers as the views write them."""

import numpy as np

from climsketch_dashboard.style import labels

METHOD_NAMES = labels.METHODS | {"pattern scaling": "Pattern scaling"}
PARAMETER_NAMES = {
    "log_phi": "Level log ϕ",
    "alpha": "Inverse range α",
    "nu": "Smoothness ν",
    "xi": "Coherence ξ",
    "tau": "Coherence decay τ",
    "ar_land": "Memory on land φ₁",
    "ar_ocean": "Memory at sea φ₀",
}


def method_phrase(method: str) -> str:
    return {"extended": "the extended method", "paper": "the paper's method"}.get(method, method)


def latitude(lat: float) -> str:
    return f"{abs(lat):.1f}°{'S' if lat < 0 else 'N'}"


def place(lat: float, lon: float) -> str:
    east = (lon + 180) % 360 - 180
    return f"{latitude(lat)} {abs(east):.1f}°{'W' if east < 0 else 'E'}"


def number(value: float, form: str) -> str:
    """With a true minus sign, or a dash if it is missing."""
    return format(value, form).replace("-", "−") if np.isfinite(value) else "–"
