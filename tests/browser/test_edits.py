"""An edit changes only what was edited."""

import numpy as np
import pytest
from playwright.sync_api import expect

from support.browser import press
from support.explore import button, choose, load, open_link, plan, read, settle

FIRST = 1850


def curves(page):
    settle(page)
    return read(page, "scene.run.emissions"), read(page, "scene.run.warming")


def raise_the_last_handle(page):
    """It may lower no year, nor move any up to its neighbour, nor cool the world."""
    emitted, warming = curves(page)
    neighbour, last = page.locator(".handle").all()[-2:]
    until = int(neighbour.get_attribute("aria-label")[-4:]) - FIRST + 1
    last.press("ArrowUp")
    more, warmer = curves(page)
    np.testing.assert_allclose(more[:until], emitted[:until], atol=0.0011)
    assert (more >= emitted - 0.0011).all()
    assert more[-1] == pytest.approx(emitted[-1] + 1, abs=0.051)
    return warmer - warming


def open_table(page):
    press(page, "Edit as a table, or load a file")


def paste(box, text):
    box.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    box.click()
    box.press("Control+v")


def test_net_zero_2050_keeps_its_total_whatever_is_done_to_later_years(visitor):
    plan(visitor, "Net zero 2050")
    emitted, _ = curves(visitor)
    assert emitted[2025 - FIRST : 2051 - FIRST].sum() == pytest.approx(533, abs=0.01)
    visitor.get_by_role("slider", name="Then remove").press("ArrowRight")
    removing, _ = curves(visitor)
    np.testing.assert_allclose(removing[: 2051 - FIRST], emitted[: 2051 - FIRST], atol=0.0011)
    assert removing[-1] == -1
    visitor.keyboard.press("Control+z")  # inside What if
    np.testing.assert_array_equal(curves(visitor)[0], emitted)
    visitor.keyboard.press("Escape")

    open_table(visitor)
    button(visitor, "Apply").click()
    np.testing.assert_array_equal(curves(visitor)[0], emitted)
    expect(visitor.locator(".headline h1")).to_contain_text("2050")
    assert raise_the_last_handle(visitor).min() >= -1e-4


def test_a_nudge_to_any_pathway_keeps_the_rest_of_it_and_survives_a_reload(visitor):
    for name in ("ssp119", "ssp245", "ssp370", "ssp585", "rcp26", "rcp85"):
        choose(visitor, "Pathway", name)
        co2 = read(visitor, "scene.run.co2")
        # From now on each world has its own carbon cycle, which may not show in the first decimal.
        assert np.abs(raise_the_last_handle(visitor)).max() < 0.05
        np.testing.assert_allclose(read(visitor, "scene.run.co2")[:220], co2[:220], atol=0.05)
        assert raise_the_last_handle(visitor).min() >= -1e-4, name
    emitted, _ = curves(visitor)
    visitor.reload()
    np.testing.assert_array_equal(curves(visitor)[0], emitted)


def test_a_released_link_keeps_its_curve_and_an_edit_keeps_the_rest(page, url):
    open_link(page, url, v=2, draws="emissions", sketch="ssp245,emissions,2050:0,2075:-1")
    assert curves(page)[0][2025 - FIRST : 2051 - FIRST].sum() == pytest.approx(452, abs=1)
    raise_the_last_handle(page)


def test_plans_keep_their_names_and_their_century(visitor, url):
    plan(visitor, "Stop today")
    expect(button(visitor, "Net zero 2050")).to_be_visible()
    visitor.keyboard.press("Escape")

    load(visitor, "year,emissions (GtCO2/yr)\n2025,41\n2050,20")
    assert read(visitor, "scene.run.last") == 2050
    plan(visitor, "Stay as today")
    assert read(visitor, "scene.run.last") == 2100
    visitor.keyboard.press("Escape")
    button(visitor, "Undo").click()
    choose(visitor, "Pathway", "ssp126")
    assert read(visitor, "scene.run.last") == 2100

    open_link(visitor, url, v=2, draws="emissions", sketch="ssp245,emissions,2035:0,2060:40")
    expect(visitor.locator(".total")).to_contain_text("No net zero")


def test_pasted_cells_fill_the_rows(visitor):
    visitor.context.grant_permissions(["clipboard-read", "clipboard-write"])
    open_table(visitor)
    years, values = (
        visitor.get_by_label(label, exact=True) for label in ("Year", "Emissions in Gt a year")
    )
    paste(values.first, "38\r\n10\r\n5\r\n")
    assert [box.input_value() for box in values.all()[:3]] == ["38", "10", "5"]
    paste(values.first, "12\nsoon")
    expect(visitor.get_by_role("alert").first).to_contain_text("'soon' is not a number")
    expect(values.first).to_have_value("38")
    paste(years.first, "Year\tGt\n2030\t38,5\n2050\t10\n2100\t5")
    button(visitor, "Apply").click()
    settle(visitor)
    assert read(visitor, "state.sketch.knots") == [[2030, 38.5], [2050, 10], [2100, 5]]


def test_arrows_in_a_menu_do_not_also_change_the_pathway(visitor):
    button(visitor, "Present full screen").click()
    visitor.get_by_role("combobox", name="Variable").press("ArrowDown")
    settle(visitor)
    assert read(visitor, "state.variable") != "tas"
    assert read(visitor, "state.sketch.base") == "ssp245"
