"""A stored emulator must open whole, and mean the same, in every release. Never remake the file."""

import base64
import gzip
import re
from pathlib import Path

import pytest

import climsketch as cs
from climsketch_dashboard.exports.report import write_report

STORED = Path(__file__).with_name("format-1.nc")


@pytest.mark.parametrize(
    ("method", "mean", "drawn"), [("extended", 3.570845, 2.835313), ("paper", 3.188547, 3.260260)]
)
def test_it_gives_the_numbers_that_it_gave_when_it_was_saved(method, mean, drawn):
    emulator, scenario = cs.load(STORED), cs.Scenario.named("ssp245", until=2100)
    assert float(emulator.baseline[4, 3]) == pytest.approx(281.156639)
    assert float(emulator.mean(scenario, method)[-1, 4, 3]) == pytest.approx(mean, abs=1e-5)
    simulated = emulator.simulate(scenario, 2, 11, method)
    assert float(simulated[1, -1, 4, 3]) == pytest.approx(drawn, abs=1e-3)


def test_its_description_and_diagnostics_open(tmp_path):
    emulator = cs.load(STORED)
    assert emulator.about.synthetic
    assert [case.name for case in emulator.cases] == ["high", "slow"]
    write_report(emulator, tmp_path / "report.html")
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    figures = gzip.decompress(base64.b64decode(re.search('id="report">(.*?)<', report)[1]))
    assert "Format 1 (synthetic)" in report and b'"h10"' in figures


def test_its_only_forced_sample_is_its_mean_and_it_says_so():
    emulator, scenario = cs.load(STORED), cs.Scenario.named("ssp245", until=2100)
    with pytest.warns(cs.InputWarning, match="does not hold the uncertainty"):
        samples = emulator.forced_samples(scenario)
    assert samples.values.ravel() == pytest.approx(emulator.global_mean(scenario).values)
    assert "format 1" in samples.attrs["uncertainty"]
