"""A scenario: CO2 and all other forcing, year by year."""

import csv
import io
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from climsketch import limits
from climsketch.errors import InputError, whole_number
from climsketch.files import PathLike, atomic_write
from climsketch.scenarios import pathways, scenario_files

CALENDAR_YEARS = range(1700, pathways.LAST_YEAR + 1)  # a path that starts elsewhere is idealised
NO_FORCING = "none"
OWN_FORCING = "given with the scenario"
_LONGEST_NAME = 200


@dataclass(frozen=True, eq=False, repr=False)
class Scenario:
    """Make one with `named`, `read` or `from_co2`. Before its first year it is in equilibrium."""

    name: str
    idealised: bool  # years count from the start of an experiment, not by the calendar
    other_forcing_source: str  # a pathway's name, "none", or "given with the scenario"
    _table: pd.DataFrame

    def __post_init__(self) -> None:
        # A name goes into titles and one line of a file, whatever the user typed.
        legible = "".join(c if c.isprintable() else " " for c in str(self.name)[:_LONGEST_NAME])
        object.__setattr__(self, "name", " ".join(legible.split()) or "custom")
        _check_co2(self.years, self._table["co2"].to_numpy())
        forcing = np.abs([self._table[part].to_numpy() for part in pathways.COLUMNS[1:]]).max(0)
        if not (usable := forcing <= limits.MAX_FORCING).all():
            raise InputError(
                f"Other forcing in year {self.years[usable.argmin()]} is missing or beyond "
                f"±{limits.MAX_FORCING:g} W/m². Give it in W/m², relative to pre-industrial times."
            )

    @classmethod
    def named(cls, name: str, *, until: int | None = None) -> "Scenario":
        """An SSP or RCP with its history (1850-2500), or an idealised experiment from year 0."""
        name = pathways.canonical_name(name)
        if until is not None:
            until = whole_number(until, "The last year", 1, limits.MAX_YEARS)
        idealised = name in pathways.IDEALISED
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
    ) -> "Scenario":
        """A scenario through the given points, interpolated to every year.

        A path that starts between 1700 and 2500 is in calendar years unless `idealised` is true.
        It is then joined to history from 1850, and takes ssp245's other forcing unless
        `other_forcing` names another pathway, is "none", or gives W/m2 for each of `years`.
        """
        columns = {"co2": ppm}
        if other_forcing is not None and not isinstance(other_forcing, str):
            columns["other"], other_forcing = other_forcing, None
        return cls._through(_points(years, columns), other_forcing, idealised, name)

    @classmethod
    def read(
        cls, path: PathLike, *, other_forcing: str | None = None, select: str | None = None
    ) -> "Scenario":
        """Read years and CO2 in ppm from a CSV, TSV or xlsx file.

        `other_forcing` is as in `from_co2`, and overrides the file's own. `select` picks one
        scenario from a file that holds several.
        """
        file = Path(path).expanduser()
        try:
            with file.open("rb") as stream:
                content = stream.read(limits.MAX_SCENARIO_BYTES + 1)
        except OSError as error:
            raise InputError(f"Cannot read {file}: {error.strerror}. Check the path.") from error
        try:
            return cls.parse(content, name=file.stem, other_forcing=other_forcing, select=select)
        except InputError as error:
            raise InputError(f"{file.name}: {error}") from error

    @classmethod
    def parse(
        cls,
        content: str | bytes,
        *,
        name: str = "custom",
        other_forcing: str | None = None,
        select: str | None = None,
    ) -> "Scenario":
        """As `read`, from pasted text or a file's bytes."""
        found = scenario_files.parse(content, select)
        columns = found.columns if other_forcing is None else {"co2": found.columns["co2"]}
        idealised = {"idealised": True, "calendar": False}.get(found.notes.get("years", ""))
        points = _points(found.years, columns)
        scenario = cls._through(points, other_forcing, idealised, found.notes.get("scenario", name))
        source = found.notes.get("other forcing", "").strip()
        if "other" in columns and _is_forcing_of(source, scenario._table):
            return replace(scenario, other_forcing_source=source)
        return scenario

    @classmethod
    def _through(
        cls, points: pd.DataFrame, source: str | None, idealised: bool | None, name: str
    ) -> "Scenario":
        first, last = int(points.index[0]), int(points.index[-1])
        idealised = first not in CALENDAR_YEARS if idealised is None else idealised
        if not idealised and first not in CALENDAR_YEARS:
            raise InputError(f"A calendar scenario starts between 1700 and 2500, not in {first}.")
        if source is None:
            source = NO_FORCING if idealised else pathways.DEFAULT_OTHER_FORCING
        source = NO_FORCING if source.lower() == NO_FORCING else pathways.canonical_name(source)
        if source != NO_FORCING and (idealised or source in pathways.IDEALISED):
            raise InputError(
                f"Other forcing cannot come from {source} here: only a scenario in calendar years "
                "can borrow it, and only from an SSP or RCP. Give it in W/m², or use 'none'."
            )

        lender = pathways.table(pathways.DEFAULT_OTHER_FORCING if source == NO_FORCING else source)
        if source == NO_FORCING:
            lender = lender.assign(other=0.0, aerosol=0.0, volcanic=0.0)
        if not idealised and first > pathways.FIRST_YEAR:
            history = lender.loc[: min(first - 1, pathways.LAST_PAST_YEAR), points.columns]
            points = pd.concat([history, points])
        years = np.arange(points.index[0], last + 1)
        table = _interpolated(points, years)
        if "other" in points:
            filled = table.reindex(columns=pathways.COLUMNS, fill_value=0.0)
            return cls(name, idealised, OWN_FORCING, filled)
        return cls(name, idealised, source, _interpolated(lender, years).assign(co2=table["co2"]))

    @property
    def years(self) -> np.ndarray:
        return self._table.index.to_numpy()

    @property
    def co2(self) -> xr.DataArray:
        return self._series("co2", "ppm")

    @property
    def other_forcing(self) -> xr.DataArray:
        """All forcing but CO2's: other gases, aerosols, land use, the sun and volcanoes."""
        return self._series("other", "W m-2")

    @property
    def aerosol_forcing(self) -> xr.DataArray:
        """The part of `other_forcing` that is due to human-made aerosols."""
        return self._series("aerosol", "W m-2")

    @property
    def volcanic_forcing(self) -> xr.DataArray:
        """The part of `other_forcing` that is due to volcanoes."""
        return self._series("volcanic", "W m-2")

    def _series(self, column: str, units: str) -> xr.DataArray:
        values = self._table[column].to_numpy(float, copy=True)
        return xr.DataArray(values, {"year": self.years}, "year", attrs={"units": units})

    def until(self, year: int) -> "Scenario":
        """The scenario cut at `year`, or held at its last values until then."""
        first = int(self.years[0])
        year = whole_number(year, "The last year", first + 1, first + limits.MAX_YEARS)
        return replace(self, _table=_interpolated(self._table, np.arange(first, year + 1)))

    def with_co2(self, ppm: ArrayLike, *, name: str = "custom") -> "Scenario":
        """The same years and other forcing, with new CO2 for each year."""
        try:
            values = np.array(ppm, float)
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"CO₂ must be numbers ({error}).") from error
        if values.shape != self.years.shape:
            raise InputError(f"Give one CO₂ value for each of the {self.years.size} years.")
        return replace(self, name=name, _table=self._table.assign(co2=values))

    def with_other_forcing(self, source: str) -> "Scenario":
        """The same CO2, with the other forcing of the pathway `source`, or with "none"."""
        return self._through(self._table[["co2"]], source, self.idealised, self.name)

    def to_csv(self) -> str:
        """The text of a file that `read` turns back into this scenario exactly."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        notes = {
            "scenario": self.name,
            "years": "idealised" if self.idealised else "calendar",
            "other forcing": self.other_forcing_source,
        }
        # Quoted whole, a note stays one text cell whichever separator a spreadsheet expects.
        csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(
            [f"# {key}: {value}"] for key, value in notes.items()
        )
        writer.writerow(["year", *scenario_files.HEADERS.values()])
        writer.writerows(self._table[pathways.COLUMNS].itertuples())
        return text.getvalue()

    def save(self, path: PathLike) -> None:
        with atomic_write(path) as scratch:
            scratch.write_text(self.to_csv(), encoding="utf-8")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.to_csv() == other.to_csv()

    def __hash__(self) -> int:
        return hash(self.to_csv())

    def __repr__(self) -> str:
        return (
            f"<Scenario {self.name!r}: years {self.years[0]}-{self.years[-1]}, "
            f"other forcing {self.other_forcing_source}>"
        )


def _is_forcing_of(source: str, table: pd.DataFrame) -> bool:
    """Whether a file's note on its other forcing is still true of its edited columns."""
    if source == NO_FORCING:
        return not table["other"].any()
    if source not in pathways.FUTURES | pathways.HISTORIES:
        return False
    published = _interpolated(pathways.table(source), table.index.to_numpy())
    return np.allclose(published["other"], table["other"], rtol=0, atol=0.01)


