"""The dashboard's colours. A test holds these to its style sheet."""

from dataclasses import dataclass

from matplotlib.colors import ListedColormap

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
    "light": Theme(
        "#ffffff", "#1a2130", "#586274", "#d9dde4", "#eaecf0", "#1f5fbf", "#7d4b00", "#fdf3dc"
    ),
    "dark": Theme(
        "#161c28", "#e9ecf2", "#9ca7ba", "#2e374a", "#212938", "#7db2ff", "#f2c572", "#33290f"
    ),
}
ANOMALY = ListedColormap(ramp() / 255)
