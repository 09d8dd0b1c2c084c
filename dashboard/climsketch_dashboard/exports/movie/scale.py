"""The colour scale of a film's globe, which is the page's."""

from dataclasses import dataclass

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from climsketch_dashboard.style import scales
from climsketch_dashboard.style.ramps import ramp


@dataclass(frozen=True)
class Scale:
    stops: np.ndarray  # values that are evenly spaced along the bar
    ticks: np.ndarray
    colours: ListedColormap
    curve: tuple[float, ...]  # the colour of the global mean's curve

    def along(self, values: np.ndarray) -> np.ndarray:
        """From 0 to 1."""
        return np.interp(values, self.stops, np.linspace(0, 1, self.stops.size))


def _even(limit: float, palette: str) -> Scale:
    locator = MaxNLocator(6, steps=[1, 2, 3, 4, 5, 10], symmetric=True)
    ticks = np.array(locator.tick_values(-limit, limit))
    smooth = ListedColormap(ramp(palette) / 255)
    return Scale(np.array([-limit, limit]), ticks[abs(ticks) <= limit], smooth, smooth(0.78))


def _widening(limit: float, palette: str) -> Scale:
    stops, steps = limit * scales.STOPS, ListedColormap(scales.steps_of(palette) / 255)
    return Scale(stops, stops[::2], steps, _even(limit, palette).curve)


def counting(limit: float, palette: str) -> Scale:
    stops, steps = scales.count_stops(limit), ListedColormap(scales.steps_of(palette) / 255)
    return Scale(stops, stops, steps, steps(0.75))


SCALES = {"even": _even, "widening": _widening}
