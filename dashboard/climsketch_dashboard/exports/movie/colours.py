"""The page's colours, as Matplotlib takes them."""

from dataclasses import dataclass, fields

from matplotlib.colors import ListedColormap

from climsketch_dashboard.style import palettes
from climsketch_dashboard.style.ramps import ramp


@dataclass(frozen=True)
class Theme:
    card: str
    ink: str
    muted: str
    line: str
    grid: str
    accent: str
    caution: str
    caution_fill: str


THEMES = {
    name: Theme(*(colours[part.name.replace("_", "-")] for part in fields(Theme)))
    for name, colours in palettes.THEMES.items()
}
ANOMALY = ListedColormap(ramp() / 255)
