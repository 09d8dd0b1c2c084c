"""How quickly the first screen answers, in Chromium without a graphics card, at 1366x768.

    python benchmarks/browser.py [start] [ratio] [earth] [ipsl] [large]

Times are taken on the browser's clock, from real mouse events to the end of the frame that shows
them. `large` is a synthetic emulator at 192x288, fitted for the run. `start` runs the command,
sends a waiting browser to it as soon as it listens, and stops the clock at the first globe.
`ratio` sets each way of drawing on earth against a plain drag on IPSL. The pages take turns, so a
change in the machine's load falls on all alike.
"""

import compileall
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np

import climsketch as cs
import climsketch_dashboard
from climsketch.runs import synthetic

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support import explore
from support.browser import chromium, open_app, served, served_bundled, watched_page

VISITS, STROKES, DRAGS, FILM_MILLISECONDS = 5, 6, 5, 3000
MOUSE_HERTZ, MOST_TIMES_IPSL = 125, 1.3
EMITTING = {"sketch": "ssp245", "draws": "emissions", "horizon": 2100}
AT_SEA = EMITTING | {"variable": "sea_level"}
DRAWINGS: dict[str, dict[str, Any]] = {
    "concentration": EMITTING | {"draws": "co2"},
    "emissions": EMITTING,
    "emissions, with hot days and a place": EMITTING | {"place": "India", "variable": "hot_days"},
    "emissions, in a place's own view": EMITTING | {"place": "India", "outlook": 1},
    "emissions, with a place and a pin": EMITTING | {"place": "India", "pins": "1*ssp126"},
    "emissions to 2300": EMITTING | {"horizon": 2300},
    "sea level": AT_SEA,
    "sea level, with a place and a pin": AT_SEA | {"place": "Miami", "pins": "1*ssp126"},
    "sea level, the same to 2300": AT_SEA | {"place": "Miami", "pins": "1*ssp126", "horizon": 2300},
    "methane, on current policies": EMITTING | {"sketch": "current-policies", "draws": "methane"},
}

_NOTE_FIRST_GLOBE = """new MutationObserver(() => requestAnimationFrame(() => {
  window.firstGlobe ??= performance.now();
})).observe(document, { subtree: true, attributeFilter: ["data-ready"] })"""

# A message posted from an animation frame is handled once that frame has been painted.
_STOPWATCHES = """(root) => {
  window.times = { move: [], release: [] };
  const painted = (then) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = then;
    port2.postMessage(null);
  });
  addEventListener("pointermove", ({ timeStamp }) => {
    const before = root.app.scene.map;
    if (!root.app.store.state.editing) return;
    painted(() => root.app.scene.map !== before && times.move.push(performance.now() - timeStamp));
  });
  addEventListener("pointerup", ({ timeStamp }) => {
    const watcher = new MutationObserver(() => {
      if (!root.hasAttribute("data-settled")) return;
      times.release.push(performance.now() - timeStamp);
      watcher.disconnect();
    });
    watcher.observe(root, { attributeFilter: ["data-settled"] });
  });
}"""

# Only frames in which the map or the view has changed are counted.
_COUNT_FRAMES = """(root) => {
  const stamps = (window.stamps = []);
  let shown = "";
  const count = (time) => {
    const { moment, state: { lon, lat } } = root.app.scene;
    if (shown && shown !== `${[moment, lon, lat]}`) stamps.push(time);
    shown = `${[moment, lon, lat]}`;
    if (stamps === window.stamps) requestAnimationFrame(count);
  };
  requestAnimationFrame(count);
}"""


def report(what: str, value: float, unit: str, target: float, *, at_least: bool = False) -> None:
    met = value >= target if at_least else value <= target
    goal = f"target {'≥' if at_least else '≤'} {target:g}"
    print(
        f"  {what:<46}{value:8.{1 if unit else 2}f} {unit:<4}{goal:<14}{'' if met else 'MISSED'}",
        flush=True,
    )


def first_globe(browser: Any, url: str) -> float:
    """Seconds for a visitor with an empty cache."""
    with watched_page(browser) as page:
        page.add_init_script(_NOTE_FIRST_GLOBE)
        open_app(page, url)
        return page.wait_for_function("window.firstGlobe").json_value() / 1000


def starting(browser: Any) -> None:
    for package in (cs, climsketch_dashboard):  # as pip does for the libraries
        compileall.compile_dir(package.__path__[0], quiet=1)
    imports, globes = [], []
    for _ in range(VISITS):
        started = time.time()
        subprocess.run([sys.executable, "-c", "import panel, xarray"], check=True)
        imports.append(time.time() - started)
        with watched_page(browser) as page:
            page.add_init_script(_NOTE_FIRST_GLOBE)
            started = time.time()
            with served("-m", "climsketch", "serve", "--no-browser") as url:
                open_app(page, url)
                shown = page.wait_for_function("window.firstGlobe + performance.timeOrigin")
                globes.append(shown.json_value() / 1000 - started)
    importing, opening = statistics.median(imports), statistics.median(globes)
    print(f"From the command to the first globe, {opening:.1f} s")
    print(f"Importing panel and xarray, {importing:.1f} s")
    report("the first over the second", opening / importing, "", 2)


