"""What Windows and shared folders do to a file at the last moment, simulated."""

import errno
import os
from pathlib import Path

import pytest

from climsketch import files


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
    with pytest.raises(OSError, match="No space"):
        write(tmp_path / "out", "new")
    assert contents(tmp_path) == {"out": "old"}
