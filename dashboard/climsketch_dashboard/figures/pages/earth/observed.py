"""earth against the observed maps of 1951-2018, which take no part in its fit."""

import numpy as np
import pandas as pd

from climsketch.spatial.places import all_places
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import (
    Axis,
    ColourScale,
    Line,
    Map,
    Note,
    Plot,
    Points,
    Table,
)
from climsketch_dashboard.figures.pages.earth.base import SD_RATIO, EarthPage, spans, whole_axis
from climsketch_dashboard.style.limits import WORST_MISFIT


def lack_of_fit_map(page: EarthPage) -> Map:
    scored = page.emulator.validation.isel(case=0).sel(approach=page.method)
    index = scored["index"].values
    return Map(
        f"Lack of fit against the observations of 1951–2018, {wording.method_phrase(page.method)}",
        "Near 1, the best estimate is as close to GISTEMP as each cell's own trend is. The median "
        f"is {float(scored['median_index']):.2f}, and {(index > WORST_MISFIT).sum():,} of "
        f"{np.isfinite(index).sum():,} cells are above {WORST_MISFIT}, where the colours stop.",
        page.emulator.grid,
        index,
        ColourScale("Index I", "amount", np.linspace(1, WORST_MISFIT, 5).tolist()),
    )


class ObservedPage(EarthPage):
    title = "Observed regions"

    def contents(self) -> list[Note]:
        found = self.emulator.summaries["observed_regions"]
        regions = found.to_dataframe()
        outside = regions[~regions["observed"].between(regions["lower"], regions["upper"])]
        low, middle, high = regions["sd_ratio"].quantile([0.05, 0.5, 0.95])
        variability = Map(
            "Simulated over observed year-to-year variability",
            f"Above 1, simulated years vary more. The median land region has {middle:.2f} (5–95%: "
            f"{low:.2f} to {high:.2f}). GISTEMP is smoothed over 1,200 km, which damps it."
            + self.aside,
            self.emulator.grid,
            self.by_region(found["sd_ratio"]),
            SD_RATIO,
        )
        return [
            self._trends(regions, outside),
            variability,
            lack_of_fit_map(self),
            self._table(regions, outside),
        ]

    def _trends(self, regions: pd.DataFrame, outside: pd.DataFrame) -> Plot:
        ends = [0, regions["observed"].max() * 1.05]
        marks = [
            Points(label, part["observed"], part["median"], colour, part["lower"], part["upper"])
            for label, part, colour in [
                ("Range holds the observed trend", regions.drop(outside.index), "blue"),
                ("Range misses it", outside, "red"),
            ]
            if len(part)
        ]
        return Plot(
            "Warming trends of the land regions, 1951–2018",
            f"Earth's 5–95% range, weather included, holds the observed trend in "
            f"{len(regions) - len(outside)} of {len(regions)} regions. Nine in ten is right."
            + self.aside,
            Axis("Observed (K a decade)"),
            whole_axis("Earth (K a decade)", regions[["lower", "upper"]]),
            [Line("Equal", ends, ends, "grey", "dashed", width=1), *marks],
        )

    def _table(self, regions: pd.DataFrame, outside: pd.DataFrame) -> Table:
        names = {place.key: place.name for place in all_places()}
        rows = {
            "Region": [names[acronym] for acronym in outside.index],
            "Observed": [wording.number(trend, ".3f") for trend in outside["observed"]],
            "Earth's range": spans(outside["lower"], outside["upper"], ".3f"),
        }
        return Table(
            "Regions whose trend is outside the range (K a decade)",
            "Earth has one pattern for all forcing, so it can miss where aerosols or ozone have "
            "mattered most. The download has every region.",
            pd.DataFrame(rows),
            regions.reset_index(),
        )
