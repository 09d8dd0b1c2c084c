"""A page of figures: what it shows under each choice, wherever it is then drawn."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, Self

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.background import Job
from climsketch_dashboard.figures.content import Note
from climsketch_dashboard.style import labels


@dataclass(frozen=True)
class Control:
    """A choice among `options`, value to wording. With "toggles" the choice is a list of values."""

    name: str
    label: str
    options: Mapping[Any, str]
    default: Any
    look: Literal["menu", "buttons", "slider", "toggles"] = "menu"
    # A number for each option, such as its latitude. Links then hold that in place of the value,
    # and mean the nearest option on any emulator.
    positions: Sequence[float] | None = None
    # Or "kind/name" for each, such as "held-out/ssp126". Links then hold that, and on an emulator
    # that lacks it mean the first option of the same kind.
    names: Sequence[str] | None = None


class Page(ABC):
    """One screenful: cards that follow from the emulator, the method and the visitor's choices.

    A view's pages share their choices, which links them. The report draws the same pages.
    """

    title: ClassVar[str]
    given: Sequence = ()  # the climate model's own (scenario, runs), if any are at hand

    def __init__(self, emulator: Emulator, method: str = "extended", **chosen: Any) -> None:
        self.emulator, self.method, self.chosen = emulator, method, chosen

    def controls(self) -> list[Control]:
        return []

    def choice(self, name: str) -> Any:
        if name in self.chosen:
            return self.chosen[name]
        return next(control.default for control in self.controls() if control.name == name)

    @property
    def method_shown(self) -> str | None:
        """The method that the cards are of, where it makes a difference. Saved figures name it."""
        return None

    @abstractmethod
    def contents(self) -> list[Note]: ...

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        """The choices made by a click on a clickable card. On a map, (x, y) is (lon, lat)."""
        return {}

    def jobs(self) -> list[Job]:
        """Slow work that the contents are not whole without. They are redrawn as it ends."""
        return []

    def finished(self) -> Self:
        """Once its slow work is done, for whoever cannot draw it twice."""
        for job in self.jobs():
            job.start(self.emulator).result()
        return self


def credit_line(emulator: Emulator) -> str:
    about = emulator.about
    unlabelled = about.synthetic and "synthetic" not in about.credit.lower()
    label = f"{labels.SYNTHETIC} " * unlabelled
    return f"{label}{about.subject}, emulated by climsketch. {about.credit}".strip()
