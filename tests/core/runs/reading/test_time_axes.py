import numpy as np
import pytest

import climsketch as cs
from support.model_files import annual, assert_reads_as, between, monthly, weighted_years

CALENDARS = "standard gregorian proleptic_gregorian julian noleap 365_day all_leap 366_day 360_day"


@pytest.mark.parametrize("calendar", CALENDARS.split())
@pytest.mark.parametrize("first", [1, 1899])
@pytest.mark.parametrize("with_bounds", [True, False])
def test_months_are_weighted_by_their_length_in_every_calendar(read, calendar, first, with_bounds):
    dataset = monthly(first, 6, calendar)
    runs = read(dataset if with_bounds else dataset.drop_vars("time_bnds"))
    assert runs["year"].values.tolist() == list(range(first, first + 6))
    assert_reads_as(runs, weighted_years(dataset))


@pytest.mark.parametrize(
    "units",
    [
        "hours since 1900-01-01 00:00:00.0",
        "seconds since 1970-01-01T00:00:00Z",
        "minutes since 1850-1-1 0:0:0",
        "days since 0001-01-01 12:00:00",
    ],
)
def test_any_cf_unit_and_origin(read, units):
    dataset = monthly(1999, units=units)
    runs = read(dataset)
    assert runs["year"].values.tolist() == [1999, 2000, 2001]
    assert_reads_as(runs, weighted_years(dataset))


@pytest.mark.parametrize("with_bounds", [True, False])
def test_cesm_stamps_january_as_the_first_of_february(read, with_bounds):
    dataset = monthly(1920, calendar="noleap")
    stamped = dataset.assign_coords(time=dataset["time"].copy(data=dataset["time_bnds"][:, 1]))
    runs = read(stamped if with_bounds else stamped.drop_vars("time_bnds"))
    assert runs["year"].values.tolist() == [1920, 1921, 1922]
    assert_reads_as(runs, weighted_years(dataset))


def test_stamps_on_the_first_of_their_own_month(read):
    dataset = monthly()
    stamped = dataset.assign_coords(time=dataset["time"].copy(data=dataset["time_bnds"][:, 0]))
    assert_reads_as(read(stamped.drop_vars("time_bnds")), weighted_years(dataset))


def test_bounds_with_units_of_their_own(read):
    dataset = monthly(2000)
    expected = weighted_years(dataset)
    dataset["time_bnds"] = (dataset["time_bnds"] * 24).assign_attrs(units="hours since 2000-01-01")
    assert_reads_as(read(dataset), expected)


@pytest.mark.parametrize(
    ("units", "stamps"),
    [
        ("months since 1850-01-01", np.arange(36) + 0.5),
        ("day as %Y%m%d.%f", [18500115.5 + 10_000 * (m // 12) + 100 * (m % 12) for m in range(36)]),
    ],
)
def test_axes_that_count_months_or_spell_dates(read, units, stamps):
    dataset = monthly()
    runs = read(
        dataset.drop_vars("time_bnds").assign_coords(time=("time", stamps, {"units": units}))
    )
    assert runs["year"].values.tolist() == [1850, 1851, 1852]
    assert_reads_as(runs, weighted_years(dataset))


@pytest.mark.parametrize("with_bounds", [True, False])
def test_daily_values_through_a_leap_year(read, with_bounds):
    dataset = between(np.arange(365 + 366 + 1), "days since 2003-01-01", "standard")
    values = dataset["tas"].values
    runs = read(dataset if with_bounds else dataset.drop_vars("time_bnds"))
    assert_reads_as(runs, [values[:365].mean(axis=0), values[365:].mean(axis=0)])


def test_cesm_daily_files_open_with_a_record_of_no_length(read):
    dataset = between([0, *range(366)], "days since 1920-01-01", "noleap")
    dataset["tas"][0] += 30
    assert_reads_as(read(dataset), dataset["tas"].values[1:].mean(axis=0, keepdims=True))


@pytest.mark.parametrize("name", ["time", "year"])
@pytest.mark.parametrize("first", [1, 1850])
def test_plain_integer_years(read, name, first):
    dataset = annual(first)
    runs = read(dataset.rename(time=name))
    assert runs["year"].values.tolist() == list(range(first, first + 12))
    assert_reads_as(runs, dataset["tas"])


def test_time_may_run_backwards(read):
    dataset = monthly()
    assert_reads_as(read(dataset.isel(time=slice(None, None, -1))), weighted_years(dataset))


def test_an_undeclared_365_day_calendar_is_recognised(read):
    days = 365.0 * np.arange(1800, 1812) + 182  # in the standard calendar, over a year earlier
    runs = read(annual().assign_coords(time=("time", days, {"units": "days since 0001-01-01"})))
    assert runs["year"].values[0] == 1801


def test_incomplete_years_are_dropped_with_a_warning(read):
    dataset = monthly(n_years=4)
    with pytest.warns(cs.InputWarning, match=r"run\.nc: dropped incomplete year\(s\) 1850, 1853"):
        runs = read(dataset.isel(time=slice(1, -2)))
    assert runs["year"].values.tolist() == [1851, 1852]
    assert_reads_as(runs, weighted_years(dataset)[1:3])


@pytest.mark.parametrize(
    ("dataset", "cause"),
    [
        (monthly(n_years=4).drop_isel(time=[17]), "gap: 1 missing or incomplete year.*1851"),
        (annual().drop_isel(time=[4, 5]), "gap: 2 missing.*1854 to 1855"),
        (monthly().isel(time=slice(5, 17)), "no complete year"),
        (monthly(n_years=6).isel(time=slice(None, None, 12)), "one month or season"),
        (between(np.arange(6) * 3650, "days since 1850-01-01", "noleap"), "several years"),
        (between(np.arange(6) * 365, "days since 1850-01-01", "martian"), "cannot be decoded"),
        (annual().isel(time=0, drop=True), "no time axis"),
        (annual().assign_coords(time=np.arange(12) * 600), "years long"),
    ],
)
def test_unusable_time_axes_are_refused(read, dataset, cause):
    with pytest.raises(cs.InputError, match=rf"run\.nc: .*{cause}"):
        read(dataset)
