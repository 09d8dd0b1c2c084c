import pytest
from playwright.sync_api import expect

from climsketch.climate.checks import station_checks
from support.boards import board, card, downloaded_table, open_view, settled, turn_to
from support.browser import served_bundled


@pytest.fixture(scope="module")
def server_url():
    with served_bundled("earth") as address:
        yield address


def test_trust_maps_the_stations_errors_for_the_measure_chosen(app):
    open_view(app, "Trust")
    turn_to(app, "Stations")
    board(app).get_by_label("Measure").select_option(label="Days of 35 °C")
    settled(app)
    scores, shown = station_checks().sel(check="days_35"), card(app, "days of 35 °C")
    expect(shown).to_contain_text(f"stations is {float(scores['score']):.0f}%")
    assert downloaded_table(shown)["Median error (%)"].count() == scores["by_box"].count()
