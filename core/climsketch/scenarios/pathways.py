"""The named scenarios: published pathways, CMIP's idealised experiments and the paper's four."""

import difflib
import re
import unicodedata
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

import climsketch_assets
from climsketch.errors import InputError
from climsketch.physics.gases import GASES
from climsketch.physics.radiation import PREINDUSTRIAL_PPM

FIRST_YEAR, LAST_YEAR = 1850, 2500
LAST_PAST_YEAR = 2025  # drawing and joining to history leave the years up to here alone
DEFAULT_OTHER_FORCING = "ssp245"
COLUMNS = ["co2", "other", "aerosol", "volcanic"]

FUTURES = {
    "ssp119": "SSP1-1.9",
    "ssp126": "SSP1-2.6",
    "ssp245": "SSP2-4.5",
    "ssp370": "SSP3-7.0",
    "ssp434": "SSP4-3.4",
    "ssp460": "SSP4-6.0",
    "ssp534-over": "SSP5-3.4 overshoot",
    "ssp585": "SSP5-8.5",
    "rcp26": "RCP2.6",
    "rcp45": "RCP4.5",
    "rcp60": "RCP6.0",
    "rcp85": "RCP8.5",
}
# Given as emissions, in policies.py. No climate model has run them, and they lend no forcing.
POLICIES = {"current-policies": "Current policies", "pledges": "Pledges"}
POLICIES_ASSUME = {
    "current-policies": "Stylised, after NGFS (2023): only laws in force. CO₂ stays near today's.",
    "pledges": "Stylised, after NGFS (2023): nations meet their 2030 pledges. CO₂ halves by 2100.",
}
# For readers who do not know the codes: a plain name, and what the pathway assumes.
IN_PLAIN_WORDS = {
    "ssp119": (
        "Very deep cuts",
        "A green turn worldwide. Net zero CO₂ in the 2050s, then removals.",
    ),
    "ssp126": ("Deep cuts", "A green turn worldwide. Net zero CO₂ in the 2070s, then removals."),
    "ssp245": ("Middle of the road", "Emissions stay near today's until 2050, then fall slowly."),
    "ssp370": (
        "Regional rivalry",
        "Nations turn inward, with no climate policy. Emissions double.",
    ),
    "ssp434": ("Unequal world, cuts", "Rich and poor drift apart, but emissions fall below zero."),
    "ssp460": ("Unequal world, few cuts", "Rich and poor drift apart. Emissions fall after 2050."),
    "ssp534-over": ("Late, sharp cuts", "A fossil boom until 2040, then a dive to large removals."),
    "ssp585": ("Fossil-fuelled boom", "Fast growth on coal, oil and gas. Emissions triple."),
    "rcp26": ("Strong action", "Emissions peak around 2020, and reach net zero around 2070."),
    "rcp45": ("Some action", "Emissions peak around 2040, then fall by over half."),
    "rcp60": ("Late action", "Emissions grow until about 2080, and only then fall."),
    "rcp85": ("No action", "No climate policy. Emissions grow all century."),
}
HISTORIES = {"historical": "Historical", "hist-nat": "Historical, natural forcing only"}


def _through(*points: tuple[int, float]) -> Callable[[np.ndarray], np.ndarray]:
    """Steady exponential change between (year, ppm) points, from pre-industrial in year 0."""
    years, ppm = zip((0, PREINDUSTRIAL_PPM), *points, strict=True)
    return lambda year: (
        PREINDUSTRIAL_PPM
        * np.exp(np.interp(year, years, np.log(np.divide(ppm, PREINDUSTRIAL_PPM))))
    )


