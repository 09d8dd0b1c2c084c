"""How long the statistical views take to open, and to answer a click, in Chromium.

    python benchmarks/views.py [EMULATOR...]

Times run, on the browser's clock, from the mouse's release until every figure is repainted. Each
opening is a new visitor's first, so the server builds the view from nothing. The first visitor of
all can also wait for the server's imports; that time is shown apart. Trust's simulations, and the
synthetic runs, are made in the background once for all visitors, and are not waited for.
"""

import statistics
import sys
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support import boards
from support.browser import (
    choose_model,
    chromium,
    open_app,
    open_tab,
    served_bundled,
    watched_page,
)

OPEN_TARGET, CLICK_TARGET = 1.5, 0.3
VIEWS = ("Latitudes", "Models", "Assumptions", "Trust")
VISITS = 3

# Resolves with the seconds from the next release until the view has changed and is drawn.
_STOPWATCH = f"""(name) => {{
  const within = (views) => views.reduce((found, view) => found ??
    (view.model.data?.snapshot ? (view.model.data.snapshot.view === name ? view : undefined)
                            : within(view.child_views ?? [])), undefined)
  const find = () => within(Bokeh.index.roots)
  const before = find()?.model.data.snapshot
  window.stopwatch = new Promise((resolve, reject) => addEventListener('pointerup', (event) => {{
    let view
    const check = () => {{
      view ??= find()
      const root = view?.shadow_el.querySelector('.board')
      const drawn = root?.offsetWidth && root.ariaBusy === 'false' && ({boards.PAINTED})(root)
      const seconds = (performance.now() - event.timeStamp) / 1000
      if (drawn && view.model.data.snapshot !== before) resolve(seconds)
      else if (seconds > 30) reject(new Error(`${{name}} did not answer`))
      else setTimeout(check, 10)
    }}
    check()
  }}, {{once: true, capture: true}}))
}}"""


def timed(page: Any, view: str, click: Callable[[], None]) -> float:
    page.evaluate(_STOPWATCH, view.lower())
    click()
    seconds = page.evaluate("window.stopwatch")
    boards.settled(page)
    return seconds


def visit(page: Any, times: dict[tuple[str, float], list[float]]) -> None:
    def click(what: str, view: str, action: Callable[[], None]) -> None:
        times[f"click: {what}", CLICK_TARGET].append(timed(page, view, action))

    for view in VIEWS:
        times[f"open {view}", OPEN_TARGET].append(timed(page, view, partial(open_tab, page, view)))
        if view == "Latitudes":
            for lat in (-60, -20, 70):
                locator = boards.card(page, "Where the bands lie")
                click("a latitude", view, partial(boards.click_at, locator, 0, lat / 200))
        for button in boards.board(page).locator(".toggles button").all()[:3]:
            click("a rival model", view, button.click)
        for button in boards.board(page).locator("nav button").all()[1:]:
            key = f"open {view}: {button.text_content()}", OPEN_TARGET
            times[key].append(timed(page, view, button.click))
        for slider in boards.board(page).get_by_role("slider").all()[:3]:
            click("a slider", view, partial(slider.click, position={"x": 60, "y": 8}))
        if view == "Trust":
            for x in (-0.5, 0.1, 0.6):
                click("a cell", view, partial(boards.click_at, boards.card(page, "Lack"), x, 0.2))


def main(names: list[str]) -> None:
    with served_bundled(*names) as url, chromium() as browser:
        with watched_page(browser) as page:
            open_app(page, url)
            first = timed(page, VIEWS[0], partial(open_tab, page, VIEWS[0]))
        print(f"First view opened on a server that has only just started: {first:.2f} s")
        for name in names:
            times: dict[tuple[str, float], list[float]] = defaultdict(list)
            for _ in range(VISITS):
                with watched_page(browser) as page:
                    open_app(page, url)
                    choose_model(page, name)
                    visit(page, times)
            print(f"\n{name:<42} median  slowest  target")
            for (what, target), seconds in times.items():
                median = statistics.median(seconds)
                verdict = "met" if median < target else "MISSED"
                print(f"{what:<42} {median:4.2f} s  {max(seconds):5.2f} s  {target} s  {verdict}")


if __name__ == "__main__":
    main(sys.argv[1:] or ["ipsl", "pcm", "synthetic"])
