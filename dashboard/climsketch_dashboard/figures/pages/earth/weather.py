"""The size of earth's weather, beside the CMIP6 models'."""

import numpy as np

from climsketch_dashboard.figures.content import Axis, Line, Map, Note, Plot, Points
from climsketch_dashboard.figures.pages.earth.base import SD_RATIO, EarthPage

_FACTOR = 1.3


class WeatherPage(EarthPage):
    title = "Weather"

    def contents(self) -> list[Note]:
        unseen = self.emulator.summaries["weather"].sel(years="unseen")
        sd, world = unseen.drop_sel(region="world"), unseen.sel(region="world")
        close = {
            name: int((abs(np.log(sd[name] / sd["models"])) <= np.log(_FACTOR)).sum())
            for name in ("earth", "pcm")
        }
        ends = np.array([0.08, 1.3])
        ratios = Map(
            "Earth's year-to-year variability over the median CMIP6 model's",
            f"It is within a factor {_FACTOR} in {close['earth']} of {sd.sizes['region']} regions. "
            "It was matched to their 2015–2100, and is scored on 1850–1900 and 1950–2014."
            + self.aside,
            self.emulator.grid,
            self.by_region(sd["earth"] / sd["models"]),
            SD_RATIO,
        )
        sizes = Plot(
            "Each region's standard deviation, before and after rescaling",
            f"The weather is NCAR PCM's, which was within that factor in {close['pcm']} regions. "
            f"For the whole globe Earth has {float(world['earth']):.2f} K, and the models "
            f"{float(world['models']):.2f} K.",
            Axis("Median CMIP6 model (K)", log=True, ticks=[0.1, 0.2, 0.5, 1]),
            Axis("Simulated (K)", log=True, ticks=[0.1, 0.2, 0.5, 1]),
            [
                Line(
                    f"A factor {_FACTOR}",
                    ends,
                    [ends * _FACTOR, ends / _FACTOR],
                    "grey",
                    "dashed",
                    width=1,
                ),
                Points("PCM", sd["models"].values, sd["pcm"].values, "orange"),
                Points("Earth", sd["models"].values, sd["earth"].values, "blue"),
            ],
        )
        return [ratios, sizes]
