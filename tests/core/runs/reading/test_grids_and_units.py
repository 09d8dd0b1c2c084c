import itertools

import numpy as np
import pytest

import climsketch as cs
from support.model_files import LAT, LON, annual, assert_reads_as, saved

PLAIN = annual()
KELVIN = PLAIN["tas"].values


def with_values(values, units):
    attrs = {} if units is None else {"units": units}
    return PLAIN.assign(tas=(PLAIN["tas"].dims, values, attrs))


def assert_is_plain(runs, tolerance=1e-4):
    assert runs.dims == ("member", "year", "lat", "lon")
    assert runs.attrs["units"] == "K"
    np.testing.assert_allclose(runs["lat"], LAT)
    np.testing.assert_allclose(runs["lon"], LON)
    assert_reads_as(runs, KELVIN, tolerance)


@pytest.mark.parametrize("order", list(itertools.permutations(["time", "lat", "lon"])))
def test_any_dimension_order(read, order):
    assert_is_plain(read(PLAIN.transpose(*order)))


def _signed_longitudes():
    return PLAIN.assign_coords(lon=(LON + 180) % 360 - 180).sortby("lon")


def _with_units(north, east):
    dataset = PLAIN.rename(lat="j", lon="i")
    dataset["j"].attrs["units"], dataset["i"].attrs["units"] = north, east
    return dataset


def _for_every_cell():
    lon, lat = np.meshgrid(LON, LAT)
    coords = {"nav_lat": (("y", "x"), lat), "nav_lon": (("y", "x"), lon)}
    return PLAIN.drop_vars(["lat", "lon"]).rename_dims(lat="y", lon="x").assign_coords(coords)


def _described_by_attributes():
    dataset = PLAIN.rename(lat="j", lon="i")
    dataset["j"].attrs["standard_name"], dataset["i"].attrs["units"] = "latitude", "degrees_east"
    return dataset


