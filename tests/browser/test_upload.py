import base64
import re

import numpy as np
import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from support import boards, small
from support.browser import open_app, open_tab
from support.explore import wait_until
from support.model_files import annual, cmip
from support.serving import eventually, own_server
from support.uploads import hollow_file, runs_file

MARKUP = "<img src=x onerror=alert(1)>"
DROP = """(area, [name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
  area.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with own_server(tmp_path_factory.mktemp("server"), "ipsl") as running:
        yield running


@pytest.fixture
def view(page, server):
    open_app(page, server.url)
    open_tab(page, "Your data")
    return page.locator(".upload")


def add(view, *paths):
    with view.page.expect_file_chooser() as chooser:
        press(view, "Choose files")
    chooser.value.set_files(paths)


def press(view, name):
    view.get_by_role("button", name=name, exact=True).click()


def understood(view):
    """Each row's model, scenario, member, years and grid."""
    return view.locator("tr[data-kind=runs]").evaluate_all(
        """(rows) => rows.map((row) => [...row.querySelectorAll("td")].slice(0, 5).map(
             (cell) => cell.firstElementChild?.value ?? cell.textContent))"""
    )


def test_real_files_are_understood_fitted_explored_and_kept(page, view, real_data, tmp_path):
    add(view, *sorted((real_data / "ipsl").iterdir()), real_data / "awkward/A1B_north_america.nc")
    expect(view.get_by_role("alert")).to_contain_text(
        "A1B_north_america.nc was not added. It is regional"
    )
    view.get_by_label(re.compile("Use of .*ssp126")).select_option(label="Hold out")
    expect(view.locator(".plan")).to_contain_text("Test onSSP1-2.6 1 member, 1850–2100")
    assert understood(view) == [
        ["IPSL-CM6A-LR", scenario, f"r{member}i1p1f1", years, "20×20"]
        for scenario, members, years in [
            ("historical", "12", "1850–2014"),
            ("ssp126", "1", "2015–2100"),
            ("ssp585", "12", "2015–2100"),
        ]
        for member in members
    ]
    view.get_by_label("Name", exact=True).fill("My IPSL")
    press(view, "Fit the emulator")
    with page.expect_download() as download:
        view.get_by_role("link", name="Download").click()
    assert download.value.suggested_filename == "My-IPSL-emulator.nc"
    download.value.save_as(tmp_path / "saved.nc")
    saved, scenario = cs.load(tmp_path / "saved.nc"), cs.Scenario.named("ssp245", until=2100)
    np.testing.assert_allclose(
        saved.mean(scenario), small.bundled("ipsl").mean(scenario), atol=0.02
    )

    press(view, "Explore it")
    wait_until(page, "scene.kit.about.name === 'My IPSL'")
    expect(page.locator(".app[data-settled]")).to_be_visible()
    expect(view).to_be_hidden()
    boards.open_view(page, "Trust")
    expect(boards.board(page)).to_contain_text("Climate model's run")
    expect(boards.board(page)).to_contain_text("look like the grey runs")

    open_tab(page, "Your data")
    press(view, "Remove")
    press(view, "Remove it")
    expect(page.get_by_label("Climate model", exact=True)).to_have_value("ipsl")
    add(view, tmp_path / "saved.nc")
    expect(view.get_by_role("article", name="My IPSL")).to_contain_text("ssp585 (2 members")


def test_a_file_that_states_little_is_corrected_and_its_words_stay_text(page, view, tmp_path):
    content = runs_file(tmp_path / "runs.nc", source_id=MARKUP).read_bytes()
    view.locator(".drop").evaluate(DROP, [f"{MARKUP}.nc", base64.b64encode(content).decode()])
    expect(view.get_by_role("alert")).to_contain_text("Choose one in the table")
    expect(view.get_by_role("button", name="Fit the emulator")).to_be_disabled()
    expect(view.locator("tbody th").first).to_contain_text(f"{MARKUP}.nc")

    co2 = cs.Scenario.named("high").co2
    (tmp_path / "mine.csv").write_text(co2.to_series().rename("co2").to_csv())
    add(view, tmp_path / "mine.csv")
    view.get_by_label("Scenario of every row").select_option(label="mine")
    member = view.get_by_label("Member of").first
    member.fill("first")
    member.press("Enter")
    expect(view.locator(".plan")).to_have_text("Train onmine 2 members, 1–240")
    press(view, "Fit the emulator")
    expect(view.get_by_role("article")).to_contain_text(f"{MARKUP}Trained onmine")
    expect(view.get_by_role("article")).to_contain_text("Synthetic data")
    expect(member).to_have_value("first")
    press(view, "Explore it")
    expect(page.locator(".app[data-settled]")).to_contain_text(MARKUP)
    expect(page.locator("img[src=x]")).to_have_count(0)


