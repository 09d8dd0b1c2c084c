"""Use the page in Firefox or WebKit, through Selenium."""

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

import climsketch as cs
from climsketch_dashboard.figures.catalogue import PAGES
from climsketch_dashboard.style import labels
from support import small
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


def open_tab(driver, title):
    driver.find_element(By.XPATH, f"//*[@role='tab'][.='{title}']").click()


def visit_statistics(driver):
    for view in PAGES:
        open_tab(driver, labels.VIEWS[view])
        wait_until(driver, f"board.querySelector('[data-view={view}][aria-busy=false]')")
        figures = f"[...board.querySelectorAll('[data-view={view}] .card')]"
        wait_until(
            driver, f"{figures}.some(({{ card }}) => card.shown().plot?.view.has_finished())"
        )


def complaints(driver):
    """The errors since `draw_and_play`, and what the page is telling its visitor."""
    said = "[...root.querySelectorAll('.toast:not([hidden])')].map((it) => it.textContent)"
    return read(driver, f"[...problems, ...{said}]")
