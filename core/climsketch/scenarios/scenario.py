"""A scenario: CO2 or its emissions, and all other forcing, year by year."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from climsketch import display, limits
from climsketch.credits import SCENARIO_CREDIT
from climsketch.errors import InputError, whole_number
from climsketch.files import PathLike, atomic_write
from climsketch.physics.gases import GASES
from climsketch.scenarios import (
    best_estimate,
    checks,
    findings,
    joining,
    pathways,
    policies,
    saving,
    scenario_files,
    tables,
)
from climsketch.scenarios.joining import NO_FORCING
from climsketch.scenarios.reading.account import Account
from climsketch.scenarios.reading.statements import Stated

_LONGEST_NAME = 200


@cache
def _policy(name: str) -> tuple[bool, str, pd.DataFrame]:
    return joining.joined(policies.points(name), None, None)


@dataclass(frozen=True, eq=False, repr=False)
class Scenario:
    """Make one with `named`, `read`, `from_co2` or `from_emissions`.

    Before its first year it is in equilibrium.
    """

    name: str
    idealised: bool  # years count from the start of an experiment, not by the calendar
    other_forcing_source: str  # a pathway, "none", "in step with CO2" or "given with the scenario"
    _table: pd.DataFrame  # has a column of emissions, or of a gas, only if they were given
    account: Account | None = None  # of the table that it was read from

    def __post_init__(self) -> None:
        # A name goes into titles and one line of a file, whatever the user typed.
        legible = "".join(c if c.isprintable() else " " for c in str(self.name)[:_LONGEST_NAME])
        object.__setattr__(self, "name", " ".join(legible.split()) or "custom")
        checks.check_table(self._table)

    @classmethod
    def named(cls, name: str, *, until: int | None = None) -> "Scenario":
        """An SSP or RCP with its history (1850-2500), or an idealised experiment from year 0.

        "current-policies" and "pledges" are stylised emissions, and end in 2100.
        """
        name = pathways.canonical_name(name)
        if until is not None:
            until = whole_number(until, "The last year", 1, limits.MAX_YEARS)
        idealised = name in pathways.IDEALISED
        if name in pathways.POLICIES:
            scenario = cls(name, *_policy(name))
        else:
            table = pathways.table(name, until)
            scenario = cls(name, idealised, NO_FORCING if idealised else name, table)
        return scenario if until is None else scenario.until(until)

    @classmethod
    def from_co2(
        cls,
        years: ArrayLike,
        ppm: ArrayLike,
        *,
        other_forcing: str | ArrayLike | None = None,
        idealised: bool | None = None,
        name: str = "custom",
        methane: ArrayLike | None = None,
        sulphur: ArrayLike | None = None,
    ) -> "Scenario":
        """A scenario through the given points, interpolated to every year.

        A path that starts between 1700 and 2500 is in calendar years unless `idealised` is true.
        It is then joined to history from 1850, and takes ssp245's other forcing unless
        `other_forcing` names another pathway, is "none", or gives W/m2 for each of `years`.

        `methane` and `sulphur`, in Mt of CH4 and of SO2 a year, replace those that the other
        forcing assumes. A year with no value is NaN.
        """
        columns = {"co2": ppm, "methane": methane, "sulphur": sulphur}
        return cls._given(years, columns, other_forcing, idealised, name)

    @classmethod
    def from_emissions(
        cls,
        years: ArrayLike,
        gtco2: ArrayLike,
        *,
        other_forcing: str | ArrayLike | None = None,
        idealised: bool | None = None,
        name: str = "custom",
        methane: ArrayLike | None = None,
        sulphur: ArrayLike | None = None,
    ) -> "Scenario":
        """As `from_co2`, from emissions in Gt CO2 a year, fossil plus land. They may be negative.

        In calendar years the other forcing is "in step with CO2" unless `other_forcing` is given.
        """
        columns = {"emissions": gtco2, "methane": methane, "sulphur": sulphur}
        return cls._given(years, columns, other_forcing, idealised, name)

    @classmethod
    def _given(
        cls,
        years: ArrayLike,
        series: Mapping[str, ArrayLike | None],
        other_forcing: str | ArrayLike | None,
        idealised: bool | None,
        name: str,
    ) -> "Scenario":
        columns = {
            role: np.nan if values is None else values
            for role, values in series.items()
            if values is not None or role not in GASES
        }
        if other_forcing is not None and not isinstance(other_forcing, str):
            columns, other_forcing = columns | {"other": other_forcing}, None
        return cls(name, *joining.joined(checks.points(years, columns), other_forcing, idealised))

    @classmethod
    def read(
        cls,
        path: PathLike,
        *,
        other_forcing: str | None = None,
        select: str | None = None,
        sheet: str | None = None,
        kind: str | None = None,
        unit: str | None = None,
    ) -> "Scenario":
        """Read years, CO2 in ppm or its emissions, and any methane and sulphur, from a table.

        Its `account` says what was used and what was set aside. `other_forcing` is as in
        `from_co2`, and overrides the file's own. The rest settle what the file leaves open:
        `select` names a series, `sheet` a workbook's sheet, `kind` is "concentration" or
        "emissions", and `unit` is one such as "ppm", "Mt CO2/yr" or "Gt C/yr".
        """
        stated = {"select": select, "sheet": sheet, "kind": kind, "unit": unit}
        with tables.opened(path) as (name, content):
            return cls.parse(content, name=name, other_forcing=other_forcing, **stated)

    @classmethod
    def read_all(
        cls,
        path: PathLike,
        *,
        other_forcing: str | None = None,
        sheet: str | None = None,
        kind: str | None = None,
        unit: str | None = None,
    ) -> dict[str, "Scenario"]:
        """Every scenario in a file, by name. One that cannot be used is left, with a warning."""
        stated = Stated(None, sheet, kind, unit)
        with tables.opened(path) as (name, content):
            file = scenario_files.ScenarioFile(content, stated, other_forcing is None)
            return findings.all_in(cls, file, name, other_forcing)

    @classmethod
    def parse(
        cls,
        content: str | bytes,
        *,
        name: str = "custom",
        other_forcing: str | None = None,
        select: str | None = None,
        sheet: str | None = None,
        kind: str | None = None,
        unit: str | None = None,
    ) -> "Scenario":
        """As `read`, from pasted text or a file's bytes."""
        stated = Stated(select, sheet, kind, unit)
        file = scenario_files.ScenarioFile(content, stated, other_forcing is None)
        return findings.accounted(cls, file.one, name, other_forcing)

    def _with(self, **changes: Any) -> "Scenario":
        return replace(self, **changes)

    @property
    def years(self) -> np.ndarray:
        return self._table.index.to_numpy()

    @property
    def emissions_given(self) -> bool:
        """Whether CO2 follows from the emissions, and not the emissions from CO2."""
        return "emissions" in self._table

    @property
    def co2(self) -> xr.DataArray:
        """The concentration: its best estimate, if emissions were given."""
        return self._series("co2", "ppm")

    @property
    def emissions(self) -> xr.DataArray:
        """Gt CO2 a year, fossil plus land: those that its CO2 implies, if that was given."""
        return self._series("emissions", "Gt CO2 yr-1")

    @cached_property
    def _with_implied_emissions(self) -> pd.DataFrame:
        return best_estimate.completed(self._table, self.idealised)

    @property
    def other_forcing(self) -> xr.DataArray:
        """All forcing but CO2's: other gases, aerosols, land use, the sun and volcanoes."""
        return self._series("other", "W m-2")

    @property
    def gases(self) -> xr.Dataset:
        """The yearly emissions of whichever of methane and sulphur were given, with history."""
        given = joining.gases_of(self._table)
        return xr.Dataset(
            {gas: self._series(gas, f"Mt {GASES[gas].formula} yr-1") for gas in given}
        )

    @property
    def other_forcing_in_words(self) -> str:
        """`other_forcing_source`, and the gases that were given beside it."""
        given = " and ".join(joining.gases_of(self._table))
        return self.other_forcing_source + f", with its own {given}" * bool(given)

    @property
    def credit(self) -> str:
        """For the published history and pathways that a scenario in calendar years draws on."""
        return "" if self.idealised else SCENARIO_CREDIT

    @property
    def aerosol_forcing(self) -> xr.DataArray:
        """The part of `other_forcing` that is due to human-made aerosols."""
        return self._series("aerosol", "W m-2")

    @property
    def volcanic_forcing(self) -> xr.DataArray:
        """The part of `other_forcing` that is due to volcanoes."""
        return self._series("volcanic", "W m-2")

    def _series(self, column: str, units: str) -> xr.DataArray:
        table = self._table if column in self._table else self._with_implied_emissions
        values = table[column].to_numpy(float, copy=True)
        return xr.DataArray(values, {"year": self.years}, "year", attrs={"units": units})

    def until(self, year: int) -> "Scenario":
        """The scenario cut at `year`, or with what was given held at its last values until then."""
        first = int(self.years[0])
        year = whole_number(year, "The last year", first + 1, first + limits.MAX_YEARS)
        table = joining.interpolated(self._table, np.arange(first, year + 1))
        if year <= self.years[-1]:
            return replace(self, _table=table)
        return replace(self._rerun(table, self.name), account=self.account)

    def with_co2(self, ppm: ArrayLike, *, name: str = "custom") -> "Scenario":
        """The same years and other forcing, with new CO2 for each year."""
        table = self._table.drop(columns="emissions", errors="ignore")
        return self._rerun(table.assign(co2=checks.yearly(ppm, self.years, "co2")), name)

    def with_emissions(self, gtco2: ArrayLike, *, name: str = "custom") -> "Scenario":
        """The same years and other forcing, with new emissions for each year."""
        emissions = checks.yearly(gtco2, self.years, "emissions")
        return self._rerun(self._table.assign(emissions=emissions), name)

    def with_gases(self, *, name: str = "custom", **mt: ArrayLike) -> "Scenario":
        """The same CO2 or emissions, with new `methane` or `sulphur`, in Mt, for each year."""
        if unknown := mt.keys() - GASES.keys():
            raise InputError(
                f"{min(unknown)!r} is not a gas that can be given: {', '.join(GASES)}."
            )
        given = {gas: checks.yearly(values, self.years, gas) for gas, values in mt.items()}
        return self._rerun(self._table.assign(**given), name)

    def _rerun(self, table: pd.DataFrame, name: str) -> "Scenario":
        table = joining.followed(table, self.idealised, self.other_forcing_source)
        return replace(self, name=name, _table=table, account=None)

    def with_other_forcing(self, source: str) -> "Scenario":
        """The same CO2 or emissions, with other forcing from a pathway, "in step" or "none".

        Any methane and sulphur that were given stay.
        """
        kind = "emissions" if self.emissions_given else "co2"
        given = self._table[[kind, *joining.gases_of(self._table)]]
        return type(self)(self.name, *joining.joined(given, source, self.idealised))

    def to_csv(self) -> str:
        """The text of a file that `read` turns back into this scenario exactly."""
        source = self.other_forcing_source
        return saving.csv_of(self.name, self.idealised, source, self.credit, self._table)

    def save(self, path: PathLike) -> None:
        with atomic_write(path) as scratch:
            scratch.write_text(self.to_csv(), encoding="utf-8")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.to_csv() == other.to_csv()

    def __hash__(self) -> int:
        return hash(self.to_csv())

    def _repr_html_(self) -> str:
        years, co2 = self.years, self.co2.values
        kind = "since the start of an idealised experiment" if self.idealised else "calendar years"
        source = "; the best estimate from the emissions" * self.emissions_given
        facts = {
            "Years": f"{years[0]} to {years[-1]}, {kind}",
            "CO₂": f"{co2[-1]:.0f} ppm at the end, and at most {co2.max():.0f}{source}",
            "Other forcing": self.other_forcing_in_words,
            "From its table": self.account.summary if self.account else "",
        }
        curves = {"Emissions (Gt CO₂ a year)": self.emissions} if self.emissions_given else {}
        for gas, emitted in self.gases.items():
            curves[f"{str(gas).capitalize()} ({GASES[str(gas)].unit})"] = emitted
        curves |= {"CO₂ (ppm)": self.co2, "Other forcing (W/m²)": self.other_forcing}
        charts = [display.chart(title, years, curve) for title, curve in curves.items()]
        return display.card(f"Scenario: {self.name}", facts.items(), charts)

    def __repr__(self) -> str:
        kind = "emissions in " * self.emissions_given
        return (
            f"<Scenario {self.name!r}: {kind}years {self.years[0]}-{self.years[-1]}, "
            f"other forcing {self.other_forcing_in_words}>"
        )
