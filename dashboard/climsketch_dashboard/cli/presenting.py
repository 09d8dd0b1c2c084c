"""`climsketch serve`, `report`, `movie`, `export` and `site`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from climsketch.errors import InputError, whole_number
from climsketch.quantities.catalogue import DEFAULT_VARIABLE
from climsketch_dashboard.cli import console, options, shell

if TYPE_CHECKING:
    from climsketch.emulator.emulator import Emulator
    from climsketch.runs.study.assembly import Pair
    from climsketch.scenarios.reading.statements import Stated
    from climsketch.scenarios.scenario import Scenario

_EMULATORS = "Files made by `fit`, or bundled names. Without any: earth, ipsl, pcm, synthetic."
_RUNS = "The climate model's own files, or a study.toml, to draw in grey. Can be repeated."
_ORIGIN = "A host[:port] by which visitors reach the page. Can be repeated."
_FILM_ENDS = 2100


def serve(
    emulators: Annotated[
        list[str] | None, Argument(metavar="[EMULATOR...]", help=_EMULATORS)
    ] = None,
    port: Annotated[int | None, Option(help="Without it: 5006, or else any free port.")] = None,
    no_browser: Annotated[bool, Option("--no-browser", help="Do not open a browser.")] = False,
    runs: Annotated[list[str] | None, Option(metavar="PATH", help=_RUNS)] = None,
    address: Annotated[str, Option(help="0.0.0.0 admits other machines.")] = "127.0.0.1",
    allow_origin: Annotated[list[str] | None, Option(metavar="HOST", help=_ORIGIN)] = None,
    password: Annotated[
        str | None, Option(envvar="CLIMSKETCH_PASSWORD", help="Ask visitors for this password.")
    ] = None,
    no_uploads: Annotated[bool, Option("--no-uploads", help="Switch uploads off.")] = False,
) -> None:
    """Open the dashboard."""
    if port is not None:
        whole_number(port, "The port", 0, 65535)
    if password is not None and not password.strip():
        raise InputError("The password is empty. Give one, or leave the option out.")
    with _no_collections():
        from climsketch.emulator import storage

        loaded = _by_key(emulators or list(storage.BUNDLED))
        real_runs = _runs_by_key(runs, loaded) if runs else {}
        if real_runs and not emulators:  # the page opens on the first, which should have runs
            loaded = dict(sorted(loaded.items(), key=lambda pair: not real_runs.get(pair[0])))

        from climsketch_dashboard import server

    server.serve(
        loaded,
        port=port,
        show=not no_browser,
        address=address,
        allowed_origins=allow_origin or [],
        password=password,
        uploads=not no_uploads,
        runs=real_runs,
    )


@contextmanager
def _no_collections() -> Iterator[None]:
    """Imports make many objects and little garbage; searching them took a sixth of the start."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _by_key(names: list[str]) -> "dict[str, Emulator]":
    from climsketch.emulator.postponed import load_postponing_summaries

    emulators: dict[str, Emulator] = {}
    for name in dict.fromkeys(shell.expanded(names)):
        key = Path(name).stem
        key = f"{key}-{len(emulators) + 1}" if key in emulators else key
        emulators[key] = load_postponing_summaries(name)
    return emulators


def _runs_by_key(paths: list[str], emulators: "dict[str, Emulator]") -> "dict[str, list[Pair]]":
    """Each model's runs go to the emulators of that model."""
    from climsketch_dashboard.cli.model_runs import runs_by_emulator

    entries = [entry for path in paths for entry in options.entries_for([path], None)[0]]
    return runs_by_emulator(entries, emulators)


def report(
    emulator: options.EmulatorName,
    output: Annotated[Path, options.output_option("HTML file")] = Path("report.html"),
) -> None:
    """Write every diagnostic of an emulator as one offline page."""
    fitted = options.emulator_for(emulator, output)
    with console.progress() as tell:
        tell("Starting", 0.0)
        from climsketch_dashboard.exports.report import write_report

        write_report(fitted, output, progress=tell)
    console.say(f"Wrote {output}.")


