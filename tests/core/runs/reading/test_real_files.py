import netCDF4
import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from support.model_files import assert_reads_as, values_in

REFUSED = {
    "tas_Amon_CanESM2_rcp85_r1i1p1_200701-200712.nc": "no complete year.*Add the files",
    "A1B_north_america.nc": "regional.*longitudes 225 to 315.*covers the globe",
    "tas_rotated_grid_EUR11.nc": "rotated pole.*cdo remapcon",
    "c.fpzip.cam-fv.T.3months.nc": "30 levels.*select one level",
    "meccatemp.cdf": "31 time steps.*no origin.*days since",
    "nc4uvt.nc": "14 levels.*select one level",
    "sst30e_netcdf.nc": "12 time steps.*not a climatology",
}
READ = "b003_TS_200-299.nc"


def test_every_awkward_file_has_a_test(real_data):
    assert {path.name for path in (real_data / "awkward").iterdir()} == {*REFUSED, READ}


@pytest.mark.parametrize("name", REFUSED)
def test_awkward_files_are_refused_with_cause_and_cure(real_data, name):
    with pytest.raises(cs.InputError, match=f"^{name}: .*{REFUSED[name]}"):
        cs.read_runs(real_data / "awkward" / name)


def test_months_stamped_at_their_end_from_an_origin_in_month_zero(real_data):
    path = real_data / "awkward" / READ
    with pytest.warns(cs.InputWarning, match=r"dropped incomplete year\(s\) 16\."):
        runs = cs.read_runs(path)
    with netCDF4.Dataset(path) as file:
        assert file["date"][4] == 170201  # the fifth record is January of year 17
        months = np.asarray(file["TS"][4:]).reshape(8, 12, 64, 128)
    days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    assert runs["year"].values.tolist() == list(range(17, 25))
    assert_reads_as(runs, np.average(months, axis=1, weights=days))


@pytest.mark.parametrize(
    ("name", "variable", "level"),
    [("meccatemp.cdf", "t", {}), ("nc4uvt.nc", "T", {"lev": 0}), ("sst30e_netcdf.nc", "sst", {})],
)
@pytest.mark.filterwarnings("ignore:.*read as kelvin")
def test_the_habits_of_refused_files_read_once_they_have_years(
    real_data, tmp_path, name, variable, level
):
    dataset = xr.load_dataset(real_data / "awkward" / name, decode_times=False).isel(level)
    dataset.assign_coords(time=1900 + np.arange(dataset.sizes["time"])).to_netcdf(tmp_path / name)
    runs = cs.read_runs(tmp_path / name)
    lon = dataset["lon"].values
    assert runs.sizes["lon"] == np.unique(lon % 360).size
    column = np.flatnonzero(lon == 90)[0]
    expected = dataset[variable].values[..., column] + 273.15 * (variable == "sst")
    np.testing.assert_allclose(runs.sel(lon=90)[0], expected, atol=1e-4)


def test_ipsl_members_are_joined_to_their_history(real_data):
    folder = real_data / "ipsl"
    runs = cs.read_runs([folder / "*historical*", folder / "*ssp585*"])
    assert runs["year"].values[[0, -1]].tolist() == [1850, 2100]
    parts = [[*folder.glob(f"*historical_r{m}*"), *folder.glob(f"*ssp585_r{m}*")] for m in (1, 2)]
    assert_reads_as(runs, [values_in(*pair) for pair in parts])


def test_pcm_files_agree_on_their_years_despite_different_origins(real_data):
    runs = cs.read_runs(real_data / "pcm" / "*B06.5[79].*")
    assert runs.shape == (2, 110, 64, 128)
    assert runs["year"].values[[0, -1]].tolist() == [1890, 1999]


def test_pcm_runs_of_different_forcings_are_not_pooled(real_data):
    with pytest.raises(cs.InputError, match="several experiments: historical, hist-nat"):
        cs.read_runs(real_data / "pcm")


def test_access_months_from_year_101(real_data):
    (path,) = (real_data / "access").glob("*1pctCO2*")
    dataset = xr.load_dataset(path, decode_times=xr.coders.CFDatetimeCoder(use_cftime=True))
    days = dataset["time"].dt.days_in_month
    totals = [part.groupby("time.year").sum() for part in (dataset["tas"] * days, days)]
    runs = cs.read_runs(path)
    assert runs["year"].values[[0, -1]].tolist() == [101, 180]
    assert_reads_as(runs, totals[0] / totals[1])
