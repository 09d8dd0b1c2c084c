"""What was found in a scenario file -> scenarios, each with the account of how it was read."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Protocol, Self, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from climsketch.errors import InputError, collected_warnings, warn
from climsketch.scenarios import history, joining, pathways
from climsketch.scenarios.reading.account import Account, warn_once
from climsketch.scenarios.scenario_files import Found, ScenarioFile


class _Scenario(Protocol):
    """What is needed of `Scenario`, which imports this module and so is passed in."""

    @property
    def name(self) -> str: ...
    @property
    def idealised(self) -> bool: ...
    @property
    def years(self) -> np.ndarray: ...
    @property
    def account(self) -> Account | None: ...
    @property
    def _table(self) -> pd.DataFrame: ...
    def _with(self, **changes: Any) -> Self: ...
    @classmethod
    def named(cls, name: str, *, until: int | None = None) -> Self: ...
    @classmethod
    def _given(
        cls,
        years: ArrayLike,
        series: Mapping[str, ArrayLike | None],
        other_forcing: str | None,
        idealised: bool | None,
        name: str,
    ) -> Self: ...


Made = TypeVar("Made", bound=_Scenario)


def all_in(
    cls: type[Made], file: ScenarioFile, name: str, other_forcing: str | None
) -> dict[str, Made]:
    choices, found, failures = file.scenarios(), {}, {}
    for label, choice in choices.items():
        try:
            with collected_warnings():
                scenario = accounted(cls, partial(file.found, choice), name, other_forcing)
        except InputError as error:
            failures[label] = error
            continue
        found[scenario.name if scenario.name not in found else label] = scenario
    if not found:
        raise next(iter(failures.values()))
    for label, failure in failures.items():
        warn(f"{label} was set aside. {failure}")
    warn_once({label: s.account.cautions for label, s in found.items() if s.account})
    return found


def accounted(
    cls: type[Made], find: Callable[[], Found], name: str, other_forcing: str | None
) -> Made:
    """The account keeps each warning, whether it is of the table or of its values."""
    with collected_warnings() as cautions:
        found = find()
        scenario = _from_found(cls, found, name, other_forcing)
    for caution in cautions:
        warn(caution)
    return scenario._with(account=replace(found.account, cautions=tuple(cautions)))


def _from_found(cls: type[Made], found: Found, name: str, other_forcing: str | None) -> Made:
    kind = "emissions" if "emissions" in found.columns else "co2"
    columns = found.columns
    idealised = {"idealised": True, "calendar": False}.get(found.notes.get("years", ""))
    name = found.notes.get("scenario", name)
    source = found.notes.get("other forcing", "").strip()
    if other_forcing is None and found.notes.get("format", "").strip() == "3":
        other_forcing = source or None
    scenario = cls._given(found.years, columns, other_forcing, idealised, name)
    if not scenario.idealised and "years" not in found.notes:
        first = min(found.years)
        history.warn_if_far(kind, first, float(scenario._table[kind][first]))
    if "other" in columns and joining.is_forcing_of(source, scenario._table):
        scenario = scenario._with(other_forcing_source=source)
    return _published(scenario) or scenario


def _published(scenario: Made) -> Made | None:
    """The named scenario that this is, if it only goes by that one's title."""
    if (name := pathways.name_titled(scenario.name)) is None:
        return None
    if scenario.years[0] != scenario.named(name).years[0]:
        return None
    published = scenario.named(name, until=int(scenario.years[-1]))
    return published if scenario._with(name=name) == published else None
