"""Use a statistical view (Latitudes, Covariances, Assumptions, Trust) in the browser."""

import json

import cartopy.crs as ccrs
import numpy as np
import pandas as pd
from playwright.sync_api import expect

from support.browser import open_tab

_SHOWN = "const {face, plot} = card.card.shown()"
_AS_JSON = "(_, v) => (ArrayBuffer.isView(v) ? [...v] : v)"
_FACE = f"(card) => {{ {_SHOWN}; return JSON.stringify(face, {_AS_JSON}) }}"
# What Bokeh's own views hold: each glyph's data, and the pixels at which it painted them.
_GLYPHS = f"""(card) => {{ {_SHOWN}
  const views = plot.model.renderers.slice(0, -1).map((each) => plot.view.views.get_one(each))
  return JSON.stringify(views.filter(({{model}}) => model.visible).map(({{model, glyph}}) => ({{
    type: model.glyph.type, label: model.name, x: glyph.x, y: glyph.y, sx: glyph.sx, sy: glyph.sy,
    colour: model.glyph.line_color?.value ?? model.glyph.line_color,
  }})), {_AS_JSON})
}}"""
# The middle of the pixels of the cell that is nearest a place.
_ON_GLOBE = f"""(card, [lon, lat]) => {{ {_SHOWN}
  const data = plot.model.renderers[0].data_source.data
  const [rows, columns] = data.image[0].shape
  const gaps = Array.from(data.lat[0], (at, i) => Math.hypot(at - lat, data.lon[0][i] - lon))
  const least = gaps.reduce((a, b) => (b < a ? b : a), Infinity)
  const pixels = [...gaps.keys()].filter((i) => gaps[i] === least)
  const mean = (of) => pixels.reduce((sum, i) => sum + of(i) + 0.5, 0) / pixels.length
  return [data.x[0] + (data.dw[0] * mean((i) => i % columns)) / columns,
          data.y[0] + (data.dh[0] * mean((i) => Math.floor(i / columns))) / rows]
}}"""
# Each figure's pixels, other than those in the colour of its grid.
_INK = f"""(cards) => Promise.all(cards.map(async (card) => {{
  await card.card.paint()
  {_SHOWN}
  const {{x, y, width, height}} = plot.view.frame.bbox
  const box = [x, y, width, height].map((length) => length * devicePixelRatio)
  const {{data}} = plot.view.canvas_view.primary.ctx.getImageData(...box)
  const [grid] = plot.model.center.filter(({{type}}) => type === 'Grid')
  const blue = parseInt(String(grid.grid_line_color).slice(5), 16) || 0
  const inked = data.filter((it, i) => i % 4 === 2 && data[i + 1] > 99 && Math.abs(it - blue) > 20)
  return [card.querySelector('.figure').ariaLabel, inked.length]
}}))"""


def board(page):
    return page.locator(".board:visible")


def settled(page, *, work=True):
    """Wait until the view has answered, and unless `work` is false, finished its slow work."""
    page.evaluate("new Promise(requestAnimationFrame)")  # in which the page sees what has changed
    expect(board(page)).to_have_attribute("aria-busy", "false")
    if work:
        expect(board(page).locator(".progress")).to_be_hidden()
        expect(board(page)).to_have_attribute("aria-busy", "false")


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


def drawn(card):
    """Wait until Bokeh has painted all that it was asked to, on a tab or in the report."""
    expect(card.page.locator("[aria-busy=true]")).to_have_count(0)
    card.evaluate("async (card) => { await card.card.paint() }")
    return card


def position_of(card, x, y):
    """Where on the screen the figure's point (x, y) is. On a map that is (lon, lat)."""
    drawn(card).locator(".figure").scroll_into_view_if_needed()
    if (kind := card.get_attribute("data-kind")) == "map":
        x, y = ccrs.EqualEarth().transform_point(x, y, ccrs.PlateCarree())
    elif kind != "plot":
        x, y = card.evaluate(_ON_GLOBE, [float(x), float(y)])
    return card.evaluate(
        f"""(card, [x, y]) => {{ {_SHOWN}
          const [corner, {{frame}}] = [plot.view.el.getBoundingClientRect(), plot.view]
          return [corner.x + frame.x_scale.compute(x), corner.y + frame.y_scale.compute(y)]
        }}""",
        [float(x), float(y)],
    )


def click_at(card, x, y):
    card.page.mouse.click(*position_of(card, x, y))


def face(card):
    """The data from which the browser drew the card."""
    return json.loads(card.evaluate(_FACE))


def glyphs(card, kind):
    return [each for each in json.loads(drawn(card).evaluate(_GLYPHS)) if each["type"] == kind]


def lines(card):
    """(label, x, y) of each line that Bokeh draws."""
    return [(each["label"], each["x"], np.array(each["y"], float)) for each in glyphs(card, "Line")]


def dots(card):
    """(x, y) of the dots that Bokeh draws, each of which must have a pixel."""
    found = np.hstack(
        [np.array([g[k] for k in ("x", "y", "sx", "sy")], float) for g in glyphs(card, "Scatter")]
    )
    found = found[:, np.isfinite(found[1])]
    assert np.isfinite(found).all()
    return found[:2]


def window(card):
    """The ends of both axes, as [[left, right], [bottom, top]]."""
    script = f"""(card) => {{ {_SHOWN}
      return [plot.model.x_range, plot.model.y_range].map(({{start, end}}) => [start, end])
    }}"""
    return np.array(card.evaluate(script))


def tooltip(page):
    return page.locator(".bk-Tooltip:visible .bk-tooltip-content")


def drawn_titles(page):
    """The titles of the figures on show, each of which must have ink inside its axes."""
    inked = board(page).locator(".card:has(.figure:visible)").evaluate_all(_INK)
    assert all(count > 40 for _, count in inked), inked
    return [title for title, _ in inked]


def download(card, button="CSV"):
    with card.page.expect_download() as started:
        card.locator("button", has_text=button).click()
    return started.value


def downloaded_table(card):
    return pd.read_csv(download(card).path())
