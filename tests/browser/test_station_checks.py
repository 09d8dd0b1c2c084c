from playwright.sync_api import expect

from climsketch.climate.checks import station_checks
from support.boards import board, card, downloaded_table, open_view, settled, turn_to


def test_trust_maps_the_stations_errors_for_the_measure_chosen(visitor):
    open_view(visitor, "Trust")
    turn_to(visitor, "Stations")
    board(visitor).get_by_label("Measure").select_option(label="Days of 35 °C")
    settled(visitor)
    scores, shown = station_checks().sel(check="days_35"), card(visitor, "days of 35 °C")
    expect(shown).to_contain_text(f"stations is {float(scores['score']):.0f}%")
    assert downloaded_table(shown)["Median error (%)"].count() == scores["by_box"].count()
