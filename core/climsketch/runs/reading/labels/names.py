"""What a file's name, or the name of a model's case, says by the habits of those who made it."""

import re
from typing import NamedTuple

from climsketch.runs.reading.labels import experiments
from climsketch.runs.reading.labels.experiments import CMIP7, CONTROL, HISTORICAL

MEMBER = re.compile(r"r\d+i\d+p\d+(?:f\d+)?")

_BRANDING = re.compile(r"\w+-\w+-\w+-\w+")  # CMIP7's tavg-h2m-hxy-u
_STREAM = re.compile(r"\.(?:cam\d?|eam|eamxx|clm\d|elm|atm)\.h\w*\..*")
_CESM = re.compile(
    r"[bn]\.(?P<version>[en]\d\w*)\.(?P<compset>[BN]\w+)\.\w+\."
    r"(?P<words>(?:[\w.-]+?\.)??)(?P<number>\d{3})(?!\d)"
)
_NORESM = re.compile(
    r"(?P<compset>N(?:1850|HIST|20TR|SSP|RCP|CO2x|1PCT)[A-Za-z0-9]*)_(?:(?P<before>\d{1,3})_)?"
    r"f\d\d_[a-z]+\d+(?:_(?P<after>\d\d)(?!\d))?"
)
_E3SM = re.compile(
    r"(?:\d{8}\.)?(?P<model>v\d\w*\.[A-Z]\w*)\.(?P<experiment>[A-Za-z0-9-]+?)"
    r"(?:-(?P<variant>smbb))?(?:_(?P<member>\d{4}))?(?=\.|$)"
)
_E3SM_1 = re.compile(r"\d{8}\.DECKv1b_(?:[HP](?P<member>\d+)_?)?(?P<experiment>.*?)\.ne\d+")
_SPEAR = re.compile(r"(?P<model>SPEAR_c\d+_o\w+?)_(?P<kind>Hist|Scen|Control)_(?P<rest>\w+)")
_IN_COMPSET = re.compile(r"SSP\d{3}(?:os)?|RCP\d\d|CO2x4|1PCT")
# Words for a run that leaves forcings out, or adds one, and so is not what its compset says.
_ALTERED_CASE = re.compile(
    r"(?:CESM2-)?SF-[A-Za-z]+|\bx(?:ghg|aer|bmb|lulc)\b|hist-(?!ext)\w+"
    r"|TSMLT|GAUSS|G6\w+|feedback|\bSAI\b|\bMCB\b|SSP\d-\d\.\dLu",
    re.IGNORECASE,
)
_ALTERED_COMPSET = re.compile(r"pi[a-z]|ghg|nat|only|aer(?!cn)", re.IGNORECASE)


class Named(NamedTuple):
    model: str | None = None
    experiment: str | None = None  # as it is written
    member: str | None = None
    variant: str = ""
    era: str = ""
    case: str = ""


def by_name(file: str) -> Named:
    """All that a file's name says by any of these habits."""
    named = by_archive(file.rpartition(".")[0]) or by_case(file) or Named()
    return named._replace(member=named.member or next(iter(MEMBER.findall(file)), None))


def by_archive(stem: str) -> Named | None:
    """The names of CMIP5, CMIP6, CMIP7 and ESMValTool, and of archives that follow them."""
    words = stem.split("_")
    end = next((at for at, word in enumerate(words) if MEMBER.match(word)), 0)
    start = end - 1
    while start > 1 and experiments.named_in(words[start - 1]) == [words[start - 1]]:
        start -= 1
    experiment = "_".join(words[start:end])
    if start == 3 and re.fullmatch(r"CMIP\d", words[0]):
        return Named(words[1], experiment, era=words[0])
    if start > 2 and _BRANDING.fullmatch(words[1]):
        return Named(words[start - 1], experiment, era=CMIP7)
    return Named(words[2], experiment) if start == 3 else None


def by_case(name: str) -> Named | None:
    """The name of a case of CESM, NorESM, E3SM or SPEAR, or of a file that starts with it."""
    case = _STREAM.sub("", name)
    for convention in (_cesm, _noresm, _e3sm, _spear):
        if named := convention(case):
            return named
    return None


def _cesm(case: str) -> Named | None:
    if not (found := _CESM.match(case)):
        return None
    compset, words = found["compset"], found["words"]
    model = f"CESM {found['version']}" + " WACCM" * compset.startswith("BW")
    # Many a case borrows the compset B1850, and says what it is only in its own words.
    in_words = experiments.named_in(words)
    experiment = in_words[-1] if in_words else _of_compset(compset)
    if altered := _ALTERED_CASE.search(words):
        experiment = altered[0]
    shared = experiments.without_experiments(re.sub(r"^CMIP6-(DAMIP-)?", "", words))
    # Half of CESM2's large ensemble had smoothed biomass burning, and half CMIP6's own.
    variant = next(iter(re.findall(r"smbb|cmip6", compset)), "")
    return Named(
        "NorESM" if compset.startswith("N") else model,
        experiment,
        f"{shared}.{found['number']}".lstrip("."),
        variant,
        case=found[0],
    )


def _noresm(case: str) -> Named | None:
    if not (found := _NORESM.match(case)):
        return None
    # The first member has no number, and a member's later years are a case of a later date.
    member = (found["before"] or found["after"] or "1").zfill(2)
    return Named("NorESM", _of_compset(found["compset"]), member, case=case)


def _e3sm(case: str) -> Named | None:
    if found := _E3SM_1.match(case):
        return Named("E3SM v1", found["experiment"] or HISTORICAL, found["member"] or "1")
    if not (found := _E3SM.match(case)):
        return None
    member, variant = found["member"] or "0001", found["variant"] or ""
    return Named(f"E3SM {found['model']}", found["experiment"], member, variant, case=found[0])


def _spear(case: str) -> Named | None:
    if not (found := _SPEAR.match(case)):
        return None
    forcing = found["rest"].partition("_")[0]
    usual = {"Hist_AllForc": HISTORICAL, "Control_1850": CONTROL}.get(f"{found['kind']}_{forcing}")
    experiment = forcing if found["kind"] == "Scen" else f"{found['kind'].lower()}-{forcing}"
    member = re.search(r"(?<=_)ens_\d+$", case)
    return Named(found["model"], usual or experiment, member[0] if member else None)


def _of_compset(compset: str) -> str:
    if _ALTERED_COMPSET.search(compset):
        return compset
    if found := _IN_COMPSET.search(compset):
        return found[0]
    if re.search("20TR|HIST", compset):
        return HISTORICAL
    return CONTROL if "1850" in compset else compset
