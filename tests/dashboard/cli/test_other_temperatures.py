"""The name of the temperature that was read goes wherever the results go."""

import pytest
import xarray as xr

import climsketch as cs
from climsketch.emulator.output import write_emulation
from climsketch_dashboard.exports import report
from climsketch_dashboard.exports.movie.story import story_of
from climsketch_dashboard.views.upload import snapshot
from climsketch_dashboard.views.upload.fitter import Own
from support.model_files import annual, saved

SCENARIO = cs.Scenario.named("ssp245", until=2030)
AT_500 = {"plev": ((), 50000.0, {"units": "Pa"})}


@pytest.mark.parametrize(
    ("variable", "coords", "name", "standard_name"),
    [
        ("ta", AT_500, "air temperature at 500 hPa (ta)", "air_temperature_anomaly"),
        ("ts", {}, "surface (skin) temperature (ts)", None),
    ],
)
def test_from_the_file_to_every_output(climsketch, tmp_path, variable, coords, name, standard_name):
    dataset = annual(1950, 40, warming=0.5, experiment_id="historical")
    saved(dataset.rename(tas=variable).assign_coords(coords), tmp_path / "run.nc")
    assert name in climsketch("fit", "run.nc", "--name", "Mine", "-o", "mine.nc").out
    emulator = cs.load("mine.nc")

    assert name in emulator.mean(SCENARIO).attrs["long_name"]
    write_emulation(emulator, SCENARIO, "out.nc")
    file = xr.load_dataset("out.nc")
    assert file.attrs["quantity"] == name
    assert all(name in file[key].long_name for key in ("tas_anomaly", "forced_mean", "baseline"))
    assert file["tas_anomaly"].attrs.get("standard_name") == standard_name

    story = story_of(emulator, SCENARIO, "extended", 1, False)
    assert story.subtitle.lower() == name.lower()
    assert "Mine" in story.caption[1]
    assert f"<dt>Variable</dt><dd>{name}</dd>" in report._page(emulator, {}, {})
    assert ["Variable", name] in snapshot._emulator("mine", Own(emulator))["facts"]
