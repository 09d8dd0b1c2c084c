"""What a heading and its unit say that a series is. All text here is in lower case."""

import re
from enum import Enum, auto

from climsketch.errors import InputError, warn

CO2_PER_CARBON = 44.009 / 12.011
NAMES_CO2 = re.compile(r"co.?2|co\?|carbon.dioxide|kohlendioxid")
MAY_BE_CO2 = re.compile(r"co.?2|co\?|ppm|carbon|concentra|konzentra")
PPM = re.compile(r"ppm|[uμ]mol|1e-0?6|parts per million")
EMISSIONS = re.compile(r"emi(ss|si)")
OTHER_GAS = re.compile(r"ppb|ppt|ch4|n2o|sf6|methane|nitrous|monoxide|(black|organic).carbon")
EQUIVALENT = re.compile(
    r"(co.?2|c02|ppmv?|[kmg]t.?c)[\W_]{0,2}(e|eq|[eäé]qu?iv[a-z]*)(?![a-z])"
    r"|[eäé]quiv|(?<![a-z])[eäé]q(?![a-z])|eqco2|(?<![a-z])eco2|kyoto|gwp"
)
_ALL_GASES = re.compile(r"(?<![a-z])ghgs?(?![a-z])|greenhouse|treibhaus|all.gases")
_NEITHER = re.compile(
    r"w ?/? ?m-?\^?2|forcing|growth|unc(ert|[^a-z]|$)|price|tax(?![a-z])|\$|usd|cumul|capita"
    r"|intensity|sink|budget|non.?co2|%|temperature|(?<![a-z])gross"
    r"|(/|per[ _]) ?(decade|century|month|week|day)"
)
_TONNES = r"[ _-]?(?:metric[ _-])?(?:ton(?:ne)?[sn]?|t)"
_GIGATONNES = {
    1.0: rf"gt|pg|petagrams?|(?:giga|billions?(?: of)?|bn|mrd\.?|10\^?9|1e9){_TONNES}",
    1e-3: rf"mm?t|tg|teragrams?|(?:mega|millions?(?: of)?|mio\.?|10\^?6|1e6){_TONNES}",
    1e-6: rf"kt|gg|(?:kilo|thousands?(?: of)?|1,?000){_TONNES}",
    1e-9: r"ton(?:ne)?s|t(?=[ _]?co2)",
}
_MULTIPLE = re.compile(r"(thousands?|[mb]illions?|(?<!\d)1,?000?|10\^\d+|1e\d+)( of)?[ _]?$")
_MASS = re.compile(
    rf"(?<![a-z])(?:{'|'.join(f'({form})' for form in _GIGATONNES.values())})"
    r"(?:[\W_]{0,2}(?:of[ _])?"
    r"(?:(?P<carbon>co2-c|carbon(?!.dioxide)|c(?!02))|(?P<co2>co.?2|c02|carbon.dioxide)))?"
    r"(?:yr)?(?![a-z])"
)
_FOSSIL = re.compile(r"fossil|(?<![a-z])ffi(?![a-z])|energy.{1,5}industr")
_LAND = re.compile(r"afolu|lulucf|(?<![a-z])(land|e?luc|folu)(?![a-z])|landuse|^otherco2")
_CHANGE = re.compile(
    r"removals?|reductions?|sequest|captur|avoided|abate|(?<![a-z])(cdr|ccs)(?![a-z])"
)
_WHOLE = re.compile(r"total|gesamt|(?<![a-z])(net|sum|all)(?![a-z])")
_PLAIN_WORDS = re.compile(
    r"co.?2|carbon|dioxide|emi[a-z]*|global|world|annual|anthropogenic|value|per|year|yr|[\W\d_]"
)
_SECTORS = ("energy", "industrial processes")  # together, the fossil part
_REMAINDERS = ("other", "waste", "product use", "capture and removal", "other capture and removal")


class SeriesKind(Enum):
    CONCENTRATION = auto()
    EMISSIONS = auto()
    EQUIVALENT = auto()
    OTHER = auto()


class Part(Enum):
    TOTAL = auto()
    UNNAMED = auto()  # a total, unless it stands beside parts
    CHANGE = auto()  # removals or cuts, whose sign no table agrees on
    FOSSIL = auto()
    LAND = auto()
    SECTOR = auto()  # of the fossil part
    REMAINDER = auto()  # in neither part
    DETAIL = auto()  # already counted in one of the above


def is_equivalent(name: str, unit: str = "") -> bool:
    """Whether it counts other gases as CO2. Greenhouse gases in "Gt CO2" do."""
    of_all_gases = _ALL_GASES.search(name) and not NAMES_CO2.search(_MASS.sub("", name))
    return bool(EQUIVALENT.search(f"{name} {unit}") or of_all_gases or _ALL_GASES.search(unit))


def may_be_co2(label: str) -> bool:
    named = MAY_BE_CO2.search(label) or EMISSIONS.search(label) or _MASS.search(label)
    return bool(named) or is_equivalent(label)


