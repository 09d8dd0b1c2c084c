import json
import re

import pytest

import climsketch as cs
from climsketch_dashboard.exports import offline
from support import small


def cargo_of(page):
    return json.loads(re.search(r'id="cargo">(.*?)</script>', page)[1])


@pytest.mark.parametrize(("room", "methods"), [(4_500_000, 2), (2_500_000, 1)])
def test_with_less_room_the_page_holds_less(monkeypatch, room, methods):
    monkeypatch.setattr(offline, "_PACKET_BYTES", room)
    cargo = cargo_of(offline.export_html(small.bundled("ipsl"), "paper", 3))
    assert sum(len(text) * 3 / 4 for text in cargo["packets"].values()) <= room
    assert len(cargo["methods"]) == methods
    assert "weather paper 3" in cargo["packets"]


def test_with_no_room_the_old_file_stays(monkeypatch, tmp_path):
    monkeypatch.setattr(offline, "_PACKET_BYTES", 1_000_000)
    path = tmp_path / "talk.html"
    path.write_text("the old talk")
    with pytest.raises(cs.InputError, match="coarser grid"):
        offline.write_export(small.bundled("ipsl"), path)
    assert path.read_text() == "the old talk"


def test_the_scripts_fit_in_the_room_that_is_kept_for_them():
    page = offline.export_html(small.bundled("ipsl"), "extended", 1, link="x" * 64_000)
    packed = sum(map(len, cargo_of(page)["packets"].values()))
    assert len(page.encode()) - packed + offline._PACKET_BYTES * 4 / 3 < offline.MAX_BYTES
