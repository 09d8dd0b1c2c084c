"""Whole commands whose disk fills, or whose terminal closes."""

import os
import pty
import shlex
import signal
import subprocess
import sys
from functools import partial

import pytest

from support.serving import eventually, largest_file

LONG = shlex.split("-m climsketch emulate ipsl --scenario ssp245 --members 1000 -o out.nc")


def only_message(tmp_path, arguments, n_bytes):
    program = f"{largest_file(n_bytes)}\nfrom climsketch_dashboard.cli import main\nmain()"
    command = [sys.executable, "-c", program, *shlex.split(arguments)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1, done.stderr
    (message,) = [line for line in done.stderr.splitlines() if line[3:4] != "%"]
    return message


@pytest.mark.parametrize(
    ("arguments", "name", "n_bytes"),
    [
        ("emulate ipsl --scenario ssp245 --members 5", "out.nc", 2_000_000),  # among the members
        ("fit {demo}", "out.nc", 20_000),
        ("movie --seconds 1 --height 240", "out.mp4", 5000),
    ],
)
def test_a_lack_of_room_is_one_message(tmp_path, demo, arguments, name, n_bytes):
    (tmp_path / name).write_text("old")
    message = only_message(tmp_path, f"{arguments.format(demo=demo)} -o {name}", n_bytes)
    assert message.startswith(f"Error: {tmp_path / name} was not written: the ")
    assert "disk" in message.partition("no larger file")[0]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("n_bytes", [0, 1000])
def test_and_so_in_the_temporary_folder(tmp_path, n_bytes):
    message = only_message(tmp_path, "table --scenario ssp245 --places India -o t.xlsx", n_bytes)
    assert message.startswith("Error: The temporary folder")
    assert not list(tmp_path.iterdir())


def writing(folder):
    return eventually(lambda: list(folder.glob(".*.partial.nc")))


def test_a_terminated_command_leaves_the_old_file_and_no_other(tmp_path):
    (tmp_path / "out.nc").write_text("old")
    with subprocess.Popen([sys.executable, *LONG], cwd=tmp_path) as process:
        writing(tmp_path)
        process.terminate()
    assert process.returncode == 128 + signal.SIGTERM
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


STUCK = """
import signal, threading
from climsketch.files import atomic_write
from climsketch_dashboard.cli import signals
signals._SECONDS_TO_UNWIND = 0.1
signal.signal(signal.SIGINT, signal.default_int_handler)
with signals.tidying_when_ended(), atomic_write("out.nc") as scratch:
    scratch.write_text("half")
    try:
        signal.raise_signal({})
    finally:
        threading.Event().wait()
"""


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_so_does_one_whose_library_hangs_as_it_is_interrupted(tmp_path, number):
    done = subprocess.run([sys.executable, "-c", STUCK.format(number)], cwd=tmp_path, timeout=60)
    assert done.returncode == 128 + number
    assert not list(tmp_path.iterdir())


def test_a_closed_terminal_leaves_no_file(tmp_path):
    def take_terminal():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)  # the tests may run under nohup
        os.login_tty(terminal)

    window, terminal = pty.openpty()
    with subprocess.Popen([sys.executable, *LONG], cwd=tmp_path, preexec_fn=take_terminal) as run:
        os.close(terminal)
        writing(tmp_path)
        os.close(window)
    assert run.returncode
    assert not list(tmp_path.iterdir())


def test_under_nohup_the_work_goes_on(tmp_path):
    nohup = partial(signal.signal, signal.SIGHUP, signal.SIG_IGN)
    command = [sys.executable, *LONG, "--members", "50"]
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=nohup) as process:
        writing(tmp_path)
        process.send_signal(signal.SIGHUP)
    assert process.returncode == 0
    assert [path.name for path in tmp_path.iterdir()] == ["out.nc"]