def _to_present(
    emulator: "Emulator",
    scenario: str | None,
    until: int | None,
    other_forcing: str | None,
    stated: "Stated",
) -> "Scenario":
    """As on the dashboard, a published pathway is shown to 2100 unless more is asked for."""
    from climsketch.scenarios import pathways

    scenario = scenario or ("moderate" if emulator.about.idealised else "ssp245")
    if until is None and pathways.find_name(scenario) in pathways.FUTURES:
        until = _FILM_ENDS
    return options.scenario_for(scenario, until, other_forcing, stated)


def movie(
    emulator: options.EmulatorName = "ipsl",
    output: Annotated[Path, options.output_option(".mp4 or .gif file")] = Path("globe.mp4"),
    scenario: options.ScenarioName = None,
    seed: options.Seed = None,
    method: options.MethodChoice = options.Method.extended,
    until: options.Until = None,
    other_forcing: options.OtherForcing = None,
    select: options.Select = None,
    sheet: options.Sheet = None,
    kind: options.Kind = None,
    unit: options.Unit = None,
    mean: Annotated[bool, Option("--mean", help="The forced mean, not a simulation.")] = False,
    seconds: Annotated[float, Option(help="How long the film lasts.")] = 12.0,
    height: Annotated[int | None, Option(metavar="PIXELS", help="The film's height.")] = None,
    dark: Annotated[bool, Option("--dark", help="Use a dark background.")] = False,
    variable: options.Emulated = DEFAULT_VARIABLE,
    season: options.Season = "annual",
    units: Annotated[str, Option(metavar="C|F", help="Degrees Celsius or Fahrenheit.")] = "C",
    reference: Annotated[
        str, Option(metavar="YEAR-YEAR", help="The years that warming is measured from.")
    ] = "1850-1900",
    threshold: options.Threshold = None,
) -> None:
    """Film the rotating globe under a scenario."""
    fitted = options.emulator_for(emulator, output, scenario)
    path = _to_present(
        fitted, scenario, until, other_forcing, options.stated(select, sheet, kind, unit)
    )
    with console.progress() as tell:
        from climsketch_dashboard.exports.movie import write_movie

        seed = write_movie(
            fitted,
            path,
            output,
            method=method.value,
            seed=seed,
            forced_mean=mean,
            variable=variable,
            season=season,
            threshold=threshold,
            units=units,
            reference=reference,
            seconds=seconds,
            height=height,
            theme="dark" if dark else "light",
            progress=tell,
        )
    drawn = "the forced mean, with no weather" if seed is None else f"seed {seed}"
    console.say(f"Wrote {output}: {drawn}.")


def export(
    emulator: options.EmulatorName = "ipsl",
    output: Annotated[Path, options.output_option("HTML file")] = Path("talk.html"),
    scenario: options.ScenarioName = None,
    seed: options.Seed = None,
    method: options.MethodChoice = options.Method.extended,
    until: options.Until = None,
    other_forcing: options.OtherForcing = None,
    select: options.Select = None,
    sheet: options.Sheet = None,
    kind: options.Kind = None,
    unit: options.Unit = None,
) -> None:
    """Write the first screen as one page that works with no Python and no network."""
    fitted = options.emulator_for(emulator, output, scenario)
    path = _to_present(
        fitted, scenario, until, other_forcing, options.stated(select, sheet, kind, unit)
    )
    with console.progress() as tell:
        tell("Packing the page", 0.0)
        from climsketch_dashboard.exports.offline import write_export

        write_export(fitted, output, scenario=path, method=method.value, seed=seed)
    console.say(f"Wrote {output}.")


def site(
    emulators: Annotated[
        list[str] | None, Argument(metavar="[EMULATOR...]", help=_EMULATORS)
    ] = None,
    output: Annotated[Path, options.output_option("folder")] = Path("site"),
) -> None:
    """Write the whole dashboard as static files, for any web space."""
    from climsketch.emulator import storage
    from climsketch_dashboard.exports.site import write_site

    loaded = _by_key(emulators or list(storage.BUNDLED))
    with console.progress() as tell:
        size = write_site(loaded, output, progress=tell)
    console.say(f"Wrote {output}: {size / 1e6:.0f} MB. Copy the whole folder to any web space.")
