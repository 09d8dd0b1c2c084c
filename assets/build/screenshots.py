"""Take the manual's pictures, in docs/images, by doing in Chromium what its pages say.

python assets/build/screenshots.py [NAME ...]
"""

import io
import sys
from pathlib import Path
from typing import Any

from PIL import Image

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "tests"))

from support import boards, explore  # noqa: E402
from support.browser import chromium, press, served_bundled, switch_theme, watched_page  # noqa: E402

FOLDER = ROOT / "docs" / "images"
TOWN = "Madrid"
ADD_NUMBER = """([number, x, y]) => {
  const badge = document.body.appendChild(document.createElement("div"));
  badge.textContent = number;
  badge.style = `position: fixed; z-index: 9999; left: ${x}px; top: ${y}px; translate: -50% -50%;
    width: 30px; border-radius: 50%; background: #111; color: white; text-align: center;
    font: bold 19px/30px sans-serif`;
}"""


def picture(page: Any, *parts: Any) -> Image.Image:
    """The whole screen, or the box around these parts of it."""
    page.mouse.move(0, 0)
    page.locator(".app").evaluate("(app) => app.getRootNode().activeElement?.blur()")
    image = Image.open(io.BytesIO(page.screenshot(animations="disabled"))).convert("RGB")
    if not parts:
        return image
    boxes = [part.bounding_box() for part in parts]
    left, top = (min(box[edge] for box in boxes) for edge in "xy")
    right = max(box["x"] + box["width"] for box in boxes)
    bottom = max(box["y"] + box["height"] for box in boxes)
    return image.crop((left, top, right, bottom))


def region(page: Any, name: str) -> Any:
    return page.get_by_role("region", name=name, exact=True)


def two_futures(page: Any) -> None:
    explore.choose(page, "Pathway", "current-policies")
    press(page, "Pin this scenario to compare")
    explore.plan(page, "Net zero 2050")
    page.keyboard.press("Escape")


def first_screen(page: Any) -> Image.Image:
    # Each part, and how far across and down it there is room for its number.
    parts = [
        (region(page, "CO₂"), 0.46, 0.075),
        (page.get_by_role("heading", level=1), 0.52, 0.82),
        (region(page, "Result").locator("dl"), 0.96, 0.55),
        (region(page, "Global temperature"), 0.3, 0.085),
        (region(page, "Map"), 0.1, 0.8),
    ]
    for number, (part, across, down) in enumerate(parts, 1):
        box = part.bounding_box()
        x, y = box["x"] + across * box["width"], box["y"] + down * box["height"]
        page.evaluate(ADD_NUMBER, [number, x, y])
    return picture(page)


def pins(page: Any) -> Image.Image:
    two_futures(page)
    page.get_by_role("list", name="Pinned scenarios").get_by_role("button").first.click()
    explore.settle(page)
    return picture(page)


def weather(page: Any) -> Image.Image:
    explore.weather_switch(page).click()
    page.get_by_role("slider", name="Year on show").fill("2030")
    explore.settle(page)
    return picture(page, region(page, "Map"))


def place(page: Any) -> Image.Image:
    explore.find_place(page, TOWN)
    button = explore.button(page, "Its own climate")
    return picture(page, region(page, "Global temperature"), page.locator("section", has=button))


def own_climate(page: Any) -> Image.Image:
    two_futures(page)
    explore.find_place(page, TOWN)
    press(page, "Its own climate")
    explore.settle(page)
    return picture(page)


def coast(page: Any) -> Image.Image:
    explore.choose(page, "Variable", "sea_level")
    explore.find_place(page, "Miami")
    return picture(page)


def presenting(page: Any) -> Image.Image:
    two_futures(page)
    switch_theme(page)
    press(page, "Present full screen")
    explore.settle(page)
    return picture(page)


def share(page: Any) -> Image.Image:
    explore.find_place(page, TOWN)
    press(page, "Share and download")
    return picture(page, page.locator(".downloads"))


def slides(page: Any) -> Image.Image:
    two_futures(page)
    explore.find_place(page, TOWN)
    press(page, "Share and download")
    press(page, "Slides (PDF)")
    page.set_viewport_size({"width": 660, "height": 768})
    sheet = Image.new("RGB", (1286, 732), "lightgrey")
    for i, number in enumerate((1, 2, 4, 5)):
        shot = page.locator(".slide").nth(number).screenshot()
        sheet.paste(Image.open(io.BytesIO(shot)), (10 + i % 2 * 638, 8 + i // 2 * 362))
    return sheet


def latitudes(page: Any) -> Image.Image:
    boards.open_view(page, "Latitudes")
    return picture(page)


SCENES = (
    first_screen,
    pins,
    weather,
    place,
    own_climate,
    coast,
    presenting,
    share,
    slides,
    latitudes,
)


def main(names: list[str]) -> None:
    scenes = {scene.__name__.replace("_", "-"): scene for scene in SCENES}
    with served_bundled("earth") as url, chromium() as browser:
        for name in names or scenes:
            with watched_page(browser) as page:
                explore.open_link(page, url, v=3, theme="light", seed=1)
                image = scenes[name](page)
            path = FOLDER / f"{name}.png"
            few_colours = image.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3)
            few_colours.save(path, optimize=True)
            print(f"Wrote {path.relative_to(ROOT)}: {path.stat().st_size / 1e3:.0f} kB")


if __name__ == "__main__":
    main(sys.argv[1:])
