"""One picture of the film. What never changes is drawn once, and the rest over a copy of it."""

import textwrap
from typing import Any

import numpy as np
from cartopy.mpl.geoaxes import GeoAxes
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.patheffects import withStroke
from matplotlib.text import Text

from climsketch_dashboard.exports.movie.colours import Theme
from climsketch_dashboard.exports.movie.globe import Globe
from climsketch_dashboard.exports.movie.lettering import fonts_for, lines_of, one_line
from climsketch_dashboard.exports.movie.story import Story
from climsketch_dashboard.exports.movie.surface import Surface
from climsketch_dashboard.style import palettes

_INCHES_HIGH = 7.2  # so that type keeps its share of the picture at any size
_GLOBE_LEFT, _GLOBE_TOP, _GLOBE_SIZE = 0.055, 0.04, 0.72  # shares of the width, height and height
_MARGIN, _HEADINGS_LEFT, _CHARTS_LEFT, _CHARTS_RIGHT = 0.03, 0.5, 0.535, 0.965
_TITLE_WIDTH = 0.32  # of the picture's
_TITLE_LETTER_POINTS = 440  # about how many letters fit on a line, times their size
_TITLE_TYPE = ((21, 1), (16, 1), (16, 2), (13, 2), (12, 3), (10, 3))  # points, and lines
_CAPTION_LETTER_POINTS = 1575
_CAPTION_TYPE = ((9, 4), (7, 6))  # points, and lines
_COAST = palettes.MAP["ink"]


def _fitted(text: str, characters: int) -> str:
    line = one_line(text)
    return line if len(line) <= characters else line[: characters - 1] + "…"


def _signed(value: float, form: str) -> str:
    return format(value, f"+z{form}").replace("-", "−")


def _short(value: float) -> str:
    """A count in few letters: 365, 6,000, 30k, 3 m, 4.2 bn."""
    for size, suffix in ((1e9, " bn"), (1e6, " m"), (1e3, "k")):
        if value >= max(size, 2e4):
            return f"{value / size:.3g}{suffix}"
    return f"{value:,g}"


