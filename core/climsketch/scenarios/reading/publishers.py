"""Layouts whose publishers give the unit, or what is counted, somewhere other than in the file."""

import re
from dataclasses import replace

from climsketch.scenarios.reading.series import Series, Table
from climsketch.scenarios.reading.series_kinds import has_unit

_NO_LAND = (
    "{!r} leaves out land use, which adds about 4 Gt CO₂ a year. It was taken as the world's total."
)
_OWID = "The file states no unit. It is laid out as Our World in Data's, so it was read in {}."
# From the codebook of Our World in Data's CO2 table. Its methane is in CO2-equivalent.
_OWID_COLUMNS = {
    "co2": "fossil",
    "land_use_change_co2": "land use",
    "co2_including_luc": "total",
    "coal_co2": "coal",
    "oil_co2": "oil",
    "gas_co2": "gas",
    "cement_co2": "cement",
    "flaring_co2": "flaring",
    "other_industry_co2": "industry",
}
_OWID_CHARTS = {
    "annual co2 emissions": "fossil",
    "annual co2 emissions from land-use change": "land use",
    "annual co2 emissions including land-use change": "total",
}
_WORLD_BANK = re.compile(
    r"co2 emissions \((kt)\)|carbon dioxide .*total.*excluding lulucf \((mt) co2e\)"
)


def explained(table: Table) -> list[Series]:
    headings = set(table.headings)
    if {"country", "year", "iso_code"} <= headings and headings & _OWID_COLUMNS.keys():
        return _our_world_in_data(table, _OWID_COLUMNS, "Mt CO2/yr")
    if {"entity", "code", "year"} <= headings and headings & _OWID_CHARTS.keys():
        return _our_world_in_data(table, _OWID_CHARTS, "t CO2/yr")
    if {"country name", "country code"} <= headings:
        return [_world_bank(series) for series in table.series]
    return table.series


def _our_world_in_data(table: Table, known: dict[str, str], unit: str) -> list[Series]:
    has_land = {known.get(heading) for heading in table.headings} & {"land use", "total"}
    found = []
    for series in table.series:
        meaning, caution = known.get(series.name), _OWID.format(unit)
        if meaning == "fossil" and not has_land:
            meaning, caution = "emissions", f"{caution} {_NO_LAND.format(series.written)}"
        if has_unit(series.label):
            found.append(series)
        elif meaning:
            found.append(replace(series, unit=unit, meaning=meaning, caution=caution, likely=True))
        else:
            found.append(replace(series, unit="CO2e" * (series.name == "methane"), likely=False))
    return found


def _world_bank(series: Series) -> Series:
    if match := _WORLD_BANK.fullmatch(series.name):
        unit, caution = f"{match[1] or match[2]} CO2/yr", _NO_LAND.format(series.written)
        return replace(series, unit=unit, meaning="emissions", caution=caution)
    return series
