"""The Covariances tab: which model of variability fits best, and what each implies."""

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.content import Part
from climsketch_dashboard.figures.pages import comparison, conditioning
from climsketch_dashboard.figures.pages.successors.scores import ScoresPage

PAGES = (comparison.ComparisonPage, ScoresPage, *conditioning.PAGES)


def report_parts(emulator: Emulator) -> list[Part]:
    return [
        *comparison.report_parts(emulator),
        Part(ScoresPage.title, {"": ScoresPage(emulator).contents()}),
        *conditioning.report_parts(emulator),
    ]