def _interpolated(points: pd.DataFrame, years: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame({c: np.interp(years, points.index, points[c]) for c in points}, years)


def _points(years: ArrayLike, columns: dict[str, ArrayLike]) -> pd.DataFrame:
    """The given values, checked, with one row a year in ascending order."""
    try:
        index = np.asarray(years, float)
        values = {name: np.asarray(column, float) for name, column in columns.items()}
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"Years, CO₂ and forcing must be numbers ({error}).") from error
    if index.ndim != 1 or any(v.shape not in (index.shape, ()) for v in values.values()):
        raise InputError("Give a list of years, and one CO₂ and forcing value for each of them.")
    if not (np.abs(index) < 1e5).all() or (index % 1).any():
        raise InputError("Years must be whole numbers, such as 2050.")
    points = pd.DataFrame(values, index.astype(int)).sort_index()
    _check_co2(points.index.to_numpy(), points["co2"].to_numpy())
    distinct = points[~points.reset_index().duplicated().to_numpy()]
    if distinct.index.has_duplicates:
        year = distinct.index[distinct.index.duplicated()][0]
        raise InputError(f"Year {year} has two different values. Keep one annual mean a year.")
    return distinct


def _check_co2(years: np.ndarray, ppm: np.ndarray) -> None:
    if np.unique(years).size < 2:
        raise InputError("A scenario needs at least two years. Add the year it should run to.")
    if years[-1] - years[0] > limits.MAX_YEARS:
        raise InputError(
            f"The scenario runs from {years[0]} to {years[-1]}; the limit is "
            f"{limits.MAX_YEARS:,} years. Shorten it, or mend a mistyped year."
        )
    usable = (ppm >= limits.MIN_CO2_PPM) & (ppm <= limits.MAX_CO2_PPM)
    if not usable.all():
        year, value = years[~usable][0], ppm[~usable][0]
        cure = "Give the concentration in ppm (about 425 today), not emissions."
        if 0 < value < 0.02:
            cure = "That looks like a mole fraction: multiply it by a million."
        raise InputError(
            f"CO₂ in year {year} is {value:g}, outside {limits.MIN_CO2_PPM:g}-"
            f"{limits.MAX_CO2_PPM:,.0f} ppm. {cure}"
        )
