"""Every bundled file has its sources and a licence, and their credit travels with the data."""

import runpy
import warnings
from pathlib import Path

import pytest

import climsketch as cs
import climsketch_assets
from climsketch import credits
from climsketch.credits import FILES, SOURCES

ABOUT_THE_DATA = {"__init__.py", "py.typed", "CREDITS.md", "sources.toml"}
RCMIP = "RCMIP 5.1.0, doi:10.5281/zenodo.4589756 (CC BY-SA 4.0)"


def test_each_bundled_file_is_listed_once_and_nothing_else_is():
    folder = climsketch_assets.DIRECTORY
    bundled = [
        path
        for path in folder.rglob("[!.]*")
        if path.is_file() and "__pycache__" not in path.parts and path.name not in ABOUT_THE_DATA
    ]
    matches = {pattern: [*folder.glob(pattern)] for pattern in FILES}
    assert all(matches.values()), "sources.toml lists a file that is not there"
    listed = [path for paths in matches.values() for path in paths]
    assert sorted(listed) == sorted(bundled), "Give each bundled file an entry in sources.toml"


def test_only_synthetic_data_has_no_source_and_every_source_has_a_licence():
    assert [name for name, file in FILES.items() if not file.sources] == ["emulators/synthetic.nc"]
    assert all(all(vars(source).values()) for source in SOURCES.values())


@pytest.mark.parametrize(
    ("name", "licence"),
    [
        ("pathways.csv", "CC BY-SA 4.0"),
        ("carbon_cycle.json", "CC BY-SA 4.0"),
        ("observed.csv", "CC BY 4.0"),
        ("coastlines.json", "public domain"),
        ("gazetteer/places.json.gz", "CC BY 4.0; LGPL-2.1-or-later"),
    ],
)
def test_a_file_takes_over_the_terms_of_its_sources(name, licence):
    assert FILES[name].licence == licence


def test_the_credits_page_is_up_to_date():
    script = runpy.run_path(Path(__file__).parents[2] / "assets/build/credits.py")
    written = script["PATH"].read_text(encoding="utf-8")
    assert written == script["page"](), "Run python assets/build/credits.py"


@pytest.mark.parametrize("name", ["ssp245", "rcp85", "pledges"])
def test_a_saved_scenario_names_rcmip_and_reads_back_without_a_remark(name):
    scenario = cs.Scenario.named(name, until=2100)
    assert f'"# credit: History and pathways: {RCMIP}."' in scenario.to_csv().splitlines()
    with warnings.catch_warnings(action="error"):
        again = cs.Scenario.parse(scenario.to_csv())
    assert again == scenario and not (again.account and again.account.set_aside)


def test_an_idealised_scenario_owes_nothing():
    assert "credit" not in cs.Scenario.named("high").to_csv()


def test_credits_are_given_once_each():
    assert credits.together("A.", "", "B.", "A.") == "A. B."
