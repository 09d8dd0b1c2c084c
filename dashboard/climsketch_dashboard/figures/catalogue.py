"""Which pages each statistical tab has, and whose runs they describe."""

import re
from functools import cache

from climsketch import load
from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages import assumptions, covariances, earth
from climsketch_dashboard.figures.pages.bands import BandsPage
from climsketch_dashboard.figures.pages.coherence import CoherencePage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage
from climsketch_dashboard.figures.pages.successors.links import LinksPage
from climsketch_dashboard.figures.pages.successors.surfaces import SurfacesPage
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.figures.pages.waves import WavesPage
from climsketch_dashboard.style import labels

PAGES: dict[str, tuple[type[Page], ...]] = {
    "latitudes": (BandsPage, WavesPage, CoherencePage, LinksPage, SurfacesPage, PlaygroundPage),
    "covariances": covariances.PAGES,
    "assumptions": assumptions.PAGES,
    "trust": (TrustPage,),
}
REMARKS = dict.fromkeys(
    ("latitudes", "assumptions"),
    "This tab shows the 2013 paper's model, whichever method is chosen.",
)


def source_of(emulator: Emulator) -> Emulator:
    """The emulator whose runs the paper's figures describe. earth has none, and borrows PCM's."""
    return _pcm() if emulator.about.borrowed_runs else emulator


@cache
def _pcm() -> Emulator:
    return load("pcm")


def pages_of(view: str, emulator: Emulator) -> dict[type[Page], Emulator]:
    """The view's pages in order, each with the emulator that it is to be built on."""
    own = earth.PAGES if view == "trust" and earth.has_checks(emulator) else ()
    papers = dict.fromkeys(PAGES[view], source_of(emulator))
    return dict.fromkeys(own[:1], emulator) | papers | dict.fromkeys(own[1:], emulator)


def key_of(kind: type[Page]) -> str:
    """The page's name in links. A page that is retitled must keep its old key here."""
    return "runs" if kind is TrustPage else "-".join(re.findall(r"\w+", kind.title.lower()))


def title_of(kind: type[Page]) -> str:
    return "Simulations (Figure 5)" if kind is TrustPage else kind.title


def whose_runs(chosen: Emulator, shown: Emulator) -> str:
    """What must be said above figures of `shown`, to someone who chose `chosen`."""
    if shown.about.synthetic:
        return labels.SYNTHETIC
    if shown is chosen:
        return ""
    return f"The runs of {chosen.about.borrowed_runs}, whose weather {chosen.about.name} borrows."
