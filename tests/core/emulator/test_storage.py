import pickle
import shutil
from dataclasses import replace

import netCDF4
import numpy as np
import pytest
import xarray as xr

import climsketch as cs
import climsketch_assets
from climsketch.emulator.postponed import load_postponing_summaries
from climsketch.emulator.storage import BUNDLED
from support import small


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("storage") / "emulator.nc"
    small.emulator().save(path)
    return path


@pytest.fixture
def copy(saved, tmp_path):
    return shutil.copy(saved, tmp_path / "my émulateur.nc")


def test_saving_and_loading_is_exact(saved, tmp_path):
    original = small.emulator()
    cs.load(saved).save(tmp_path / "again.nc")
    loaded = cs.load(tmp_path / "again.nc")
    assert loaded.about == original.about
    assert loaded.cases == original.cases
    xr.testing.assert_identical(loaded.baseline, original.baseline)
    assert loaded.summaries.keys() == original.summaries.keys()
    for name, summary in original.summaries.items():
        xr.testing.assert_identical(loaded.summaries[name], summary)
    for method in ("extended", "paper"):
        for part in ("response", "variability"):
            xr.testing.assert_identical(
                *(getattr(e, part)[method].parameters for e in (loaded, original))
            )
        xr.testing.assert_identical(
            *(e.simulate(cs.Scenario.named("ssp245"), 2, 1, method) for e in (loaded, original))
        )


def test_any_text_survives(tmp_path):
    about = replace(small.emulator().about, name='<b>"Ünï" 模型\n=1', credit="", notes=())
    replace(small.emulator(), about=about).save(tmp_path / "e.nc")
    assert cs.load(tmp_path / "e.nc").about == about


def test_the_file_is_plain_netcdf(saved):
    with xr.open_datatree(saved) as tree:
        assert tree.attrs["format_version"] == 2
        assert tree["paper/variability"]["phi"].dims == ("lat",)


def test_an_interrupted_save_leaves_the_old_file_whole(copy, monkeypatch):
    before, dump, calls = copy.read_bytes(), xr.Dataset.dump_to_store, []

    def interrupted(*args, **kwargs):
        calls.append(dump(*args, **kwargs))
        if len(calls) == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(xr.Dataset, "dump_to_store", interrupted)
    with pytest.raises(KeyboardInterrupt):
        small.emulator().save(copy)
    assert copy.read_bytes() == before
    assert list(copy.parent.iterdir()) == [copy]


@pytest.mark.parametrize("kept", [0, 0.001, 0.5, 0.999])
def test_a_truncated_file_is_refused(copy, kept):
    content = copy.read_bytes()
    copy.write_bytes(content[: int(kept * len(content))])
    with pytest.raises(cs.InputError, match=copy.name):
        cs.load(copy)


def test_a_changed_value_is_refused(copy):
    value = np.float64(small.emulator().response["paper"].parameters["lambda"]).tobytes()
    assert value in copy.read_bytes()
    copy.write_bytes(copy.read_bytes().replace(value, np.float64(0.5).tobytes()))
    with pytest.raises(cs.InputError, match="damaged"):
        cs.load(copy)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda file: file.setncattr("format_version", 3), "newer climsketch.*Upgrade"),
        (lambda file: file.setncattr("format_version", "x"), "damaged"),
        (lambda file: file.delncattr("format"), "climsketch fit"),
        (lambda file: file.delncattr("emulator_name"), "damaged"),
        (lambda file: file.renameGroup("paper", "other"), "damaged"),
        (lambda file: file["paper/variability"].renameVariable("xi", "x"), "damaged"),
    ],
)
def test_a_newer_or_incomplete_file_is_refused(copy, change, message):
    with netCDF4.Dataset(copy, "a") as file:
        change(file)
    with pytest.raises(cs.InputError, match=message):
        cs.load(copy)


@pytest.mark.parametrize("source", ["ipls", ".", 3])
def test_what_is_not_a_file_is_refused(source):
    with pytest.raises(cs.InputError, match="emulator"):
        cs.load(source)


@pytest.mark.slow
@pytest.mark.parametrize("name", BUNDLED)
def test_a_bundled_file_passes_the_checks_that_it_is_spared(name, tmp_path):
    copied = shutil.copy(climsketch_assets.EMULATORS / f"{name}.nc", tmp_path)
    assert cs.load(copied).about == small.bundled(name).about


@pytest.mark.slow
def test_postponed_summaries_are_the_same_here_and_in_a_worker():
    whole, hasty = small.bundled("ipsl").summaries, load_postponing_summaries("ipsl")
    for emulator in (pickle.loads(pickle.dumps(hasty)), hasty):
        assert set(emulator.summaries) == set(whole)
        for name, summary in emulator.summaries.items():
            xr.testing.assert_identical(summary, whole[name])
