"""Climate-model files -> runs: a DataArray (member, year, lat, lon) in kelvin."""

import numpy as np
import xarray as xr
from xarray.core import indexing

from climsketch import limits
from climsketch.errors import InputError, warn
from climsketch.runs import variants
from climsketch.runs.reading import annual, jumps, lineage, sorting
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.grids import check_latitudes, circle_order
from climsketch.runs.reading.joining import remarks_on
from climsketch.runs.reading.labels.experiments import HISTORICAL, is_future
from climsketch.runs.reading.paths import Paths, expand
from climsketch.runs.reading.scanning import scan
from climsketch.runs.reading.sources import doubts_of, names_of
from climsketch.runs.reading.versions import newest
from climsketch.scenarios import pathways
from climsketch.spatial.grid import Grid

DIMS = ("member", "year", "lat", "lon")


def read_runs(paths: Paths, variable: str | None = None, *, lazy: bool = False) -> xr.DataArray:
    """Read the members of one experiment, each joined to its history, as annual means.

    `paths` are NetCDF files, Zarr stores, folders or globs. `variable` names the temperature
    where that is not obvious. With `lazy`, values stay on disk until they are used, so that a
    fit can stream an ensemble that is larger than memory.
    """
    sources, _ = scan(newest(expand(paths)), variable)
    sorting.require_one_model(sources)
    futures = {
        identity.experiment
        for identity in (source.identity for source in sources)
        if is_future(identity.experiment) or identity.parent_experiment == HISTORICAL
    } - {HISTORICAL, *pathways.IDEALISED}
    experiment, runs = _the_latest(sorting.sort_into_runs(sources, futures), futures)
    if experiment in pathways.IDEALISED:
        runs = sorting.counted_alike(runs)
    data = as_array(runs, experiment)
    if mixed := variants.mixture([data]):
        warn(mixed)
    if lazy:
        return data
    fields = data.load().values
    means = np.array([Grid.of(data).global_mean(member) for member in fields])
    changes = np.array([jumps.largest_changes(member) for member in fields])
    known = {source.jump for run in runs for source in run.sources}
    for jump in jumps.jumps_in(data, means, changes):
        if jump not in known:
            warn(jump)
    return data


def _the_latest(
    experiments: dict[str | None, list[Run]], futures: set[str | None]
) -> tuple[str | None, list[Run]]:
    """The one experiment that the others lead up to."""
    unused = {
        name: sorting.not_continued(
            own, [run for other, runs in experiments.items() if other != name for run in runs]
        )
        for name, own in experiments.items()
    }
    last = [name for name, runs in experiments.items() if len(unused[name]) == len(runs)]
    if len(last) == 2 and HISTORICAL in last and (future := futures.intersection(last)):
        (name,) = future
        raise InputError(lineage.unjoined(name, experiments[name], experiments[HISTORICAL]))
    if len(last) != 1:
        named = sorted(experiments, key=lambda name: name != HISTORICAL)
        past = ", each with the historical files that it continues"
        raise InputError(
            f"These files hold several experiments: {', '.join(n or 'unnamed' for n in named)}. "
            f"Read one at a time{past * bool(futures and HISTORICAL in experiments)}."
        )
    runs = experiments.pop(last[0])
    for name, earlier in experiments.items():
        if unused[name]:
            members = ", ".join(run.member for run in unused[name])
            warn(f"Left out {name} member(s) {members}: no file continues them.")
        if name != HISTORICAL and earlier[0].span[1] >= runs[0].sources[-1].steps.year.max():
            warn(f"{name} was read only as the past of {last[0]}, which branches from it.")
    return last[0], runs


