"""What a heading and its unit say that a series is. All text here is in lower case."""

import re
from enum import Enum, auto
from functools import lru_cache

from climsketch.errors import InputError, warn

CO2_PER_CARBON = 44.009 / 12.011
NAMES_CO2 = re.compile(r"co.?2|co\?|carbon.dioxide|kohlendioxid")
MAY_BE_CO2 = re.compile(r"co.?2|co\?|ppm|carbon|concentra|konzentra")
PPM = re.compile(r"ppm|[uμ]mol|1e-0?6|parts per million")
EMISSIONS = re.compile(r"emi(ss|si|\|)")
METHANE = re.compile(r"ch4(?!n)|(?<![a-z])m.than[eo]?(?![a-z])")
SULPHUR = re.compile(r"so2(?!f)|(?<![a-z])sox|sul(f|ph)ur(?!.hexa|yl)(.dioxide)?")
OTHER_GAS = re.compile(
    rf"ppb|ppt|{METHANE.pattern}|{SULPHUR.pattern}|n2o|sf6|nf3|nh3|so2f2|nitrous|monoxide|ammonia"
    r"|(black|organic).carbon|(halo|fluoro|hydro)carbon|f.gas|c\d?f\d|c?cl\d|ch\d(br|c?cl)"
    r"|(?<![a-z])(h?c?fc|pfc|halon|nox|nmvoc|mcf|carb.tet)"
)
_SHORT_GAS = re.compile(r"(?<![a-z])(bc|oc|co|vocs?|h2|pm\d+)(?![a-z])")  # also ordinary letters
EQUIVALENT = re.compile(
    r"(co.?2|c02|ppmv?|[kmg]t.?c)[\W_]{0,2}(e|eq|[eäé]qu?iv[a-z]*)(?![a-z])"
    r"|[eäé]quiv|(?<![a-z])[eäé]q(?![a-z])|eqco2|(?<![a-z])eco2|kyoto|gwp"
)
_ALL_GASES = re.compile(r"(?<![a-z])ghgs?(?![a-z])|greenhouse|treibhaus|all.gases")
NEITHER = re.compile(
    r"w ?/? ?m-?\^?2|forcing|growth|unc(ert|[^a-z]|$)|price|tax(?![a-z])|\$|usd|cumul|capita"
    r"|intensity|(?<!carbonation.)sink|budget|non.?co2|%|temperature|share|per.(gdp|unit)"
    r"|(ocean|land|atmospher\w+).(uptake|flux)|gross.*\|"
    r"|(/|per[ _]) ?(decade|century|month|week|day)"
)
_TONNES = r"[ _-]?(?:metric[ _-])?(?:ton(?:ne)?[sn]?|t)"
_GIGATONNES = {
    1.0: rf"gt|pg|petagrams?|(?:giga|billions?(?: of)?|bn|mrd\.?|10\^?9|1e9){_TONNES}",
    1e-3: rf"mm?t|tg|teragrams?|(?:mega|millions?(?: of)?|mio\.?|10\^?6|1e6){_TONNES}",
    1e-6: rf"kt|gg|(?:kilo|thousands?(?: of)?|1,?000){_TONNES}",
    1e-9: r"ton(?:ne)?s|t(?=[ _]?(?:co2|ch4|so2))",
}
TONNES = {1.0: "Gt", 1e-3: "Mt", 1e-6: "kt", 1e-9: "t"}
_MULTIPLE = re.compile(r"(thousands?|[mb]illions?|(?<!\d)1,?000?|10\^\d+|1e\d+)( of)?[ _]?$")
MASS = re.compile(
    rf"(?<![a-z])(?:{'|'.join(f'({form})' for form in _GIGATONNES.values())})"
    r"(?:[\W_]{0,2}(?:of[ _])?"
    r"(?:(?P<carbon>co2-c|carbon(?!.dioxide)|c(?!\d))|(?P<co2>co.?2|c02|carbon.dioxide)))?"
    r"(?:yr)?(?:(?![a-z])|(?=ch4|so2|s(?![a-z])))"
)
FOSSIL = re.compile(r"fossil|(?<![a-z])ffi(?![a-z])|energy.{1,5}industr")
LAND = re.compile(r"afolu|lulucf|(?<![a-z])(land|e?luc|folu)(?![a-z])|landuse|^otherco2")
REMOVAL = re.compile(
    r"removals?|removed|uptake|sequest|carbonation|negative.emi|(?<![a-z])(cdr|dac|daccs|beccs)(?![a-z])"
)
CUT = re.compile(r"reductions?|captur|avoided|abate|offset|saving|(?<![a-z])ccs(?![a-z])")
SECTOR = re.compile(
    r"(?<![a-z])(coal|oil|gas|cement|flaring|bunkers?|aviation|shipping|transport|power|buildings"
    r"|electricity|energy|industry|industrial|process(es)?|waste|agriculture|(de)?forest\w*"
    r"|peat\w*)(?![a-z])"
)
_FILLER = re.compile(r"(?<![a-z])(co2|carbon|fuels?|and|from|other|use.change)(?![a-z])|[\W_]")


class SeriesKind(Enum):
    CONCENTRATION = auto()
    EMISSIONS = auto()
    EQUIVALENT = auto()
    OTHER_GAS = auto()
    OTHER = auto()


