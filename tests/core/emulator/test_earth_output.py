import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.emulator.output import write_emulation
from support import small

SCENARIO = cs.Scenario.named("ssp245", until=2030)


@pytest.mark.parametrize("name", ["out.nc", "out.zarr"])
def test_the_members_are_simulates_and_record_their_sensitivity(name, tmp_path):
    earth, scenario = small.bundled("earth"), SCENARIO.until(1880)
    write_emulation(earth, scenario, tmp_path / name, members=2, seed=4)
    found, drawn = xr.load_dataset(tmp_path / name), earth.simulate(scenario, 2, 4)
    np.testing.assert_array_equal(found["tas_anomaly"], drawn)
    for record in ("ecs", "tcr", "sample"):
        np.testing.assert_array_equal(found[record], drawn[record])
    assert "real world" in found.attrs["comment"]


@pytest.mark.parametrize("name", ["out.nc", "out.zarr"])
def test_rain_is_forced_change_in_its_own_units_and_season(name, tmp_path):
    earth, field = small.bundled("earth"), {"variable": "pr", "season": "DJF"}
    write_emulation(earth, SCENARIO, tmp_path / name, members=1, seed=4, **field)
    found = xr.load_dataset(tmp_path / name)
    assert "tas_anomaly" not in found and "Forced change only" in found.attrs["comment"]
    assert [found[v].attrs["units"] for v in ("forced_mean", "forced_sample", "baseline")] == [
        "%",
        "%",
        "mm",
    ]
    assert [str(end)[:10] for end in found["time_bnds"].values[-1]] == ["2029-12-01", "2030-03-01"]
    np.testing.assert_allclose(found["forced_mean"], earth.mean(SCENARIO, **field), atol=1e-4)
    sample = earth.simulate(SCENARIO.until(1860), 1, 4)["sample"].item()
    expected = earth.forced_samples(SCENARIO, (48, 11), **field)[sample]
    written = found["forced_sample"][0].sel(lat=48, lon=11, method="nearest")
    np.testing.assert_allclose(written, expected, atol=1e-4)


def test_a_refusal_writes_nothing(tmp_path):
    with pytest.raises(cs.InputError, match="annual temperature only"):
        write_emulation(small.bundled("ipsl"), SCENARIO, tmp_path / "out.nc", variable="pr")
    assert not list(tmp_path.iterdir())
