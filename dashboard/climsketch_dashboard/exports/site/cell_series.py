"""Figure 5(a) for any cell: its simulations and runs, in a file for each band of latitude."""

from typing import Any

import numpy as np
import xarray as xr

from climsketch.diagnostics.cells import real_global_means
from climsketch_dashboard.exports.site.folder import Folder
from climsketch_dashboard.figures.background import Job
from climsketch_dashboard.figures.pages.cell import SIMULATION, CellSeries
from climsketch_dashboard.figures.pages.trust import CellPage


def facts(page: CellPage, folder: Folder) -> dict[str, Any]:
    """As web/pages/cell.js reads them."""
    emulator, response = page.emulator, page.emulator.response[page.method]
    scenario, years = emulator.cases[page.case], page.series.years
    trend = real_global_means(emulator, page.case).mean("run").values
    simulations, runs = [], []
    for band in range(emulator.grid.lat.size):
        series = CellSeries(emulator, page.method, page.case, (band, 0), ())
        simulations.append(_stored(folder, series.simulations, page, band, np.zeros(years.size)))
        runs.append(_stored(folder, series.runs, page, band, trend))
    (menu,) = (control for control in page.controls() if control.name == "place")
    return {
        "places": [
            type(page)(emulator, page.method, **page.chosen | {"place": place}).series.cell
            for place in menu.options
        ],
        "label": SIMULATION,
        "series": list(response.series(scenario)[np.isin(scenario.years, years)].T.astype(float)),
        "patterns": list(response.patterns.astype(np.float32)),
        "simulations": simulations,
        "runs": runs,
    }


def _stored(
    folder: Folder, job: Job | None, page: CellPage, band: int, trend: np.ndarray
) -> str | None:
    if job is not None:
        job.start(page.emulator).result()
    if job is None or job.result is None:
        return None
    return folder.add(_rounded(job.result.sel(band=band), trend))


def _rounded(block: xr.DataArray, trend: np.ndarray) -> dict[str, Any]:
    """slope x trend + step x value, a byte for each (column, member, year): 1/250 of its range."""
    values = np.moveaxis(block.values.astype(np.float32), -1, 0)
    slopes = values.mean(axis=1) @ trend / (trend @ trend or 1)
    left = values - slopes[:, None, None] * trend
    steps = np.abs(left).max(axis=(1, 2)).clip(min=1e-6) / np.iinfo(np.int8).max
    rounded = np.rint(left / steps[:, None, None]).astype(np.int8)
    return {"trend": trend.astype(float), "slopes": slopes, "steps": steps, "values": list(rounded)}
