"""A study file of format 1, with every key that it can have. The fixture is never regenerated."""

import shutil
from pathlib import Path

import numpy as np
import xarray as xr

from climsketch.runs import study
from support.model_files import LAT, LON, annual, assert_reads_as, saved, values_in


def test_a_format_1_study_file_opens_whole(tmp_path):
    firsts = {"ramp/member-1": 0, "ramp/member-2": 0, "control/a": 0, "past": 2003, "future": 2015}
    for seed, (name, first) in enumerate(firsts.items()):
        saved(annual(first, seed=seed), tmp_path / f"{name}.nc")
    land = np.broadcast_to(100.0 * (LON < 100), (LAT.size, LON.size))
    fraction = xr.Dataset(
        {"sftlf": (("lat", "lon"), land, {"units": "%"})}, {"lat": LAT, "lon": LON}
    )
    saved(fraction, tmp_path / "sftlf.nc")
    (tmp_path / "ramp.csv").write_text("year,low,high\n0,280,280\n11,300,560\n")
    path = shutil.copy(Path(__file__).with_name("format-1.toml"), tmp_path)

    entries, settings = study.read_study(path)
    found = study.assemble(entries)

    assert settings == {"name": "Our model", "credit": "Our institute, CC BY 4.0", "trim": 1}
    [(ramp, members)], [(ssp126, joined)] = found.training, found.held_out
    assert (float(ramp.co2[-1]), members.attrs["model"]) == (560, "OurGCM-2")
    assert_reads_as(members, [values_in(tmp_path / f"ramp/member-{n}.nc") for n in (1, 2)])
    assert ssp126.name == "ssp126"
    assert_reads_as(joined, values_in(tmp_path / "past.nc", tmp_path / "future.nc"))
    assert_reads_as(found.control, values_in(tmp_path / "control/a.nc"))
    np.testing.assert_array_equal(found.land, land > 50)
