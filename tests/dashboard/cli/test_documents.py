"""The example runs, and the manual's commands, options and files are the real ones."""

import re
import runpy
from pathlib import Path

import pytest
from typer.main import get_command

import climsketch as cs
from climsketch_dashboard.cli import app

DOCS = Path(__file__).parents[3] / "docs"
REFERENCE = DOCS / "reference"


def test_the_python_example(capsys):
    runpy.run_path(str(DOCS / "example.py"))
    lines = capsys.readouterr().out.splitlines()
    plan, ssp585, chance, index = (float(re.search(r": ([\d.]+)", line)[1]) for line in lines[:4])
    assert 1.5 < plan < 4 < ssp585 < 7.5
    assert 0 < chance < 100
    assert 0.9 < index < 1.5
    assert "synthetic" in lines[4]


def test_the_manual_lists_exactly_the_commands_options():
    commands = get_command(app).commands
    offered = {flag for c in commands.values() for p in c.params for flag in p.opts if "--" in flag}
    manual = (REFERENCE / "command-line.md").read_text("utf-8")
    assert set(re.findall(r"--[a-z][a-z-]+", manual)) == offered | {"--help", "--version"}
    assert all(f"## {name}\n" in manual for name in commands)


@pytest.mark.parametrize("example", [0, 1])
def test_the_scenario_files_in_the_manual(example):
    manual = (REFERENCE / "scenario-tables.md").read_text("utf-8")
    text = re.findall(r"```csv\n(.*?)```", manual, re.S)[example]
    assert cs.Scenario.parse(text).co2.sel(year=[2060, 2100]).values.tolist() == [520.5, 470]


def test_the_account_in_the_manual_is_the_one_that_is_printed():
    manual = (REFERENCE / "scenario-tables.md").read_text("utf-8")
    *_, table, account = re.findall(r"```(?:csv|text)\n(.*?)\n```", manual, re.S)
    assert str(cs.Scenario.parse(table).account) == account
