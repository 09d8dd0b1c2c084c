"""Arguments that several commands share, and what they stand for."""

from collections.abc import Iterable
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from climsketch.errors import InputError
from climsketch.files import writable_path
from climsketch.quantities.catalogue import QUANTITIES
from climsketch_dashboard.cli import console, shell

if TYPE_CHECKING:
    from climsketch.emulator.emulator import Emulator
    from climsketch.runs.study import Entry
    from climsketch.scenarios.reading.statements import Stated
    from climsketch.scenarios.scenario import Scenario


class Method(StrEnum):
    extended = "extended"
    paper = "paper"


EmulatorName = Annotated[
    str, Argument(metavar="EMULATOR", help="earth, ipsl, pcm, synthetic, or a file made by `fit`.")
]
SCENARIO = Option(
    metavar="NAME|FILE", help="A name such as ssp245, or a file of years and CO₂ or emissions."
)
ScenarioName = Annotated[str | None, SCENARIO]
Until = Annotated[int | None, Option(metavar="YEAR", help="The scenario's last year.")]
OtherForcing = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="Other gases and aerosols: an SSP's or RCP's, `in-step` with CO₂, or `none`.",
    ),
]
Select = Annotated[
    str | None, Option(metavar="NAME", help="The scenario to take from a file that holds several.")
]
Sheet = Annotated[str | None, Option(metavar="NAME", help="The sheet of a scenario's workbook.")]
Kind = Annotated[
    str | None, Option(metavar="concentration|emissions", help="What a scenario's file holds.")
]
Unit = Annotated[
    str | None,
    Option("--unit", metavar="UNIT", help="Of the file's CO₂: ppm, GtCO2, MtCO2, GtC and so on."),
]
MethodChoice = Annotated[Method, Option(help="climsketch's own method, or the 2013 paper's.")]
Seed = Annotated[int | None, Option(help="On one installation, a seed repeats its simulations.")]
Variable = Annotated[
    str | None, Option(metavar="NAME", help="The temperature variable, if it is not obvious.")
]
Emulated = Annotated[
    str,
    Option(metavar="NAME", help=f"One of {', '.join(QUANTITIES)}. All but the first are earth's."),
]
Season = Annotated[
    str, Option(metavar="annual|DJF|JJA", help="The year, or a season (earth only; no weather).")
]
Threshold = Annotated[
    float | None,
    Option(metavar="°C", help="Of a count, such as 40 for hot_days. Each has a usual one."),
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Work on this dask.distributed scheduler.")
]


def output_option(what: str) -> Any:
    return Option("--output", "-o", help=f"The {what} to write.")


def refuse_overwriting(output: Path, inputs: Iterable[str | None]) -> None:
    target = output.expanduser()
    for given in (Path(name).expanduser() for name in inputs if name):
        if target.exists() and given.exists() and target.samefile(given):
            raise InputError(f"{output} is also an input, and would be lost. Write elsewhere.")


def emulator_for(name: str, output: Path, scenario: str | None = None) -> "Emulator":
    """Load an emulator, once it is known that the command's output can be written."""
    from climsketch import load

    name = shell.the_one(name)
    refuse_overwriting(output, [name, scenario and shell.the_one(scenario)])
    if output.suffix.lower() != ".zarr":
        writable_path(output)
    return load(name)


def scenario_for(
    text: str, until: int | None, other_forcing: str | None, stated: "Stated"
) -> "Scenario":
    from climsketch.runs.study.study_file import scenario_or_name
    from climsketch.scenarios.scenario import Scenario

    scenario = scenario_or_name(shell.the_one(text), other_forcing=other_forcing, **asdict(stated))
    if isinstance(scenario, str):
        return Scenario.named(scenario, until=until)
    give_account(text, scenario)
    return scenario if until is None else scenario.until(until)


def stated(select: str | None, sheet: str | None, kind: str | None, unit: str | None) -> "Stated":
    from climsketch.scenarios.reading.statements import Stated

    return Stated(select, sheet, kind, unit)


def give_account(file: str, scenario: "Scenario", of_several: bool = False) -> None:
    if scenario.account:
        which = f", {scenario.name}" * of_several
        console.remark(f"{Path(file).name}{which}", scenario.account.summary)


def entries_for(files: list[str], variable: str | None) -> tuple["list[Entry]", dict[str, Any]]:
    """What the files hold, and the settings of the study file if that is what was given."""
    from climsketch.runs import study

    files = [shell.unquoted(file) for file in files]
    if not any(file.lower().endswith(".toml") for file in files):
        return study.describe(files, variable), {}
    if len(files) > 1:
        raise InputError("Give a study file on its own, and list the other files in it.")
    return study.read_study(shell.the_one(files[0]), variable)
