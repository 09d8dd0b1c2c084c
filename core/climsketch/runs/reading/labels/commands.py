"""What was done to a file, by the commands that CDO and NCO list in its `history` attribute."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from climsketch.runs.reading.labels.names import MEMBER

_LONGEST_RECORD = 200_000  # characters
_PROGRAM = re.compile(r"(?:^|[\s/])(cdo|nc(?:es|ea|flint|rcat|ecat))\s+(.*)")
_FILE = re.compile(r"[^-].*\.(?:nc\d?|cdf|grb\d?|grib\d?)|[^-].*[*?].*")
_MERGING = {"mergetime", "cat", "copy", "ncrcat"}
_AVERAGING = {"ensmean", "ensavg", "nces", "ncea", "ncflint"}
_OTHER_STATISTICS = {"ensmedian", "enspctl", "ensmin", "ensmax", "enssum"}
_SMOOTHING = {"runmean", "runavg", "lowpass"}
_MEAN_IN_WORDS = re.compile(
    r"(?<![a-z])(?:ens(?:emble)?|multi[ _-]?model|mod)[ _-]?(?:mean|avg|average|median)(?![a-z])",
    re.IGNORECASE,
)
_MEAN_IN_METHODS = re.compile(
    r"\b(?:record|member\w*|reali[sz]ation|ens\w*|multi-model):(?: \S+:)* (?:mean|median)"
)
# A period, a month or a year. A lone day is more often that on which a case was set up.
_DATE = re.compile(
    r"(?<!\d)(?:\d{6,8}[-_]\d{6,8}|\d{4}-?(?:0[1-9]|1[0-2])|(?:1[7-9]|2[0-4])\d\d)(?!\d)"
    r"|(?<![a-z])(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?![a-z])",
    re.IGNORECASE,
)


class Command(NamedTuple):
    words: list[str]  # the program, then its operators and options without their dashes
    inputs: list[str]

    def does(self, operators: set[str]) -> str | None:
        return next((word for word in self.words if word in operators), None)

    @property
    def names(self) -> list[str]:
        return [path.rpartition("/")[2] for path in self.inputs]

    @property
    def is_over_time(self) -> bool:
        """Whether its inputs are one run's months or periods. Members have dates in common."""
        if len({tuple(MEMBER.findall(path)) for path in self.inputs}) > 1:
            return False
        dates = {found[-1] for found in map(_DATE.findall, self.names) if found}
        return len(dates) == len(self.inputs) > 1


def commands_in(attrs: Mapping[str, object]) -> list[Command]:
    """The latest first. NCO lists the files that were piped to it in an attribute of their own."""
    record = "\n".join(str(attrs.get(key, ""))[:_LONGEST_RECORD] for key in ("history", "History"))
    commands = []
    for found in filter(None, map(_PROGRAM.search, record.splitlines())):
        given = [word.strip("'\"") for word in found[2].split()]
        files = [word for word in given if _FILE.fullmatch(word)]
        words = [word.lstrip("-").partition(",")[0] for word in given if not _FILE.fullmatch(word)]
        output = next((given[at + 1] for at, word in enumerate(given[:-1]) if word == "-o"), None)
        inputs = [file for file in files if file != output] if output else files[:-1]
        if not inputs and found[1] != "cdo":
            inputs = str(attrs.get("nco_input_file_list", ""))[:_LONGEST_RECORD].split()
        commands.append(Command([found[1], *words], inputs))
    return commands


def merged_files(commands: list[Command]) -> list[str]:
    return [path for command in commands if command.does(_MERGING) for path in command.inputs]


def stacking(commands: list[Command]) -> Command | None:
    """The `ncecat` that gave the file a dimension of whole files."""
    return next((command for command in commands if command.words[0] == "ncecat"), None)


def averaging(commands: list[Command], cell_methods: str, titles: Mapping[str, str]) -> str:
    """What shows the values to be a statistic of several runs, or "" if nothing does."""
    for command in commands:
        operator = command.does(_AVERAGING | _OTHER_STATISTICS)
        if {"add", "divc"} <= set(command.words):
            operator = "add"
        count = len(command.inputs)
        is_listed = not any(re.search(r"[*?]", path) for path in command.inputs)
        is_of_one = count == 1 and is_listed and "n" not in command.words  # -n counts files up
        if not operator or is_of_one or command.is_over_time or _only_subtracts(command, operator):
            continue
        program = " ".join(dict.fromkeys([command.words[0], operator]))
        return f"its history has `{program}`" + f" of {count} files" * (is_listed and count > 1)
    stack = stacking(commands)
    if (found := _MEAN_IN_METHODS.search(cell_methods)) and not (stack and stack.is_over_time):
        return f"its cell_methods say {found[0]!r}"
    for where, title in titles.items():
        if found := _MEAN_IN_WORDS.search(title):
            return f"its {where} says {found[0]!r}"
    return ""


def _only_subtracts(command: Command, operator: str) -> bool:
    return "sub" in command.words[: command.words.index(operator)]


def smoothing(commands: list[Command]) -> str | None:
    """The operator that averaged each step with its neighbours."""
    return next(filter(None, (command.does(_SMOOTHING) for command in commands)), None)
