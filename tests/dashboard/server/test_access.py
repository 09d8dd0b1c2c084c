import re
from pathlib import PurePosixPath, PureWindowsPath

import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch import InputError
from climsketch_dashboard.server.access import Access
from climsketch_dashboard.visitors.visitor import plain_name

LISTED = Access("127.0.0.1", ["https://Climate.test/", "lab.test:8443", "*.school.test"])


@pytest.mark.parametrize(
    ("host", "answered"),
    [
        ("localhost:5006", True),
        ("127.0.0.1:9000", True),  # through an SSH tunnel
        ("[::1]:5006", True),
        ("192.0.2.7:5006", True),
        ("climate.test", True),
        ("room4.school.test:5006", True),
        ("other.test:5006", False),
        ("localhost.other.test", False),
        ("127.0.0.1.other.test", False),
        ("climate.test@other.test", False),
        ("", False),
    ],
)
def test_only_known_names_are_answered(host, answered):
    assert LISTED.answers_to(host) is answered


@pytest.mark.parametrize(
    ("origin", "trusted"),
    [
        ("http://127.0.0.1:5006", True),
        ("https://climate.test", True),  # a proxy that rewrites the Host header
        ("https://lab.test:8443", True),
        ("https://lab.test", False),
        ("http://127.0.0.1:8888", False),  # another program on this machine
        ("http://192.0.2.7:5006", False),
        ("https://climate.test.other.test", False),
        ("https://notschool.test", False),
        ("null", False),
    ],
)
def test_only_its_own_and_listed_pages_are_trusted(origin, trusted):
    assert LISTED.trusts(origin, "127.0.0.1:5006") is trusted


def test_the_machines_name_is_answered_only_when_others_are_admitted(monkeypatch):
    monkeypatch.setattr("socket.gethostname", lambda: "Lectern")
    assert Access("0.0.0.0", []).answers_to("lectern.local:5006")
    assert not Access("127.0.0.1", []).answers_to("lectern:5006")


def test_an_origin_with_a_path_is_refused():
    with pytest.raises(InputError, match="with no path"):
        Access("127.0.0.1", ["https://climate.test/page"])


@given(st.text() | st.text('./\\:*[]~ \0"a'))
def test_a_plain_name_is_one_harmless_part_of_a_path(name):
    plain = plain_name(name)
    assert re.fullmatch(r"[A-Za-z0-9][\w.-]{0,179}", plain, re.ASCII)
    assert PurePosixPath(plain).parts == PureWindowsPath(plain).parts == (plain,)


def test_a_cmip_name_is_plain_already():
    name = "tas_Amon_ACCESS-ESM1-5_1pctCO2_r1i1p1f1_gn_010101-018012.nc"
    assert plain_name(name) == name
