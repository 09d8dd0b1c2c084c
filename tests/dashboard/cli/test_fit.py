from pathlib import Path

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs import synthetic
from support.model_files import annual, saved


def cases(emulator):
    table = emulator.validation
    return list(
        zip(
            *(table[name].values.tolist() for name in ("scenario", "members", "held_out")),
            strict=True,
        )
    )


def test_demo_data_is_labelled_and_its_study_holds_out_slow(climsketch):
    climsketch("demo-data", "demo", "--members", 2, "--years", 150, "--latitudes", 6)
    expected = synthetic.demo_runs(
        "drop", members=2, n_years=150, grid=synthetic.regular_grid(6, 12)
    )
    np.testing.assert_array_equal(cs.read_runs("demo/*drop*"), expected)
    said = climsketch("fit", "demo/study.toml", "-o", "demo.nc", "--trim", 1, "--name", "Mine")
    emulator = cs.load("demo.nc")
    assert cases(emulator) == [
        *((name, 2, False) for name in ("moderate", "high", "drop")),
        ("slow", 2, True),
    ]
    assert (emulator.about.name, emulator.about.synthetic, emulator.grid.shape) == (
        "Mine",
        True,
        (4, 12),
    )
    assert "control run's mean" in said.out
    assert "100%" in said.err


def test_demo_data_leaves_a_study_of_the_users_own(climsketch):
    Path("study.toml").write_text("name = 'mine'")
    assert "your own" in climsketch("demo-data", ".", code=2).err
    assert [path.read_text() for path in Path().iterdir()] == ["name = 'mine'"]


def test_the_ipsl_folder_gives_the_librarys_fit(climsketch, real_data):
    folder = real_data / "ipsl"
    climsketch("fit", folder, "--hold-out", "ssp126", "-o", "ipsl.nc")
    emulator, scenario = cs.load("ipsl.nc"), cs.Scenario.named("ssp585")
    assert cases(emulator) == [("ssp585", 2, False), ("ssp126", 1, True)]
    direct = cs.fit([(scenario, cs.read_runs([folder / "*historical*", folder / "*ssp585*"]))])
    np.testing.assert_allclose(
        emulator.simulate(scenario, seed=1), direct.simulate(scenario, seed=1), atol=1e-3
    )


def test_the_pcm_folder_keeps_its_forcings_apart_and_says_what_it_assumed(climsketch, real_data):
    said = climsketch("fit", real_data / "pcm", "-o", "pcm.nc")
    assert cases(cs.load("pcm.nc")) == [("historical", 4, False), ("hist-nat", 2, False)]
    assert "Warning: The files of B06.66, B06.67 state no scenario" in said.err


def test_the_access_folder_with_its_control_and_land(climsketch, real_data):
    said = climsketch("fit", real_data / "access", "-o", "access.nc")
    emulator, control = cs.load("access.nc"), cs.read_runs(real_data / "access" / "*piControl*")
    assert cases(emulator) == [("1pctCO2", 1, False)]
    np.testing.assert_allclose(emulator.baseline, control.mean(["member", "year"]), atol=0.01)
    assert "the model's own land fraction" in said.out


def test_scenarios_and_variable_from_flags(climsketch):
    for seed, name in enumerate(["up1", "up2", "flat1"]):
        dataset = annual(2020, 60, seed, warming=3 if "up" in name else 0.5)
        saved(dataset.rename(tas="a").assign(b=dataset["tas"]), Path(f"runs/{name}.nc"))
    Path("up.csv").write_text("year,co2\n2020,414\n2080,900\n")
    flags = ["--scenario", "up.csv", "--scenario", "flat*=ssp126", "--variable", "b"]
    climsketch("fit", "runs", *flags, "--hold-out", "flat1", "-o", "toy.nc")
    assert cases(cs.load("toy.nc")) == [("up", 2, False), ("ssp126", 1, True)]


def test_an_input_is_never_overwritten(climsketch):
    before = saved(annual(), Path("run.nc")).read_bytes()
    assert "also an input" in climsketch("fit", ".", "-o", "run.nc", code=2).err
    assert Path("run.nc").read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.nc", "-o", "out.nc"], "absent.nc does not exist"),
        (["absent.nc", "-o", "nowhere/out.nc"], "folder nowhere does not exist"),
        (["a.toml", "b.nc", "-o", "out.nc"], "study file on its own"),
        (["\x1b[2Jx.nc", "-o", "out.nc"], "?[2Jx.nc does not exist"),
    ],
)
def test_bad_input_is_one_message_and_exit_code_2(climsketch, arguments, cause):
    last = climsketch("fit", *arguments, code=2).err.splitlines()[-1]
    assert last.startswith("Error: ")
    assert cause in last
    assert not list(Path().iterdir())
