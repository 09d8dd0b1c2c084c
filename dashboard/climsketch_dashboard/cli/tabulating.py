"""`climsketch table`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option
from typer.core import TyperCommand

from climsketch.quantities.catalogue import DEFAULT_VARIABLE, QUANTITIES
from climsketch_dashboard.cli import console, options, shell

if TYPE_CHECKING:
    from climsketch.scenarios.reading.statements import Stated
    from climsketch.scenarios.scenario import Scenario

_LIST = re.compile(r"--(scenario|place|variable|period)s?")


class WithLists(TyperCommand):
    """`--places Lisbon Porto` means `--places Lisbon --places Porto`."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        spelled: list[str] = []
        flag = None
        for word in args:
            if re.match(r"-[A-Za-z-]", word):  # and not a latitude in the south
                flag = word if _LIST.fullmatch(word) else None
            elif flag and spelled[-1] != flag:
                spelled.append(flag)
            spelled.append(word)
        return super().parse_args(ctx, spelled)


def _list(name: str, other: str, metavar: str, words: str) -> Any:
    return Option(name, other, metavar=f"{metavar}...", help=words)


def table(
    scenario: Annotated[
        list[str],
        _list("--scenario", "--scenarios", "NAME|FILE", "Names, or files: each scenario in them."),
    ],
    output: Annotated[Path, options.output_option(".csv or .xlsx file")],
    emulator: options.EmulatorName = "earth",
    places: Annotated[
        list[str] | None,
        _list("--places", "--place", "FILE|NAME", "Names, or lists of sites. Else the world."),
    ] = None,
    variable: Annotated[
        list[str] | None,
        _list(
            "--variable",
            "--variables",
            "NAME",
            f"Of {', '.join(QUANTITIES)}; or all. Add a season or a threshold as in pr:JJA or "
            f"hot_days:40. Else {DEFAULT_VARIABLE}.",
        ),
    ] = None,
    period: Annotated[
        list[str] | None,
        _list("--period", "--periods", "YEAR-YEAR", "Else the twenty years to 2100."),
    ] = None,
    until: options.Until = None,
    other_forcing: options.OtherForcing = None,
    select: options.Select = None,
    sheet: options.Sheet = None,
    kind: options.Kind = None,
    unit: options.Unit = None,
) -> None:
    """Write medians and ranges for many scenarios, places, quantities and periods as one table."""
    from climsketch.emulator.table.spreadsheets import checked_ending, write_table

    checked_ending(output)
    scenario, places = shell.expanded(scenario), shell.expanded(places or ["World"])
    options.refuse_overwriting(output, scenario + places)
    fitted = options.emulator_for(emulator, output)
    stated = options.stated(select, sheet, kind, unit)
    scenarios = [one for text in scenario for one in _scenarios(text, until, other_forcing, stated)]
    variables = [name for text in variable or [DEFAULT_VARIABLE] for name in text.split(",")]
    with console.progress() as report:
        frame = fitted.table(
            scenarios,
            places,
            [*fitted.quantities] if variables == ["all"] else variables,
            period and [years for text in period for years in text.split(",")],
            progress=lambda step, done: report(step, 0.9 * done),
        )
        report("Writing", 0.9)
        write_table(frame, output)
    left = len(frame.attrs["unplaced"])
    console.say(
        f"Wrote {output}: {len(frame):,} rows, for {fitted.about.subject}"
        f"{' (SYNTHETIC)' * fitted.about.synthetic} and {len(frame.attrs['scenarios']):,} "
        "scenario(s)." + f" {left:,} place(s) were not found, and are listed last." * bool(left)
    )


def _scenarios(
    text: str, until: int | None, other_forcing: str | None, stated: "Stated"
) -> list["Scenario"]:
    """What is stated of a table is not asked of a scenario that is named beside it."""
    from climsketch.runs.study.study_file import is_scenario_file
    from climsketch.scenarios.reading.account import listed
    from climsketch.scenarios.reading.statements import Stated
    from climsketch.scenarios.scenario import Scenario

    if not is_scenario_file(text):
        return [options.scenario_for(text, until, other_forcing, Stated())]
    if stated.select is not None:
        return [options.scenario_for(text, until, other_forcing, stated)]
    found = Scenario.read_all(
        text, other_forcing=other_forcing, sheet=stated.sheet, kind=stated.kind, unit=stated.unit
    )
    first = next(iter(found.values()))
    if len(found) > 1:
        console.remark(Path(text).name, f"{len(found):,} scenarios: {listed([*found], 6)}.")
    options.give_account(text, first, of_several=len(found) > 1)
    return [one if until is None else one.until(until) for one in found.values()]
