"""How each file was understood, in a form that can be shown and corrected."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fnmatch import fnmatch
from functools import partial
from pathlib import Path

from climsketch.errors import InputError
from climsketch.runs.reading.labels import experiments
from climsketch.runs.reading.paths import Paths, expand
from climsketch.runs.reading.scanning import scan
from climsketch.runs.reading.sources import Land, Source
from climsketch.runs.reading.versions import File, newest
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid

TRAIN, HELD_OUT, CONTROL, LAND, SKIP = ROLES = ("train", "held out", "control", "land", "skip")
_YEARS_OF_HISTORY = range(pathways.FIRST_YEAR, 2015)


@dataclass(frozen=True, eq=False)
class Entry:
    """One member in one file. Correct `model`, `scenario`, `member` or `role` with `replace`."""

    content: Source | Land = field(repr=False)
    model: str
    scenario: str | Scenario | None  # a text is a scenario's name, and is never taken for a path
    member: str
    role: str
    confirmed: bool = False  # the user named the scenario

    @property
    def file(self) -> str:
        return self.content.path.name if isinstance(self.content, Land) else self.content.name

    @property
    def source(self) -> Source:
        assert isinstance(self.content, Source)
        return self.content

    def corrected(self, experiment: str | None) -> Source:
        """Its temperatures as part of `experiment`, with the model and member as they are here."""
        identity = self.source.identity
        identity = replace(identity, model=self.model.strip() or None, experiment=experiment)
        if self.confirmed:
            identity = replace(identity, doubt_of_scenario="")
        if self.member != identity.member:
            identity = replace(
                identity,
                member=self.member.strip() or identity.member,
                member_is_stated=True,
                parent_member=None,
                case="",
                is_driven_by_emissions=False,
            )
        return replace(self.source, identity=identity)

    @property
    def scenario_name(self) -> str:
        return self.scenario.name if isinstance(self.scenario, Scenario) else self.scenario or ""

    @property
    def years(self) -> str:
        if isinstance(self.content, Land):
            return ""
        return f"{self.content.steps.year.min()}-{self.content.steps.year.max()}"

    @property
    def grid(self) -> str:
        content = self.content
        grid = Grid.of(content.fraction) if isinstance(content, Land) else content.grid
        return "{}x{}".format(*grid.shape)

    @property
    def assumed_from(self) -> str | None:
        """What the scenario was inferred from, where the file and the user have not stated it."""
        if isinstance(self.content, Land) or self.scenario is None:
            return None
        scenario, evidence = _scenario_of(self.content)
        return evidence if self.scenario == scenario and not self.confirmed else None

    @property
    def note(self) -> str:
        """What was assumed about this file, or what it still needs."""
        if self.role in (CONTROL, LAND, SKIP):
            return ""
        if not self.scenario:
            return "It does not say which scenario it ran."
        if isinstance(self.scenario, str) and pathways.find_name(self.scenario) is None:
            return f"Its experiment, {self.scenario}, {_why_unknown(self.scenario)}."
        if self.assumed_from and self.source.identity.is_merged:
            return (
                f"It runs on past its history: taken as {self.scenario}, from {self.assumed_from}."
            )
        if self.assumed_from:
            return f"It states no scenario: taken as {self.scenario}, from {self.assumed_from}."
        return ""


def _why_unknown(experiment: str) -> str:
    if experiments.has_some_forcings(experiment):
        return "has only some of the forcings, so it is neither a control nor a historical run"
    if experiment.startswith("scen7"):
        return "is one of CMIP7's, whose CO₂ climsketch does not have"
    return "is not a scenario that climsketch knows"


def describe(paths: Paths, variable: str | None = None) -> list[Entry]:
    """An entry for each member in each file. Unless a file is packed, one field of it is read."""
    return describe_files(newest(expand(paths)), variable)


def describe_files(files: list[File], variable: str | None) -> list[Entry]:
    sources, lands = scan(files, variable)
    entries = []
    for source in sources:
        identity, (scenario, _) = source.identity, _scenario_of(source)
        role = _role_for(scenario)
        entries.append(Entry(source, identity.model or "", scenario, identity.member, role))
    return entries + [Entry(land, "", None, "", LAND) for land in lands]


def _scenario_of(source: Source) -> tuple[str | None, str | None]:
    years = source.steps.year
    is_past = int(years.min()) in _YEARS_OF_HISTORY and int(years.max()) in _YEARS_OF_HISTORY
    if source.identity.experiment is None and is_past:
        return "historical", "the years covered"
    return source.identity.experiment, source.identity.inferred_from


def _role_for(scenario: str | Scenario | None) -> str:
    return CONTROL if scenario == "piControl" else TRAIN


def having_run(entry: Entry, scenario: str | Scenario) -> Entry:
    """The entry with a scenario that the user named."""
    if entry.role == LAND:
        return entry
    role = _role_for(scenario) if entry.role in (TRAIN, CONTROL) else entry.role
    return replace(entry, scenario=scenario, role=role, confirmed=True)


def with_scenario(
    entries: list[Entry], scenario: str | Scenario, pattern: str | None = None
) -> list[Entry]:
    """Give `scenario` to the entries that match `pattern`, or else to those that state none."""
    change = partial(having_run, scenario=scenario)
    if pattern is not None:
        return _change_matching(entries, pattern, change)
    runs = [entry for entry in entries if entry.role in (TRAIN, HELD_OUT)]
    unsettled = [entry for entry in runs if entry.note] or list(filter(_is_interpreted, runs))
    if not unsettled and not any(entry.scenario == scenario for entry in runs):
        raise InputError(
            "Every file states its own scenario. To overrule some, put a pattern first, "
            "as in --scenario '*ssp585*=mine.csv'."
        )
    return [change(entry) if entry in unsettled else entry for entry in entries]


def _is_interpreted(entry: Entry) -> bool:
    """Whether its scenario is more, or less, than the file says in so many words."""
    identity = entry.source.identity
    is_cmip7 = identity.era == experiments.CMIP7
    end = experiments.LAST_YEAR_OF_CMIP7_HISTORY if is_cmip7 else _YEARS_OF_HISTORY[-1]
    outlasts = identity.experiment == "historical" and entry.source.steps.year.max() > end
    is_verbatim = pathways.find_name(identity.written) == identity.experiment
    return not entry.confirmed and bool(outlasts or identity.doubt_of_scenario or not is_verbatim)


def held_out(entries: list[Entry], pattern: str) -> list[Entry]:
    """Keep the entries that match `pattern` out of the fit, for validation."""
    return _change_matching(entries, pattern, withheld)


def withheld(entry: Entry) -> Entry:
    """The control run stays one, though it often shares a member's label."""
    return replace(entry, role=HELD_OUT) if entry.role == TRAIN else entry


def _change_matching(
    entries: list[Entry], pattern: str, change: Callable[[Entry], Entry]
) -> list[Entry]:
    name = None if "*" in pattern or "?" in pattern else pathways.find_name(pattern)
    wanted = (name or pattern).lower().removeprefix("./")

    def matches(entry: Entry) -> bool:
        parts = entry.content.path.parts  # as many of them as the pattern has
        file = Path(*parts[-max(len(Path(wanted).parts), 1) :]).as_posix()
        if entry.role == LAND:
            return False
        written = entry.source.identity.written * (not entry.confirmed)
        labels = [label.lower() for label in (entry.scenario_name, written, entry.member, file)]
        return any(x == wanted or fnmatch(x, wanted) for x in labels)

    if not any(map(matches, entries)):
        scenarios = ", ".join(sorted({e.scenario_name for e in entries} - {""})) or "none"
        raise InputError(
            f"{pattern!r} matches no scenario, member or file name. Use one of the scenarios "
            f"({scenarios}), a member, or a pattern such as '*r2i1p1f1*'."
        )
    return [change(entry) if matches(entry) else entry for entry in entries]
