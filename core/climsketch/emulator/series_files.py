"""One place's simulated years, as a table or as NetCDF."""

from pathlib import Path

import xarray as xr

from climsketch.emulator.conventions import provenance
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.table import small_print, spreadsheets
from climsketch.errors import InputError
from climsketch.files import NETCDF_LOCK, PathLike, atomic_write
from climsketch.quantities.selection import Selection
from climsketch.scenarios.scenario import Scenario


def checked_ending(path: PathLike) -> str:
    if (ending := Path(path).suffix.lower()) not in (*spreadsheets.ENDINGS, ".nc"):
        raise InputError(f"A place's years are written as .csv, .xlsx or .nc, not {ending!r}.")
    return ending


def write_series(
    emulator: Emulator,
    scenario: Scenario,
    selection: Selection,
    drawn: xr.DataArray,
    path: PathLike,
) -> None:
    about = provenance(emulator, scenario, drawn.attrs["method"], selection, drawn.attrs["seed"])
    if checked_ending(path) == ".nc":
        with atomic_write(path) as scratch, NETCDF_LOCK:
            drawn.to_dataset().assign_attrs(about).to_netcdf(scratch, engine="netcdf4")
        return
    meaning = small_print.meaning(emulator, selection)
    frame = drawn.to_dataframe("value").reset_index()[["member", "year", "value"]]
    frame = frame.assign(
        unit=small_print.unit(selection),
        quantity=meaning,
        place=drawn.attrs["place"],
        scenario=scenario.name,
    )
    frame.attrs = {
        "emulator": f"{about['emulator']}, {about['method']} method, seed {about['seed']}.",
        "source": about["source"],
        "comment": f"Other forcing: {about['other_forcing_source']}. "
        f"Extrapolated years: {about['extrapolated_years']}.",
        "caveats": {meaning: f"{drawn.attrs.get('note', '')} {about['comment']}".strip()},
        "credits": about["credit"],
    }
    spreadsheets.write_table(frame, path)
