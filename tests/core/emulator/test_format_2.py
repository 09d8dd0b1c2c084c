"""Files saved in format 2 keep opening, with the same numbers. They are never made again.

format-2.nc is a fit to synthetic runs. format-2-earth.nc is twelve of earth's samples at 8x12 of
its cells, with that fit's weather and paper's mean.
"""

from pathlib import Path

import pytest

import climsketch as cs
from climsketch_dashboard.figures.pages import earth as earth_pages

SSP245 = cs.Scenario.named("ssp245", until=2100)


@pytest.fixture(scope="module")
def fitted():
    return cs.load(Path(__file__).with_name("format-2.nc"))


@pytest.fixture(scope="module")
def earth():
    return cs.load(Path(__file__).with_name("format-2-earth.nc"))


@pytest.mark.parametrize(
    ("method", "mean", "drawn"), [("extended", 3.102062, 2.857272), ("paper", 2.644333, 2.485375)]
)
def test_a_fit_gives_the_numbers_that_it_gave_when_it_was_saved(fitted, method, mean, drawn):
    assert float(fitted.mean(SSP245, method)[-1, 4, 3]) == pytest.approx(mean, abs=1e-5)
    simulated = fitted.simulate(SSP245, 2, 11, method)
    assert float(simulated[1, -1, 4, 3]) == pytest.approx(drawn, abs=1e-3)


def test_a_fit_keeps_the_uncertainty_of_its_mean(fitted):
    assert float(fitted.forced_samples(SSP245, (10, 100))[7, -1]) == pytest.approx(
        2.81187, abs=1e-4
    )
    assert "total_coverage" in fitted.validation


@pytest.mark.parametrize(
    ("variable", "season", "mean", "sample"),
    [
        ("tas", "annual", 4.56307, 4.00090),
        ("tas", "DJF", 5.59567, 6.41363),
        ("tas", "JJA", 4.01608, 2.23898),
        ("pr", "annual", 9.33987, 5.78992),
        ("pr", "DJF", 23.45719, 28.00038),
        ("pr", "JJA", -1.21970, -1.39477),
    ],
)
def test_earth_gives_the_fields_that_it_gave(earth, variable, season, mean, sample):
    asked = {"variable": variable, "season": season}
    found = earth.mean(SSP245, **asked)[-1, 6, 3], earth.forced_samples(SSP245, (55, 100), **asked)
    assert [float(found[0]), float(found[1][7, -1])] == pytest.approx([mean, sample], abs=1e-4)


def test_earth_keeps_its_members_its_carbon_cycles_and_its_checks(earth):
    drawn = earth.simulate(SSP245, 2, 11)
    assert float(drawn[1, -1, 4, 3]) == pytest.approx(2.06509, abs=1e-3)
    assert drawn["ecs"].values == pytest.approx([3.17476, 2.86729], abs=1e-4)
    # As that release saved [2025, 2070, 2100], [42, 0, 0], with the history that it joined on.
    net_zero = cs.Scenario.read(Path(__file__).with_name("format-2-net-zero.csv"))
    assert float(earth.forced_samples(net_zero)[7, -1]) == pytest.approx(2.18965, abs=1e-3)
    assert len(earth_pages.report_parts(earth)) == len(earth_pages.PAGES)