def is_equivalent(name: str, unit: str = "") -> bool:
    """Whether it counts other gases as CO2. Greenhouse gases in "Gt CO2" do."""
    of_all_gases = _ALL_GASES.search(name) and not NAMES_CO2.search(MASS.sub("", name))
    return bool(EQUIVALENT.search(f"{name} {unit}") or of_all_gases or _ALL_GASES.search(unit))


def may_be_co2(label: str) -> bool:
    named = MAY_BE_CO2.search(label) or EMISSIONS.search(label) or MASS.search(label)
    return bool(named) or is_equivalent(label)


def names_co2_or_carbon(label: str) -> bool:
    return bool(NAMES_CO2.search(label)) or any(mass["carbon"] for mass in MASS.finditer(label))


def names_a_part(name: str) -> bool:
    return any(form.search(name) for form in (FOSSIL, LAND, REMOVAL, CUT, SECTOR))


def _is_only_a_part(name: str) -> bool:
    """As "cement_co2" is, but not "coal phase-out", which is a scenario."""
    words = _FILLER.sub(" ", name).split()
    return bool(words) and all(map(names_a_part, words))


def may_be_a_part(name: str) -> bool:
    """Of a series with no unit that stands beside emissions."""
    named = any(form.search(name) for form in (FOSSIL, LAND, REMOVAL, CUT))
    return named or "cement" in name or _is_only_a_part(name)


def has_unit(label: str) -> bool:
    return bool(MASS.search(label) or PPM.search(label))


@lru_cache(maxsize=4096)  # a database repeats its variables for each scenario and region
def kind_of(name: str, unit: str) -> SeriesKind:
    label = f"{name} {unit}"
    if is_equivalent(name, unit):
        return SeriesKind.EQUIVALENT
    if NEITHER.search(label):
        return SeriesKind.OTHER
    if OTHER_GAS.search(label) or (_SHORT_GAS.search(label) and not NAMES_CO2.search(label)):
        return SeriesKind.OTHER_GAS
    if "|" in name and not _is_about_co2(name):
        return SeriesKind.OTHER
    if MASS.search(label) or EMISSIONS.search(label):
        return SeriesKind.OTHER if PPM.search(label) else SeriesKind.EMISSIONS
    if PPM.search(label) or "concentra" in name:
        return SeriesKind.CONCENTRATION if not unit or PPM.search(unit) else SeriesKind.OTHER
    if unit:
        return SeriesKind.OTHER
    return SeriesKind.EMISSIONS if _is_only_a_part(name) else SeriesKind.CONCENTRATION


def _is_about_co2(variable: str) -> bool:
    """An IAMC variable in Mt CO2 may be of capture, trade or another gas."""
    about = re.search(r"(emi(ssions?)?|concentrations?) ?\| ?(co2|carbon dioxide)", variable)
    return bool(about or (NAMES_CO2.search(variable) and "concentra" in variable))


def stated_unit(title: str) -> str:
    """The one unit of mass that a title states. An amount, such as "5 Gt", is not a statement."""
    if all_values := re.search(r"all values (are )?in [^.\n]*", title):
        title = all_values[0]  # the Global Carbon Budget goes on to say how to convert them
    found = [m for m in MASS.finditer(title) if not re.search(r"\d ?$", title[: m.start()][-2:])]
    meanings = {(gigatonnes(m), bool(m["carbon"])) for m in found}
    return found[0][0] if len(meanings) == 1 and not PPM.search(title) else ""


def gigatonnes(mass: re.Match[str]) -> float:
    return next(scale for scale, text in zip(_GIGATONNES, mass.groups(), strict=False) if text)


def mass_in(name: str, unit: str) -> re.Match[str] | None:
    """The unit of mass that says whether it is of CO2 or of carbon."""
    masses = [*MASS.finditer(unit), *MASS.finditer(name)]
    if any(_MULTIPLE.search(mass.string[: mass.start()]) for mass in masses):
        return None
    return next((mass for mass in masses if mass["carbon"] or mass["co2"]), None)


def gigatonnes_of_co2(name: str, unit: str) -> tuple[float, bool]:
    """How many one unit is, and whether that rests on the name because the unit says only "Gt"."""
    if stated := mass_in(name, unit):
        return gigatonnes(stated) * (CO2_PER_CARBON if stated["carbon"] else 1), False
    label = f"{name} {unit}".strip()
    bare = MASS.search(unit) or MASS.search(name)
    plain = bare and not _MULTIPLE.search(bare.string[: bare.start()])
    if bare and plain and NAMES_CO2.search(label) and not re.search(r"\bc(arbon)?\W*$", label):
        warn(f"{label[:80]!r} was read as tonnes of CO₂, not of carbon.")
        return gigatonnes(bare), True
    raise no_unit(label)


def unit_words(name: str, unit: str) -> str:
    """The unit in which emissions of CO2 are read, in one spelling."""
    mass = mass_in(name, unit) or MASS.search(unit) or MASS.search(name)
    if mass is None:
        return ""
    return f"{TONNES[gigatonnes(mass)]} {'C' if mass['carbon'] else 'CO2'}/yr"


def no_unit(label: str) -> InputError:
    return InputError(
        f"{label[:80]!r} is not a CO₂ concentration, and as emissions it has no clear unit: carbon "
        "and CO₂ differ by 3.67 times. State the unit in the heading, as 'emissions (Gt CO2/yr)', "
        "or with Mt CO2, Gt C or Mt C; or give it with unit= (or --unit)."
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
