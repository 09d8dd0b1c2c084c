import shlex
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import climsketch as cs


def test_every_option_reaches_the_file(climsketch):
    Path("mine.csv").write_text("year;low ppm;high ppm\n2030;430;440\n2100;400;900,5\n")
    options = "--select high --until 2120 --other-forcing ssp370 --members 2 --seed 9 -o out.nc"
    said = climsketch("emulate", "ipsl", "--scenario", "mine.csv", *options.split())
    scenario = cs.Scenario.from_co2([2030, 2100], [440, 900.5], other_forcing="ssp370").until(2120)
    expected = cs.load("ipsl").simulate(scenario, 2, seed=9)
    np.testing.assert_allclose(xr.load_dataset("out.nc")["tas_anomaly"], expected, atol=1e-4)
    assert "mine 1850-2120, other forcing ssp370, extended method, 2 member(s), seed 9" in said.out
    assert "Warning: Years 2101-2120 are outside" in said.err


def test_a_named_scenario_with_the_papers_method_and_a_fresh_seed(climsketch):
    said = climsketch(
        *shlex.split("emulate ipsl --scenario RCP4.5 --until 2050 --method paper -o out.zarr")
    )
    attrs = xr.open_zarr("out.zarr").attrs
    assert (attrs["scenario"], attrs["method"]) == ("rcp45", "paper")
    assert f"seed {attrs['seed']}." in said.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("ipsl --scenario ssp254", "Did you mean ssp245"),
        ("ipsl --scenario mine.csv", "Cannot read mine.csv"),
        ("ispl --scenario ssp245", "no emulator file ispl"),
        ("ipsl --scenario ssp245 --members 1001", "from 0 to 1,000"),
        ("ipsl --scenario ssp245 --seed -1", "The seed"),
        ("ipsl --scenario ssp245 --until 1800", "last year"),
        ("ipsl --scenario 1pctCO2 --other-forcing ssp245", "cannot come from ssp245"),
        ("ipsl --scenario ssp245 --scheduler nonsense://here", "No Dask scheduler"),
    ],
)
def test_bad_input_writes_nothing(climsketch, arguments, cause):
    assert cause in climsketch("emulate", *arguments.split(), "-o", "out.nc", code=2).err
    assert not list(Path().iterdir())
