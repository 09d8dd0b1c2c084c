"""Small climate-model files with known contents, in whatever form a test asks for."""

import cftime
import numpy as np
import xarray as xr

LAT = np.array([-75.0, -45.0, -15.0, 15.0, 45.0, 75.0])
LON = np.arange(8) * 45.0


def temperatures(n_steps, seed=0, warming=0.0):
    """(step, lat, lon) in kelvin: warm tropics, a zonal wave, noise and a linear trend."""
    climate = 300 - 45 * np.sin(np.radians(LAT))[:, None] ** 2 + 3 * np.cos(np.radians(LON))
    noise = np.random.default_rng(seed).normal(0, 0.3, (n_steps, LAT.size, LON.size))
    return climate + noise + np.linspace(0, warming, n_steps)[:, None, None]


def annual(first=1850, n_years=12, seed=0, warming=0.0, **attrs):
    """A dataset with plain integer years."""
    values = temperatures(n_years, seed, warming)
    coords = {"time": first + np.arange(n_years), "lat": LAT, "lon": LON}
    return xr.Dataset({"tas": (("time", "lat", "lon"), values, {"units": "K"})}, coords, attrs)


def between(edges, units, calendar, seed=0):
    """A dataset whose steps lie between `edges`, stamped in their middles."""
    edges = np.asarray(edges, float)
    bounds = np.column_stack([edges[:-1], edges[1:]])
    attrs = {"units": units, "calendar": calendar, "bounds": "time_bnds"}
    dataset = annual(n_years=len(bounds), seed=seed)
    dataset = dataset.assign_coords(time=("time", bounds.mean(axis=1), attrs))
    return dataset.assign(time_bnds=(("time", "bnds"), bounds))


def monthly(first=1850, n_years=3, calendar="standard", units=None, seed=0):
    units = units or f"days since {first:04d}-01-01"
    months = range(12 * n_years + 1)
    dates = [cftime.datetime(first + m // 12, m % 12 + 1, 1, calendar=calendar) for m in months]
    dataset = between(cftime.date2num(dates, units, calendar), units, calendar, seed)
    # A strong seasonal cycle makes wrong weights, or a month in the wrong year, show.
    dataset["tas"].values += 15 * np.cos(np.arange(12 * n_years) * np.pi / 6)[:, None, None]
    return dataset


def weighted_years(dataset, steps_a_year=12):
    """The annual means, worked out from the bounds with no calendar arithmetic."""
    weights = np.diff(dataset["time_bnds"].values).reshape(-1, steps_a_year, 1, 1)
    values = dataset["tas"].values.reshape(-1, steps_a_year, LAT.size, LON.size)
    return (values * weights).sum(axis=1) / weights.sum(axis=1)


def saved(dataset, path, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    dataset.to_netcdf(path, **options)
    return path


def cmip(folder, experiment, member=1, first=1850, n_years=12, warming=0.0, **attrs):
    """Write one CMIP6-like file, whose noise depends on its experiment, member and years."""
    label = f"r{member}i1p1f1"
    attrs = {"source_id": "TOY", "experiment_id": experiment, "variant_label": label} | attrs
    dataset = annual(first, n_years, [member, first, *experiment.encode()], warming, **attrs)
    name = f"tas_Amon_{attrs['source_id']}_{experiment}_{label}_gn_{first}-{first + n_years - 1}.nc"
    return saved(dataset, folder / name)


def outline(pairs):
    """Each ensemble's scenario, members, first year and last."""
    return [
        (scenario.name, runs["member"].values.tolist(), *runs["year"].values[[0, -1]].tolist())
        for scenario, runs in pairs
    ]


def values_in(*paths):
    return np.concatenate([xr.load_dataset(path)["tas"].values for path in paths])


def assert_reads_as(runs, expected, tolerance=1e-4):
    expected = np.asarray(expected)
    expected = expected if expected.ndim == 4 else expected[None]
    np.testing.assert_allclose(runs.values, expected, rtol=0, atol=tolerance)
