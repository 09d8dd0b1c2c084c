"""The measures of a slide, in points. The page lays its deck out by the same ones."""

import json
from pathlib import Path
from typing import Any

SLIDE: dict[str, Any] = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
