"""`climsketch emulate`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from climsketch.errors import InputError
from climsketch.quantities.catalogue import DEFAULT_VARIABLE
from climsketch_dashboard.cli import console, options


def emulate(
    emulator: options.EmulatorName,
    scenario: Annotated[str, options.SCENARIO],
    output: Annotated[Path, options.output_option("NetCDF file, or .zarr store,")],
    members: Annotated[int, Option(help="Simulations to draw; 0 for the forced mean alone.")] = 1,
    seed: options.Seed = None,
    method: options.MethodChoice = options.Method.extended,
    until: options.Until = None,
    other_forcing: options.OtherForcing = None,
    select: options.Select = None,
    scheduler: options.Scheduler = None,
    variable: options.Emulated = DEFAULT_VARIABLE,
    season: options.Season = "annual",
    time_first: Annotated[
        bool, Option("--time-first", help="Put time before member, as CDO needs.")
    ] = False,
    threshold: options.Threshold = None,
    place: Annotated[
        str | None,
        Option(metavar="NAME", help="Write only this place's years, as .csv, .xlsx or .nc."),
    ] = None,
    sheet: options.Sheet = None,
    kind: options.Kind = None,
    unit: options.Unit = None,
) -> None:
    """Write a scenario's forced mean and simulations as CF NetCDF or Zarr."""
    from climsketch.emulator import series_files
    from climsketch.emulator.conventions import other_forcing_used, year_ranges
    from climsketch.emulator.output import write_emulation
    from climsketch.emulator.place_series import place_series
    from climsketch.parallel import on_scheduler

    if place is not None:
        series_files.checked_ending(output)
        if time_first or scheduler:
            raise InputError(
                "--time-first and --scheduler are for maps. Leave them out with --place."
            )
    path = options.scenario_for(
        scenario, until, other_forcing, options.stated(select, sheet, kind, unit)
    )
    fitted = options.emulator_for(emulator, output, scenario)
    selection = fitted.selection(variable, season, method.value, threshold)
    where = ""
    with on_scheduler(scheduler), console.progress() as report:
        if place is not None:
            drawn = place_series(
                fitted, path, place, selection, members, seed, method.value, report
            )
            series_files.write_series(fitted, path, selection, drawn, output)
            seed, where = drawn.attrs["seed"], f" for {drawn.attrs['place']}"
        else:
            seed = write_emulation(
                fitted,
                path,
                output,
                method=method.value,
                members=members,
                seed=seed,
                variable=variable,
                season=season,
                threshold=threshold,
                time_first=time_first,
                progress=report,
            )
    for caution in fitted.cautions(method.value):
        console.remark("Warning", caution)
    for note in fitted.carbon_notes(path, method.value):
        console.remark("Note", note)
    if extrapolated := year_ranges(fitted.extrapolated(path, variable=selection.quantity.name)):
        console.remark("Warning", f"Years {extrapolated} are outside the emulator's training.")
    what = "those of a typical year" if selection.quantity.count else "the forced change only"
    console.say(
        f"Wrote {output}: {fitted.about.subject}{' (SYNTHETIC)' * fitted.about.synthetic}, "
        f"{path.name} {path.years[0]}-{path.years[-1]}{where}, "
        f"other forcing {other_forcing_used(path, method.value)}, "
        f"{method.value} method, {members} member(s), seed {seed}."
        + f" It holds {selection.words}: {what}, with no weather."
        * (not selection.has_weather)
    )
