"""The model menu: each emulator, with a line that says what it is for."""

from collections.abc import Mapping

from climsketch.emulator.emulator import Emulator


def model_menu(emulators: Mapping[str, Emulator]) -> list[list[str]]:
    """[key, name, purpose] for each."""
    return [[key, each.about.name, _purpose(each)] for key, each in emulators.items()]


def _purpose(emulator: Emulator) -> str:
    if emulator.about.synthetic:
        return "For learning: synthetic data with a known answer"
    return emulator.response["extended"].caveats.purpose
