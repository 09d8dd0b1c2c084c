"""A study file: TOML that says which files ran which scenario, where their attributes do not."""

import difflib
import re
import tomllib
from dataclasses import replace
from pathlib import Path
from typing import Any

from climsketch.errors import InputError
from climsketch.files import PathLike
from climsketch.runs.reading.paths import expand
from climsketch.runs.study.entries import CONTROL, LAND, Entry, describe, having_run, withheld
from climsketch.runs.study.pasted_text import as_typed
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import Scenario
from climsketch.scenarios.tables import decode

FORMAT = 1
_MAX_BYTES = 5_000_000
_PATHS = (str, list)
_SETTINGS = {"name": (str,), "credit": (str,), "trim": (int,)}
_STUDY_KEYS = _SETTINGS | {
    "format": (int,),
    "model": (str,),
    "variable": (str,),
    "control": _PATHS,
    "land": (str,),
    "runs": (list,),
}
_RUN_KEYS: dict[str, tuple[type, ...]] = {
    "files": _PATHS,
    "scenario": (str,),
    "other_forcing": (str,),
    "select": (str,),
    "member": (str, int),
    "held_out": (bool,),
}
_NAMING_FILES = ("files", "scenario", "control", "land")
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list"}


def read_study(path: PathLike, variable: str | None = None) -> tuple[list[Entry], dict[str, Any]]:
    """The entries that a study file lists, and its settings: `name`, `credit` and `trim`."""
    file = Path(path).expanduser()
    try:
        study = _checked(_load(file), _STUDY_KEYS)
        if not study.get("runs"):
            raise InputError("It lists no runs. Add a [[runs]] table with files and scenario.")
        variable, folder = variable or study.get("variable"), file.parent
        entries = []
        for table in study["runs"]:
            entries += _runs(_checked(table, _RUN_KEYS), folder, variable)
        for role in (CONTROL, LAND):
            if role in study:
                found = describe(expand(study[role], folder), variable)
                entries += [_in_role(entry, role) for entry in found]
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from error
    entries = [replace(entry, model=study.get("model", entry.model)) for entry in entries]
    return entries, {key: study[key] for key in _SETTINGS if key in study}


def _load(file: Path) -> dict[str, Any]:
    try:
        with file.open("rb") as stream:
            content = stream.read(_MAX_BYTES + 1)
        if len(content) > _MAX_BYTES:
            raise InputError("It is too large to be a study file. Check the path.")
        study = tomllib.loads(as_typed(decode(content, legacy=False)))
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror}. Check the path.") from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(
            f"It is not valid TOML: {error}. Put text in straight quotes, and write paths with /."
        ) from error
    if isinstance(study.get("format"), int) and study["format"] > FORMAT:
        raise InputError(f"It has format {study['format']}, which is newer. Upgrade climsketch.")
    return study


def _checked(table: object, kinds: dict[str, tuple[type, ...]]) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise InputError("Each of its runs must be a table under a [[runs]] heading.")
    tidy = {key.strip().lower().replace("-", "_"): value for key, value in table.items()}
    if len(tidy) < len(table):
        raise InputError("It has one key twice, in different spellings. Keep one.")
    for key, value in tidy.items():
        if key not in kinds:
            close = difflib.get_close_matches(key, kinds, n=1)
            hint = f" Did you mean {close[0]}?" if close else ""
            if key in _STUDY_KEYS:
                hint = " Move it above the first [[runs]]."
            raise InputError(f"{key!r} is not a key here.{hint} The keys are: {', '.join(kinds)}.")
        if key in _NAMING_FILES and _has_escape(value):
            raise InputError(f"The path in {key} holds a backslash. Write paths with /.")
        if type(value) not in kinds[key]:
            wanted = "tables headed [[runs]]" if key == "runs" else _KINDS[kinds[key][0]]
            raise InputError(f"{key} must be {wanted}, not {str(value)[:60]!r}.")
    return {key: v.strip() if isinstance(v, str) else v for key, v in tidy.items()}


def _has_escape(paths: object) -> bool:
    r"""In double quotes, TOML reads runs\tas.nc as holding a tab."""
    listed = paths if isinstance(paths, list) else [paths]
    return any(re.search(r"[\b\t\n\f\r]", str(path).strip()) for path in listed)


def _in_role(entry: Entry, role: str) -> Entry:
    """A land fraction that lies in a folder of runs stays one."""
    return entry if entry.role == LAND else replace(entry, role=role)


def _runs(table: dict[str, Any], folder: Path, variable: str | None) -> list[Entry]:
    if "files" not in table:
        raise InputError("A [[runs]] table has no files. Add files = a path, folder or pattern.")
    entries = describe(expand(table["files"], folder), variable)
    if "scenario" in table:
        options = {key: table.get(key) for key in ("other_forcing", "select")}
        scenario = scenario_or_name(table["scenario"], folder, **options)
        entries = [having_run(entry, scenario) for entry in entries]
    elif given := {"other_forcing", "select"} & set(table):
        raise InputError(f"{given.pop()} needs a scenario beside it. Add one.")
    if "member" in table:
        entries = [replace(entry, member=str(table["member"])) for entry in entries]
    if table.get("held_out"):
        entries = [withheld(entry) for entry in entries]
    return entries


def is_scenario_file(text: str, folder: Path = Path()) -> bool:
    file = folder / Path(text).expanduser()
    looks_like_one = file.is_file() or file.suffix[1:].isalpha() or "/" in text
    return looks_like_one and pathways.find_name(text) is None


def scenario_or_name(
    text: str, folder: Path = Path(), *, other_forcing: str | None = None, **stated: str | None
) -> str | Scenario:
    """The catalogue's name for `text`, or else the scenario in the file of that name.

    `stated` is what `Scenario.read` can be told of a table.
    """
    if is_scenario_file(text, folder):
        return Scenario.read(
            folder / Path(text).expanduser(), other_forcing=other_forcing, **stated
        )
    if given := [key for key, value in stated.items() if value is not None]:
        raise InputError(f"{given[0]} picks a series from a scenario file, and {text} is not one.")
    name = pathways.canonical_name(text)
    return name if other_forcing is None else Scenario.named(name).with_other_forcing(other_forcing)
