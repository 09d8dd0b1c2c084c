"""What one place's year says about the rest of the globe's."""

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.content import Part
from climsketch_dashboard.figures.pages.conditioning.correlation import CorrelationPage
from climsketch_dashboard.figures.pages.conditioning.held import HeldPage

PAGES = (CorrelationPage, HeldPage)


def report_parts(emulator: Emulator) -> list[Part]:
    return [Part(kind.title, {"": kind(emulator).finished().contents()}) for kind in PAGES]
