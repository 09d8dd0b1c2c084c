"""What a card can show, as plain data. The live page and the report both draw from these."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from climsketch.spatial.grid import Grid

Width = Literal["quarter", "third", "five-twelfths", "half", "seven-twelfths", "two-thirds", "full"]
Dash = Literal["solid", "dashed", "dotted"]


@dataclass(frozen=True)
class Axis:
    label: str  # with units, and never a name from a file: in a notebook, $$...$$ here is TeX
    log: bool = False
    limits: tuple[float, float] | None = None  # fitted to the marks if None
    ticks: Sequence[float] | None = None  # round numbers if None


LATITUDE = Axis("Latitude (°N)", limits=(-92, 92), ticks=range(-90, 91, 30))


@dataclass(frozen=True, eq=False)
class Series:
    label: str
    x: ArrayLike
    y: ArrayLike
    colour: str = "ink"  # a name in style/palettes.json, or "#rrggbb"


@dataclass(frozen=True, eq=False)
class Line(Series):
    """One line, or several that share a label if `y` is (line, x)."""

    dash: Dash = "solid"
    width: float = 2.0
    alpha: float = 1.0
    legend: bool = True


@dataclass(frozen=True, eq=False)
class Points(Series):
    """Dots, with whiskers from `lower` to `upper` if those are given."""

    lower: ArrayLike | None = None
    upper: ArrayLike | None = None
    size: float = 5.0
    legend: bool = True
    names: Sequence[str] | None = None  # a short text above each dot
    names_below: bool = False


@dataclass(frozen=True, eq=False)
class Band:
    """A shaded range, which never widens the axes."""

    label: str
    x: ArrayLike
    lower: ArrayLike
    upper: ArrayLike
    colour: str = "grey"
    legend: bool = True


@dataclass(frozen=True, eq=False)
class Stripes:
    """Stretches of the x axis, shaded from top to bottom. They hold no data."""

    label: str
    spans: Sequence[Sequence[float]]
    colour: str = "grey"
    legend: bool = True


@dataclass(frozen=True, eq=False)
class Infinite:
    """Values with no finite size, drawn as arrowheads at the top of the plot."""

    label: str
    x: ArrayLike
    colour: str = "grey"
    legend: bool = True


Mark = Line | Points | Band | Stripes | Infinite


@dataclass(frozen=True, eq=False)
class Note:
    """A title and a sentence: all there is to show when the data cannot support a figure."""

    title: str  # says what is shown
    reading: str  # says how to read it
    _: KW_ONLY
    width: Width = "half"

    def data(self) -> pd.DataFrame | None:
        """What the card's CSV button downloads."""
        return None


@dataclass(frozen=True, eq=False)
class Table(Note):
    rows: pd.DataFrame  # as displayed; the index is left out
    numbers: pd.DataFrame | None = None  # unrounded, for download, if `rows` holds formatted text
    highlight: Sequence[int] = ()  # positions of rows to emphasise

    def data(self) -> pd.DataFrame:
        return self.rows if self.numbers is None else self.numbers


@dataclass(frozen=True, eq=False)
class Plot(Note):
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    click: str = ""  # says what a click does, if it does anything
    spare_lines: int = 0  # that a choice may add; with room kept, the figure is not built again

    def data(self) -> pd.DataFrame:
        rows = [self._rows(mark) for mark in self.marks if not isinstance(mark, Stripes)]
        return pd.concat(rows, ignore_index=True)

    def _rows(self, mark: Line | Points | Band | Infinite) -> pd.DataFrame:
        x = np.asarray(mark.x)
        columns: dict[str, ArrayLike] = {"series": mark.label, self.x.label: x}
        if isinstance(mark, Infinite):
            return pd.DataFrame(columns | {self.y.label: np.inf})
        if isinstance(mark, Line):
            lines = np.atleast_2d(mark.y)
            if len(lines) > 1:
                labels = [f"{mark.label} {number + 1}" for number in range(len(lines))]
                columns["series"] = np.repeat(labels, x.size)
            columns |= {self.x.label: np.tile(x, len(lines)), self.y.label: lines.ravel()}
            return pd.DataFrame(columns)
        columns[self.y.label] = np.asarray(mark.y) if isinstance(mark, Points) else np.nan
        if mark.lower is not None and mark.upper is not None:
            columns |= {"lower": np.asarray(mark.lower), "upper": np.asarray(mark.upper)}
        if isinstance(mark, Points) and mark.names is not None:
            columns["name"] = list(mark.names)
        return pd.DataFrame(columns)


@dataclass(frozen=True)
class ColourScale:
    label: str
    palette: Literal["diverging", "rain", "ratio", "amount"]
    ticks: Sequence[float]  # evenly spaced; values beyond the first and last take the end colours


@dataclass(frozen=True)
class Outline:
    """A box of latitude and longitude on a map. Those of one label and colour make one shape."""

    label: str
    colour: str
    south: float
    north: float
    west: float = -180.0
    east: float = 180.0


@dataclass(frozen=True, eq=False)
class Map(Note):
    """An equal-area world map of `values`, (lat, lon), or of coastlines and outlines alone."""

    grid: Grid
    values: np.ndarray | None = None
    scale: ColourScale | None = None
    outlines: Sequence[Outline] = ()
    click: str = ""

    def data(self) -> pd.DataFrame:
        if self.values is None or self.scale is None:
            return pd.DataFrame(self.outlines).drop(columns="colour")
        lat, lon = np.meshgrid(self.grid.lat, self.grid.lon, indexing="ij")
        return pd.DataFrame(
            {"lat": lat.ravel(), "lon": lon.ravel(), self.scale.label: self.values.ravel()}
        )


@dataclass(frozen=True, eq=False)
class Globe(Map):
    """A small globe on which the outlines are lit as whole rings. It leans towards the first."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Film(Map):
    """An orthographic globe that plays `frames`, (frame, lat, lon). One frame makes a still."""

    frames: np.ndarray
    labels: Sequence[str]  # one for each frame
    centre: tuple[float, float] = (0.0, 0.0)  # (lat, lon) that faces the eye, to the nearest 15°

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", self.frames[0])

    def data(self) -> pd.DataFrame:
        assert self.scale is not None
        frames = zip(self.labels, self.frames, strict=True)
        cells = super().data().drop(columns=self.scale.label)
        return cells.assign(**{f"{self.scale.label}, {name}": f.ravel() for name, f in frames})


@dataclass(frozen=True)
class Part:
    """A stretch of the report: the same row of cards under each of the reader's choices."""

    title: str
    choices: dict[str, list[Note]]  # with one entry, no menu is shown
    menu: str = ""  # what the menu chooses, such as "Latitude"
    first: str | None = None  # the choice shown at first
