"""The packets of Explore, each under the key that web/site/answers.js makes of its request."""

from typing import Any

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch.scenarios.pathways import FIRST_YEAR
from climsketch_dashboard.exports.offline import page_holding
from climsketch_dashboard.exports.site.folder import Folder
from climsketch_dashboard.packets import places, sea, sketch, supply

SEEDS = (1, 2, 3)  # as many simulations as a chart shows at once
MOST_YEARS = sketch.CALENDAR_HORIZONS[-1] - FIRST_YEAR + 1
_WEATHER_BYTES = 10_000_000  # of one simulation; a finer grid than 96x144 is thinned


def key_of(*parts: object) -> str:
    return "/".join(f"{x:g}" if isinstance(x, float) else str(x) for x in parts if x is not None)


def shared_files(folder: Folder) -> dict[str, str]:
    before, after = page_holding("\0").split("\0")
    packets = {
        "atlas": supply.atlas_packet(),
        "gazetteer": places.gazetteer_packet(),
        "offline": {"before": before, "after": after},  # for web/host/offline-copy.js to fill
    }
    return {key: folder.add(packet) for key, packet in packets.items()}


def emulator_files(folder: Folder, model: str, emulator: Emulator) -> dict[str, str]:
    files = {key_of("towns", model): folder.add(places.towns_packet(emulator.grid))}
    for method in METHODS:
        files[key_of("kit", model, method)] = folder.add(supply.emulator_packet(emulator, method))
        files[key_of("areas", model, method)] = folder.add(places.areas_packet(emulator, method))
        for seed in SEEDS:
            weather = supply.weather_of(emulator, method, seed, MOST_YEARS, _WEATHER_BYTES)
            files[key_of("weather", model, method, seed)] = folder.add(_split(folder, weather))
    if any(each.parts for each in emulator.quantities.values()):
        files["shores"] = folder.add(sea.shores_packet())
    for variable, season in emulator.fields():
        count = emulator.quantities[variable].count
        for threshold in count.thresholds if count else [None]:
            packet = supply.field_packet(emulator, variable, season, threshold)
            files[key_of("field", model, variable, season, threshold)] = folder.add(packet)
    return files


def _split(folder: Folder, weather: dict[str, Any]) -> dict[str, Any]:
    """Most visitors stop at the first horizon, and need not fetch the centuries after it."""
    ends = [year - FIRST_YEAR + 1 for year in sketch.CALENDAR_HORIZONS]
    stretches = [
        {"from": start, "file": folder.add({"values": weather["values"][start:end]})}
        for start, end in zip([0, *ends], ends, strict=False)
    ]
    return weather | {"values": None, "stretches": stretches}
