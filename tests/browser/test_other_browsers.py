"""The served page and the exported one, in Firefox and in WebKit."""

import base64
import re
import subprocess
import unicodedata
from collections import Counter

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.print_page_options import PrintOptions
from selenium.webdriver.support.wait import WebDriverWait

import climsketch as cs
from climsketch_dashboard.exports.offline import write_export
from climsketch_dashboard.style import labels
from support import other_browsers, small
from support.browser import TIMEOUT_SECONDS

WATCH = """window.problems = [];
addEventListener("error", ({ message }) => problems.push(message));
addEventListener("unhandledrejection", ({ reason }) => problems.push(`${reason}`));"""
NAMES = """const root = document.querySelector(".app");
const { scene, store: { state } = {}, cards } = root?.app ?? {};
const board = document.querySelector(".boards")?.shadowRoot;
const deep = (node, selector) => [...node.querySelectorAll("*")].flatMap((each) =>
  each.matches(selector) ? [each] : each.shadowRoot ? deep(each.shadowRoot, selector) : []);"""
GREEN_OF_THE_GLOBE = """(() => {
  const copy = document.createElement("canvas").getContext("2d");
  copy.drawImage(document.querySelector(".globe .colours"), 0, 0, 100, 100);
  const { data } = copy.getImageData(0, 0, 100, 100);
  const greens = data.filter((_, at) => at % 4 === 1 && data[at + 2] === 255);
  return greens.reduce((sum, green) => sum + green, 0) / greens.length;
})()"""


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def driver(request):
    with getattr(other_browsers, request.param)() as running:
        running.command_executor.client_config.timeout = TIMEOUT_SECONDS  # or a hang has no end
        yield running


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "talk.html"
    write_export(small.bundled("earth"), path)
    return path.as_uri()


def read(driver, expression):
    return driver.execute_script(f"{NAMES} return {expression}")


def wait_until(driver, expression):
    wait = WebDriverWait(driver, TIMEOUT_SECONDS, poll_frequency=0.1)
    wait.until(lambda _: read(driver, expression), expression)


def settle(driver):
    wait_until(driver, "root?.hasAttribute('data-settled')")


def press(driver, label):
    driver.find_element(By.CSS_SELECTOR, f"button[aria-label='{label}']").click()


def draw(driver, *points):
    actions = ActionChains(driver, duration=30)
    for number, (year, value) in enumerate(points):
        x, y = read(
            driver,
            f"""(({{ element, plot }}, {{ left, top }} = element.getBoundingClientRect()) =>
                [left + plot.x({year}), top + plot.y({value})])(cards.co2.chart)""",
        )
        actions.w3c_actions.pointer_action.move_to_location(round(x), round(y))
        if number == 0:
            actions.click_and_hold()
    actions.release().perform()
    wait_until(driver, "state.sketch.knots && !state.editing")
    settle(driver)


def draw_and_play(driver, url, name):
    driver.get(url)
    driver.execute_script(WATCH)
    settle(driver)
    before = read(driver, GREEN_OF_THE_GLOBE)
    drawn = cs.Scenario.named("ssp245", until=2100)
    if read(driver, "state.draws") == "emissions":
        draw(driver, (2032, 50), (2050, 62), (2075, 68), (2099, 70))
        emissions = read(driver, "[...scene.run.emissions]")
        assert emissions[-1] == pytest.approx(70, abs=4)
        drawn = drawn.with_other_forcing("in-step").with_emissions(emissions)
    else:
        draw(driver, (2032, 480), (2050, 650), (2075, 750), (2099, 790))
        co2 = read(driver, "[...scene.run.co2]")
        assert co2[-1] == pytest.approx(790, abs=20)
        drawn = drawn.with_co2(co2)
    late = float(small.bundled(name).global_mean(drawn)[-20:].mean())
    headline = driver.find_element(By.CSS_SELECTOR, ".headline h1 b").text
    assert float(headline.split()[0]) == pytest.approx(late, abs=0.06)
    warmed = read(driver, GREEN_OF_THE_GLOBE)
    assert warmed < before - 5  # the scale darkens toward red

    press(driver, "Play")
    wait_until(driver, "state.playing && scene.year > 1952 && scene.year < 2060")
    assert read(driver, GREEN_OF_THE_GLOBE) > warmed + 5
    press(driver, "Pause")
    settle(driver)


def test_the_page_draws_plays_and_shows_each_tab(driver, server_url):
    draw_and_play(driver, server_url, "ipsl")
    for view, title in list(labels.VIEWS.items())[1:]:
        driver.find_element(By.XPATH, f"//*[@role='tab'][.='{title}']").click()
        if view == "upload":
            wait_until(driver, "deep(document, '.drop')[0]?.offsetHeight > 50")
        else:
            wait_until(driver, f"board.querySelector('[data-view={view}][aria-busy=false]')")
            figures = f"[...board.querySelectorAll('[data-view={view}] .card')]"
            wait_until(
                driver, f"{figures}.some(({{ card }}) => card.shown().plot?.view.has_finished())"
            )
    assert read(driver, "[problems, root.querySelector('.toast').hidden]") == [[], True]


def test_the_export_draws_and_plays(driver, export):
    draw_and_play(driver, export, "earth")
    assert read(driver, "[problems, root.querySelector('.toast').hidden]") == [[], True]


def test_work_outlasts_a_reload_in_the_tour_and_going_back(driver, server_url):
    driver.get("about:blank")
    driver.get(server_url)
    settle(driver)
    draw(driver, (2040, 480), (2090, 700))
    mine = read(driver, "state.sketch")
    press(driver, "Take the tour")
    settle(driver)
    driver.refresh()
    settle(driver)
    press(driver, "Leave the tour")
    assert read(driver, "state.sketch") == mine

    driver.execute_script("location.hash = 'v=3&sketch=ssp119&end'")
    wait_until(driver, "state.sketch.base === 'ssp119'")
    driver.execute_script("history.back()")
    wait_until(driver, "state.sketch.knots")
    assert read(driver, "state.sketch") == mine


@pytest.mark.parametrize("driver", ["firefox"], indirect=True)
@pytest.mark.parametrize(
    "state",
    [
        "place=Lisbon, Portugal",
        "place=Kenya&pins=1*ssp126&theme=dark",
        "place=India&model=ipsl",
    ],
)
def test_the_briefing_is_printed_whole_on_one_page(driver, url, state):
    def run(name, *options):
        command = [other_browsers.program(name), *options]
        return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()

    def letters(text):
        return Counter(filter(str.isalnum, unicodedata.normalize("NFKC", text)))

    driver.get("about:blank")
    driver.get(f"{url}#v=3&{state}&briefing=1&end")
    wait_until(driver, "document.querySelector('.paper article')")
    settle(driver)
    shown = read(driver, "document.querySelector('.paper').innerText")
    cells = "[...document.querySelectorAll('.paper :is(th, td)')]"
    assert set(read(driver, f"{cells}.map((it) => getComputedStyle(it).display)")) == {"table-cell"}
    for size in (PrintOptions.A4, PrintOptions.LETTER):
        options = PrintOptions()
        options.set_page_size(size)
        pdf = base64.b64decode(driver.print_page(options))
        printed = run("pdftotext", "-", "-")
        assert printed.count("\f") == 1
        assert letters(printed) == letters(shown)
        assert len(re.findall(r"\d image ", run("pdfimages", "-list", "-"))) == 2
