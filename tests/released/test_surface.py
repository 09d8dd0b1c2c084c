"""What was released keeps working. surface.json was recorded from 2af751d, and only grows."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import climsketch as cs
from climsketch_dashboard.cli import app
from support import surface

RELEASED = json.loads(Path(__file__).with_name("surface.json").read_text("utf-8"))


def test_signatures_only_gain_optional_parameters_at_their_end():
    now = surface.signatures()
    for name, released in RELEASED["signatures"].items():
        by_position = [each for each in released if "keyword only" not in each]
        assert now[name][: len(by_position)] == by_position, name
        assert set(released) <= set(now[name]), name
        assert all("=" in added for added in set(now[name]) - set(released)), name


def test_commands_keep_their_flags_and_defaults():
    now = surface.flags(app)
    for command, released in RELEASED["flags"].items():
        assert set(released) <= set(now[command]), command
        assert all("=" in added for added in set(now[command]) - set(released)), command


def numbers(case, plan):
    name, method = case.split()
    emulator = cs.load(name)
    found = [
        emulator.global_mean(plan, method)[-1],
        emulator.mean(plan, method)[-1, 7, 3],
        emulator.simulate(plan, 2, 1, method)[1, -1, 7, 3],
    ]
    return list(map(float, found))


@pytest.mark.parametrize("case", RELEASED["numbers"])
def test_the_bundled_emulators_give_the_same_numbers(case):
    """The plan, as it was saved then, holds SSP2-4.5's projection where history now is."""
    years, ppm, past = [2025, 2060, 2100], [425, 520, 450], cs.Scenario.named("ssp245", until=2024)
    saved = cs.Scenario.from_co2([*past.years, *years], [*past.co2.values, *ppm])
    released = RELEASED["numbers"][case]
    assert numbers(case, saved) == pytest.approx(released, abs=1e-3)
    # On measured history, what is printed to hundredths of a degree is still as it was.
    assert numbers(case, cs.Scenario.from_co2(years, ppm)) == pytest.approx(released, abs=5e-3)


def test_the_package_runs_as_a_module():
    done = subprocess.run([sys.executable, "-m", "climsketch", "--version"], capture_output=True)
    assert done.stdout.startswith(b"climsketch ")
