"""The columns that say what a row is of: its scenario, region, variable and unit."""

import re
from functools import cache

from climsketch.spatial.places import all_places

_ROLES = {
    "model": "model",
    "scenario": "scenario|pathway|szenario|sc.nario|run.name",
    "region": "region|entity|country|nation|territory|land|pays|país|(country|region|area).name",
    "code": r"(country|iso).?(code|a?3)|iso|code",
    "variable": "variable|indicator|gas|species?|(indicator|series|variable).name",
    "unit": "units?",
}
_WORLD = re.compile(
    r"(world|global|globe|earth|total|glb|glo|wld|owid_wrl|welt|monde|mundo"
    r"|(world|global) total)?( \(.*\))?"
)
# As MAGICC and the IAMC name them.
REGION = re.compile(r"r(5|5\.2|10)\w+|oecd(90)?|ref|asia|alm|lam|maf|[ns]h[ -]?(land|ocean)?")


def roles(headings: dict[int, str]) -> dict[str, int]:
    """The first column of each role. A country's code stands in for a name that is missing."""
    found: dict[str, int] = {}
    for role, form in _ROLES.items():
        for column, heading in headings.items():
            if re.fullmatch(form, heading.lower()):
                found.setdefault(role, column)
    code = found.pop("code", None)
    if code is not None and headings[code].lower() != "code":
        found.setdefault("region", code)
    return found


def folded(label: str) -> str:
    """Labels that were typed with another case, or a full stop, are the same label."""
    return label.lower().rstrip(".")


@cache
def _countries() -> frozenset[str]:
    named = (place.name.lower() for place in all_places() if place.kind == "country")
    return frozenset([*named, "united states", "usa", "uk", "eu", "eu27", "europe", "africa"])


def is_region(text: str) -> bool:
    """A heading of "Ref" is more often a scenario than the reforming economies."""
    name = text.lower()
    return (bool(REGION.fullmatch(name)) and name != "ref") or name in _countries()


def is_world(region: str) -> bool:
    return bool(_WORLD.fullmatch(folded(region)))
