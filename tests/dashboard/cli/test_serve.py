"""What the commands hand to the server. The browser tests start the server itself."""

import subprocess
import sys

import numpy as np
import pytest

import climsketch as cs


@pytest.fixture
def served(climsketch, monkeypatch):
    calls = []

    def serve(emulators, **options):
        calls.append(options | {"emulators": emulators})

    def run(*arguments):
        climsketch(*arguments)
        (call,) = calls
        return call

    monkeypatch.setattr("climsketch_dashboard.server.serve", serve)
    monkeypatch.delenv("CLIMSKETCH_PASSWORD", raising=False)
    return run


def test_no_command_opens_the_bundled_emulators_on_loopback(served):
    call = served()
    assert list(call["emulators"]) == ["earth", "ipsl", "pcm", "synthetic"]
    assert (call["address"], call["show"], call["password"]) == ("127.0.0.1", True, None)


def test_serving_options_and_a_password_from_the_environment(served, monkeypatch):
    monkeypatch.setenv("CLIMSKETCH_PASSWORD", "open sesame")
    cs.load("ipsl").save("ipsl.nc")
    options = (
        "--port 81 --no-browser --address ::1 --allow-origin a --allow-origin b:2 --no-uploads"
    )
    call = served("serve", "ipsl", "ipsl.nc", *options.split())
    assert list(call.pop("emulators")) == ["ipsl", "ipsl-2"]
    assert call == {
        "port": 81,
        "show": False,
        "address": "::1",
        "allowed_origins": ["a", "b:2"],
        "password": "open sesame",
        "uploads": False,
        "runs": {},
    }


def test_runs_go_to_their_own_emulator_on_its_trimmed_grid(served, climsketch, demo):
    climsketch("fit", demo.parent / "*high*", "--trim", 1, "-o", "demo.nc")
    runs = served("serve", "ipsl", "demo.nc", "--runs", demo)["runs"]
    assert list(runs) == ["demo"]
    by_name = {scenario.name: values for scenario, values in runs["demo"]}
    assert set(by_name) == {"slow", "moderate", "high", "drop"}
    np.testing.assert_array_equal(by_name["slow"], cs.read_runs(demo.parent / "*slow*")[:, :, 1:-1])


def test_runs_of_a_model_that_is_not_served_are_refused(climsketch, demo):
    assert (
        "none of the models being served" in climsketch("serve", "ipsl", "--runs", demo, code=2).err
    )


@pytest.mark.parametrize("flags", [["--password", " "], ["--port", 70_000], ["absent.nc"]])
def test_bad_options_start_no_server(climsketch, flags):
    assert climsketch("serve", *flags, code=2).err.startswith("Error: ")


def modules_after(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


def test_the_core_never_imports_the_dashboards_libraries():
    loaded = modules_after(
        "import importlib, pkgutil, climsketch\n"
        "for module in pkgutil.walk_packages(climsketch.__path__, 'climsketch.'):\n"
        "    importlib.import_module(module.name)"
    )
    assert {"climsketch.fitting.steps", "climsketch.variability.spectral"} <= loaded
    assert not loaded & {
        "panel",
        "holoviews",
        "bokeh",
        "climsketch_dashboard",
        "distributed",
        "zarr",
    }


def test_help_does_not_wait_for_the_numerical_libraries():
    assert not modules_after("import climsketch_dashboard.cli") & {"numpy", "xarray", "scipy"}


def test_the_first_globe_waits_for_no_library_that_it_does_not_use():
    loaded = modules_after(
        "import climsketch_dashboard.server\n"
        "from climsketch.emulator import postponed\n"
        "from climsketch_dashboard.packets import supply\n"
        "del postponed.load\n"  # nor for any summary that was postponed
        "supply.warm([postponed.load_postponing_summaries('earth')])"
    )
    parts_of_scipy = {f"scipy.{name}" for name in ("interpolate", "ndimage", "optimize", "spatial")}
    assert not loaded & {"holoviews", "matplotlib", "cartopy", *parts_of_scipy}
