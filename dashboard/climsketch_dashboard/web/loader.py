"""Hands the scripts to a browser with neither a bundler nor a server.

The served page, the offline page and the report all load them this way: each module is a data URL
in an import map, under the name `climsketch/<folder>/<file>`.
"""

import base64
import json
import os
import re
from functools import cache
from pathlib import Path
from typing import Literal

_WEB = Path(__file__).resolve().parent
_IMPORT = re.compile(r'from "(\.\.?/[\w./-]+)"(?: with \{ type: "json" \})?')


def _name_of(path: Path) -> str:
    return f"climsketch/{path.parent.name}/{path.name}"


@cache
def _module(path: Path) -> tuple[str, tuple[Path, ...]]:
    """Its data URL, and the files that it imports."""
    source, imported = path.read_text(encoding="utf-8"), []

    def by_name(match: re.Match[str]) -> str:
        # A data URL has no folder for a path to be relative to.
        imported.append(Path(os.path.normpath(path.parent / match[1])))
        return f'from "{_name_of(imported[-1])}"'

    # Not every browser imports JSON, so it travels as a module.
    source = f"export default {source}" if path.suffix == ".json" else _IMPORT.sub(by_name, source)
    encoded = base64.b64encode(source.encode()).decode()
    return f"data:text/javascript;charset=utf-8;base64,{encoded}", tuple(imported)


def import_map(*entries: str) -> dict[Literal["imports", "scopes"], dict[str, str]]:
    """The modules named, such as "host/offline.js", and all that they import."""
    urls, waiting = {}, [_WEB / entry for entry in entries]
    while waiting:
        if _name_of(path := waiting.pop()) not in urls:
            urls[_name_of(path)], imported = _module(path)
            waiting += imported
    return {"imports": urls}


def source(path: str) -> str:
    """The text of a module that imports nothing."""
    return (_WEB / path).read_text(encoding="utf-8")


def component_script(entry: str) -> str:
    """For a Panel component, whose `_importmap` must then be `import_map(entry)`."""
    return f'export {{ render }} from "climsketch/{entry}";'


def page_scripts(entry: str) -> str:
    """HTML that runs a module once the page has been read."""
    return (
        f'<script type="importmap">{json.dumps(import_map(entry))}</script>\n'
        f'<script type="module">import "climsketch/{entry}";</script>'
    )


def styles(*patterns: str) -> str:
    """The style sheets that match each pattern in turn, such as "explore/css/*.css"."""
    paths = [path for pattern in patterns for path in sorted(_WEB.glob(pattern))]
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