def test_a_large_file_arrives_and_its_fit_can_be_cancelled(page, view, server, tmp_path):
    shape = {"member": 2, "year": 345, "lat": 192, "lon": 288}
    values = np.random.default_rng(0).random(tuple(shape.values()), np.float32) + 288
    coords = {
        "year": np.arange(1, 346),
        "lat": np.linspace(-89.5, 89.5, 192),
        "lon": np.arange(288) * 1.25,
    }
    large = xr.Dataset(
        {"tas": (list(shape), values, {"units": "K"})}, coords, {"experiment_id": "high"}
    )
    large.to_netcdf(tmp_path / "large.nc")
    assert (tmp_path / "large.nc").stat().st_size > 150e6
    with (tmp_path / "huge.nc").open("wb") as sparse:
        sparse.truncate(2_100_000_000)

    add(view, tmp_path / "large.nc", tmp_path / "huge.nc", hollow_file(tmp_path / "hollow.nc", 9))
    expect(view.get_by_role("alert")).to_contain_text("huge.nc was not added. It is 2.1 GB")
    expect(view.get_by_role("alert")).to_contain_text("hollow.nc was not added. It unpacks to 9 GB")
    press(view, "Fit the emulator")
    expect(view.get_by_role("status")).to_contain_text(re.compile("Reading|Fitting"))
    expect(view.get_by_label("Use of large.nc").first).to_be_disabled()
    press(view, "Dismiss")  # the server answers while it fits
    expect(view.get_by_role("alert")).to_have_count(0)
    press(view, "Cancel")
    expect(view.get_by_role("button", name="Fit the emulator")).to_be_enabled()
    expect(view.get_by_role("article")).to_have_count(0)
    assert [row[-1] for row in understood(view)] == ["192×288"] * 2

    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function("document.documentElement.scrollWidth <= 390")
    press(view, "Remove all")
    eventually(lambda: "large.nc" not in server.stored())


def test_an_upload_can_be_cancelled_midway(page, view, server, tmp_path):
    (tmp_path / "slow.nc").write_bytes(bytes(50_000_000))
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    slow = {"offline": False, "latency": 0, "downloadThroughput": -1, "uploadThroughput": 200_000}
    network.send("Network.emulateNetworkConditions", slow)
    add(view, tmp_path / "slow.nc")
    expect(view.get_by_role("progressbar", name="Sending slow.nc")).to_be_visible()
    eventually(lambda: page.evaluate("1") and "slow.nc" in server.stored())
    with page.expect_event("requestfailed"):
        press(view, "Remove slow.nc")
    eventually(lambda: "slow.nc" not in server.stored())
    expect(view.get_by_role("alert")).to_have_count(0)


def test_another_temperature_keeps_its_name(page, view, tmp_path):
    name = "daily maximum near-surface air temperature (tasmax)"
    dataset = annual(1950, 40, warming=0.5, experiment_id="historical").rename(tas="tasmax")
    dataset.to_netcdf(tmp_path / "run.nc")
    add(view, tmp_path / "run.nc")
    expect(view).to_contain_text(f"holds {name}")
    press(view, "Fit the emulator")
    expect(view).to_contain_text(f"Variable{name}")
    press(view, "Explore it")
    expect(page.get_by_role("region", name="Result")).to_contain_text(f"the world's {name} is")
    expect(page.get_by_role("region", name="Result")).not_to_contain_text("IPCC")
    page.get_by_title("Model and method").click()
    expect(page.locator(".model-card")).to_contain_text(f"Variable{name}")


def test_a_forced_run_is_not_taken_as_the_control_nor_a_mean_as_a_member(view, tmp_path):
    mean = cmip(tmp_path, "historical", 1, 2003, history="cdo ensmean a.nc b.nc c.nc out.nc")
    add(view, mean, cmip(tmp_path, "ssp585", 2, 2050, 25, warming=1))
    use = view.get_by_label(re.compile("Use of .*ssp585"))
    use.select_option(label="Control")
    expect(view.get_by_role("alert")).to_contain_text("ran ssp585, so it cannot be the control")
    expect(view.get_by_role("button", name="Fit the emulator")).to_be_disabled()
    view.get_by_label(re.compile("Scenario of .*ssp585")).select_option(label="piControl")
    expect(view).to_contain_text(re.compile(r"The control run \S+ssp585\S+ warms by [01]\.\d+ K"))
    use.select_option(label="Skip")
    expect(view).not_to_contain_text("The control run tas")
    expect(view).to_contain_text("it is an ensemble mean")


def test_what_only_the_fit_finds_stands_on_the_emulators_card(view, tmp_path):
    members = [annual(1980, 30, seed, 1, experiment_id="historical") for seed in range(9)]
    mean = xr.concat(members, "member").mean("member", keep_attrs=True)
    mean.to_netcdf(tmp_path / "tas.nc")
    add(view, tmp_path / "tas.nc")
    press(view, "Fit the emulator")
    caution = view.get_by_role("article").get_by_text(re.compile("vary by only 0.(09|10) K")).first
    expect(caution).to_be_visible()
