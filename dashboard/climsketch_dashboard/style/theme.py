"""The style sheets and the icon that the served page and the offline files share."""

from pathlib import Path
from urllib.parse import quote

from climsketch_dashboard.style.palettes import THEMES

_HERE = Path(__file__).parent


def _properties(theme: str) -> str:
    return "".join(f"  --cs-{name}: {colour};\n" for name, colour in THEMES[theme].items())


def _sheet(name: str) -> str:
    return (_HERE / f"{name}.css").read_text(encoding="utf-8")


THEME_CSS = (
    f':root {{\n{_properties("light")}}}\n:root[data-theme="dark"] {{\n{_properties("dark")}}}\n'
    + _sheet("theme")
)
# Paper is light, whatever the theme.
_PAPER_CSS = f".climsketch-paper .paper {{\n{_properties('light')}}}\n" + _sheet("paper")
BRIEFING_CSS, SLIDES_CSS = _PAPER_CSS + _sheet("briefing"), _PAPER_CSS + _sheet("slides")
ICON_URL = "data:image/svg+xml," + quote((_HERE / "icon.svg").read_text(encoding="utf-8"))
