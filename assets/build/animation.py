"""Record docs/images/drawing.gif: the served page, driven by a mouse in Chromium.

python assets/build/animation.py
"""

import io
import sys
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "tests"))

from support import explore  # noqa: E402
from support.browser import chromium, served_bundled, watched_page  # noqa: E402

OUTPUT = ROOT / "docs" / "images" / "drawing.gif"
SCALE = 0.75
FRAME_MILLISECONDS, PAUSE_MILLISECONDS = 80, 1100
ARROW = np.array([(0, 0), (0, 17), (4, 13), (7, 20), (10, 19), (7, 12), (12, 12)])


class Recorder:
    def __init__(self, page: Any) -> None:
        self.page = page
        self.frames: list[Image.Image] = []
        self.durations: list[int] = []
        self.pointer = (0.0, 0.0)

    def snap(self, milliseconds: int = FRAME_MILLISECONDS) -> None:
        """Screenshots leave the pointer out, so it is drawn in."""
        self.page.evaluate("new Promise(requestAnimationFrame)")
        frame = Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")
        arrow = (ARROW * 1.3 + self.pointer).ravel().tolist()
        ImageDraw.Draw(frame).polygon(arrow, fill="#111", outline="white")
        size = (round(SCALE * frame.width), round(SCALE * frame.height))
        self.frames.append(frame.resize(size, Image.Resampling.LANCZOS))
        self.durations.append(milliseconds)

    def move(self, x: float, y: float) -> None:
        self.pointer = (x, y)
        self.page.mouse.move(x, y)

    def drag(self, positions: Any) -> None:
        self.move(*positions[0])
        self.page.mouse.down()
        for position in positions[1:]:
            self.move(*position)
            self.snap()
        self.page.mouse.up()
        explore.settle(self.page)
        self.snap(PAUSE_MILLISECONDS)

    def sketch(self, years: np.ndarray, gtco2: np.ndarray) -> None:
        points = zip(years.tolist(), gtco2.tolist(), strict=True)
        self.drag([explore.on_co2_chart(self.page, *point) for point in points])

    def save(self, path: Path) -> None:
        """One palette for all frames lets each store only the pixels that changed."""
        palette = Image.fromarray(np.vstack([np.asarray(f) for f in self.frames[::6]])).quantize(
            255, Image.Quantize.MAXCOVERAGE, kmeans=3
        )
        first, *rest = (f.quantize(palette=palette, dither=Image.Dither.NONE) for f in self.frames)
        first.save(path, save_all=True, append_images=rest, duration=self.durations, loop=0)


def main() -> None:
    with served_bundled("earth") as url, chromium() as browser, watched_page(browser) as page:
        explore.open_link(page, url, v=2, draws="emissions", theme="light")
        recorder = Recorder(page)
        recorder.move(*explore.on_co2_chart(page, 2026, 43))
        recorder.snap(PAUSE_MILLISECONDS)
        along = np.linspace(0, 1, 17)
        recorder.sketch(2026 + 74 * along, 43 + 16 * np.sin(along * np.pi / 2))
        recorder.sketch(2026 + 74 * along, np.interp(along, [0, 0.1, 0.5, 1], [43, 38, 0, -8]))

        x, y = explore.centre_of(page.locator(".globe"))
        turn = (1 - np.cos(np.pi * np.linspace(0, 1, 11))) / 2
        recorder.drag(np.column_stack([x - 150 + 330 * turn, y + 30 + 50 * turn]).tolist())

        choice = explore.weather_switch(page)
        recorder.move(*explore.centre_of(choice))
        choice.click()
        explore.settle(page)
        track = page.get_by_role("slider", name="Year on show").bounding_box()
        across = track["x"] + 8 + (track["width"] - 16) * np.linspace(0.05, 0.8, 19)
        recorder.drag([(float(each), track["y"] + track["height"] / 2) for each in across])
    recorder.save(OUTPUT)
    print(f"Wrote {OUTPUT.relative_to(ROOT)}: {OUTPUT.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
