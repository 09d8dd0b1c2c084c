"""Which emissions are a total and which are its parts, and how to get the world's from them."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache

import numpy as np

from climsketch.errors import InputError
from climsketch.scenarios.reading.account import listed
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import CUT, FOSSIL, LAND, MASS, REMOVAL, SECTOR

_WHOLE = re.compile(r"total|gesamt|(?<![a-z])(net|sum|all)(?![a-z])")
_INVENTORY = re.compile(r"nghgi|inventor|national.account")
_PLAIN_WORDS = re.compile(
    r"(?<![a-z])(co.?2|carbon|dioxide|emi[a-z]*|global|world|annual|anthropogenic|value|per|year"
    r"|yr|a|in|of|from|and)(?![a-z])|[\W\d_]"
)
_SECTORS = ("energy", "industrial processes")  # together, the fossil part
_REMAINDERS = (
    "other",
    "waste",
    "product use",
    "capture and removal",
    "other capture and removal",
    "other removal",
    "non-beccs cdr",
)
_STAGE = re.compile(
    r"((un|non.)?harmoni[sz]ed.*|infilled.*|reported|median|mean|.*percentile|magicc ?v.*)"
)
_VARIABLE = re.compile(r"(.*emi(?:ssions?)? ?\| ?)([^|\[(]*?)\s*(?:\|(.*)|([\[(].*))?")


class Part(Enum):
    TOTAL = auto()
    UNNAMED = auto()  # a total, unless it stands beside parts
    GROSS = auto()  # all but the removals
    FOSSIL = auto()
    LAND = auto()
    INVENTORY = auto()  # land use as nations report it, which counts a natural sink
    SECTOR = auto()  # of the fossil part, in the IAMC's tree
    REMAINDER = auto()  # in neither part of that tree
    REMOVAL = auto()  # whose sign no table agrees on
    CUT = auto()  # what is not emitted, and so may be allowed for already
    UNPLACED = auto()  # such as cement, which may or may not be in the fossil part
    DETAIL = auto()  # already counted in one of the above


@dataclass(eq=False)
class Choice:
    """One series, or the parts of a total."""

    added: list[Series]
    removed: list[Series] = field(default_factory=list)
    family: str = ""  # the variable of the total, where there are several versions of it
    cautions: list[str] = field(default_factory=list)

    @property
    def series(self) -> list[Series]:
        return self.added + self.removed

    @property
    def formula(self) -> str:
        return " - ".join(
            [" + ".join(s.title for s in self.added), *(s.title for s in self.removed)]
        )

    def by_year(self) -> tuple[list[int], list[float], list[str]]:
        """Over the years that all the parts span. Each is interpolated to the others' years."""
        if len(self.series) == 1:
            return *self.added[0].by_year(), []
        parts = [
            np.array(sorted({*zip(*s.by_year(self.series), strict=True)})) for s in self.series
        ]
        for series, part in zip(self.series, parts, strict=True):
            if not len(part):
                raise InputError(f"{series.title[:80]!r} has no values. Fill it in, or remove it.")
            if series in self.removed:
                part[:, 1] = _taken_away(series, part[:, 1])
        first, last = max(part[0, 0] for part in parts), min(part[-1, 0] for part in parts)
        every = sorted({int(year) for part in parts for year in part[:, 0]})
        years = [year for year in every if first <= year <= last]
        total = np.sum([np.interp(years, *part.T) for part in parts], axis=0).tolist()
        lost = f"The parts span different years. Only {first:.0f}-{last:.0f} is in all."
        return years, total, [lost] * (years != every)


def _taken_away(removals: Series, values: np.ndarray) -> np.ndarray:
    if values.min() < 0 < values.max():
        raise InputError(
            f"{removals.title[:80]!r} has both signs, so it cannot be told which is a removal, and "
            "the rest is only part of the world's emissions. Add their net total."
        )
    return -np.abs(values)


