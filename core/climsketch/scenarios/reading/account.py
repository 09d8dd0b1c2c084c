"""What became of each part of a table: used, or set aside for a stated reason."""

from dataclasses import dataclass

from climsketch.errors import warn

_MOST_NAMED = 3


@dataclass(frozen=True)
class Used:
    name: str  # a column's heading or a row's variable, as it is written
    role: str  # such as "emissions", "removals" or "methane"
    unit: str  # in which it was read
    change: str = ""  # any that was made to its values

    @property
    def words(self) -> str:
        return f"{self.role} in {self.unit}" + f", {self.change}" * bool(self.change)


@dataclass(frozen=True)
class SetAside:
    reason: str
    names: tuple[str, ...]


@dataclass(frozen=True)
class Account:
    """Print it for the whole story. `summary` is a line or two."""

    sheet: str  # empty unless the file is a workbook
    series: str  # as `select` takes it
    kind: str  # "concentration" or "emissions"
    years: tuple[int, int]  # the first and the last in the table
    used: tuple[Used, ...]
    set_aside: tuple[SetAside, ...]
    cautions: tuple[str, ...] = ()  # each was given as a warning too

    @property
    def summary(self) -> str:
        used = "; ".join(f"{part.name!r} as {part.words}" for part in self.used)
        aside = "; ".join(f"{listed(part.names)} ({part.reason})" for part in self.set_aside)
        return f"{self._opening}: {used}." + f"\nSet aside: {aside}." * bool(aside)

    @property
    def _opening(self) -> str:
        return f"Read {self.years[0]}-{self.years[1]}" + f" from sheet {self.sheet!r}" * bool(
            self.sheet
        )

    def __str__(self) -> str:
        return "\n".join(
            [
                f"{self._opening}.",
                *(f"Used as {part.words}: {part.name}" for part in self.used),
                *(f"Set aside ({part.reason}): {', '.join(part.names)}" for part in self.set_aside),
                *(f"Warning: {caution}" for caution in self.cautions),
            ]
        )


def listed(names: tuple[str, ...] | list[str], most: int = _MOST_NAMED) -> str:
    shown = [name if len(name) <= 80 else f"{name[:30]}...{name[-47:]}" for name in names[:most]]
    return ", ".join(shown) + f" and {len(names) - most:,} more" * (len(names) > most)


def gathered(asides: list[tuple[str, str]]) -> tuple[SetAside, ...]:
    """From pairs of a reason and a name."""
    by_reason: dict[str, dict[str, None]] = {}
    for reason, name in asides:
        by_reason.setdefault(reason, {})[name] = None
    return tuple(SetAside(reason, tuple(names)) for reason, names in by_reason.items())


def warn_once(cautions: dict[str, tuple[str, ...]]) -> None:
    """Of several scenarios, by name. A caution that they share is given once."""
    whose = gathered([(caution, name) for name, own in cautions.items() for caution in own])
    for shared in whose:
        of_all = len(shared.names) == len(cautions)
        warn(shared.reason if of_all else f"{listed(shared.names)}: {shared.reason}")


def line_ranges(lines: list[int]) -> list[str]:
    runs: list[list[int]] = []
    for line in sorted(lines):
        if runs and line - runs[-1][1] <= 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    return [f"line {first}" if first == last else f"lines {first}-{last}" for first, last in runs]