LAYOUTS = {
    "long names": PLAIN.rename(lat="Latitude", lon="Longitude", time="TIME", tas="T2M"),
    "attributes only": _described_by_attributes(),
    "degreeN": _with_units("degreeN", "degreeE"),
    "degreesN": _with_units("degreesN", "degree_E"),
    "degrees north": _with_units("Degrees North", "deg east"),
    "a regular grid given for every cell": _for_every_cell(),
    "descending latitudes": PLAIN.isel(lat=slice(None, None, -1)),
    "descending longitudes": PLAIN.isel(lon=slice(None, None, -1)),
    "-180..180": _signed_longitudes(),
    "0 and 360": PLAIN.isel(lon=[*range(8), 0]).assign_coords(lon=[*LON, 360]),
    "-180 and 180": _signed_longitudes()
    .isel(lon=[*range(8), 0])
    .assign_coords(lon=[*LON - 180, 180]),
    "45..405": PLAIN.isel(lon=[*range(1, 8), 0, 1]).assign_coords(lon=[*LON + 45, 405]),
    "coordinates as data": PLAIN.rename_dims(lat="y", lon="x")
    .drop_indexes(["lat", "lon"])
    .reset_coords(),
    "length-one height": PLAIN.expand_dims(height=[2.0], axis=1),
    "other fields beside": PLAIN.assign(pr=(PLAIN["tas"] * 0).assign_attrs(units="mm")).rename(
        tas="warmth"
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_runs(read, layout):
    assert_is_plain(read(LAYOUTS[layout]))


def test_pole_rows_are_kept(read):
    dataset = PLAIN.copy(deep=True).assign_coords(lat=np.linspace(-90, 90, 6))
    dataset["tas"].values[:, [0, -1]] = KELVIN[:, [0, -1], :1]
    runs = read(dataset)
    assert runs["lat"].values[[0, -1]].tolist() == [-90, 90]
    assert_reads_as(runs, dataset["tas"])


def test_packed_integers(read):
    packing = {"dtype": "int16", "scale_factor": 0.002, "add_offset": 280.0, "_FillValue": -32767}
    assert_is_plain(read(PLAIN, encoding={"tas": packing}), tolerance=0.0011)


@pytest.mark.parametrize("units", ["degC", "deg_C", "°C", "degrees Celsius", "C"])
def test_celsius(read, units):
    assert_is_plain(read(with_values(KELVIN - 273.15, units)))


@pytest.mark.parametrize("units", ["degF", "°F", "Fahrenheit"])
def test_fahrenheit(read, units):
    assert_is_plain(read(with_values((KELVIN - 273.15) * 1.8 + 32, units)))


@pytest.mark.parametrize("units", ["C", "degrees", "degF", None])
def test_kelvin_under_another_label_is_read_as_kelvin_with_a_warning(read, units):
    with pytest.warns(cs.InputWarning, match=r"run\.nc.*read as kelvin"):
        assert_is_plain(read(with_values(KELVIN, units)))


def test_grids_that_differ_by_rounding_are_one_grid(tmp_path):
    lat = LAT + 0.123456
    saved(annual(seed=1).assign_coords(lat=lat), tmp_path / "a.nc")
    rounded = {"lat": lat.round(2).astype("f4"), "lon": LON - 1e-5}
    saved(annual(seed=2).assign_coords(rounded), tmp_path / "b.nc")
    runs = cs.read_runs(tmp_path)
    assert_reads_as(runs, [annual(seed=1)["tas"], annual(seed=2)["tas"]])


def with_hole(value):
    values = KELVIN.copy()
    values[7, 2, 3] = value
    return with_values(values, "K")


def _curvilinear():
    lon, lat = np.meshgrid(LON, LAT)
    coords = {"lat": (("y", "x"), lat + lon / 100), "lon": (("y", "x"), lon)}
    return PLAIN.drop_vars(["lat", "lon"]).rename_dims(lat="y", lon="x").assign_coords(coords)


REFUSED = {
    "regional.*longitudes 0 to 135": PLAIN.isel(lon=slice(4)),
    "regional.*latitudes 15 to 75": PLAIN.isel(lat=slice(3, None)),
    "regional.*latitudes -50 to 50": PLAIN.assign_coords(lat=LAT / 1.5),
    "curvilinear.*remapcon": _curvilinear(),
    "rotated pole.*remapcon": PLAIN.rename(lat="rlat", lon="rlon"),
    "not evenly spaced": PLAIN.assign_coords(lon=LON + np.array([0, 9, 0, 0, 0, 0, 0, 0])),
    "no latitude coordinate": PLAIN.drop_vars("lat"),
    "3 levels along 'plev'": PLAIN.expand_dims(plev=[1, 2, 3]),
    "missing values.*1857.*fill": with_hole(np.nan),
    "missing values.*1857.*fill the gaps": with_hole(1e20),
    "missing values.*1857.*land": with_hole(-999),
    "missing values.*1857.*sea": with_hole(0),
    "labelled 'K' but averages 1": with_values(KELVIN - 273.15, "K"),
    "labelled 'degC' but averages 5": with_values((KELVIN - 273.15) * 1.8 + 32, "degC"),
    "has no units but averages 1": with_values(KELVIN - 273.15, None),
    "anomalies": with_values(KELVIN - KELVIN.mean(axis=0), "degC"),
    "unclear which field.*a, b.*--variable": PLAIN.rename(tas="a").assign(b=PLAIN["tas"]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_file_and_the_cause(read, cause):
    with pytest.raises(cs.InputError, match=rf"run\.nc: .*{cause}"):
        read(REFUSED[cause])


def test_a_named_variable_is_read_and_a_wrong_name_lists_the_fields(tmp_path):
    path = saved(PLAIN.assign(tas=PLAIN["tas"] + 5, skin=PLAIN["tas"]), tmp_path / "run.nc")
    assert_is_plain(cs.read_runs(path, variable="skin"))
    with pytest.raises(cs.InputError, match=r"no variable 'sst'.*tas, skin"):
        cs.read_runs(path, variable="sst")
