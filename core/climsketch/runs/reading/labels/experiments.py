"""Experiments under the names that centres and tools give them, and what kind each is."""

import re

from climsketch.scenarios import pathways

HISTORICAL, CONTROL = "historical", "piControl"
CMIP7, LAST_YEAR_OF_CMIP7_HISTORY = "CMIP7", 2021

# For each family of futures, the year in which it takes over from history.
_FIRST_YEARS = {"rcp": 2006, "ssp": 2015, "scen7": LAST_YEAR_OF_CMIP7_HISTORY + 1}
_SPELLINGS = {
    "hist": HISTORICAL,
    "ssp534os": "ssp534-over",
    "ssp534": "ssp534-over",
    "historicalghg": "hist-GHG",
    "histghg": "hist-GHG",
    "histaer": "hist-aer",
    "co2x4": "abrupt-4xCO2",
    "1pct": "1pctCO2",
}
_DRIVEN_BY_EMISSIONS = re.compile(r"esm-?(?=hist|pi|ssp|rcp|scen7|control)", re.IGNORECASE)
_SOME_FORCINGS = re.compile(
    r"^hist-(?!ext|1950)|^historical(GHG|Misc)|-(GHG|aer|nat|stratO3)$|\bSF-|^x[a-z]+$",
    re.IGNORECASE,
)
_FUTURE = (
    r"(?:scenario)?ssp-?\d[-_]?\d[._]?\d(?:-?over|-?os)?|rcp[-_]?\d[._]?\d"
    r"|scen7-[a-z]{1,2}(?:-ext)?"
)
_ONE_FORCING = r"(?:[-_]?(?:nat|ghg|aer))"
_IN_TEXT = re.compile(
    rf"(?<![a-z0-9])(?:esm-hist|(?:esm-?)?(?:(?:{_FUTURE}|historical){_ONE_FORCING}?"
    rf"|hist{_ONE_FORCING}|picontrol|1pctco2|abrupt-?4xco2))(?![a-z0-9])",
    re.IGNORECASE,
)


def catalogued(name: str) -> str:
    """The catalogue's spelling, if it has this experiment. esm-hist is `historical`."""
    bare = name[found.end() :] if (found := _DRIVEN_BY_EMISSIONS.match(name)) else name
    spelling = pathways.plain(bare).removeprefix("scenario")
    known = pathways.find_name(spelling) or _SPELLINGS.get(spelling)
    return known or (bare if bare.startswith("scen7") else name)


def is_driven_by_emissions(name: str) -> bool:
    return bool(_DRIVEN_BY_EMISSIONS.match(name))


def has_some_forcings(name: str | None) -> bool:
    """Such as hist-GHG: neither unforced, nor the history that scenarios continue."""
    return bool(_SOME_FORCINGS.search(name or ""))


def first_year(name: str | None) -> int | None:
    """The year in which a future takes over from history. Other experiments have none."""
    return next((y for family, y in _FIRST_YEARS.items() if str(name).startswith(family)), None)


def is_future(name: str | None) -> bool:
    return first_year(name) is not None


def is_forced(name: str | None) -> bool:
    """Whether the name alone rules a run out as the control."""
    is_known = name in pathways.TITLES and name != CONTROL
    return is_known or is_future(name) or has_some_forcings(name)


def named_in(text: str) -> list[str]:
    """The experiments in a name or a command, as they are written there."""
    return _IN_TEXT.findall(text)


def without_experiments(text: str) -> str:
    """What a scenario's name has in common with its history's."""
    rest = re.sub(r"(?i)(?<![a-z0-9])hist(?![a-z0-9])", "", _IN_TEXT.sub("", text))
    return re.sub(r"([._ +-])[._ +-]+", r"\1", rest).strip("._ +-")


def parts_of(joined: str) -> list[str]:
    """ESMValTool and others join names, as in "historical;ssp585" or "historical-ssp585"."""
    found = named_in(joined)
    return found if len(found) > 1 and not _IN_TEXT.sub("", joined).strip(";,+_- ") else [joined]


def latest(names: list[str]) -> str | None:
    """The one future that a run of these experiments ends in, if there is just one."""
    futures = {catalogued(name): name for name in names if is_future(catalogued(name))}
    passed = {name.removesuffix("-ext") for name in futures if name.endswith("-ext")}
    passed |= {"ssp585"} if "ssp534-over" in futures else set()
    ends = [written for name, written in futures.items() if name not in passed]
    return ends[0] if len(ends) == 1 else None
