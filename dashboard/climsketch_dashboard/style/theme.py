"""The style sheets and the icon that the served page and the offline files share."""

from pathlib import Path
from urllib.parse import quote

from climsketch_dashboard.style.palettes import THEMES

_HERE = Path(__file__).parent


def _properties(theme: str) -> str:
    return "".join(f"  --cs-{name}: {colour};\n" for name, colour in THEMES[theme].items())


THEME_CSS = (
    f':root {{\n{_properties("light")}}}\n:root[data-theme="dark"] {{\n{_properties("dark")}}}\n'
    + (_HERE / "theme.css").read_text(encoding="utf-8")
)
# Paper is light, whatever the theme.
BRIEFING_CSS = f".climsketch-briefing .paper {{\n{_properties('light')}}}\n" + (
    _HERE / "briefing.css"
).read_text(encoding="utf-8")
ICON_URL = "data:image/svg+xml," + quote((_HERE / "icon.svg").read_text(encoding="utf-8"))
