"""Use a statistical view (Latitudes, Covariances, Assumptions, Trust) in the browser."""

import json

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from support.browser import open_tab

_SHOWN = "const {face, drawing} = card.card.shown()"
_MARKS = f"""(card) => {{ {_SHOWN}
  return JSON.stringify(face, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v))
}}"""


def board(page):
    return page.locator(".board:visible")


def settled(page, *, work=True):
    """Wait until the view has answered, and unless `work` is false, finished its slow work."""
    page.evaluate("new Promise(requestAnimationFrame)")  # in which the page sees what has changed
    expect(board(page)).to_have_attribute("aria-busy", "false")
    if work:
        expect(board(page).locator(".progress")).to_be_hidden()


def open_view(page, title, *, work=True):
    open_tab(page, title)
    expect(page.locator(f".board[data-view={title.lower()}]")).to_be_visible()
    expect(board(page)).to_have_count(1)
    settled(page, work=work)


def page_titles(page):
    return board(page).locator("nav.group button").all_text_contents()


def turn_to(page, title):
    tab = board(page).locator("nav.group button", has_text=title)
    if tab.get_attribute("aria-pressed") != "true":
        tab.click()
    settled(page)


def cards(page):
    return board(page).locator(".card:visible")


def card(page, title):
    """The first card on show whose title contains these words."""
    return cards(page).filter(has=page.locator("h3", has_text=title)).first


def position_of(card, x, y):
    """Where on the screen the figure's point (x, y) is. On a map that is (lon, lat)."""
    card.locator(".figure").scroll_into_view_if_needed()
    return card.evaluate(
        f"""(card, [x, y]) => {{ {_SHOWN}
          const corner = drawing.svg.getBoundingClientRect()
          const [left, top] = drawing.place(x, y)
          return [corner.x + left, corner.y + top]
        }}""",
        [float(x), float(y)],
    )


def click_at(card, x, y):
    card.page.mouse.click(*position_of(card, x, y))


def face(card):
    """The data from which the browser drew the card."""
    return json.loads(card.evaluate(_MARKS))


def lines(card):
    """(label, x, y) of each line, of which there must be as many in the picture."""
    marks = [mark for mark in face(card)["marks"] if mark["kind"] == "line"]
    found = [(m["label"], m["x"], np.array(y, float)) for m in marks for y in m["lines"]]
    assert card.locator(".figure .line path").count() == len(found)
    return found


def dots(card):
    """(x, y) of the dots, which the picture must show where its scales put them."""
    marks = [mark for mark in face(card)["marks"] if mark["kind"] == "points"]
    found = np.hstack([np.array([mark["x"], mark["y"]], float) for mark in marks])
    found = found[:, np.isfinite(found[1])]
    offsets = card.evaluate(
        f"""(card, points) => {{ {_SHOWN}
          return [...card.querySelectorAll('.points circle')].map(({{cx, cy}}, i) => {{
            const [x, y] = drawing.place(...points[i])
            return Math.hypot(x - cx.baseVal.value, y - cy.baseVal.value)
          }})
        }}""",
        found.T.tolist(),
    )
    assert len(offsets) == found.shape[1] and max(offsets) < 0.1
    return found


def drawn_titles(page):
    """The titles of the figures on show, each of which must have ink inside its axes."""
    inked = (
        board(page)
        .locator(".figure:visible")
        .evaluate_all(
            """(boxes) => boxes.map((box) => {
          const canvas = box.querySelector('canvas')
          const pixels = canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
          const marks = [...box.querySelectorAll('.marks g, .ring')].map((g) => g.getBBox())
          const coloured = pixels?.data.filter((alpha, i) => i % 4 === 3 && alpha).length
          return [box.ariaLabel, coloured ?? Math.max(...marks.map((m) => m.width * m.height))]
        })"""
        )
    )
    assert all(count > 100 for _, count in inked), inked
    return [title for title, _ in inked]


def download(card, button="CSV"):
    with card.page.expect_download() as started:
        card.locator("button", has_text=button).click()
    return started.value


def downloaded_table(card):
    return pd.read_csv(download(card).path())