@lru_cache(maxsize=4096)
def split_variable(name: str, suffix: str = "") -> tuple[str, str, list[str]] | None:
    """An IAMC variable's family (what stands before and after it), its gas, and its branch."""
    if not (match := _VARIABLE.fullmatch(name)):
        return None
    branch = [step.strip() for step in (match[3] or "").split("|") if step.strip(" +")]
    branch, stages = [match[4]] if match[4] else branch, list[str]()
    while branch and (_STAGE.fullmatch(branch[-1].strip("[]()")) or branch[-1] == suffix):
        stages.insert(0, branch.pop())
    return "|".join([f"{match[1]}co2", *stages]), match[2], branch


def shared_suffix(names: list[str]) -> str:
    """A last step that the fossil and land parts, or the total, all have, whatever it says."""
    branches = [split[2] for name in set(names) if (split := split_variable(name))]
    lasts = {branch[-1] if branch else "" for branch in branches}
    has_land = any(len(branch) == 2 and LAND.search(branch[0]) for branch in branches)
    if len(branches) < 2 or len(lasts) > 1 or not has_land:
        return ""
    return "" if SECTOR.search(last := lasts.pop()) or last in _REMAINDERS else last


def own_words(name: str) -> list[str]:
    """What a heading says besides that it is emissions, and their unit."""
    return _PLAIN_WORDS.sub(" ", MASS.sub(" ", name)).split()


@lru_cache(maxsize=4096)
def part_of(name: str, suffix: str = "") -> tuple[str, Part]:
    """The name of the total that these emissions belong to, and which part of it they are."""
    if split := split_variable(name, suffix):
        family, _, branch = split
        tail = branch[0] if branch else "total"
        if len(branch) > 1:
            return family, Part.DETAIL
        if tail in _SECTORS + _REMAINDERS:
            return family, Part.SECTOR if tail in _SECTORS else Part.REMAINDER
        is_total = tail in ("total", "net") or (tail[0] in "[(" and _INVENTORY.search(tail))
        return family, _named_part(tail, Part.TOTAL if is_total else Part.UNPLACED)
    words = own_words(name)
    if "gross" in words and not (FOSSIL.search(name) or LAND.search(name)):
        return "", Part.GROSS
    counted_in = re.search(r"with|incl|excl|after|before|(?<![a-z])net(?![a-z])", name)
    if REMOVAL.search(name) and not counted_in:
        return "", Part.REMOVAL
    if _WHOLE.search(name) or not words:
        return "", _named_part(name, Part.TOTAL)
    if CUT.search(name) and not counted_in:
        return "", Part.CUT
    is_sector = all(SECTOR.fullmatch(word) or word in ("other", "international") for word in words)
    return "", _named_part(name, Part.UNPLACED if is_sector else Part.UNNAMED)


def _named_part(name: str, otherwise: Part) -> Part:
    fossil, land = FOSSIL.search(name), LAND.search(name)
    if land and re.search(r"(excl[a-z]*|without|w/o)[\W_]+$", name[: land.start()]):
        return Part.FOSSIL
    if land and (fossil or re.search(r"(incl[a-z]*|with)[\W_]+$", name[: land.start()])):
        return Part.TOTAL
    if land:
        return Part.INVENTORY if _INVENTORY.search(name) else Part.LAND
    return Part.FOSSIL if fossil else otherwise


Parts = dict[Part, list[Series]]


def families(emissions: list[Series]) -> dict[str, Parts]:
    """Of one scenario."""
    suffix = shared_suffix([series.name for series in emissions])
    found: dict[str, Parts] = defaultdict(lambda: defaultdict(list))
    for series in emissions:
        family, part = part_of(series.name, suffix)
        found[family][part].append(series)
    return found


def totals(emissions: list[Series]) -> list[Choice]:
    """One scenario's totals, or else its fossil and land parts together."""
    choices = []
    for family, of in families(emissions).items():
        for choice in _stated_totals(of) if of[Part.TOTAL] else _sums(of, bool(family)):
            choice.family = family
            choice.cautions += [
                f"{series.title!r} is defined as in national inventories (NGHGI). That counts a "
                "natural sink of about 6 Gt CO₂ a year which the carbon cycle here already has, so "
                "the warming will be too low. Give land use as the scenario's model has it."
                for series in choice.added
                if _INVENTORY.search(series.name)
            ]
            choices.append(choice)
    return choices


