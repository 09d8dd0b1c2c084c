"""The names of things that Python and the scripts both show. They are kept in labels.json."""

import json
from pathlib import Path

_LABELS = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))

VIEWS: dict[str, str] = _LABELS["views"]
METHODS: dict[str, str] = _LABELS["methods"]
SEASONS: dict[str, str] = _LABELS["seasons"]
REFERENCES: list[str] = _LABELS["references"]
SYNTHETIC: str = _LABELS["synthetic"]
