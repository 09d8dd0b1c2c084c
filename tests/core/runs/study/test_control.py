"""Only an unforced run passes as the control without a word."""

from dataclasses import replace

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs import plausibility, study
from support.model_files import annual, cmip, saved


def with_control(folder, path, **changes):
    (control,) = study.describe(path)
    history = study.describe(cmip(folder, "historical", 1, 2003))
    return study.assemble([*history, replace(control, role="control", **changes)])


@pytest.mark.parametrize("experiment", ["ssp126", "historical", "hist-GHG", "1pctCO2", "scen7-l"])
def test_a_run_that_says_it_was_forced_is_refused_until_the_user_overrules_it(tmp_path, experiment):
    path = cmip(tmp_path / "control", experiment, 2)
    with pytest.raises(cs.InputError, match=f"ran {experiment}, so it cannot be the control"):
        with_control(tmp_path, path)
    with pytest.warns(cs.InputWarning, match=f"seems to have run {experiment}"):
        with_control(tmp_path, path, scenario="piControl", confirmed=True)


def test_a_study_file_cannot_make_a_scenario_the_control(tmp_path):
    past, future = cmip(tmp_path, "historical", 1, 2003), cmip(tmp_path, "ssp585", 1, 2015)
    text = f'control = "{future.name}"\n[[runs]]\nfiles = "{past.name}"'
    (tmp_path / "study.toml").write_text(text)
    with pytest.raises(cs.InputError, match="ran ssp585, so it cannot be the control"):
        study.assemble(study.read_study(tmp_path / "study.toml")[0])


@pytest.mark.parametrize(("n_years", "warming"), [(25, 1.0), (165, -0.8)])
def test_a_control_whose_values_were_forced_is_warned_of(tmp_path, n_years, warming):
    path = saved(annual(1, n_years, 5, warming, experiment_id="piControl"), tmp_path / "c.nc")
    with pytest.warns(cs.InputWarning, match=r"c\.nc warms" if warming > 0 else "cools") as caught:
        with_control(tmp_path, path)
    change = float(str(caught[0].message).partition(" by ")[2].split()[0])
    assert change == pytest.approx(abs(warming), abs=0.1)


def test_slow_drift_is_no_forcing(tmp_path, recwarn):
    with_control(tmp_path, cmip(tmp_path / "control", "piControl", 1, 1, 500, warming=0.5))
    assert not recwarn.list


@pytest.mark.parametrize(
    ("warming", "forcing", "is_amiss"),
    [(0.1, 0.1, False), (1.1, 2.3, False), (3.0, 8.0, False), (-0.9, 0.1, True), (1.0, 0.1, True)],
)
def test_runs_must_be_able_to_start_from_the_control(warming, forcing, is_amiss):
    series, forced = np.full((2, 30), 287 + warming), np.full(30, forcing)
    assert bool(plausibility.misplaced_control(287, series, forced, "a")) == is_amiss


def test_a_real_control_passes_and_a_real_forced_run_does_not(real_data):
    control, forced = (cs.read_runs(real_data / "access" / n) for n in ("*piControl*", "*1pct*"))
    assert not plausibility.forced_control(control)
    assert "warms by" in plausibility.forced_control(forced)
