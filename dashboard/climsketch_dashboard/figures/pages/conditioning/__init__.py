"""What one place's year says about the rest of the globe's."""

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.content import Part
from climsketch_dashboard.figures.pages.conditioning.correlation import CorrelationPage
from climsketch_dashboard.figures.pages.conditioning.held import HeldPage

PAGES = (CorrelationPage, HeldPage)


def report_parts(emulator: Emulator) -> list[Part]:
    parts = []
    for page in (kind(emulator) for kind in PAGES):
        for job in page.jobs():
            job.start(emulator).result()
        parts.append(Part(page.title, {"": page.contents()}))
    return parts