def _titles(series: list[Series]) -> str:
    return listed([repr(one.title) for one in series], 6)


def _less_removals(added: list[Series], of: Parts) -> Choice:
    netted = any(re.search("incl.*carbonation", series.name) for series in added)
    removed = [s for s in of[Part.REMOVAL] if not (netted and "carbonation" in s.name)]
    caution = (
        f"Subtracted as removals: {_titles(removed)}. If they are counted already, delete them."
    )
    return Choice(added, removed, cautions=[caution] * bool(removed))


def _stated_totals(of: Parts) -> list[Choice]:
    stated = [s for s in of[Part.TOTAL] if not _INVENTORY.search(s.name)] or of[Part.TOTAL]
    net = [series for series in stated if re.search(r"(?<![a-z])net(?![a-z])", series.name)]
    named = [series for series in stated if "total" in series.name]
    if changes := of[Part.REMOVAL] + of[Part.CUT]:
        if not (net or named or of[Part.CUT]):
            return [] if len(stated) > 1 else [_less_removals(stated, of)]
        caution = f"{_titles(changes)} was taken to be counted in the total already."
        return [Choice([one], cautions=[caution] * (not net)) for one in net or named or stated]
    if named:
        return [Choice([series]) for series in named]
    beside = of[Part.LAND] + of[Part.UNPLACED]
    unsure = beside and not of[Part.FOSSIL] and not net and "|" not in stated[0].name
    caution = f"{_titles(beside)} was taken to be counted in {_titles(stated)}, and was not added."
    of_world = any(re.search("world|global", series.name) for series in stated)
    others = [] if of[Part.FOSSIL] or of[Part.LAND] or of_world else of[Part.UNNAMED]
    return [Choice([series], cautions=[caution] * bool(unsure)) for series in stated + others]


def _sums(of: Parts, is_tree: bool) -> list[Choice]:
    sectors = of[Part.SECTOR]
    has_energy = any("industrial processes" not in series.name for series in sectors)
    fossil = of[Part.FOSSIL] or (sectors if has_energy else [])
    land = of[Part.LAND] or of[Part.INVENTORY]
    if of[Part.CUT] or (of[Part.UNPLACED] and not is_tree and not of[Part.UNNAMED]):
        return []
    if not (fossil or land):
        whole = of[Part.GROSS] + of[Part.UNNAMED]
        if of[Part.REMOVAL]:
            return [_less_removals(whole, of)] if len(whole) == 1 else []
        return [] if of[Part.UNPLACED] else [Choice([series]) for series in of[Part.UNNAMED]]
    if not fossil or len(of[Part.FOSSIL]) > 1 or len(land) != 1 or of[Part.UNNAMED]:
        return []
    choice = _less_removals(fossil + land + of[Part.REMAINDER], of)
    if not of[Part.FOSSIL] and len(sectors) < len(_SECTORS):
        choice.cautions.append("The emissions of industrial processes are missing from the sum.")
    if unplaced := of[Part.UNPLACED]:
        choice.cautions.append(
            f"{_titles(unplaced)} may or may not be counted in the other parts, and was not added. "
            "If it should be, add the net total to the file."
        )
    return [choice]


def everything(emissions: list[Series]) -> Choice | None:
    """All the parts of a flat table, less its removals: for a user who knows that they add up."""
    of = families(emissions).get("", {})
    adding = (Part.GROSS, Part.UNNAMED, Part.FOSSIL, Part.LAND, Part.UNPLACED)
    added = [series for series in emissions if any(series in of.get(part, []) for part in adding)]
    choice = Choice(added, of.get(Part.REMOVAL, []))
    return choice if added and len(choice.series) > 1 else None