# Year 0 is the pre-industrial state that an experiment starts from; its runs begin in year 1.
# The paper does not tabulate its four scenarios, so these only have their character.
_RISE_TO_TODAY = ((80, 310.0), (140, 390.0))
IDEALISED: dict[str, tuple[str, int, Callable[[np.ndarray], np.ndarray]]] = {
    "piControl": ("Pre-industrial control", 500, _through()),
    "1pctCO2": ("1% more CO₂ a year", 150, lambda year: PREINDUSTRIAL_PPM * 1.01**year),
    "abrupt-4xCO2": ("Abrupt quadrupling", 150, _through((1, 4 * PREINDUSTRIAL_PPM))),
    "slow": ("Slow (stylised)", 500, _through(*_RISE_TO_TODAY, (500, 1000.0))),
    "moderate": ("Moderate (stylised)", 500, _through(*_RISE_TO_TODAY, (240, 700.0))),
    "high": ("High (stylised)", 500, _through(*_RISE_TO_TODAY, (240, 1200.0))),
    "drop": (
        "Drop (stylised)",
        500,
        _through(*_RISE_TO_TODAY, (240, 1200.0), (320, 1200.0), (321, 300.0)),
    ),
}
TITLES = POLICIES | FUTURES | HISTORIES | {name: entry[0] for name, entry in IDEALISED.items()}


def full_title(name: str) -> str:
    """A pathway's plain name with its code after it, as in "Middle of the road, SSP2-4.5"."""
    return f"{IN_PLAIN_WORDS[name][0]}, {TITLES[name]}" if name in IN_PLAIN_WORDS else TITLES[name]


def plain(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", name).lower())


def find_name(name: str) -> str | None:
    """The catalogue's spelling of a name such as "SSP2-4.5" or CMIP5's "abrupt4xCO2"."""
    known = {plain(known): known for known in TITLES} | {"historicalnat": "hist-nat"}
    return known.get(plain(name))


def name_titled(title: str) -> str | None:
    """The name of the scenario that has this title. Plain words may come before its code."""
    endings = {title, title.rpartition(", ")[2]}
    return next((name for name, known in TITLES.items() if known in endings), None)


def canonical_name(name: str) -> str:
    found = find_name(str(name))
    if found is None:
        close = difflib.get_close_matches(str(name), TITLES, n=1)
        hint = f" Did you mean {close[0]}?" if close else ""
        raise InputError(
            f"No scenario is named {name!r}.{hint} The names are: {', '.join(TITLES)}."
        )
    return found


@cache
def _published(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, index_col="year")


@cache
def gases(name: str) -> pd.DataFrame:
    """A pathway's emissions of each gas, in Mt a year. `hist-nat` keeps those of 1850."""
    published = _published(climsketch_assets.GASES)
    source = name if name in FUTURES else DEFAULT_OTHER_FORCING
    frame = pd.DataFrame({gas: published[f"{source} {gas}"] for gas in GASES})
    return frame.loc[: {"historical": 2014, "hist-nat": FIRST_YEAR}.get(name, LAST_YEAR)]


def table(name: str, until: int | None = None) -> pd.DataFrame:
    """CO2 and forcing by year. An idealised experiment follows its own rule up to `until`."""
    if name in IDEALISED:
        _, length, co2 = IDEALISED[name]
        years = np.arange((until or length) + 1)
        ppm = co2(years).round(6)  # the last bits of exp and log differ between processors
        return pd.DataFrame({"co2": ppm}, years).reindex(columns=COLUMNS, fill_value=0.0)
    published = _published(climsketch_assets.PATHWAYS)
    source = name if name in FUTURES else DEFAULT_OTHER_FORCING
    natural = published["solar"] + published["volcanic"]
    frame = pd.DataFrame(
        {
            "co2": published[f"{source} co2"],
            "other": published[f"{source} human"] + natural,
            "aerosol": published[f"{source} aerosol"],
            "volcanic": published["volcanic"],
        }
    ).round(3)
    if name == "hist-nat":
        return frame.assign(co2=PREINDUSTRIAL_PPM, other=natural.round(3), aerosol=0.0).loc[:2020]
    return frame.loc[:2014] if name == "historical" else frame
