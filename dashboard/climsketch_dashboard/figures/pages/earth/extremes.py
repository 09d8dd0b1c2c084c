"""earth's extremes, scored on each family of climate models from a fit that lacks that family."""

import pandas as pd
import xarray as xr

from climsketch.emulator.emulator import Emulator
from climsketch.quantities.catalogue import EXTREMES, HEAVY_RAIN, HOTTEST_DAY, SOIL_MOISTURE
from climsketch_dashboard.figures.content import ColourScale, Map, Note, Table
from climsketch_dashboard.figures.page import Control
from climsketch_dashboard.figures.pages.earth.base import EarthPage

# The unit of an error, the top of its colours, and the end of the colours of the change itself.
_SCALES = {
    HOTTEST_DAY.name: ("K", 1.6, 6),
    HEAVY_RAIN.name: ("% points", 24, 40),
    SOIL_MOISTURE.name: ("s.d.", 16, 6),
}


def has_extremes(emulator: Emulator) -> bool:
    return all(f"left_out_{quantity.name}" in emulator.summaries for quantity in EXTREMES)


class ExtremesPage(EarthPage):
    title = "Extremes"

    def controls(self) -> list[Control]:
        options = {quantity.name: quantity.label for quantity in EXTREMES}
        return [Control("extreme", "Quantity", options, HOTTEST_DAY.name, "buttons")]

    def contents(self) -> list[Note]:
        if not has_extremes(self.emulator):
            return [
                Note("No extremes", "This file is older than them. The bundled Earth has them.")
            ]
        quantity = self.emulator.quantities[self.choice("extreme")]
        scores, grid = self.emulator.summaries[f"left_out_{quantity.name}"], self.emulator.grid
        unit, top, end = _SCALES[quantity.name]
        rmse, yardstick = float(scores["rmse"]), float(scores["yardstick"])
        verdict = " So trust its range, and not its pattern." * (rmse >= yardstick)
        change = Map(
            f"{quantity.label} at 3 K of global warming, from 1850–1900",
            f"{quantity.caveat} {quantity.credit}{self.aside}",
            grid,
            self.by_region(scores["region_change"]),
            ColourScale(
                f"Change ({quantity.symbol or quantity.unit})",
                "diverging" if quantity.is_temperature else "rain",
                [end * step / 2 for step in range(-2, 3)],
            ),
        )
        error = Map(
            f"Error in {quantity.words} at 3 K, for models left out",
            f"Each family of models is predicted from the others. The RMSE is {rmse:.2f} {unit}; "
            f"assuming the same change in every region gives {yardstick:.2f}.{verdict}",
            grid,
            self.by_region(scores["region_rmse"]),
            ColourScale(f"RMSE ({unit})", "amount", [top * step / 4 for step in range(5)]),
        )
        return [error, self.coverage_map(scores), change, _by_family(scores, unit)]


def _by_family(scores: xr.Dataset, unit: str) -> Table:
    columns = {name: scores[f"family_{name}"].values for name in ("size", "rmse", "coverage")}
    numbers = pd.DataFrame({"family": scores["family"].values} | columns)
    rows = {
        "Family": numbers["family"] + numbers["size"].map(" ({})".format),
        f"RMSE ({unit})": numbers["rmse"].map("{:.2f}".format),
        "Inside the 90% range": numbers["coverage"].map("{:.0%}".format),
    }
    reading = "A family's models, counted in brackets, share the code of their atmosphere."
    return Table("By family", reading, pd.DataFrame(rows), numbers)
