"""Windows' shells and pipes, simulated."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import typer.core

import climsketch as cs
from climsketch_dashboard.cli import main, presenting
from climsketch_dashboard.exports.movie import encoding
from climsketch_dashboard.visitors import worker
from support.model_files import cmip

EMULATOR = Path(__file__).parents[2] / "core" / "emulator" / "format-1.nc"
EMULATE = ["emulate", "ipsl", "--scenario", "ssp245", "--until", "1860", "-o", "out.nc"]


class ClosedOnWindows(io.StringIO):
    def write(self, _):
        raise OSError(errno.EINVAL, "Invalid argument")


def test_wildcards_name_emulators_scenarios_and_studies(climsketch, demo):
    for name in ("a1.nc", "a2.nc", "b[1].nc"):
        Path(name).symlink_to(EMULATOR)
    assert list(presenting._by_key(["a*.nc", "b[1].nc", "ipsl"])) == ["a1", "a2", "b[1]", "ipsl"]
    Path("plan.csv").write_text("year,co2\n2030,430\n2040,450\n")
    assert "plan" in climsketch("emulate", "b*.nc", "--scenario", "p*.csv", "-o", "out.nc").out
    assert "matches 2 files" in climsketch("report", "a?.nc", code=2).err
    assert "also an input" in climsketch("report", "b*.nc", "-o", "b[1].nc", code=2).err
    said = climsketch("fit", demo.parent / "*.toml", "--hold-out", "none", "-o", "x.nc", code=2)
    assert "'none' matches no scenario" in said.err


def test_a_pattern_reaches_the_command_as_it_was_typed(tmp_path, monkeypatch):
    for member in (1, 2):
        cmip(tmp_path, "historical", member, 1950, 30, 0.5)
        cmip(tmp_path, "hist-nat", member, 1950, 30)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(typer.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    typed = ["fit", "'tas*.nc'", "--hold-out", "*hist-nat*", "--scenario", "'*ical*=historical'"]
    monkeypatch.setattr(sys, "argv", ["climsketch", *typed, "-o", "mine.nc"])
    with pytest.raises(SystemExit, match="0"):
        main()
    assert cs.load("mine.nc").about.held_out.startswith("hist-nat (2 members")


@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_closed_pipe_does_not_stop_the_work(climsketch, monkeypatch, stream):
    monkeypatch.setattr(sys, stream, ClosedOnWindows())
    climsketch(*EMULATE)
    assert Path("out.nc").exists()


def test_nor_does_a_really_closed_one(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "climsketch", *EMULATE]
    done = subprocess.run(command, cwd=tmp_path, stdout=writing, stderr=writing)
    os.close(writing)
    assert done.returncode == 0
    assert (tmp_path / "out.nc").exists()


def test_a_worker_whose_server_is_gone_ends_quietly(monkeypatch):
    monkeypatch.setattr(os, "_exit", sys.exit)
    with pytest.raises(SystemExit, match="0"):
        worker._send(ClosedOnWindows(), worker.RESULT, None)


def test_an_encoder_that_stops_reading_is_heard_out(tmp_path, monkeypatch):
    def stopped(command, stdin, stderr):
        stderr.write(b"No space left on device")
        return SimpleNamespace(stdin=ClosedOnWindows(), wait=lambda: 1, kill=lambda: None)

    monkeypatch.setattr(encoding.imageio_ffmpeg, "get_ffmpeg_exe", lambda: "ffmpeg")
    monkeypatch.setattr(encoding.subprocess, "Popen", stopped)
    picture = SimpleNamespace(data=b"")
    with pytest.raises(OSError, match="could not write the film: No space"):
        encoding.encode([picture], (2, 2), encoding.FORMATS[".mp4"], tmp_path / "film.mp4", "")
