"""Decimal years, and anomalies that come with their climatology."""

import numpy as np
import pytest

import climsketch as cs
from support.model_files import LAT, LON, annual, assert_reads_as, monthly, weighted_years


def in_decimal_years(offset=0.5, digits=9, units="year A.D."):
    dataset = monthly(2000)
    years = (2000 + (np.arange(36) + offset) / 12).round(digits)
    return dataset.drop_vars("time_bnds").assign_coords(time=("time", years, {"units": units}))


@pytest.mark.parametrize(
    "units",
    ["year A.D.", "years AD", "Year C.E.", "decimal year", "fractional_years", "yr (decimal)", ""],
)
def test_spellings_of_decimal_years(read, units):
    assert_reads_as(read(in_decimal_years(units=units)), weighted_years(monthly(2000)))


@pytest.mark.parametrize("offset", [0, 0.5, 1])
@pytest.mark.parametrize("digits", [2, 9])
def test_months_stamped_anywhere_and_rounded(read, offset, digits):
    assert_reads_as(read(in_decimal_years(offset, digits)), weighted_years(monthly(2000)))


@pytest.mark.parametrize("digits", [4, 9])
def test_days_as_decimal_years_beside_whole_years(read, digits):
    lengths = {2000: 366, 2001: 365}
    days = np.concatenate([year + (np.arange(n) + 0.5) / n for year, n in lengths.items()])
    dataset = annual(n_years=days.size).drop_vars("time")
    dataset = dataset.assign(year=("time", days // 1), date_number=("time", days.round(digits)))
    values = dataset["tas"].values
    assert_reads_as(read(dataset), [values[:366].mean(axis=0), values[366:].mean(axis=0)])


def with_climatology(dataset, usual, anomalies):
    described = {"units": "degree C", "long_name": "Air Surface Temperature Anomaly"}
    return dataset.drop_vars("tas").assign(
        temperature=(("time", "lat", "lon"), anomalies, described),
        climatology=(("month_number", "lat", "lon"), usual - 273.15, {"units": "degree C"}),
        land_mask=(("lat", "lon"), np.ones((LAT.size, LON.size))),
    )


@pytest.mark.parametrize("first_month", [0, 5])
@pytest.mark.filterwarnings("error", "ignore:.*dropped incomplete")
def test_each_month_gets_its_own_climatology(read, first_month):
    dataset = in_decimal_years()
    values = dataset["tas"].values
    usual = values.reshape(3, 12, LAT.size, LON.size).mean(axis=0)
    split = with_climatology(dataset, usual, values - np.tile(usual, (3, 1, 1)))
    split = split.isel(time=slice(first_month, None), lat=slice(None, None, -1))
    assert_reads_as(read(split), weighted_years(monthly(2000))[bool(first_month) :])


def test_a_climatology_is_added_once_and_anomalies_without_one_are_refused(read):
    values = annual()["tas"].values
    usual = np.tile(values[0], (12, 1, 1))
    split = with_climatology(annual(), usual, values - values[0])
    assert_reads_as(read(split), values)
    assert_reads_as(read(with_climatology(annual(), usual, values - 273.15)), values)
    with pytest.raises(cs.InputError, match="look like anomalies"):
        read(split.drop_vars("climatology"))
