"""The whole dashboard as static files: the served page, with its packets written ahead."""

import hashlib
import json
from collections.abc import Callable, Mapping
from pathlib import Path
from string import Template

from climsketch.emulator.emulator import Emulator
from climsketch.files import PathLike
from climsketch_dashboard.exports.site import climate, explore
from climsketch_dashboard.exports.site.boards import Boards
from climsketch_dashboard.exports.site.folder import MARK, Folder, site_folder
from climsketch_dashboard.packets import sketch
from climsketch_dashboard.packets.menu import model_menu
from climsketch_dashboard.style import labels
from climsketch_dashboard.style.limits import page_limits
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS
from climsketch_dashboard.web import loader

_TEMPLATE = Template((Path(__file__).parent / "index.html").read_text(encoding="utf-8"))


def write_site(
    emulators: Mapping[str, Emulator],
    path: PathLike,
    *,
    progress: Callable[[str, float], None] | None = None,
) -> int:
    """Write a site that opens on the first emulator, and return its size in bytes.

    An older site in the folder stays whole until the new one is. Other files are left alone.
    """
    tell = progress or (lambda *_: None)
    with site_folder(path) as folder:
        files, boards = explore.shared_files(folder), Boards(folder)
        for number, (key, emulator) in enumerate(emulators.items()):
            tell(f"{emulator.about.name}: maps and weather", number / len(emulators))
            files |= explore.emulator_files(folder, key, emulator)
            files |= climate.emulator_files(folder, key, emulator)
            tell(f"{emulator.about.name}: statistics", (number + 0.5) / len(emulators))
            files |= boards.emulator_files(key, emulator)
        files |= boards.shared_files()
        return _publish(folder, emulators, files)


def _publish(folder: Folder, emulators: Mapping[str, Emulator], files: dict[str, str]) -> int:
    key, first = next(iter(emulators.items()))
    opening = {
        "models": model_menu(emulators),
        "tabs": list(labels.VIEWS.items()),
        "icon": ICON_URL,
        "seeds": explore.SEEDS,
        "mostYears": explore.MOST_YEARS,
        "limits": page_limits(),
        "state": {"model": key, "method": "extended", "seed": explore.SEEDS[0], "view": "explore"}
        | sketch.opening_of(first, sketch.opening_scenario(first)),
        "files": files,
    }
    parts = {
        "mark": MARK,
        "icon": ICON_URL,
        "styles": THEME_CSS + loader.styles("explore/css/*.css", "site/*.css"),
        "scripts": loader.page_scripts("host/site.js"),
        "opening": json.dumps(opening).replace("<", "\\u003c"),  # no text can close the element
    }
    edition = hashlib.sha256(json.dumps(parts).encode()).hexdigest()
    return folder.publish(_TEMPLATE.substitute(parts, edition=edition))
