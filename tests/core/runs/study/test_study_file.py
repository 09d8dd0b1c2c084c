import re

import pytest

import climsketch as cs
from climsketch.runs import study
from support.model_files import annual, assert_reads_as, saved, values_in

TEXT = """\
format = 1
name = "Modèle"
model = "Toy"
trim = 1
control = "runs/control.nc"

[[runs]]
files = ["runs/a*.nc"]
scenario = "ramp.csv"

[[runs]]
files = "runs/b.nc"
scenario = "SSP2-4.5"
other_forcing = "none"
member = 7
held_out = true
"""


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my study [1]"
    for seed, (name, first) in enumerate({"a1": 0, "a2": 5, "b": 2020, "control": 0}.items()):
        saved(annual(first, seed=seed), folder / "runs" / f"{name}.nc")
    (folder / "ramp.csv").write_text("year,co2\n0,280\n11,560\n")
    return folder


def read(folder, content):
    (folder / "study.toml").write_bytes(content.encode() if isinstance(content, str) else content)
    return study.read_study(folder / "study.toml")


def test_a_study_file_names_scenarios_members_and_roles(folder):
    entries, settings = read(folder, TEXT)
    found = study.assemble(entries)
    assert settings == {"name": "Modèle", "trim": 1}
    ((ramp, runs),), ((future, withheld),) = found.training, found.held_out
    assert (ramp.name, ramp.co2.values[-1], runs.attrs["model"]) == ("ramp", 560, "Toy")
    assert_reads_as(runs, [values_in(folder / "runs" / name) for name in ("a1.nc", "a2.nc")])
    assert (future.name, future.other_forcing_source) == ("ssp245", "none")
    assert withheld["member"].item() == "7"
    assert_reads_as(found.control, values_in(folder / "runs" / "control.nc"))


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("held_out", "Held-Out"),
        TEXT.replace(" ", "\u00a0").replace("\n", "\u202f\n\u200b"),
        f"```toml\n{TEXT}```\n",
        f"Here is the study:\n\n  ~~~\n{TEXT}\n  ~~~\nIt's untested.",
        f"{TEXT}```",
        re.sub(r'"(.*?)"', r"“\1”", TEXT) + "# Ann’s “own”",
    ],
    ids=[
        "byte-order mark",
        "UTF-16",
        "old Mac line ends",
        "spelling",
        "no-break and invisible spaces",
        "Markdown fence",
        "fence amid prose",
        "half a fence",
        "curly quotes",
    ],
)
def test_however_it_was_saved(folder, content):
    entries, settings = read(folder, content)
    assert settings["name"] == "Modèle"
    assert [entry.role for entry in entries] == ["train", "train", "held out", "control"]


REFUSED = {
    "Line 2 is not UTF-8": TEXT.encode("cp1252"),
    "not valid TOML.*line 5.*paths with /": TEXT.replace("runs/control", "runs\\control"),
    "path in files holds a backslash": TEXT.replace("runs/b", "runs\\b"),
    "'senario' is not a key.*Did you mean scenario": TEXT.replace("scenario", "senario"),
    "'trim' is not a key here. Move it above": TEXT + "trim = 2",
    "held_out must be true or false": TEXT.replace("true", '"no"'),
    "trim must be a whole number": TEXT.replace("trim = 1", "trim = true"),
    "tables headed": '[runs]\nfiles = "runs"',
    "must be a table": 'runs = ["a.nc"]',
    "has no files": "[[runs]]\nmember = 1",
    "not a int": "[[runs]]\nfiles = [1]",
    "needs a scenario": '[[runs]]\nfiles = "runs"\nselect = "x"',
    "format 2.*Upgrade": TEXT.replace("format = 1", "format = 2\nnew = 1"),
    "lists no runs": "",
    "runs/c.nc does not exist": TEXT.replace("b.nc", "c.nc"),
    "is an address": TEXT.replace("runs/b.nc", "http://127.0.0.1:1/b.nc"),
    "Cannot read.*rump.csv": TEXT.replace("ramp", "rump"),
    "Did you mean ssp245": TEXT.replace("SSP2-4.5", "ssp254"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_mistakes_are_named(folder, cause):
    with pytest.raises(cs.InputError, match=f"^study.toml: .*{cause}"):
        read(folder, REFUSED[cause])


def test_text_in_quotes_stays_as_it_is_unless_it_names_no_file(folder):
    (folder / "runs" / "b.nc").rename(folder / "runs" / "b 2.nc")
    text = TEXT.replace("Modèle", "4\u00a0°C, Ann’s “own” ```").replace("b.nc", "b\u00a02.nc")
    entries, settings = read(folder, text)
    assert (settings["name"], entries[2].file) == ("4\u00a0°C, Ann’s “own” ```", "b 2.nc")


def test_two_scenarios_may_list_the_same_history(tmp_path):
    for seed, (name, first) in enumerate({"past": 2003, "low": 2015, "high": 2015}.items()):
        saved(annual(first, seed=seed), tmp_path / f"{name}.nc")
    table = '[[runs]]\nfiles = ["{}.nc", "past.nc"]\nscenario = "{}"\nmember = "a"\n'
    text = table.format("high", "ssp585") + table.format("low", "ssp126") + "held_out = true"
    found = study.assemble(read(tmp_path, text)[0])
    for ((_, runs),), name in [(found.training, "high.nc"), (found.held_out, "low.nc")]:
        assert_reads_as(runs, values_in(tmp_path / "past.nc", tmp_path / name))
