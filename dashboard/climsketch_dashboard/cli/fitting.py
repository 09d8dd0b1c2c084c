"""`climsketch fit` and `climsketch demo-data`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from climsketch.files import writable_path
from climsketch_dashboard.cli import console, options, shell

if TYPE_CHECKING:
    import xarray as xr

    from climsketch.runs.study import Entry, Study

_FILES = "NetCDF files, Zarr stores, folders or globs; or one study.toml."
_SCENARIO = (
    "The scenario of files that state none: a name or a file. With PATTERN=, that of the files, "
    "members or experiments that match. Can be repeated."
)
_HOLD_OUT = "Keep this scenario, member or file pattern for validation. Can be repeated."


def fit(
    files: Annotated[list[str], Argument(metavar="FILE...", help=_FILES)],
    output: Annotated[Path, options.output_option("emulator file")],
    scenario: Annotated[
        list[str] | None, Option(metavar="[PATTERN=]NAME|FILE", help=_SCENARIO)
    ] = None,
    hold_out: Annotated[list[str] | None, Option(metavar="PATTERN", help=_HOLD_OUT)] = None,
    variable: options.Variable = None,
    trim: Annotated[
        int | None, Option(metavar="N", help="Leave out N bands of latitude at each pole.")
    ] = None,
    name: Annotated[str | None, Option(help="What the dashboard calls the emulator.")] = None,
    compare: Annotated[
        bool, Option("--compare", help="Also fit the paper's rival models, which takes minutes.")
    ] = False,
    scheduler: options.Scheduler = None,
) -> None:
    """Fit an emulator to a climate model's runs."""
    import climsketch as cs
    from climsketch.parallel import on_scheduler
    from climsketch.runs import study

    writable_path(output)
    scenario, hold_out = (list(map(shell.unquoted, each or [])) for each in (scenario, hold_out))
    with on_scheduler(scheduler), console.progress() as report:
        report("Reading the files", 0.0)
        entries, settings = options.entries_for(files, variable)
        scenario_files = [choice.rpartition("=")[2] for choice in scenario]
        run_files = [str(entry.content.path) for entry in entries]
        options.refuse_overwriting(output, files + scenario_files + run_files)
        entries = _with_scenarios(entries, scenario)
        for pattern in hold_out:
            entries = study.held_out(entries, pattern)
        assembled = study.assemble(entries)
        console.say(_summary(assembled))
        flags = {"trim": trim, "name": name}
        settings.update({key: value for key, value in flags.items() if value is not None})
        emulator = cs.fit(**assembled.fit_arguments | settings, compare=compare, progress=report)
        emulator.save(output)
    for note in emulator.about.notes:
        console.say(note)
    console.say(f"Wrote {output}. Explore it with: climsketch serve {output}")


def _with_scenarios(entries: "list[Entry]", choices: list[str]) -> "list[Entry]":
    from climsketch.runs import study
    from climsketch.runs.study.study_file import scenario_or_name

    # The choice with no pattern goes last, to the files that are left.
    for choice in sorted(choices, key=lambda choice: "=" not in choice):
        pattern, _, name = ("", "", choice) if Path(choice).is_file() else choice.rpartition("=")
        scenario = scenario_or_name(name)
        if not isinstance(scenario, str):
            options.give_account(name, scenario)
        entries = study.with_scenario(entries, scenario, pattern or None)
    return entries


def _summary(study: "Study") -> str:
    def line(role: str, name: str, runs: "xr.DataArray") -> str:
        members, years = runs["member"].values.tolist(), runs["year"].values
        listed = ", ".join(members[:6]) + (f" and {len(members) - 6} more" * (len(members) > 6))
        return f"  {role:<9} {name}, years {years[0]}-{years[-1]}: {listed}"

    first = study.training[0][1]
    model = first.attrs.get("model", "An unnamed model")
    lines = [f"{model} on a {first.sizes['lat']}x{first.sizes['lon']} grid"]
    if "quantity" in first.attrs:
        lines.append(f"  {'variable':<9} {first.attrs['quantity']}")
    lines += [line("train", scenario.name, runs) for scenario, runs in study.training]
    lines += [line("held out", scenario.name, runs) for scenario, runs in study.held_out]
    if study.control is not None:
        lines.append(line("control", "piControl", study.control))
    if study.land is not None:
        lines.append(f"  {'land':<9} the model's own land fraction")
    return "\n".join(lines)


def demo_data(
    folder: Annotated[Path, Argument(help="Where to write.")] = Path("demo-data"),
    output: Annotated[Path | None, Option("--output", "-o", help="The same as FOLDER.")] = None,
    members: Annotated[int, Option(help="Members of each scenario.")] = 5,
    years: Annotated[int, Option(help="Years in each run.")] = 500,
    latitudes: Annotated[int, Option(help="Rows of the grid; it has twice the columns.")] = 48,
) -> None:
    """Write a SYNTHETIC ensemble of the paper's shape, with a study file to fit it by."""
    from climsketch.runs.study.demo import write_demo

    with console.progress() as report:
        study_file = write_demo(output or folder, members, years, latitudes, report)
    console.say(f"Wrote SYNTHETIC runs. Fit them with: climsketch fit {study_file} -o demo.nc")
