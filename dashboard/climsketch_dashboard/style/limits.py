"""The page's own bounds, kept in limits.json, and those of the core that the scripts need."""

import json
from pathlib import Path

from climsketch import limits
from climsketch.physics.gases import GASES
from climsketch.scenarios import pathways

_LIMITS = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))

MAX_SEED: int = _LIMITS["seed"]
MAX_PINS: int = _LIMITS["pins"]
WORST_MISFIT: int = _LIMITS["worstMisfit"]  # where the lack-of-fit maps' colours end


def page_limits() -> dict[str, object]:
    return {
        "lowestCo2": limits.MIN_CO2_PPM,
        "highestCo2": limits.MAX_CO2_PPM,
        "linkLength": limits.MAX_LINK_CHARACTERS,
        "lenders": list(pathways.FUTURES),
        "gases": {name: gas.most for name, gas in GASES.items()},
    }
