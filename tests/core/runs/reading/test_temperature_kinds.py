import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from support.model_files import annual, assert_reads_as, saved

PLAIN = annual()
TAS = PLAIN["tas"]


def called(name, level=None, **attrs):
    dataset = xr.Dataset({name: TAS.assign_attrs(attrs)})
    if level:
        key, value, units = level
        dataset = dataset.assign_coords({key: ((), value, {"units": units})})
    return dataset


OTHERS = {
    "daily maximum near-surface air temperature (tasmax)": called("tasmax"),
    "daily minimum near-surface air temperature (TREFHTMN)": called("TREFHTMN"),
    "maximum near-surface air temperature (tas)": called("tas", cell_methods="time: maximum"),
    "air temperature at 500 hPa (ta)": called("ta", ("plev", 50000.0, "Pa")),
    "air temperature at 850 hPa (air)": called("air", ("level", 850, "millibar")).expand_dims(
        "level"
    ),
    "daily maximum near-surface air temperature (t2m)": called("t2m", long_name="Daily Maximum"),
    "air temperature at 300 hPa (tas)": called("tas", ("plev", 300, "hPa")).expand_dims("plev"),
    "air temperature at 700 hPa (T700)": called("T700"),
    "air temperature at 100 m (air_temperature)": called("air_temperature", ("height", 100, "m")),
    "air temperature above the surface (ta)": called("ta"),
    "surface (skin) temperature (ts)": called("ts"),
    "dew-point temperature (x)": called("x", long_name="2 metre dewpoint temperature"),
    "sea surface temperature (y)": called("y", standard_name="sea_surface_temperature"),
}


@pytest.mark.parametrize("quantity", OTHERS)
def test_another_temperature_is_read_under_its_own_name(read, quantity):
    with pytest.warns(cs.InputWarning) as caught:
        runs = read(OTHERS[quantity])
    assert f"run.nc: it holds {quantity}, not mean near-surface" in str(caught[0].message)
    assert (runs.attrs["quantity"], runs.name) == (quantity, next(iter(OTHERS[quantity])))
    assert_reads_as(runs, TAS)


@pytest.mark.parametrize(
    "dataset",
    [
        called("tas", ("height", 2.0, "m"), cell_methods="area: time: mean"),
        called("air_temperature", ("height", 1.5, "m")),
        called("air", ("level", 2.0, "m"), long_name="Monthly Mean of Air Temperature at 2 m"),
        called("warmth", long_name="Near-Surface Air Temperature"),
        called("TREFHT", ("P0", 100000.0, "Pa")),
    ],
)
def test_the_usual_temperature_needs_no_remark(read, recwarn, dataset):
    runs = read(dataset)
    assert (runs.name, runs.attrs.get("quantity"), recwarn.list) == ("tas", None, [])


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
@pytest.mark.parametrize(
    ("colder", "units", "zero"), [(35, "degC", 273.15), (90, "K", 0), (35, "C", 0)]
)
def test_the_upper_air_may_be_colder_than_any_surface(read, colder, units, zero):
    dataset = called("air", ("level", 200, "hPa"), units=units).copy(deep=True)
    dataset["air"].values -= colder + zero
    assert_reads_as(read(dataset), TAS - colder)


def test_a_guess_is_said_and_a_choice_is_not(tmp_path, recwarn):
    path = saved(called("tasmax").assign(warmth=TAS), tmp_path / "run.nc")
    assert "maximum" in cs.read_runs(path, "tasmax").attrs["quantity"]
    assert not recwarn.list
    with pytest.warns(cs.InputWarning, match="warmth was taken for near-surface air temperature"):
        cs.read_runs(saved(called("warmth"), path))


OCEAN = xr.DataArray(np.full((12, 3, 4), np.nan), dims=("time", "j", "i"), attrs={"units": "degC"})
BESIDE = {
    "tos": TAS.where(TAS["lon"] > 90),
    "thetao": OCEAN.assign_coords(latitude=OCEAN[0], longitude=OCEAN[0]),
    "ta": TAS.expand_dims(plev=[85000, 50000]),
    "air": (TAS - 30).assign_coords(level=((), 500, {"units": "hPa"})),
    "temp": TAS.expand_dims(depth=[1, 2]),
}


@pytest.mark.parametrize("name", BESIDE)
def test_tas_is_found_beside_temperatures_that_could_not_be_read(tmp_path, name):
    assert_reads_as(cs.read_runs(saved(PLAIN.assign({name: BESIDE[name]}), tmp_path / "a.nc")), TAS)
    saved(PLAIN, tmp_path / "a.nc")
    saved(xr.Dataset({name: BESIDE[name]}), tmp_path / "b.nc")
    with pytest.warns(cs.InputWarning, match="Left out b.nc: another quantity than tas"):
        assert_reads_as(cs.read_runs(tmp_path), TAS)


def test_a_bad_file_of_the_chosen_quantity_is_still_refused(tmp_path):
    saved(called("tasmax"), tmp_path / "a.nc")
    saved(called("tasmax").where(TAS["lon"] > 90), tmp_path / "b.nc")
    with pytest.raises(cs.InputError, match=r"b\.nc: it has missing values"):
        cs.read_runs(tmp_path)


@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_quantities_are_never_mixed(tmp_path):
    paths = [saved(called("ta", ("plev", p, "hPa")), tmp_path / f"{p}.nc") for p in (500, 850)]
    with pytest.raises(cs.InputError, match=r"500\.nc holds .*500 hPa.*850\.nc holds .*850 hPa"):
        cs.read_runs(paths)
    usual = cs.read_runs(saved(PLAIN, tmp_path / "tas.nc"))
    with pytest.raises(cs.InputError, match="mix variables"):
        cs.fit([(cs.Scenario.named("historical"), usual)], control=cs.read_runs(paths[0]))


def test_cmip7_tells_the_daily_maximum_from_the_mean_only_by_its_branding(tmp_path):
    name = "tas_{}-h2m-hxy-u_mon_glb_g100_M_historical_r1i1p1f1.nc"
    saved(PLAIN, tmp_path / name.format("tavg"))
    saved(annual(seed=1), tmp_path / name.format("tmaxavg"))
    with pytest.warns(cs.InputWarning, match="Left out tas_tmaxavg"):
        assert_reads_as(cs.read_runs(tmp_path), TAS)