def names_co2_or_carbon(label: str) -> bool:
    return bool(NAMES_CO2.search(label)) or any(mass["carbon"] for mass in _MASS.finditer(label))


def kind_of(name: str, unit: str) -> SeriesKind:
    label = f"{name} {unit}"
    if is_equivalent(name, unit):
        return SeriesKind.EQUIVALENT
    if _NEITHER.search(label) or OTHER_GAS.search(label):
        return SeriesKind.OTHER
    if "|" in name and not _is_about_co2(name):
        return SeriesKind.OTHER
    if _MASS.search(label) or EMISSIONS.search(label):
        return SeriesKind.OTHER if PPM.search(label) else SeriesKind.EMISSIONS
    return SeriesKind.CONCENTRATION if not unit or PPM.search(unit) else SeriesKind.OTHER


def _is_about_co2(variable: str) -> bool:
    """An IAMC variable in Mt CO2 may be of capture, trade or another gas."""
    return bool(re.search(r"(emissions?|concentrations?) ?\| ?(co2|carbon dioxide)", variable)) or (
        bool(NAMES_CO2.search(variable)) and "concentra" in variable
    )


def part_of(name: str) -> tuple[str, Part]:
    """The name of the total that these emissions belong to, and which part of it they are."""
    if match := re.fullmatch(r"(.*emissions? ?\| ?(?:co2|carbon dioxide))(?: ?\| ?(.*))?", name):
        total, tail = match[1], match[2] or "total"
        if "|" in tail:
            return total, Part.DETAIL
        if tail in _SECTORS + _REMAINDERS:
            return total, Part.SECTOR if tail in _SECTORS else Part.REMAINDER
        return total, _named_part(tail, Part.TOTAL if tail in ("total", "net") else Part.DETAIL)
    if _WHOLE.search(name) or not _PLAIN_WORDS.sub("", _MASS.sub("", name)):
        return "", _named_part(name, Part.TOTAL)
    is_change = _CHANGE.search(name) and not re.search("with|incl|after", name)
    return "", _named_part(name, Part.CHANGE if is_change else Part.UNNAMED)


def _named_part(name: str, otherwise: Part) -> Part:
    fossil, land = _FOSSIL.search(name), _LAND.search(name)
    if land and re.search(r"(excl\w*|without)\W+$", name[: land.start()]):
        return Part.FOSSIL
    if land and (fossil or re.search(r"(incl\w*|with)\W+$", name[: land.start()])):
        return Part.TOTAL
    return Part.FOSSIL if fossil else Part.LAND if land else otherwise


def stated_unit(title: str) -> str:
    """The one unit of mass that a title states. An amount, such as "5 Gt", is not a statement."""
    if all_values := re.search(r"all values (are )?in [^.\n]*", title):
        title = all_values[0]  # the Global Carbon Budget goes on to say how to convert them
    found = [m for m in _MASS.finditer(title) if not re.search(r"\d ?$", title[: m.start()][-2:])]
    meanings = {(_scale(m), bool(m["carbon"])) for m in found}
    return found[0][0] if len(meanings) == 1 and not PPM.search(title) else ""


def _scale(mass: re.Match[str]) -> float:
    return next(scale for scale, text in zip(_GIGATONNES, mass.groups(), strict=False) if text)


def gigatonnes_of_co2(name: str, unit: str) -> tuple[float, bool]:
    """How many one unit is, and whether that rests on the name because the unit says only "Gt"."""
    label = f"{name} {unit}".strip()
    masses = [*_MASS.finditer(unit), *_MASS.finditer(name)]
    if any(_MULTIPLE.search(mass.string[: mass.start()]) for mass in masses):
        raise no_unit(label)
    if stated := next((m for m in masses if m["carbon"] or m["co2"]), None):
        return _scale(stated) * (CO2_PER_CARBON if stated["carbon"] else 1), False
    if masses and NAMES_CO2.search(label) and not re.search(r"(?<![a-z])c(arbon)?\W*$", label):
        warn(f"{label[:80]!r} was read as tonnes of CO₂, not of carbon.")
        return _scale(masses[0]), True
    raise no_unit(label)


def no_unit(label: str) -> InputError:
    return InputError(
        f"{label[:80]!r} is not a CO₂ concentration, and as emissions it has no clear unit: carbon "
        "and CO₂ differ by 3.67 times. State the unit in the heading, as 'emissions (Gt CO2/yr)', "
        "or with Mt CO2, Gt C or Mt C."
    )


def refusal(label: str, kind: SeriesKind) -> InputError:
    if kind is SeriesKind.EQUIVALENT:
        return InputError(
            f"{label[:80]!r} is CO₂-equivalent, which counts other gases as if they were CO₂. That "
            "is not usable: they last for different times, and are added here separately. Give CO₂ "
            "alone."
        )
    return InputError(
        f"{label[:80]!r} is not a CO₂ concentration in ppm, nor yearly emissions of CO₂. Give one "
        "of those: today's are about 425 ppm and 41 Gt CO2/yr."
    )
