"""What Windows, shared folders, full disks and killed programs do to a file."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from climsketch import disks, files, partials


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(files.time, "sleep", lambda seconds: None)


def hold_open(monkeypatch, held, refusals=100):
    """As on Windows, `held` can be neither replaced nor moved."""
    left = iter(range(refusals))

    def guarded(move):
        def attempt(source, target):
            if held in (Path(source), Path(target)) and next(left, None) is not None:
                raise PermissionError(errno.EACCES, "Access is denied")
            move(source, target)

        return attempt

    for name in ("replace", "rename"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))


def write(path, text):
    with files.atomic_write(path) as scratch:
        scratch.write_text(text)


def write_store(path, text):
    with files.atomic_store(path) as scratch:
        scratch.mkdir()
        (scratch / ".zgroup").write_text(text)


def contents(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).parts[0]: path.read_text() for path in found}


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize(("save", "suffix"), [(write, ".nc"), (write_store, ".zarr")])
def test_a_result_that_cannot_replace_the_old_one_is_kept(tmp_path, monkeypatch, save, suffix):
    target = tmp_path / f"out{suffix}"
    save(target, "old")
    hold_open(monkeypatch, target)
    for number in (2, 3):
        with pytest.raises(OSError, match=f"have it open.*whole in .*out-{number}{suffix}"):
            save(target, f"try {number}")
    expected = {"out": "old", "out-2": "try 2", "out-3": "try 3"}
    assert contents(tmp_path) == {name + suffix: text for name, text in expected.items()}


def test_a_result_that_cannot_even_be_renamed_is_kept(tmp_path, monkeypatch):
    for name in ("replace", "rename"):
        monkeypatch.setattr(os, name, failing(errno.EACCES))
    with pytest.raises(OSError, match="whole in") as raised:
        write(tmp_path / "out.nc", "new")
    ((name, text),) = contents(tmp_path).items()
    assert text == "new"
    assert name in str(raised.value)
    partials.sweep(tmp_path)
    assert contents(tmp_path) == {name: text}


@pytest.mark.parametrize("save", [write, write_store])
def test_a_brief_hold_is_waited_out(tmp_path, monkeypatch, save):
    save(tmp_path / "out", "old")
    hold_open(monkeypatch, tmp_path / "out", refusals=2)
    save(tmp_path / "out", "new")
    assert contents(tmp_path) == {"out": "new"}


def test_a_disk_that_cannot_sync_or_keep_permissions_is_written_to(tmp_path, monkeypatch):
    write(tmp_path / "out", "old")
    monkeypatch.setattr(os, "fsync", failing(errno.EINVAL))
    monkeypatch.setattr(os, "chmod", failing(errno.EPERM))
    write(tmp_path / "out", "new")
    assert contents(tmp_path) == {"out": "new"}


def test_a_file_that_did_not_reach_the_disk_replaces_nothing(tmp_path, monkeypatch):
    write(tmp_path / "out", "old")
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(OSError, match="is full"):
        write(tmp_path / "out", "new")
    assert contents(tmp_path) == {"out": "old"}


@pytest.mark.parametrize(("code", "words"), [(errno.ENOSPC, "is full"), (errno.EDQUOT, "quota")])
@pytest.mark.parametrize("said", [RuntimeError("NetCDF: HDF error"), PermissionError(13, "denied")])
def test_a_full_disk_is_named_whatever_the_library_says(tmp_path, monkeypatch, code, words, said):
    monkeypatch.setattr(os, "fsync", failing(code))
    monkeypatch.setattr(os.path, "ismount", lambda path: path == tmp_path.parent)
    message = f"out.nc was not written: the disk at {tmp_path.parent} .*{words}"
    with pytest.raises(OSError, match=message), files.atomic_write(tmp_path / "out.nc"):
        raise said
    assert not list(tmp_path.iterdir())


def test_a_disk_with_room_is_not_blamed(tmp_path):
    with pytest.raises(RuntimeError, match="HDF error"), files.atomic_write(tmp_path / "out.nc"):
        raise RuntimeError("NetCDF: HDF error")


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.ENOENT])
def test_a_full_temporary_folder_is_named_and_not_the_destination(tmp_path, monkeypatch, code):
    def make(dir):
        return failing(errno.ENOSPC)() if dir == tmp_path / "temporary" else usual(dir=dir)

    usual = tempfile.TemporaryFile
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setattr(tempfile, "TemporaryFile", make)
    with (
        pytest.raises(OSError, match=r"folder \S*temporary cannot be .* is full.*TMPDIR"),
        disks.naming_full_temporary_disk(),
        files.atomic_write(tmp_path / "out"),
    ):
        failing(code)()


WRITER = """
import sys
from climsketch import files
with files.atomic_write("out.nc") as file, files.atomic_store("out.zarr") as store:
    file.write_text("half")
    store.mkdir()
    (store / ".zgroup").write_text("half")
    print(flush=True)
    sys.stdin.read()
"""


@pytest.fixture
def writer(tmp_path):
    """Another program, halfway through a file and a store."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WRITER], cwd=tmp_path, **pipes) as process:
        assert process.stdout.readline()
        yield process


def test_a_running_programs_files_are_left_alone(tmp_path, writer):
    write(tmp_path / "other", "new")
    writer.communicate()
    assert contents(tmp_path) == {"other": "new", "out.nc": "half", "out.zarr": "half"}


def test_a_killed_programs_files_are_removed_and_no_others(tmp_path, writer):
    writer.kill()
    writer.wait()
    mine = {".notes.lock": "mine", ".notes.partial.nc": "mine"}
    for name, text in mine.items():
        (tmp_path / name).write_text(text)
    write(tmp_path / "other", "new")
    assert contents(tmp_path) == mine | {"other": "new"}


def test_another_machines_files_are_kept_for_a_week(tmp_path, writer, monkeypatch):
    writer.kill()
    writer.wait()
    monkeypatch.setattr(partials, "_THIS_MACHINE", "another")
    for days, left in ((6, 4), (8, 0)):
        for lock in tmp_path.glob(".*.lock"):
            os.utime(lock, (0, partials.time.time() - days * 86400))
        partials.sweep(tmp_path)
        assert len(list(tmp_path.iterdir())) == left
