"""The paper's Figure 2 and Table 1: the spectrum of each latitude, and what ties them together."""

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.content import Part
from climsketch_dashboard.figures.pages.bands import BandsPage, band_options
from climsketch_dashboard.figures.pages.coherence import CoherencePage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage, example_moves
from climsketch_dashboard.figures.pages.successors.links import LinksPage
from climsketch_dashboard.figures.pages.successors.surfaces import SurfacesPage
from climsketch_dashboard.figures.pages.waves import WavesPage

_BANDS_IN_REPORT = 64


def report_parts(emulator: Emulator) -> list[Part]:
    options, first = band_options(emulator), BandsPage(emulator).choice("band")
    step = -(-len(options) // _BANDS_IN_REPORT)
    bands = {band: name for band, name in options.items() if (band - first) % step == 0}
    return [
        Part(
            BandsPage.title,
            {name: BandsPage(emulator, band=band).contents() for band, name in bands.items()},
            "Latitude",
            bands[first],
        ),
        *(
            Part(kind.title, {"": kind(emulator).contents()})
            for kind in (WavesPage, CoherencePage, LinksPage, SurfacesPage)
        ),
        Part(
            PlaygroundPage.title,
            {
                name: PlaygroundPage(emulator, **move).contents()
                for name, move in example_moves(emulator).items()
            },
            "Parameters",
        ),
    ]