class Frames:
    def __init__(self, story: Story, theme: Theme, height: int) -> None:
        self._story, self._theme = story, theme
        self.size = width, height = 2 * round(height * 8 / 9), height - height % 2  # video's rule
        dpi = height / _INCHES_HIGH
        # A quarter of a pixel over keeps rounding from losing a row or a column.
        self.figure = Figure(
            ((width + 0.25) / dpi, (height + 0.25) / dpi), dpi, facecolor=theme.card
        )
        self._canvas = FigureCanvasAgg(self.figure)
        self._moving: list[Artist] = []
        self._curves: list[tuple[Line2D, np.ndarray]] = []

        self._add_globe()
        self._add_colour_bar()
        self._add_words()
        self._add_charts()
        for artist in self._moving:
            artist.set_animated(True)
        self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)

    def draw(self, position: int, centre: float) -> np.ndarray:
        """RGBA rows, of the year at `position` seen from above longitude `centre`."""
        story = self._story
        self._canvas.restore_region(self._background)
        picture = np.asarray(self._canvas.buffer_rgba())
        picture.view(np.uint32).put(self._globe_pixels, self._surface.pixels(position, centre))

        self._coastlines.set_data(*self._globe.coastlines(centre))
        self._graticule.set_data(*self._globe.graticule(centre))
        for line, values in self._curves:
            line.set_data(story.years[: position + 1], values[: position + 1])
        self._year.set_text(f"{'Year ' * story.idealised}{story.years[position]}")
        self._co2.set_text(f"{story.co2[position]:,.0f} ppm")
        value = story.shown[position]
        written = _signed(value, f".{story.decimals}f") if story.is_change else _short(round(value))
        self._warming.set_text(f"{written} {story.unit}")
        self._beyond.set_visible(bool(story.extrapolated[position]))
        for artist in self._moving:
            self.figure.draw_artist(artist)
        return picture

    def _add_globe(self) -> None:
        width, height = self.size
        diameter = round(_GLOBE_SIZE * height)
        left, top = round(_GLOBE_LEFT * width), round(_GLOBE_TOP * height)
        self._globe = globe = Globe(self._story.grid, diameter)
        rows, columns = np.nonzero(globe.inside)
        self._globe_pixels = (rows + top) * width + columns + left
        self._surface = Surface(self._story, globe)

        box = np.array([left, height - top - diameter, diameter, diameter]) / (self.size * 2)
        axes: GeoAxes = self.figure.add_axes(tuple(box), projection=globe.projection)
        axes.set_global()
        axes.set_axis_off()
        on_globe: dict[str, Any] = {"color": _COAST, "transform": axes.transData, "clip_on": False}
        self._graticule = axes.add_line(Line2D([], [], linewidth=0.5, alpha=0.18, **on_globe))
        self._coastlines = axes.add_line(Line2D([], [], linewidth=0.8, alpha=0.8, **on_globe))
        # A pale edge keeps them visible on the darkest colours.
        self._coastlines.set_path_effects([withStroke(linewidth=2, foreground="white", alpha=0.22)])
        rim = Circle((0.5, 0.5), 0.5, transform=axes.transAxes, clip_on=False, fill=False)
        rim.set(edgecolor=self._theme.muted, linewidth=max(1.2, 110 / self.figure.dpi))
        self._moving += [self._graticule, self._coastlines, axes.add_patch(rim)]

    def _add_colour_bar(self) -> None:
        story, scale = self._story, self._story.scale
        middle = _GLOBE_LEFT + _GLOBE_SIZE * 9 / 32
        axes = self.figure.add_axes((middle - 0.19, 0.165, 0.38, 0.02))
        shades = ScalarMappable(Normalize(0, 1), scale.colours)
        ends = "both" if story.is_change else "neither"
        bar = self.figure.colorbar(shades, axes, orientation="horizontal", extend=ends)
        marks = [_signed(x, ".3g") if x and story.is_change else _short(x) for x in scale.ticks]
        bar.set_ticks(scale.along(scale.ticks).tolist(), labels=marks)
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0, labelsize=11, labelcolor=self._theme.muted)
        self._write(middle, 0.197, story.map_title, 12, ha="center")

    def _write(self, x: float, y: float, text: str, size: float, **style: object) -> Text:
        written = self.figure.text(x, y, text, size=size, family=fonts_for(text), parse_math=False)
        written.set(**{"color": self._theme.ink, **style})
        return written

    def _add_title(self) -> None:
        """A long one takes more lines and smaller type, and stops short of the year."""
        for size, most_lines in _TITLE_TYPE:
            lines = lines_of(self._story.title, _TITLE_LETTER_POINTS // size)
            if len(lines) <= most_lines:
                break
        else:
            lines = [lines[0], f"{lines[1]}…", lines[-1]]
        text = "\n".join(lines)
        weight = "bold" if len(fonts_for(text)) == 1 else "normal"  # another font may have no bold
        title = self._write(_HEADINGS_LEFT, 0.905, text, size, weight=weight)
        room = _TITLE_WIDTH * self.size[0]
        title.set_fontsize(size * min(room / max(title.get_window_extent().width, 1), 1))

    def _add_caption(self) -> None:
        """A long one takes smaller type and more lines, so that caveats and credits stay whole."""
        paragraphs = [_fitted(paragraph, 800) for paragraph in self._story.caption]
        for size, room in _CAPTION_TYPE:
            width = int(_CAPTION_LETTER_POINTS / size)
            lines = [line for each in paragraphs for line in textwrap.wrap(each, width)]
            if len(lines) <= room:
                break
        else:
            lines = [
                textwrap.fill(each, width, max_lines=3, placeholder="…") for each in paragraphs
            ]
        self._write(_MARGIN, 0.02, "\n".join(lines), size, color=self._theme.muted, va="bottom")

    def _add_words(self) -> None:
        story, theme = self._story, self._theme
        self._add_title()
        self._write(_HEADINGS_LEFT, 0.862, _fitted(story.subtitle, 58), 13, color=theme.muted)
        self._year = self._write(_CHARTS_RIGHT, 0.905, "", 24, weight="bold", ha="right")
        self._add_caption()
        badge = {
            "color": theme.caution,
            "weight": "bold",
            "bbox": {"boxstyle": "round,pad=0.4", "fc": theme.caution_fill, "lw": 0},
        }
        if story.synthetic:
            self._write(_MARGIN - 0.008, 0.935, "Synthetic data", 12, **badge)
        self._beyond = self._write(_MARGIN - 0.008, 0.255, "Extrapolated", 12, **badge)
        self._moving += [self._year, self._beyond]

    def _add_charts(self) -> None:
        story, theme = self._story, self._theme
        axes, self._co2 = self._add_chart(0.575, 0.19, "CO₂ in the air, ppm")
        self._add_curve(axes, story.co2, theme.accent, 2.4)
        axes, self._warming = self._add_chart(0.175, 0.28, story.chart_title)
        if not story.is_change:
            axes.yaxis.set_major_formatter(lambda value, _: _short(value))
        colour = story.scale.curve
        name = "Forced mean" if story.band is None else "Best estimate"
        keys = {name: self._add_curve(axes, story.forced, colour, 2.4)}
        if story.band is not None:
            keys["Very likely range"] = axes.fill_between(
                story.years, *story.band, color=colour, alpha=0.18, linewidth=0
            )
        if story.seed is not None:
            keys["This simulation"] = self._add_curve(axes, story.shown, theme.ink, 0.9)
        if story.extrapolated.any():
            edges = np.repeat(story.years, 2) + np.tile([-0.5, 0.5], story.years.size)
            keys[story.beyond] = axes.fill_between(
                *(edges, 0, 1, np.repeat(story.extrapolated, 2)),
                transform=axes.get_xaxis_transform(),
                color=theme.caution_fill,
                zorder=0,
            )
        axes.legend(
            keys.values(), keys, loc="best", fontsize=10.5, labelcolor=theme.muted
        ).get_frame().set(facecolor=theme.card, linewidth=0, alpha=0.85)

    def _add_chart(self, bottom: float, height: float, title: str) -> tuple[Axes, Text]:
        theme, years = self._theme, self._story.years
        axes = self.figure.add_axes((_CHARTS_LEFT, bottom, _CHARTS_RIGHT - _CHARTS_LEFT, height))
        axes.set(facecolor="none", xlim=(years[0], years[-1]), axisbelow=True)
        axes.spines[:].set_visible(False)
        axes.grid(axis="y", color=theme.line, linewidth=0.8)
        axes.tick_params(length=0, labelsize=11, labelcolor=theme.muted)
        axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
        axes.locator_params("x", nbins=6, integer=True)
        axes.ticklabel_format(useOffset=False)
        top = bottom + height + 0.022
        self._write(_HEADINGS_LEFT, top, title, 13, weight="bold")
        value = self._write(_CHARTS_RIGHT, top, "", 16, weight="bold", ha="right")
        self._moving.append(value)
        return axes, value

    def _add_curve(self, axes: Axes, values: np.ndarray, colour: object, width: float) -> Artist:
        """Faint throughout, and in full up to the year on show."""
        axes.plot(self._story.years, values, color=colour, linewidth=width, alpha=0.22)
        (line,) = axes.plot([], [], color=colour, linewidth=width, clip_on=False)
        self._curves.append((line, values))
        self._moving.append(line)
        return Line2D([], [], linewidth=width, color=line.get_color())
