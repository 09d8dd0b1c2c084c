"""What a worker process does with a visitor's files: read one, check them together, fit them."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

import climsketch as cs
from climsketch import limits
from climsketch.emulator import storage
from climsketch.fitting.steps import Progress
from climsketch.runs import study
from climsketch.runs.ensembles import paired
from climsketch.runs.reading.containers import blamed_on, decoded_bytes, opened
from climsketch.runs.study.assembly import Pair
from climsketch.scenarios import pathways
from climsketch_dashboard.visitors.names import renamed, unused

MAX_EMULATOR_BYTES = 500_000_000  # unpacked; unlike runs, an emulator stays in the server's memory
_SCENARIO_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


@dataclass
class Reading:
    """A file holds runs or a land fraction (`entries`), a scenario, or a saved emulator."""

    entries: list[study.Entry] = field(default_factory=list)
    scenario: cs.Scenario | None = None
    emulator: cs.Emulator | None = None
    checksum: str = ""  # the emulator's
    decoded: int = 0
    warnings: list[str] = field(default_factory=list)


@dataclass
class Plan:
    ensembles: list[dict[str, str]]
    warnings: list[str]


@dataclass
class Fitted:
    emulator: cs.Emulator
    checksum: str
    runs: list[Pair]  # lazy: they are read from the visitor's files when a cell is clicked
    doubts: list[str]  # about the runs, though they could be fitted


def size_in_words(count: float) -> str:
    for unit, size in (("GB", 1e9), ("MB", 1e6)):
        if count >= 0.9995 * size:
            return f"{count / size:,.1f} {unit}".replace(".0 ", " ")
    return f"{count / 1e3:.0f} kB"


def require_room(decoded: int, used: int) -> None:
    if used + decoded > limits.MAX_DECODED_BYTES:
        raise cs.InputError(
            f"It unpacks to {size_in_words(decoded)}, and the limit for all your files is "
            f"{size_in_words(limits.MAX_DECODED_BYTES)}. Use annual means or fewer members, or "
            "run `climsketch fit` on your own machine."
        )


@contextmanager
def _noted_warnings() -> Iterator[list[str]]:
    noted: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", cs.InputWarning)
        yield noted
    noted += dict.fromkeys(str(w.message) for w in caught if w.category is cs.InputWarning)


def read(path: Path, variable: str | None, *, progress: Progress) -> Reading:
    with _noted_warnings() as noted:
        reading = _read(path, variable)
    reading.warnings = noted
    return reading


def _read(path: Path, variable: str | None) -> Reading:
    if path.suffix.lower() in _SCENARIO_SUFFIXES:
        return Reading(scenario=cs.Scenario.read(path))
    decoded = decoded_bytes(path)
    require_room(decoded, 0)
    with blamed_on(path), opened(path) as dataset:
        is_emulator = str(dataset.attrs.get("format")) == storage.FORMAT_NAME
    if not is_emulator:
        return Reading(study.describe([path], variable), decoded=decoded)
    if decoded > MAX_EMULATOR_BYTES:
        raise cs.InputError(
            f"This emulator unpacks to {size_in_words(decoded)}, and the limit is "
            f"{size_in_words(MAX_EMULATOR_BYTES)}. Open it with `climsketch serve`."
        )
    return Reading(emulator=cs.load(path), checksum=_checksum_in(path))


def _checksum_in(path: Path) -> str:
    with opened(path) as dataset:
        return str(dataset.attrs["checksum"])


def check(entries: list[study.Entry], *, progress: Progress) -> Plan:
    with _noted_warnings() as noted:
        assembled = study.assemble(entries)
    groups = [("Train on", scenario.name, runs) for scenario, runs in assembled.training]
    groups += [("Test on", scenario.name, runs) for scenario, runs in assembled.held_out]
    if assembled.control is not None:
        groups.append(("Control", "piControl", assembled.control))
    ensembles = []
    for role, name, runs in groups:
        members, years = runs.sizes["member"], runs["year"].values
        detail = f"{members} member{'s' * (members > 1)}, {years[0]}–{years[-1]}"
        ensembles.append({"role": role, "title": pathways.TITLES.get(name, name), "detail": detail})
    return Plan(ensembles, noted)


def fit(
    entries: list[study.Entry],
    name: str,
    taken: list[str],
    compare: bool,
    output: Path,
    *,
    progress: Progress,
) -> Fitted:
    """`taken` are the names of the other emulators on offer."""
    with _noted_warnings():  # `check` has shown them already
        progress("Sorting the files", 0.0)
        assembled = replace(study.assemble(entries), name=name or None)
    with _noted_warnings() as doubts:
        emulator = cs.fit(**assembled.fit_arguments, compare=compare, progress=progress)
    progress("Saving", 1.0)
    renamed(emulator, unused(emulator.about.name, taken)).save(output)
    ensembles = [paired(*pair, emulator.grid) for pair in assembled.training + assembled.held_out]
    runs = [(ensemble.scenario, ensemble.runs) for ensemble in ensembles]
    return Fitted(cs.load(output), _checksum_in(output), runs, doubts)


def save(emulator: cs.Emulator, output: Path, *, progress: Progress) -> None:
    emulator.save(output)
