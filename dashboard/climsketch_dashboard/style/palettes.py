"""Every colour, for the light and the dark page. They are kept in palettes.json.

The marks' hues are Okabe and Ito's, which survive colour blindness, lightened where a dark page
would swallow them.
"""

import json
from pathlib import Path

_PALETTES = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))

THEMES: dict[str, dict[str, str]] = _PALETTES["themes"]
MAP: dict[str, str] = _PALETTES["map"]
PATHWAYS: dict[str, str] = _PALETTES["pathways"]
RAMPS: dict[str, list[list[float]]] = _PALETTES["ramps"]  # OKLCH: lightness, chroma, hue
ANOMALY_STOPS: list[float] = _PALETTES["anomalyStops"]  # K, evenly spaced on earth's colour bar
STEPS_BETWEEN_STOPS: int = _PALETTES["stepsBetweenStops"]
SERIES = ("blue", "red", "green", "purple", "orange", "sky")


def resolve(colour: str, theme: str) -> str:
    """A mark's or the theme's colour by its name. Any other is already a colour."""
    return _PALETTES["marks"][theme].get(colour) or THEMES[theme].get(colour, colour)
