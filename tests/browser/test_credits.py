"""The page names its sources, and so does what is taken from it."""

from playwright.sync_api import expect

import climsketch as cs
from climsketch.credits import SCENARIO_CREDIT, SOURCES
from support.explore import download, open_link


def test_the_page_lists_every_source_with_its_licence(visitor):
    visitor.get_by_title("Model and method").click()
    visitor.get_by_text("Sources and licences").click()
    items = visitor.locator(".source-list").get_by_role("listitem")
    expect(items).to_contain_text([f"{one.credit} ({one.licence})" for one in SOURCES.values()])
    expect(items.first).to_contain_text("RCMIP")
    items.last.scroll_into_view_if_needed()
    expect(items.last).to_be_in_viewport()


def test_tables_name_rcmip_unless_the_scenario_is_idealised(page, server_url):
    for name, owed in (("ssp370", True), ("high", False)):
        open_link(page, server_url, sketch=name)
        scenario, series = (
            download(page, table).path().read_text(encoding="utf-8")
            for table in ("Scenario (CSV)", "Series (CSV)")
        )
        assert (SCENARIO_CREDIT in scenario) == (SCENARIO_CREDIT in series) == owed
        assert cs.Scenario.parse(scenario).name == name
