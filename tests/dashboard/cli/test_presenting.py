"""That the commands reach the writers. What those write is tested beside them."""

from pathlib import Path
from unittest.mock import patch

import pytest
from PIL import Image

import climsketch as cs
from climsketch_dashboard.exports import offline


def test_report(climsketch):
    climsketch("report", "ipsl", "-o", "report.html")
    assert "IPSL-CM6A-LR" in Path("report.html").read_text("utf-8")


def test_export(climsketch):
    with patch.object(offline, "write_export", wraps=offline.write_export) as writer:
        climsketch("export", "--scenario", "ssp126", "--method", "paper", "--seed", 4)
    scenario = cs.Scenario.named("ssp126", until=2100)
    assert writer.call_args.kwargs == {"scenario": scenario, "method": "paper", "seed": 4}
    assert "<html" in Path("talk.html").read_text("utf-8")


def test_movie(climsketch):
    said = climsketch("movie", "--seconds", 1, "--height", 180, "--seed", 3, "-o", "globe.gif")
    with Image.open("globe.gif") as film:
        assert (film.height, film.n_frames > 1) == (180, True)
    assert "seed 3" in said.out


@pytest.mark.parametrize("command", ["report", "export", "movie"])
def test_the_emulator_is_never_overwritten(climsketch, command):
    Path("mine.nc").write_text("an emulator")
    assert "also an input" in climsketch(command, "mine.nc", "-o", "mine.nc", code=2).err
