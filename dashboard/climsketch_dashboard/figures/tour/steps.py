"""Where each step of the tour goes, what it shows there, and what it asks of the learner."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from climsketch_dashboard.figures.content import Width
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.tour import findings
from climsketch_dashboard.figures.tour.mending import MendingPage
from climsketch_dashboard.figures.tour.simulation import SimulationPage


@dataclass(frozen=True)
class Step:
    title: str
    view: str
    page: str
    task: str
    tell: Callable[[Any], findings.Finding]  # takes the page, with the learner's choices
    cards: Mapping[int, Width]  # those of the page's cards that are shown
    controls: tuple[str, ...] = ()
    start: Mapping[str, str] = field(default_factory=dict)  # choices, as in a link
    variant: type[Page] | None = None  # shown in place of the page


STEPS = (
    Step(
        "Members differ only by weather",
        "assumptions",
        "members",
        "Subtract one member from another, and watch the trend.",
        findings.members,
        {0: "half", 1: "half"},
        ("minus",),
        {"minus": "none"},
    ),
    Step(
        "A ring of latitude becomes a periodogram",
        "latitudes",
        "ring-to-spectrum",
        f"Add waves until they hold {findings.ENOUGH_OF_A_RING:.0%} of the ring's variance. "
        "Then try another latitude.",
        findings.waves,
        {0: "quarter", 1: "five-twelfths", 2: "third"},
        ("band", "waves", "draw"),
        {"waves": "0"},
    ),
    Step(
        "What ϕ, α and ν each do to the map",
        "latitudes",
        "playground",
        "Move each of the three sliders. Which changes the colours but not the shapes?",
        findings.shape,
        {1: "half", 2: "half"},
        findings.SHAPE_SLIDERS,
    ),
    Step(
        "Coherence ties the rings together",
        "latitudes",
        "playground",
        "Lower ξ until the map breaks into stripes. Then see what τ does.",
        findings.coherence,
        {3: "half", 2: "half"},
        ("xi", "tau"),
    ),
    Step(
        "Where each model misses: contrasts",
        "covariances",
        "model-comparison",
        "Switch on more models until one follows the east-west dots.",
        findings.contrasts,
        {0: "third", 1: "third", 3: "third"},
        ("models",),
        {"models": "mat"},
    ),
    Step(
        "Where the mean misses: lack of fit",
        "trust",
        "runs",
        "Click one of the darkest cells. Then see whether an in-sample scenario looks better.",
        findings.lack_of_fit,
        {0: "half", 3: "half"},
        ("case", "place"),
    ),
    Step(
        "A conditional simulation",
        "trust",
        "runs",
        "Find a cell with wild weather, as at the edge of the sea ice. Then change the scenario.",
        findings.simulation,
        {0: "five-twelfths", 1: "seven-twelfths"},
        ("case", "place"),
        {"case": "in-sample/"},
        SimulationPage,
    ),
    Step(
        "Where axial symmetry fails",
        "assumptions",
        "axial-symmetry",
        "Click the latitude where you think symmetry fails most.",
        findings.symmetry,
        {0: "half", 1: "half"},
        ("band",),
        {"band": "-40"},
    ),
    Step(
        "Where sp loses, and what mends it",
        "covariances",
        "score-against-parameters",
        "Try each successor. Which brings the Laplacian closest to 1, and which scores highest?",
        findings.mending,
        {0: "seven-twelfths", 1: "five-twelfths"},
        ("successor",),
        {"successor": "sp-varying"},
        MendingPage,
    ),
)
