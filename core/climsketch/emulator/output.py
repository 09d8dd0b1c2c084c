"""Emulated fields as CF NetCDF or Zarr, written one member at a time."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.emulator.conventions import (
    DIMS,
    TIME_FIRST,
    for_cdo,
    forced_part,
    members_variable,
    provenance,
)
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.members import ForcedMembers
from climsketch.errors import whole_number
from climsketch.files import NETCDF_LOCK, PathLike, atomic_store, atomic_write, require_room
from climsketch.parallel import ordered_map
from climsketch.quantities.catalogue import DEFAULT_VARIABLE
from climsketch.runs.reading.containers import require_zarr
from climsketch.scenarios.scenario import Scenario
from climsketch.variability.base import resolve_seed

Store = Callable[[int, np.ndarray], None]
Dims = tuple[str, ...]

_VALUES_PER_CHUNK = 2_000_000
_FINE_COLUMNS = 720
_CMIP_FILL = 1e20  # NCO cannot leave NaN out of its sums


def write_emulation(
    emulator: Emulator,
    scenario: Scenario,
    path: PathLike,
    *,
    method: str = "extended",
    members: int = 1,
    seed: int | None = None,
    variable: str = DEFAULT_VARIABLE,
    season: str = "annual",
    threshold: float | None = None,
    time_first: bool = False,
    progress: Callable[[str, float], None] | None = None,
) -> int:
    """Write the forced mean and `members` simulations, and return the seed that drew them.

    A path that ends in .zarr becomes a Zarr store, and any other a NetCDF-4 file. Memory does
    not grow with `members`, and an interruption leaves whatever was at `path` whole. Where
    there is no weather, the members are forced samples: the same worlds for one seed.
    `time_first` puts time before member, as CDO and NCO's record operators need.
    """
    selection = emulator.selection(variable, season, method, threshold)
    members = whole_number(members, "The number of members", 0, limits.MAX_MEMBERS)
    seed = resolve_seed(seed)
    report = progress or (lambda step, done: None)
    report("Computing the forced mean", 0.0)
    grid = emulator.response[method].grid_of(selection)
    require_room(path, 4 * (members + 1) * scenario.years.size * grid.weights.size)
    dataset = forced_part(emulator, scenario, method, selection, members)
    dataset.attrs = provenance(emulator, scenario, method, selection, seed)
    forced = ForcedMembers(emulator.response[method], scenario, seed, selection)
    if members:
        dataset = dataset.assign(forced.records(np.arange(members)))
    draw = partial(emulator.variability[method]._member, scenario.years.size, seed)
    weathers = ordered_map(draw, range(members)) if selection.has_weather else repeat(0, members)
    name, attrs = members_variable(emulator.about, selection)
    create = _zarr_store if Path(path).suffix.lower() == ".zarr" else _netcdf_file
    if time_first:
        dataset, dims = for_cdo(dataset, grid), TIME_FIRST
    else:
        attrs, dims = {**attrs, "coordinates": "year"}, DIMS
    with create(path, dataset, name, dims, attrs) as store:
        for member, weather in enumerate(weathers):
            report("Writing simulations", member / members)
            store(member, weather + forced.fields(member))
    report("Written", 1.0)
    return seed


def _place_of(member: int, dims: Dims) -> tuple[int | slice, ...]:
    return tuple(member if dim == "member" else slice(None) for dim in dims)


@contextmanager
def _netcdf_file(
    path: PathLike, dataset: xr.Dataset, name: str, dims: Dims, attrs: Mapping[str, Any]
) -> Iterator[Store]:
    import netCDF4

    def store(member: int, fields: np.ndarray) -> None:
        filled = np.nan_to_num(fields, nan=fill) if gappy else fields
        with NETCDF_LOCK:
            file[name][_place_of(member, dims)] = filled

    has_records = dims == TIME_FIRST
    fill = _CMIP_FILL if has_records else np.nan
    gappy = bool(dataset["forced_mean"].isnull().any())
    fills: dict = {each: {"_FillValue": None} for each in dataset.variables}
    fills["forced_mean"] = {"_FillValue": fill if gappy else None}
    a_field = (1, 1, dataset.sizes["lat"], dataset.sizes["lon"]) if has_records else None
    # Fine maps are large, and mostly sea.
    packing: dict = (
        {"zlib": True, "complevel": 1} if gappy and dataset.sizes["lon"] >= _FINE_COLUMNS else {}
    )
    if packing:
        fills["forced_mean"] |= packing | {"chunksizes": (1, *dataset["forced_mean"].shape[1:])}
        a_field = (1, 1, dataset.sizes["lat"], dataset.sizes["lon"])
    with atomic_write(path) as scratch:
        with NETCDF_LOCK:
            dataset.to_netcdf(
                scratch, engine="netcdf4", encoding=fills, unlimited_dims=["time"] * has_records
            )
            file = netCDF4.Dataset(scratch, "a")
        try:
            if "member" in dataset.dims:
                with NETCDF_LOCK:
                    variable = file.createVariable(
                        name,
                        "f4",
                        dims,
                        fill_value=fill if gappy else False,
                        chunksizes=a_field,
                        **packing,
                    )
                    variable.setncatts(attrs)
            yield store
        finally:
            with NETCDF_LOCK:
                file.close()


@contextmanager
def _zarr_store(
    path: PathLike, dataset: xr.Dataset, name: str, dims: Dims, attrs: Mapping[str, Any]
) -> Iterator[Store]:
    require_zarr()
    import zarr

    shape = tuple(dataset.sizes.get(dim, 0) for dim in dims)
    years = min(max(_VALUES_PER_CHUNK // (shape[2] * shape[3]), 1), dataset.sizes["time"])
    chunk = {**dataset.sizes, "member": 1, "time": years}
    with atomic_store(path) as scratch:
        # Format 2 is the one that every Zarr reader, and the NetCDF library, can open.
        dataset.to_zarr(scratch, zarr_format=2, consolidated=False)
        group = zarr.open_group(scratch)
        if "member" in dataset.dims:
            array = group.create_array(
                name,
                shape=shape,
                chunks=tuple(chunk[dim] for dim in dims),
                dtype="f4",
                fill_value=np.nan,
                attributes={"_ARRAY_DIMENSIONS": dims, **attrs},
            )
        yield lambda member, fields: array.__setitem__(_place_of(member, dims), fields)
        zarr.consolidate_metadata(scratch)