def as_array(runs: list[Run], experiment: str | None) -> xr.DataArray:
    """The runs over the years they share, as an array that reads the files when it is indexed."""
    if len(runs) > limits.MAX_MEMBERS:
        raise InputError(f"There are over {limits.MAX_MEMBERS:,} members. Use a part of them.")
    remarks = [remark for run in runs for remark in remarks_on(run)]
    for remark in dict.fromkeys(remarks + doubts_of([s for run in runs for s in run.sources])):
        warn(remark)
    first, last = sorting.shared_span(runs)
    one_of_each = list({run.span: run for run in reversed(runs)}.values())[::-1]
    spans = ", ".join(f"{run.member}: {run.span[0]}-{run.span[1]}" for run in one_of_each[:8])
    if first > last:
        raise InputError(f"The members have no year in common ({spans}). Read them separately.")
    if any(run.span != (first, last) for run in runs):
        warn(f"The members cover different years ({spans}); kept only {first}-{last}.")
    source, years = runs[0].sources[-1], np.arange(first, last + 1)
    described = {"model": source.identity.model, "experiment": experiment} | source.attrs
    described |= {"quantity": source.quantity, "long_name": source.quantity}
    described["mip_era"] = source.identity.era
    attrs = {"units": "K"} | {key: value for key, value in described.items() if value}
    values = indexing.LazilyIndexedArray(annual.AnnualMeans(runs, years))
    coords = {"member": [run.member for run in runs], "year": years, **source.grid.coords}
    stated = [run.sources[-1].identity.variant or variants.variant_in(run.member) for run in runs]
    if stated != [variants.variant_in(run.member) for run in runs]:
        if len(set(stated)) > 1:
            coords["variant"] = ("member", stated)
        else:
            attrs["variant"] = stated[0]
    origins = {jumps.ORIGINS: jumps.Origins({run.member: run for run in runs})}
    name = source.variable if source.quantity else "tas"
    data = xr.DataArray(xr.Variable(DIMS, values, attrs), coords, name=name)
    data.encoding = origins
    seen: dict[bytes, Run] = {}
    for run, last_field in zip(runs, data[:, -1].values, strict=True):
        if (twin := seen.setdefault(last_field.tobytes(), run)) is not run:
            files = names_of(twin.sources + run.sources)
            raise InputError(
                f"{files}: the same member is there twice: "
                f"{twin.member} and {run.member} have identical values. Give it once."
            )
    return data


def checked_runs(runs: xr.DataArray, what: str = "runs") -> xr.DataArray:
    """A caller's array in the form that `read_runs` gives, without loading its values."""
    if not isinstance(runs, xr.DataArray) or not set(DIMS[1:]) <= set(runs.dims) <= set(DIMS):
        given = runs.dims if isinstance(runs, xr.DataArray) else type(runs).__name__
        raise InputError(
            f"{what} must be a DataArray with dimensions {DIMS}, not {given}. Use read_runs()."
        )
    if "lat" not in runs.coords or "lon" not in runs.coords:
        raise InputError(f"{what} have no lat and lon coordinates. Add them, in degrees.")
    runs = (runs if "member" in runs.dims else runs.expand_dims("member")).transpose(*DIMS)
    years = np.asarray(runs["year"])
    if not 0 < runs.sizes["member"] <= limits.MAX_MEMBERS or not 0 < years.size <= limits.MAX_YEARS:
        raise InputError(
            f"{what} must have 1 to {limits.MAX_MEMBERS:,} members "
            f"and 1 to {limits.MAX_YEARS:,} years."
        )
    if years.dtype.kind not in "iuf" or (np.diff(years) != 1).any() or years[0] % 1:
        raise InputError(f"The years of {what} must be consecutive whole numbers, ascending.")
    grid = Grid.of(runs)
    try:
        rows = np.argsort(grid.lat)
        check_latitudes(grid.lat[rows])
        lon, columns = circle_order(grid.lon)
    except InputError as error:
        raise InputError(f"The grid of {what} cannot be used: {error}") from error
    for dim, order in [("lat", rows), ("lon", columns)]:
        if not np.array_equal(order, np.arange(runs.sizes[dim])):
            runs = runs.isel({dim: order})
    return runs.assign_coords(year=years.astype(int), lon=lon)
