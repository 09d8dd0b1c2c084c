"""The output, as CDO, NCO and a CF checker see it."""

from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from compliance_checker.cf.cf import CF1_10Check
from compliance_checker.suite import CheckSuite

import climsketch as cs
from climsketch.emulator.output import write_emulation
from support.tools import run_tool

SCENARIO = cs.Scenario.named("ssp245", until=2020)
KINDS = {
    "ipsl": ("ipsl", {}),
    "earth": ("earth", {}),
    "rain": ("earth", {"variable": "pr", "season": "DJF"}),
    "summer": ("earth", {"season": "JJA"}),
}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """`written[kind, time_first]` is a file of two members."""
    folder, files = tmp_path_factory.mktemp("outputs"), {}
    emulators = {name: cs.load(name) for name in ("ipsl", "earth")}
    for kind, (name, options) in KINDS.items():
        for time_first in (False, True):
            path = files[kind, time_first] = folder / f"{kind}-{time_first}.nc"
            write_emulation(
                emulators[name], SCENARIO, path, members=2, seed=1, time_first=time_first, **options
            )
    return files


def run(tool, *arguments):
    """The file that it writes. It must have nothing to warn of."""
    assert run_tool(tool, *arguments) == ""
    return xr.load_dataset(arguments[-1])


def members_in(path):
    file = xr.load_dataset(path)
    return file["tas_anomaly" if "tas_anomaly" in file else "forced_sample"]


@pytest.mark.parametrize("kind", KINDS)
def test_both_layouts_hold_the_same(written, kind):
    usual, turned = (xr.load_dataset(written[kind, first]) for first in (False, True))
    assert members_in(written[kind, True]).dims == ("time", "member", "lat", "lon")
    turned = turned.drop_vars(["lat_bnds", "lon_bnds"]).set_coords("year")
    xr.testing.assert_equal(turned.transpose("member", "time", ...), usual)


def test_a_zarr_store_can_be_time_first_too(written, ipsl, tmp_path):
    write_emulation(ipsl, SCENARIO, tmp_path / "out.zarr", members=2, seed=1, time_first=True)
    store = xr.load_dataset(tmp_path / "out.zarr", engine="zarr")
    xr.testing.assert_equal(store, xr.load_dataset(written["ipsl", True]))


@pytest.mark.parametrize("kind", ["ipsl", "earth", "rain"])
def test_cdo_takes_the_global_mean_of_every_member(written, tmp_path, kind):
    members = members_in(written[kind, False])
    grid = cs.load(KINDS[kind][0]).grid
    expected = members.weighted(xr.DataArray(grid.weights, dims=("lat", "lon"))).mean(
        ["lat", "lon"]
    )
    found = run("cdo", "-s", "fldmean", written[kind, True], tmp_path / "mean.nc")[members.name]
    np.testing.assert_allclose(found.squeeze().T, expected, atol=0.01)
    assert found["time"].dt.year.values.tolist() == SCENARIO.years.tolist()


@pytest.mark.parametrize("kind", ["ipsl", "rain"])
def test_nco_averages_over_the_years_that_are_not_missing(written, tmp_path, kind):
    members = members_in(written[kind, False])
    found = run("ncra", written[kind, True], tmp_path / "mean.nc")[members.name]
    np.testing.assert_allclose(found[0], members.mean("time"), atol=1e-4)


def passed(score):
    return score[0] == score[1] if isinstance(score, tuple) else score


def faults_of(path):
    suite = CheckSuite()
    suite.checkers = {"cf:1.10": CF1_10Check}
    with suite.load_dataset(str(path)) as file:
        name = file.Conventions.lower().replace("-", ":")
        results, errors = suite.run_all(file, [name])[name]
    assert results
    assert not errors
    failed = [result for result in results if not passed(result.value)]
    return [f"{result.name}: {result.msgs}" for result in failed]


def test_every_kind_of_output_follows_cf(written, ipsl, tmp_path):
    skin = replace(ipsl, about=replace(ipsl.about, quantity="surface (skin) temperature (ts)"))
    experiment = cs.Scenario.named("1pctCO2", until=5)
    write_emulation(skin, experiment, tmp_path / "skin.nc", method="paper")
    write_emulation(ipsl, SCENARIO, tmp_path / "mean.nc", members=0, time_first=True)
    paths = [*written.values(), *tmp_path.iterdir()]
    assert {path.name: faults for path in paths if (faults := faults_of(path))} == {}


def test_the_checker_finds_a_fault(written, tmp_path):
    file = xr.load_dataset(written["ipsl", False], decode_cf=False)
    file["tas_anomaly"].attrs["units"] = "m"
    file.to_netcdf(tmp_path / "wrong.nc")
    assert any("tas_anomaly" in fault for fault in faults_of(tmp_path / "wrong.nc"))
