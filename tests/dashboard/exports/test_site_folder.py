"""Writing a site loses nothing of anyone's, and leaves either the old site or the new."""

import gzip
import re

import pytest

from climsketch.errors import InputError
from climsketch_dashboard.cli import main
from climsketch_dashboard.exports.site.folder import MARK, PACKETS, PAGE, site_folder


def publish(path, *packets):
    with site_folder(path) as folder:
        names = [folder.add(packet) for packet in packets]
        return names, folder.publish(MARK + " ".join(names))


def contents(path):
    return {each.relative_to(path): each.read_bytes() for each in path.rglob("*") if each.is_file()}


def test_a_name_follows_the_contents_and_suits_any_host(tmp_path):
    (kept, old), _ = publish(tmp_path / "site", b"same", b"old")
    (again, new), size = publish(tmp_path / "site", b"same", b"new")
    assert kept == again and len({kept, old, new}) == 3
    stored = contents(tmp_path / "site")
    assert {path.name for path in stored} == {PAGE, kept, new}
    assert gzip.decompress((tmp_path / "site" / PACKETS / new).read_bytes()) == b"new"
    assert size == sum(map(len, stored.values()))
    # Jekyll drops what begins with a dot or an underscore, and some disks ignore case.
    assert all(re.fullmatch(r"[a-z0-9][a-z0-9.-]*", x) for path in stored for x in path.parts)


def test_other_files_outlast_every_update(tmp_path):
    for name in ("CNAME", ".git/HEAD", "notes/index.html", f"{PACKETS}/.htaccess"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(name)
    theirs = contents(tmp_path)
    for packet in (b"first", b"second"):
        publish(tmp_path, packet)
        assert theirs.items() < contents(tmp_path).items()


@pytest.mark.parametrize("earlier", [True, False])
def test_an_interrupted_update_leaves_the_folder_as_it_was(tmp_path, earlier):
    if earlier:
        publish(tmp_path / "site", b"same", b"old")
    before = contents(tmp_path)
    with pytest.raises(KeyboardInterrupt), site_folder(tmp_path / "site") as folder:
        folder.add(b"same")
        folder.add(b"new")
        raise KeyboardInterrupt
    assert contents(tmp_path) == before
    assert (tmp_path / "site").exists() == earlier


@pytest.mark.parametrize(
    ("target", "said"),
    [(".", "would be lost"), (PAGE, "is a file"), ("no/such/folder", "does not exist")],
)
def test_a_place_that_will_not_do_is_refused(tmp_path, target, said):
    (tmp_path / PAGE).write_text("<h1>My own home page</h1>")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=said):
        publish(tmp_path / target, b"packet")
    assert contents(tmp_path) == before
    assert [*tmp_path.iterdir()] == [tmp_path / PAGE]


def test_an_unknown_emulator_leaves_no_folder(tmp_path, capsys):
    with pytest.raises(SystemExit) as ended:
        main(["site", "erth", "-o", str(tmp_path / "site")])
    assert ended.value.code == 2
    assert "erth" in capsys.readouterr().err
    assert not [*tmp_path.iterdir()]
