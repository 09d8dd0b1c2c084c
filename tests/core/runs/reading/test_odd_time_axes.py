import cftime
import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from support.model_files import annual, assert_reads_as, between, monthly, saved, weighted_years

MONTHS = monthly(1850, 4, "noleap")
TRUTH = weighted_years(MONTHS)
STAMPS, BOUNDS = MONTHS["time"].values, MONTHS["time_bnds"].values
COUNT = np.arange(48)
YYYYMM = 185001 + 100 * (COUNT // 12) + COUNT % 12


def with_bounds(dataset, bounds):
    return dataset.assign(time_bnds=(("time", "bnds"), np.asarray(bounds, float)))


def with_time(values, name="time", **attrs):
    dataset = MONTHS.drop_vars(["time_bnds", "time"]).rename(time=name)
    return dataset.assign_coords({name: (name, values, {"calendar": "noleap"} | attrs)})


def one_wrong(step, value):
    bounds = BOUNDS.copy()
    bounds[step] = value
    return bounds


BAD_BOUNDS = {
    "ten days either side": STAMPS[:, None] + [-10, 10],
    "thirty days each": STAMPS[:, None] + [-15, 15],
    "ending on the last day": BOUNDS - [0, 1],
    "a month late": BOUNDS + 30,
    "years off": BOUNDS + 3650,
    "in hours": BOUNDS * 24,
    "all the first": np.tile(BOUNDS[0], (48, 1)),
    "all from the start": BOUNDS * [0, 1],
    "one gap": one_wrong(20, BOUNDS[20] + [5, 0]),
    "one missing": one_wrong(20, np.nan),
    "the last unwritten": one_wrong(-1, 0),
    "halfway between stamps": np.column_stack(
        [
            np.r_[0.75, STAMPS[:-1] + np.diff(STAMPS) / 2],
            np.r_[STAMPS[:-1] + np.diff(STAMPS) / 2, 1459.75],
        ]
    ),
}


@pytest.mark.parametrize("fault", BAD_BOUNDS)
def test_bad_bounds_give_way_to_good_stamps(read, fault):
    with pytest.warns(cs.InputWarning, match=r"run\.nc: its time bounds .* set aside") as caught:
        runs = read(with_bounds(MONTHS, BAD_BOUNDS[fault]))
    assert (runs["year"].values.tolist(), len(caught)) == ([1850, 1851, 1852, 1853], 1)
    assert_reads_as(runs, TRUTH)


def test_good_bounds_outrank_useless_stamps(read):
    assert_reads_as(read(MONTHS.assign_coords(time=MONTHS["time"].copy(data=0 * STAMPS))), TRUTH)


def test_a_run_that_starts_in_the_middle_of_january_lacks_that_year(read):
    with pytest.warns(cs.InputWarning, match=r"dropped incomplete year\(s\) 1850\."):
        assert_reads_as(read(with_bounds(MONTHS, one_wrong(0, [14, 31]))), TRUTH[1:])


def test_short_bounds_in_a_file_for_each_month(tmp_path):
    short = with_bounds(MONTHS, BOUNDS - [0, 1]).assign_attrs(frequency="mon", variant_label="r1")
    for month in range(12):
        saved(short.isel(time=[month]), tmp_path / f"{month}.nc")
    with pytest.warns(cs.InputWarning, match="set aside"):
        assert_reads_as(cs.read_runs(tmp_path), TRUTH[:1])


def test_days_and_years_with_short_bounds(read):
    days = between(np.arange(366), "days since 1850-01-01", "noleap")
    with pytest.warns(cs.InputWarning, match="set aside"):
        runs = read(with_bounds(days, days["time_bnds"] - [0, 0.25]))
    assert_reads_as(runs, days["tas"].values.mean(axis=0, keepdims=True))
    years = between(np.arange(13) * 365, "days since 1850-01-01", "noleap")
    for bounds in (years["time"].values[:, None] + [-15, 15], years["time_bnds"] + 730):
        with pytest.warns(cs.InputWarning, match="set aside"):
            runs = read(with_bounds(years, bounds))
        assert runs["year"].values[0] == 1850
        assert_reads_as(runs, years["tas"])


DECEMBER_YEARS = between(
    [0, *(334 + 365 * np.arange(12)), 12 * 365], "days since 1850-01-01", "noleap"
)


def test_yearly_means_of_months_stamped_at_their_end(read):
    said = "dropped its short first and last steps, and its years run from December to November"
    with pytest.warns(cs.InputWarning, match=said) as caught:
        runs = read(DECEMBER_YEARS)
    assert (runs["year"].values[[0, -1]].tolist(), len(caught)) == ([1851, 1861], 1)
    assert_reads_as(runs, DECEMBER_YEARS["tas"][1:-1])
    with pytest.warns(cs.InputWarning, match="dropped incomplete"):
        assert_reads_as(read(DECEMBER_YEARS.drop_vars("time_bnds")), DECEMBER_YEARS["tas"][1:-1])


def test_the_short_ends_of_two_such_files_make_a_year(tmp_path):
    later = between(
        DECEMBER_YEARS["time_bnds"].values.ravel()[[0, *range(1, 26, 2)]],
        "days since 1862-01-01",
        "noleap",
        seed=1,
    )
    saved(DECEMBER_YEARS, tmp_path / "a.nc")
    saved(later, tmp_path / "b.nc")
    with pytest.warns(cs.InputWarning, match="December to November"):
        runs = cs.read_runs(tmp_path)
    joint = (31 * DECEMBER_YEARS["tas"].values[-1] + 334 * later["tas"].values[0]) / 365
    np.testing.assert_allclose(runs.sel(year=1862)[0], joint, atol=1e-4)


def test_years_from_july_keep_their_order_through_leap_years(read):
    julys = [cftime.datetime(1899 + year, 7, 2, calendar="standard") for year in range(13)]
    dataset = between(
        cftime.date2num(julys, "days since 1850-01-01"), "days since 1850-01-01", "standard"
    )
    with pytest.warns(cs.InputWarning, match="July to June"):
        assert_reads_as(read(dataset), dataset["tas"])


@pytest.mark.parametrize(
    ("calendar", "names"),
    [
        ("360_day", ["360", "360 day", "360_DAYS", "360d", "thirty_day_months", "uniform30day"]),
        ("noleap", ["365", "NOLEAP", "no leap", "no-leap", "365_day_calendar"]),
        ("all_leap", ["366", "allleap"]),
        ("proleptic_gregorian", ["Proleptic Gregorian", "ISO8601"]),
    ],
)
def test_other_names_of_calendars(read, calendar, names):
    dataset = monthly(1999, 2, calendar, "days since 0001-01-01")
    for name in names:
        dataset["time"].attrs["calendar"] = name
        runs = read(dataset)
        assert runs["year"].values.tolist() == [1999, 2000]
        assert_reads_as(runs, weighted_years(dataset))


def test_months_without_leap_days_under_the_wrong_calendar(read):
    dataset = monthly(1850, 12, "noleap", "days since 0001-01-01")
    dataset["time"].attrs["calendar"] = "gregorian"
    with pytest.warns(cs.InputWarning, match="read as noleap"):
        runs = read(dataset)
    assert runs["year"].values[0] == 1850
    assert_reads_as(runs, weighted_years(dataset))


AXES = {
    "years since, mid-month": with_time((COUNT + 0.5) / 12, units="years since 1850-1-1 00:00:00"),
    "years since, first days": with_time(BOUNDS[:, 0] / 365, units="years since 1850-01-01"),
    "years since, rounded": with_time((COUNT / 12).round(3).astype("f4"), units="yr since 1850"),
    "years since, month ends": with_time((COUNT + 1) / 12, units="years since 1850-01-01"),
    "years since, with bounds": with_bounds(
        with_time((COUNT + 1) / 12, units="years since 1850-01-01"), (COUNT[:, None] + [0, 1]) / 12
    ),
    "decimal years": with_time(1850 + (COUNT + 0.5) / 12, units="year"),
    "decimal years, no units": with_time((1850 + COUNT / 12).astype("f4")),
    "a calendar in the units": with_time(STAMPS, units="days since 1850-1-1 (noleap)", calendar=""),
    "a compact origin": with_time(STAMPS, units="days since 18500101"),
    "YYYYMMDD": with_time(YYYYMM * 100 + 1, "date"),
    "YYYYMMDD, in units of 1": with_time(YYYYMM * 100 + 1, "date", units="1"),
    "YYYYMM": with_time(YYYYMM),
    "YYYYMM, said": with_time(YYYYMM, units="YYYYMM"),
    "YYYYMMDDHH": with_time(YYYYMM * 10_000 + 1512),
    "CDO's months": with_time(YYYYMM + 0.5, units="month as %Y%m.%f"),
    "texts": with_time([f"{month // 100}-{month % 100:02d}" for month in YYYYMM]),
}


@pytest.mark.parametrize("axis", AXES)
def test_every_way_of_counting_months(read, recwarn, axis):
    runs = read(AXES[axis])
    assert (runs["year"].values.tolist(), recwarn.list) == ([1850, 1851, 1852, 1853], [])
    assert_reads_as(runs, TRUTH)


@pytest.mark.parametrize("order", [[1, 5], [5, 1]])
def test_era5s_releases_are_merged_and_the_final_one_wins(read, order):
    final, preliminary = MONTHS["tas"].copy(), MONTHS["tas"].copy()
    final[-2:], preliminary[:-3], preliminary[-3] = np.nan, np.nan, 250
    both = xr.concat([final, preliminary], "expver").assign_coords(expver=[1, 5])
    assert_reads_as(read(MONTHS.assign(tas=both.sel(expver=order).T).rename(tas="t2m")), TRUTH)


def test_era5_from_february_is_not_taken_for_stamps_at_month_ends(read):
    dataset = AXES["YYYYMMDD"].assign_coords(expver=("date", ["0001"] * 48))
    with pytest.warns(cs.InputWarning, match="1850, 1853"):
        assert_reads_as(read(dataset.isel(date=slice(1, 37))), TRUTH[1:3])


@pytest.mark.parametrize(
    ("make", "cut", "said"),
    [(monthly, 24, "1850-1851 .*step 25 of 96"), (annual, 2, "1850-1851 .*step 3 of 8")],
)
def test_an_axis_that_starts_again(read, make, cut, said):
    first, second = make(n_years=6, seed=1), make(n_years=6, seed=2)
    with pytest.raises(cs.InputError, match=rf"^run\.nc: its own time axis repeats {said}"):
        read(xr.concat([first.isel(time=slice(cut)), second], "time"))
    again = read(xr.concat([second.isel(time=slice(cut)), second], "time"))
    assert_reads_as(again, read(second))


@pytest.mark.parametrize("narrow", [(181, 349), (15, 349), (167, 198)])
@pytest.mark.parametrize("part", [slice(8, None), slice(3), slice(3, None)])
@pytest.mark.filterwarnings("ignore:.*time bounds")
def test_merged_annual_means_that_different_tools_averaged(read, narrow, part):
    dataset = between(365 * np.arange(13), "days since 1850-01-01", "noleap")
    bounds = dataset["time_bnds"].values
    bounds[part] = bounds[part, :1] + narrow
    assert_reads_as(read(dataset), dataset["tas"])
