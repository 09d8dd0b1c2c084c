import tracemalloc
from types import SimpleNamespace

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.emulator.output import write_emulation
from climsketch.files import atomic_write

SSP245 = cs.Scenario.named("ssp245", until=2110)
FORMATS = pytest.mark.parametrize("name", ["out.nc", "out.zarr"])


def loaded(path):
    return xr.load_dataset(path, engine="zarr" if path.is_dir() else "netcdf4")


@FORMATS
@pytest.mark.parametrize("method", ["extended", "paper"])
def test_the_file_holds_what_the_library_simulates(ipsl, tmp_path, name, method):
    write_emulation(ipsl, SSP245, tmp_path / name, method=method, members=3, seed=5)
    file = loaded(tmp_path / name)
    assert file["tas_anomaly"].dims == ("member", "time", "lat", "lon")
    np.testing.assert_allclose(file["tas_anomaly"], ipsl.simulate(SSP245, 3, 5, method), atol=1e-4)
    np.testing.assert_allclose(file["forced_mean"], ipsl.mean(SSP245, method), atol=1e-5)
    np.testing.assert_array_equal(file["baseline"], ipsl.baseline)
    np.testing.assert_array_equal(file["co2"], SSP245.co2)
    assert file["time"].dt.year.values.tolist() == file["year"].values.tolist() == [*SSP245.years]
    assert [str(day)[:10] for day in file["time_bnds"].values[0]] == ["1850-01-01", "1851-01-01"]
    assert ("ignores" in file.attrs["other_forcing_source"]) == (method == "paper")
    assert (file.attrs["method"], file.attrs["seed"]) == (method, 5)


def test_provenance_is_enough_to_draw_the_same_again(ipsl, tmp_path):
    scenario = cs.Scenario.from_co2([2030, 2110], [440, 500], other_forcing="ssp126", name="mine")
    seed = write_emulation(ipsl, scenario, tmp_path / "out.nc")
    file = loaded(tmp_path / "out.nc")
    recorded = [
        "emulator",
        "scenario",
        "other_forcing_source",
        "seed",
        "extrapolated_years",
        "synthetic",
    ]
    assert [file.attrs[key] for key in recorded] == [
        "IPSL-CM6A-LR",
        "mine",
        "ssp126",
        seed,
        "2101-2110",
        "false",
    ]
    assert file.attrs["Conventions"].startswith("CF-")
    assert file.attrs["credit"].startswith(f"{ipsl.about.credit} History and pathways: RCMIP")
    assert "CC BY-SA 4.0" in file.attrs["credit"]
    assert file["extrapolated"].values.tolist() == (scenario.years > 2100).tolist()
    np.testing.assert_allclose(file["tas_anomaly"], ipsl.simulate(scenario, seed=seed), atol=1e-4)


@FORMATS
@pytest.mark.filterwarnings("ignore:Unable to decode time")
def test_synthetic_output_says_so_and_no_members_means_the_mean_alone(tmp_path, name):
    scenario = cs.Scenario.named("1pctCO2", until=5)
    write_emulation(cs.load("synthetic"), scenario, tmp_path / name, members=0)
    file = loaded(tmp_path / name)
    assert file.attrs["synthetic"] == "true"
    assert file.attrs["title"].startswith("SYNTHETIC")
    assert "tas_anomaly" not in file
    assert file["time"].dt.year.values.tolist() == list(range(6))


@FORMATS
def test_an_interrupted_write_leaves_the_old_file_whole(ipsl, tmp_path, name):
    def interrupt(step, done):
        if done > 0.4:
            raise KeyboardInterrupt

    write_emulation(ipsl, SSP245, tmp_path / name, seed=1)
    before = loaded(tmp_path / name)
    with pytest.raises(KeyboardInterrupt):
        write_emulation(ipsl, SSP245, tmp_path / name, members=4, seed=2, progress=interrupt)
    xr.testing.assert_identical(loaded(tmp_path / name), before)
    write_emulation(ipsl, SSP245, tmp_path / name, seed=3)
    assert loaded(tmp_path / name).attrs["seed"] == 3
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_memory_does_not_grow_with_members(ipsl, tmp_path):
    def peak(members):
        tracemalloc.start()
        try:
            write_emulation(ipsl, SSP245, tmp_path / "out.nc", members=members, seed=0)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(1)
    assert peak(12) < 1.2 * peak(3)


def test_nothing_but_a_store_is_replaced_by_a_store(ipsl, tmp_path):
    (tmp_path / "thesis.zarr").mkdir()
    (tmp_path / "thesis.zarr" / "chapter.tex").write_text("years of work")
    with pytest.raises(cs.InputError, match="not a Zarr store"):
        write_emulation(ipsl, SSP245, tmp_path / "thesis.zarr")
    assert (tmp_path / "thesis.zarr" / "chapter.tex").exists()


def test_replacing_a_file_keeps_its_permissions_and_links_to_it(tmp_path):
    (tmp_path / "real").write_text("old")
    (tmp_path / "real").chmod(0o600)
    (tmp_path / "link").symlink_to(tmp_path / "real")
    with atomic_write(tmp_path / "link") as scratch:
        scratch.write_text("new")
    assert (tmp_path / "real").read_text() == "new"
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


def test_output_that_cannot_fit_on_the_disk_is_refused_at_once(ipsl, tmp_path, monkeypatch):
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=10**8))
    with pytest.raises(cs.InputError, match=r"needs 0\.4 GB.*0\.1 GB free"):
        write_emulation(ipsl, SSP245, tmp_path / "out.nc", members=1000)
