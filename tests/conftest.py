import os
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
# Hypothesis also draws the constants of whichever of our modules have been imported, so that the
# examples would change with the order of the tests.
providers._get_local_constants = lambda: providers._local_constants

REAL_DATA = Path(os.environ.get("CLIMSKETCH_DATA", Path(__file__).parents[2] / "shared" / "data"))

# What `make quick` leaves out, besides the browser and the packaging: whole commands, servers and
# notebooks, and the longest fits.
SLOW = [
    "assets",
    "notebooks",
    "released/test_examples.py",
    "core/diagnostics/test_playground.py",
    "core/emulator/test_other_tools.py",
    "core/emulator/test_place_climate.py",
    "core/emulator/test_sea_level.py",
    "core/fitting",
    "core/response/test_two_box_error.py",
    "core/runs/reading/test_hdf5_header.py",
    "core/runs/reading/test_advice.py",
    "core/runs/reading/test_lineage.py",
    "core/runs/reading/test_observed_layouts.py",
    "core/runs/study/test_control.py",
    "core/runs/test_cdo_and_nco.py",
    "core/scenarios/test_fuzzing.py",
    "core/spatial/test_gazetteer.py",
    "core/variability/rivals/test_search.py",
    "core/variability/successors/test_on_pcm.py",
    "core/variability/test_real_skill.py",
    "dashboard/cli",
    "dashboard/exports",
    "dashboard/server",
    "dashboard/test_paper.py",
]


def pytest_collection_modifyitems(items):
    slow = [Path(__file__).parent / path for path in SLOW]
    for item in items:
        if any(item.path.is_relative_to(path) for path in slow):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def real_data():
    """The folder of real climate-model output, which is not part of the project."""
    if not (REAL_DATA / "ipsl").is_dir():
        reason = "the real climate-model runs are absent: point CLIMSKETCH_DATA at them"
        (pytest.fail if os.environ.get("CLIMSKETCH_REQUIRE_DATA") else pytest.skip)(reason)
    return REAL_DATA
