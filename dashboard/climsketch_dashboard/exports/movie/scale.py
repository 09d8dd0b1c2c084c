"""The colour scale of a film's globe, which is the page's."""

from dataclasses import dataclass

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from climsketch_dashboard.exports.movie.colours import ANOMALY
from climsketch_dashboard.style import palettes


@dataclass(frozen=True)
class Scale:
    stops: np.ndarray  # values that are evenly spaced along the bar
    ticks: np.ndarray
    colours: ListedColormap
    curve: tuple[float, ...]  # the colour of the global mean's curve

    @classmethod
    def even(cls, limit: float) -> "Scale":
        locator = MaxNLocator(6, steps=[1, 2, 3, 4, 5, 10], symmetric=True)
        ticks = np.array(locator.tick_values(-limit, limit))
        return cls(np.array([-limit, limit]), ticks[abs(ticks) <= limit], ANOMALY, ANOMALY(0.78))

    @classmethod
    def stepped(cls, limit: float, ramp: ListedColormap) -> "Scale":
        """In steps that widen away from zero, so that both the continents and the Arctic show."""
        half = np.array(palettes.ANOMALY_STOPS) * limit / palettes.ANOMALY_STOPS[-1]
        stops = np.concatenate([-half[:0:-1], half])
        count = palettes.STEPS_BETWEEN_STOPS * (stops.size - 1)
        shades = np.rint((np.arange(count) + 0.5) / count * (ramp.N - 1)).astype(int)
        return cls(stops, stops[::2], ListedColormap(ramp(shades)), ramp(0.78))

    def along(self, values: np.ndarray) -> np.ndarray:
        """From 0 to 1."""
        return np.interp(values, self.stops, np.linspace(0, 1, self.stops.size))
