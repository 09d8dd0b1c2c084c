"""How long the statistical views take to open, and to answer a click, in Chromium.

    python benchmarks/views.py [EMULATOR...]

Times run, on the browser's clock, from the mouse's release until the frame in which Bokeh has
painted the new figures. The server builds a page for its first visitor, who comes as it starts and
is the slowest, and keeps it for the rest. Trust's simulations are made in the background, and are
not waited for. Last, a slider is dragged from end to end, and the maps that Bokeh paints before it
is let go are counted. The browser's work is processor time, which a busy machine changes little.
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
from support.browser import chromium, open_tab, served_bundled, watched_page
from support.explore import open_link

OPEN_TARGET, CLICK_TARGET = 1.2, 0.3
VIEWS = ("Latitudes", "Covariances", "Assumptions", "Trust")
VISITS = 3
Times = dict[tuple[str, float], list[tuple[float, float]]]

_SHOWN = "() => host.shadowRoot.querySelector('.card')?.card.shown().face"
# Resolves with the seconds from the next release until the view has changed and is drawn.
_STOPWATCH = f"""(host) => {{
  const shown = {_SHOWN}
  const before = shown()
  window.stopwatch = new Promise((resolve, reject) => addEventListener('pointerup', (event) => {{
    const check = () => {{
      const seconds = (performance.now() - event.timeStamp) / 1000
      if (shown() !== before && !host.shadowRoot.querySelector('[aria-busy=true]')) resolve(seconds)
      else if (seconds > 30) reject(new Error('The view did not answer'))
      else requestAnimationFrame(() => setTimeout(check))
    }}
    check()
  }}, {{once: true, capture: true}}))
}}"""
_COUNTER = """(host) => {
  const {plot} = host.shadowRoot.querySelector('[data-kind=map]').card.shown()
  const [maps, started] = [new Set(), performance.now()]
  plot.view.repainted.connect(() => maps.add(plot.model.renderers[0].data_source.data))
  window.rate = () => (1000 * maps.size) / (performance.now() - started)
}"""


def timed(page: Any, click: Callable[[], None]) -> tuple[float, float]:
    """Seconds on the clock, and of the processor on the page's main thread."""
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})
    page.locator(".boards").evaluate(_STOPWATCH)
    click()
    seconds = page.evaluate("window.stopwatch")
    used = {each["name"]: each["value"] for each in tools.send("Performance.getMetrics")["metrics"]}
    tools.detach()
    boards.settled(page)
    return seconds, used["TaskDuration"]


def visit(page: Any, times: Times) -> None:
    def click(what: str, action: Callable[[], None]) -> None:
        times[f"click: {what}", CLICK_TARGET].append(timed(page, action))

    board = boards.board(page)
    for view in VIEWS:
        times[f"open {view}", OPEN_TARGET].append(timed(page, partial(open_tab, page, view)))
        if view == "Latitudes":
            globe = boards.card(page, "Where the bands lie")
            for lat in (20, -20, -50):
                click("a latitude", partial(boards.click_at, globe, -25, lat))
        if view == "Trust":
            for lon in (-90, 20, 110):
                click("a cell", partial(boards.click_at, boards.card(page, "Lack"), lon, 20))
        for button in board.locator(".toggles button").all()[:3]:
            click("a rival model", button.click)
        for button in board.locator("nav.group button").all()[1:]:
            key = f"open {view}: {button.text_content()}", OPEN_TARGET
            times[key].append(timed(page, button.click))


def maps_a_second(page: Any) -> float:
    boards.open_view(page, "Latitudes")
    boards.turn_to(page, "Playground")
    box = page.get_by_role("slider", name="Smoothness").bounding_box()
    middle = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + 2, middle)
    page.mouse.down()
    page.locator(".boards").evaluate(_COUNTER)
    page.mouse.move(box["x"] + box["width"], middle, steps=40)
    rate = page.evaluate("window.rate()")
    page.mouse.up()
    return rate


def main(names: list[str]) -> None:
    with served_bundled(*names) as url, chromium() as browser:
        for name in names:
            times: Times = defaultdict(list)
            for number in range(VISITS):
                with watched_page(browser) as page:
                    open_link(page, url, v=2, model=name)
                    visit(page, times)
                    if number == 0:
                        rate = maps_a_second(page)
            print(f"\n{name:<42} median  slowest  target  browser's work")
            for (what, target), pairs in times.items():
                seconds, work = zip(*pairs, strict=True)
                median = statistics.median(seconds)
                verdict = "met" if median < target else "MISSED"
                print(
                    f"{what:<42} {median:4.2f} s  {max(seconds):5.2f} s  {target} s  "
                    f"{statistics.median(work):13.2f} s  {verdict}"
                )
            print(f"Maps a second under a moving slider: {rate:.0f}, each newly worked out")


if __name__ == "__main__":
    main(sys.argv[1:] or ["earth", "ipsl", "synthetic"])