def stroke(page: Any, number: int) -> float:
    """Draws one and undoes it. Returns the page's processor time while the pen moved, in ms."""
    levels = 450 + 90 * number + np.array([0, 150, 60])
    if (draws := explore.read(page, "state.draws")) == "emissions":
        levels = np.array([30 + 4 * number, 10 * number, -10])
    elif draws == "methane":
        levels = np.array([300 + 10 * number, 100 + 50 * number, 120])
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    points = zip((2032, 2060, 2092), levels.tolist(), strict=True)
    explore.draw(page, *points, steps=12, release=False)
    metrics = {each["name"]: each for each in session.send("Performance.getMetrics")["metrics"]}
    session.detach()
    page.mouse.up()
    explore.settle(page)
    explore.button(page, "Undo").press("Enter")
    explore.settle(page)
    return 1000 * metrics["TaskDuration"]["value"]


def drawing(page: Any) -> dict[str, list[float]]:
    page.locator(".app").evaluate(_STOPWATCHES)
    for number in range(STROKES):
        stroke(page, number)
    return page.evaluate("times")


def against_ipsl(browser: Any) -> None:
    cases = [("a plain drag", "ipsl", EMITTING), *((t, "earth", s) for t, s in DRAWINGS.items())]
    with served_bundled("earth", "ipsl") as url, ExitStack() as stack:
        pages = [stack.enter_context(watched_page(browser)) for _ in cases]
        for page, (_, model, state) in zip(pages, cases, strict=True):
            explore.open_link(page, url, v=3, model=model, **state)
            page.locator(".app").evaluate(_STOPWATCHES)
        work = np.sum([[stroke(page, n) for page in pages] for n in range(STROKES)], axis=0)
        moves = [page.evaluate("times.move") for page in pages]
    medians = [statistics.median(times) for times in moves]
    for (title, model, _), median, total, times in zip(cases, medians, work, moves, strict=True):
        print(f"{model}, {title}: {median:.1f} ms, and {total / len(times):.1f} ms of processor")
        if model == "earth":
            report("pointer move to repaint, over IPSL's", median / medians[0], "", MOST_TIMES_IPSL)


def frame_rate(page: Any, motion: Callable[[], None]) -> float:
    page.locator(".app").evaluate(_COUNT_FRAMES)
    motion()
    stamps = page.evaluate("window.stamps")
    explore.settle(page)
    return 1000 * (len(stamps) - 1) / (stamps[-1] - stamps[0])


def play(page: Any) -> None:
    explore.button(page, "Play").click()
    page.wait_for_timeout(FILM_MILLISECONDS)
    explore.button(page, "Pause").click()


def turn(page: Any) -> None:
    """Drag in circles, which tilts as well as turns.

    A real mouse reports at its own pace. Playwright's waits for each move's frame, which would
    count its own round trip as dropped frames, so these moves are relayed without waiting.
    """
    x, y = explore.centre_of(page.locator(".globe"))
    target = page.context.new_cdp_session(page).send("Target.getTargetInfo")["targetInfo"]
    relay = page.context.browser.new_browser_cdp_session()
    session = relay.send("Target.attachToTarget", {"targetId": target["targetId"]})
    page.mouse.move(x + 120, y)
    page.mouse.down()
    for number, angle in enumerate(np.linspace(0, 4 * np.pi, 300)):
        due = time.perf_counter() + 1 / MOUSE_HERTZ
        at = {"x": x + 120 * np.cos(angle), "y": y + 120 * np.sin(angle)}
        move = {"type": "mouseMoved", "button": "left", "buttons": 1, **at}
        message = {"id": number, "method": "Input.dispatchMouseEvent", "params": move}
        relay.send("Target.sendMessageToTarget", {**session, "message": json.dumps(message)})
        time.sleep(max(due - time.perf_counter(), 0))
    page.mouse.up()
    relay.detach()


def measure(browser: Any, url: str) -> None:
    cold, *warm = (first_globe(browser, url) for _ in range(1 + VISITS))
    print(f"  {'first globe, as the server starts':<46}{cold:8.1f} s")
    report("first globe, running server, median", statistics.median(warm), "s", 3)
    for title, state in DRAWINGS.items():
        with watched_page(browser) as page:
            explore.open_link(page, url, v=3, **state)
            times = drawing(page)
        print(f"  drawing {title}")
        report("  pointer move to repaint, median", statistics.median(times["move"]), "ms", 33)
        report("  pointer move to repaint, 95%", np.percentile(times["move"], 95), "ms", 50)
        report("  mouse-up to all settled, slowest", max(times["release"]), "ms", 300)
    with watched_page(browser) as page:
        explore.open_link(page, url, v=2)
        rates = [frame_rate(page, lambda: turn(page)) for _ in range(DRAGS)]
        report("rotation by drag, median", statistics.median(rates), "fps", 50, at_least=True)
        print(f"  {'rotation by drag, slowest':<46}{min(rates):8.1f} fps")
        for weather, name in enumerate(["play, forced mean", "play, one simulation"]):
            explore.open_link(page, url, v=2, weather=weather)
            report(name, frame_rate(page, lambda: play(page)), "fps", 50, at_least=True)


def large_emulator(path: Path) -> Path:
    grid = synthetic.regular_grid(192, 288)
    runs = synthetic.demo_runs("high", members=2, n_years=60, grid=grid)
    cs.fit([(cs.Scenario.named("high"), runs)]).save(path)
    return path


def main(names: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        for name in names:
            if name in ("start", "ratio"):
                (starting if name == "start" else against_ipsl)(browser)
                continue
            print(name)
            source = large_emulator(Path(folder) / "large.nc") if name == "large" else name
            with served_bundled(source) as url:
                measure(browser, url)


if __name__ == "__main__":
    main(sys.argv[1:] or ["start", "ratio", "earth", "ipsl", "large"])
