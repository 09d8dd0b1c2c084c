"""Which pages each statistical tab has, and whose runs they describe."""

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages import assumptions
from climsketch_dashboard.figures.pages.bands import BandsPage
from climsketch_dashboard.figures.pages.coherence import CoherencePage
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage
from climsketch_dashboard.figures.pages.trust import TrustPage

PAGES: dict[str, tuple[type[Page], ...]] = {
    "latitudes": (BandsPage, CoherencePage, PlaygroundPage),
    "covariances": (ComparisonPage,),
    "assumptions": assumptions.PAGES,
    "trust": (TrustPage,),
}


def source_of(emulator: Emulator) -> Emulator:
    """The emulator whose runs the paper's figures describe."""
    return emulator


def pages_of(view: str, emulator: Emulator) -> dict[type[Page], Emulator]:
    """The view's pages in order, each with the emulator that it is to be built on."""
    return dict.fromkeys(PAGES[view], source_of(emulator))
