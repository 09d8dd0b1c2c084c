"""Use the first screen as a visitor does, and read back what it shows."""

import numpy as np

from support.browser import control, open_app, press, revealed


def settle(page):
    """Wait until all is drawn and the server has heard of it."""
    page.locator(".app[data-settled]").wait_for()


def open_link(page, url, v=1, **state):
    """Open the page on a link that holds `state`, in place of whatever it showed."""
    fragment = "&".join([f"v={v}", *(f"{name}={value}" for name, value in state.items()), "end"])
    if page.url.startswith(url):
        page.evaluate(_FOLLOW, fragment)
    else:
        open_app(page, f"{url}#{fragment}")
    settle(page)


_FOLLOW = """(fragment) => new Promise((resolve) => {
  history.replaceState(null, "", "#");
  addEventListener("hashchange", () => resolve(), { once: true });
  location.hash = fragment;
})"""


def read(page, expression):
    """A JavaScript expression of `scene` and `state`. Typed arrays come back as NumPy's."""
    value = page.locator(".app").evaluate(
        f"""({{ app: {{ scene, store: {{ state }} }} }}) => {{
          const value = {expression};
          return ArrayBuffer.isView(value) ? {{ array: JSON.stringify([...value]) }} : value;
        }}"""
    )
    if isinstance(value, dict) and "array" in value:
        return np.array(value["array"][1:-1].replace("null", "nan").split(","), float)
    return value


def wait_until(page, expression):
    condition = f"({{ app: {{ scene, store: {{ state }} }} }}) => {expression}"
    page.wait_for_function(condition, arg=page.locator(".app").element_handle())


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def choose(page, label, value):
    with revealed(control(page, "combobox", label)) as menu:
        menu.select_option(value)
    settle(page)


def find_place(page, typed):
    """Type in the search box, and take its first match."""
    box = page.get_by_role("combobox", name="Place", exact=True)
    box.click()
    box.fill(typed)
    page.get_by_role("listbox", name="Places").get_by_role("option").first.click()
    settle(page)


def on_co2_chart(page, year, ppm):
    """Where on the screen a year and a concentration lie."""
    return page.locator(".app").evaluate(
        """({ app }, [year, ppm]) => {
          const { element, plot } = app.cards.co2.chart;
          const { left, top } = element.getBoundingClientRect();
          return [left + plot.x(year), top + plot.y(ppm)];
        }""",
        [year, ppm],
    )


def draw(page, *points, steps=3, release=True):
    """Drag the mouse through (year, ppm) points."""
    first, *rest = [on_co2_chart(page, *point) for point in points]
    page.mouse.move(*first)
    page.mouse.down()
    for position in rest:
        page.mouse.move(*position, steps=steps)
    if release:
        page.mouse.up()
        settle(page)


def centre_of(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_globe(page, lat, lon):
    """Where a place lies on the screen, by a textbook orthographic projection."""
    view = read(page, "state")
    box = page.locator(".globe").bounding_box()
    radius = (min(box["width"], box["height"]) / 2 - 8) * view["zoom"]
    lat, lon, tilt = np.radians([lat, lon - view["lon"], view["lat"]])
    north = np.cos(tilt) * np.sin(lat) - np.sin(tilt) * np.cos(lat) * np.cos(lon)
    x, y = centre_of(page.locator(".globe"))
    return x + radius * np.cos(lat) * np.sin(lon), y - radius * north


def pixels_of(canvas, step=1):
    """(row, column, RGBA) of a canvas, at every `step`-th pixel."""
    rows, columns, text = canvas.evaluate(
        """(canvas, step) => {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
          copy.drawImage(canvas, 0, 0);
          const { data, width, height } = copy.getImageData(0, 0, canvas.width, canvas.height);
          const kept = [];
          for (let y = 0; y < height; y += step) {
            for (let x = 0; x < width; x += step) {
              kept.push(data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)).join());
            }
          }
          return [Math.ceil(height / step), Math.ceil(width / step), kept.join()];
        }""",
        step,
    )
    return np.array(text.split(","), int).reshape(rows, columns, 4)


def globe_brightness(page):
    """The mean of the map's green, which falls as the anomaly scale darkens toward red."""
    pixels = pixels_of(page.locator(".globe .colours"), step=8)
    return pixels[pixels[..., 3] > 0][:, 1].mean()


def download(page, name):
    """Take one item from the Share menu."""
    if not page.locator(".downloads").is_visible():
        button(page, "Share and download").click()
    with page.expect_download() as pending:
        button(page.locator(".downloads"), name).click()
    return pending.value


def plan(page, name):
    """Press one of What if's buttons."""
    if not page.locator(".plan").is_visible():
        button(page, "What if: plan emissions").click()
    button(page, name).click()
    settle(page)


def load(page, text):
    """Paste a scenario's table."""
    press(page, "Edit as a table, or load a file")
    page.get_by_label("Or pasted text").fill(text)
    button(page, "Load").click()
    page.get_by_role("dialog").wait_for(state="hidden")
    settle(page)


def weather_switch(page):
    return page.get_by_role("switch", name="Simulate weather")
