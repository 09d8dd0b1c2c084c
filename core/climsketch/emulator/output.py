"""Emulated temperatures as CF NetCDF or Zarr, written one member at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.emulator.emulator import Emulator
from climsketch.errors import whole_number
from climsketch.files import NETCDF_LOCK, PathLike, atomic_store, atomic_write, require_room
from climsketch.parallel import ordered_map
from climsketch.runs.reading.containers import require_zarr
from climsketch.scenarios.scenario import NO_FORCING, Scenario
from climsketch.variability.base import resolve_seed

Store = Callable[[int, np.ndarray], None]

_SIMULATED = "tas_anomaly"
_DIMS = ("member", "time", "lat", "lon")
_ANOMALY = {
    "standard_name": "air_temperature_anomaly",
    "units": "K",
    "cell_methods": "time: mean",
    "comment": "Add the variable 'baseline' for absolute temperature.",
}
_SIMULATED_ATTRS = _ANOMALY | {
    "long_name": "Simulated annual-mean temperature anomaly",
    "coordinates": "year",
}
_VALUES_PER_CHUNK = 2_000_000


def write_emulation(
    emulator: Emulator,
    scenario: Scenario,
    path: PathLike,
    *,
    method: str = "extended",
    members: int = 1,
    seed: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> int:
    """Write the forced mean and `members` simulations, and return the seed that drew them.

    A path that ends in .zarr becomes a Zarr store, and any other a NetCDF-4 file. Memory does
    not grow with `members`, and an interruption leaves whatever was at `path` whole.
    """
    members = whole_number(members, "The number of members", 0, limits.MAX_MEMBERS)
    seed = resolve_seed(seed)
    report = progress or (lambda step, done: None)
    report("Computing the forced mean", 0.0)
    require_room(path, 4 * (members + 1) * scenario.years.size * emulator.baseline.size)
    dataset = _forced_part(emulator, scenario, method, members)
    dataset.attrs = _provenance(emulator, scenario, method, seed, dataset["extrapolated"])
    mean = dataset["forced_mean"].values
    draw = partial(emulator.variability[method]._member, len(mean), seed)
    create = _zarr_store if Path(path).suffix.lower() == ".zarr" else _netcdf_file
    with create(path, dataset, (members, *mean.shape)) as store:
        for member, fields in enumerate(ordered_map(draw, range(members))):
            report("Writing simulations", member / members)
            store(member, fields + mean)
    report("Written", 1.0)
    return seed


def _forced_part(emulator: Emulator, scenario: Scenario, method: str, members: int) -> xr.Dataset:
    """Everything but the simulations."""
    mean, years = emulator.mean(scenario, method=method).values, scenario.years
    origin = 1 if scenario.idealised else 1850
    bounds = 365.0 * (years[:, None] - origin + [0, 1])
    time = {
        "standard_name": "time",
        "units": f"days since {origin:04d}-01-01",
        "calendar": "noleap",
        "axis": "T",
        "bounds": "time_bnds",
    }
    counted = "Year of the experiment" if scenario.idealised else "Calendar year"
    coords = {
        "time": xr.Variable("time", bounds.mean(axis=1), time),
        "year": xr.Variable("time", years.astype(np.int32), {"long_name": counted}),
        **emulator.grid.coords,
    }
    if members:
        numbers = np.arange(members, dtype=np.int32)
        coords["member"] = xr.Variable("member", numbers, {"standard_name": "realization"})
    reference = "the control climate" if emulator.about.idealised else "1850-1900"
    baseline = {
        "standard_name": "air_temperature",
        "long_name": f"Mean temperature of {reference}",
        "units": "K",
    }
    co2 = {"standard_name": "mole_fraction_of_carbon_dioxide_in_air", "units": "ppm"}
    other = {"long_name": "Radiative forcing from everything but CO2", "units": "W m-2"}
    flags = {
        "long_name": "Whether the year is outside the forcing or time span of the training runs",
        "flag_values": np.array([0, 1], np.int8),
        "flag_meanings": "within_training_range extrapolated",
    }
    forced = _ANOMALY | {"long_name": "Forced mean of the annual-mean temperature anomaly"}
    variables = {
        "time_bnds": (("time", "bnds"), bounds),
        "forced_mean": (_DIMS[1:], mean.astype(np.float32, copy=False), forced),
        "baseline": (_DIMS[2:], emulator.baseline.values, baseline),
        "co2": ("time", scenario.co2.values, co2),
        "other_forcing": ("time", scenario.other_forcing.values, other),
        "extrapolated": ("time", emulator.extrapolated(scenario).values.astype(np.int8), flags),
    }
    return xr.Dataset(variables, coords)


def year_ranges(flagged: xr.DataArray) -> str:
    """The flagged years in words, such as "1884, 2101-2300"."""
    years = flagged["year"].values[flagged.values.astype(bool)]
    stretches = np.split(years, np.flatnonzero(np.diff(years) > 1) + 1) if years.size else []
    return ", ".join(f"{s[0]}-{s[-1]}" if s.size > 1 else str(s[0]) for s in stretches)


def other_forcing_used(scenario: Scenario, method: str) -> str:
    ignored = method == "paper" and scenario.other_forcing_source != NO_FORCING
    return scenario.other_forcing_source + " (which the paper's method ignores)" * ignored


def _provenance(
    emulator: Emulator, scenario: Scenario, method: str, seed: int, extrapolated: xr.DataArray
) -> dict[str, str | int]:
    about, software = emulator.about, f"climsketch {version('climsketch')}"
    label = "SYNTHETIC: " if about.synthetic else ""
    caveat = "Drawn from a statistical emulator of one climate model, not by the model itself."
    return {
        "Conventions": "CF-1.10",
        "title": f"{label}{about.name} emulated under {scenario.name}",
        "source": f"{software}, emulating {about.model or about.name}",
        "history": f"Written by {software}",
        "references": "Castruccio and Stein (2013), doi:10.1214/13-AOAS656",
        "comment": " ".join([caveat, *emulator.cautions(method)]),
        "credit": about.credit,
        "emulator": about.name,
        "synthetic": str(about.synthetic).lower(),
        "scenario": scenario.name,
        "other_forcing_source": other_forcing_used(scenario, method),
        "method": method,
        "seed": seed,
        "extrapolated_years": year_ranges(extrapolated) or "none",
    }


@contextmanager
def _netcdf_file(path: PathLike, dataset: xr.Dataset, shape: tuple[int, ...]) -> Iterator[Store]:
    import netCDF4

    def store(member: int, fields: np.ndarray) -> None:
        with NETCDF_LOCK:
            file[_SIMULATED][member] = fields

    no_fill = {name: {"_FillValue": None} for name in dataset.variables}
    with atomic_write(path) as scratch:
        with NETCDF_LOCK:
            dataset.to_netcdf(scratch, engine="netcdf4", encoding=no_fill)
            file = netCDF4.Dataset(scratch, "a")
        try:
            if shape[0]:
                with NETCDF_LOCK:
                    variable = file.createVariable(_SIMULATED, "f4", _DIMS, fill_value=False)
                    variable.setncatts(_SIMULATED_ATTRS)
            yield store
        finally:
            with NETCDF_LOCK:
                file.close()


@contextmanager
def _zarr_store(path: PathLike, dataset: xr.Dataset, shape: tuple[int, ...]) -> Iterator[Store]:
    require_zarr()
    import zarr

    years = min(max(_VALUES_PER_CHUNK // (shape[2] * shape[3]), 1), shape[1])
    with atomic_store(path) as scratch:
        # Format 2 is the one that every Zarr reader, and the NetCDF library, can open.
        dataset.to_zarr(scratch, zarr_format=2, consolidated=False)
        group = zarr.open_group(scratch)
        if shape[0]:
            array = group.create_array(
                _SIMULATED,
                shape=shape,
                chunks=(1, years, *shape[2:]),
                dtype="f4",
                fill_value=np.nan,
                attributes={"_ARRAY_DIMENSIONS": _DIMS, **_SIMULATED_ATTRS},
            )
        yield lambda member, fields: array.__setitem__(member, fields)
        zarr.consolidate_metadata(scratch)
