from typing import NamedTuple

import pytest

from climsketch.runs.study.demo import write_demo
from climsketch_dashboard.cli import main


class Outcome(NamedTuple):
    out: str
    err: str


@pytest.fixture
def climsketch(capsys, tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder, and check its exit code."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, code=0):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        outcome = Outcome(*capsys.readouterr())
        assert (stopped.value.code or 0) == code, outcome.err
        return outcome

    return run


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The study file of a small synthetic ensemble."""
    return write_demo(tmp_path_factory.mktemp("demo"), 2, 160, 8, lambda step, done: None)
