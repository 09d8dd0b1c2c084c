"""Concentrations as monitoring networks and scenario databases publish them. Values are made up."""

import pytest

import climsketch as cs
from support.scenario_samples import EQUIVALENTS, EXPECTED, IAMC, POINTS, workbook

SEASON = [3, 4, 2, 1, 1, 1, -1, -1, -1, -2, -4, -3]
MONTHS = [
    (year, month, year + (month - 0.5) / 12, 400 + 2 * (year - 2015) + SEASON[month - 1])
    for year in (2015, 2016, 2017)
    for month in range(1, 13)
]
NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
MONTHLY = {
    "year,month,decimal,average,average_unc,trend,trend_unc": "{0},{1},{2:.3f},{3},0.1,399,0.1",
    "year,month,decimal date,average,deseasonalized,ndays,sdev,unc":
        "{0},{1},{2:.4f},{3},399,-1,-9.99,-0.99",
    "# CO2 in ppm\n#  decimal monthly de-season #days\n#  date average alized":
        " {0} {1} {2:.4f} {3} 399 28",
    "#  decimal average interpolated trend\n#  date (season corr)":
        "{0}  {1}  {2:.3f}  {3}  1  399",
    "# year month decimal average average_unc trend": "  {0}  {1}  {2:.3f}  {3}  0.1  399",
    "Jahr;Monat;CO2": "{0};{1};{3},0",
    "month,year,co2": "{4},{0},{3}",
    "date,co2": "{0}-{1:02}-15,{3}",
    "Date,CO2": "{0}-{1:02},{3}",
    "time,ppm": "{2:.4f},{3}",
    "Month,CO2": "{4} {0},{3}",
}  # fmt: skip
LONG = "model,scenario,region,variable,unit,year,value\n"
CONCENTRATION = "Atmospheric Concentrations|CO2"


def monthly(header, months=MONTHS):
    return "\n".join([header, *(MONTHLY[header].format(*m, NAMES[m[1] - 1]) for m in months)])


def rows(labels, points=POINTS):
    return "".join(f"{labels},{year},{value}\n" for year, value in points)


def co2(text, years, **options):
    return cs.Scenario.parse(text, **options).co2.sel(year=years).values.tolist()


@pytest.mark.parametrize("header", MONTHLY)
def test_months_are_averaged(header):
    assert co2(monthly(header), [2015, 2016, 2017]) == [400, 402, 404]


@pytest.mark.parametrize("header", list(MONTHLY)[:3])
def test_a_year_with_a_month_missing_or_marked_missing_is_left_out(header):
    months = [(2014, 12, 2014.958, 390), *MONTHS]
    months[18] = (*months[18][:3], -99.99)
    with pytest.warns(cs.InputWarning, match="missing: 2014, 2016"):
        assert co2(monthly(header, months), [2015, 2016, 2017]) == [400, 402, 404]


def test_weeks_are_averaged_and_too_few_months_are_refused():
    weeks = [
        f"{year} {month} {day} {date:.4f} {ppm} 7 398.1"
        for year, month, date, ppm in MONTHS
        for day in (1, 8, 15, 22)
    ]
    assert co2("\n".join(weeks), [2015, 2017]) == [400, 404]
    with pytest.raises(cs.InputError, match=r"monthly.*annual means"):
        cs.Scenario.parse(monthly("date,co2", MONTHS[:18]))


@pytest.mark.parametrize(
    ("separator", "years"), [(",", "v YEARS/GAS >"), ("   ", "YEARS"), ("  ", "v YEARS/GAS >")]
)
def test_the_rcp_files_give_co2_and_not_its_equivalents(separator, years):
    table = [
        ["NOTE:", "CO2EQ aggregates all forcing, from 1765 to 2500"],
        ["THISFILE_FIRSTYEAR", "2020"],
        ["COLUMN:", 1, 2, 3, 4],
        ["UNITS:", "ppm", "ppm", "ppm", "ppb"],
        [years, "CO2EQ", "KYOTO-CO2EQ", "CO2", "CH4"],
        *([year, ppm + 40, ppm + 60, ppm, 1800] for year, ppm in POINTS),
    ]
    text = "\r".join(separator.join(map(str, row)) for row in table)
    assert cs.Scenario.parse(text) == EXPECTED
    with pytest.raises(cs.InputError, match="CO₂-equivalent"):
        cs.Scenario.parse(text, select="CO2EQ")


def test_a_long_iamc_table_gives_the_worlds_concentration():
    text = LONG + rows("M,custom,World,Emissions|CO2,Mt CO2/yr")
    text += rows(f"M,custom,World,{CONCENTRATION}-equivalent,ppm", [(2020, 500), (2100, 900)])
    text += rows("M,custom,World,Atmospheric Concentrations|CH4,ppb")
    text += rows(f"M,custom,Asia,{CONCENTRATION},ppm", [(2020, 420), (2100, 600)])
    text += rows(f"M,custom,World,{CONCENTRATION},ppm", [*POINTS, (2030, "NA")])
    assert cs.Scenario.parse(text) == cs.Scenario.parse(text, select="value") == EXPECTED


def test_the_years_of_a_long_table_may_be_headed_period():
    text = LONG.replace("year", "period") + rows(f"M,custom,World,{CONCENTRATION},ppm")
    assert cs.Scenario.parse(text) == EXPECTED


def test_a_margin_a_row_of_totals_and_labels_typed_differently_change_nothing():
    text = LONG + rows(f"M,custom,World,{CONCENTRATION},ppm") + ",,,,,Total,2109.95"
    text = text.replace("M,custom,World", "m,custom,WORLD.", 1)
    assert cs.Scenario.parse("\n".join(f",{line}" for line in text.splitlines())) == EXPECTED


def test_labels_part_rows_only_where_years_repeat():
    joined = "scenario,year,co2\n" + rows("past", POINTS[:1]) + rows("plan", POINTS[1:])
    assert cs.Scenario.parse(joined) == EXPECTED
    two = "scenario,year,co2\n" + rows("custom") + rows("low", [(2020, 414), (2100, 400)])
    assert cs.Scenario.parse(two, select="custom") == EXPECTED
    with pytest.raises(cs.InputError, match=r"series are: custom, low\."):
        cs.Scenario.parse(two)


PERCENTILES = {"A|5.0th": 420, "A|50.0th": 450, "A|95.0th": 480, "B|50.0th": 445}
WIDE_ROWS = [
    ["M", "Plan", "World", f"Diagnostics|{CONCENTRATION}|{name} Percentile", "ppm",
     414, "", 470, ppm]
    for name, ppm in PERCENTILES.items()
]  # fmt: skip
SEVERAL = {
    "wide": IAMC + "\n".join(",".join(map(str, row)) for row in WIDE_ROWS),
    "xlsx": workbook([IAMC.strip().split(","), *WIDE_ROWS]),
    "long": LONG + "".join(rows(",".join(r[:5]), [(2020, 414), (2100, r[-1])]) for r in WIDE_ROWS),
}


@pytest.mark.parametrize("form", SEVERAL)
def test_several_rows_are_listed_by_what_differs_and_each_can_be_selected(form):
    with pytest.raises(cs.InputError) as refusal:
        cs.Scenario.parse(SEVERAL[form])
    for name, ppm in PERCENTILES.items():
        assert f"Plan {name} Percentile" in str(refusal.value)
        for select in (name, f"Plan {name} Percentile"):
            assert co2(SEVERAL[form], [2100], select=select) == [ppm]
    assert co2(SEVERAL[form], [2100], select="5.0th") == [420]
    with pytest.raises(cs.InputError, match=r"are: Plan A.50.0th Percentile, Plan B.50.0th \w+\."):
        cs.Scenario.parse(SEVERAL[form], select="50.0th")


def test_rows_that_differ_only_in_a_further_column_or_not_at_all_can_be_told_apart():
    head = IAMC.replace("Unit,", "Unit,Quantile,")
    text = head + "".join(
        f"M,S,World,{CONCENTRATION},ppm,{q},414,,470,{400 + q}\n" for q in (5, 95)
    )
    assert co2(text, [2100], select="S 95") == [495]
    assert co2(text.replace(",95,", ",5,"), [2100], select="line 3") == [495]


LAYOUTS = {
    "heading": "year,{}\n2020,500\n2050,580",
    "row of units": "year,value\n,{}\n2020,500\n2050,580",
    "column of units": "year,value,unit\n2020,500,{0}\n2050,580,{0}",
    "title": "Concentration, {}\n\nyear,value\n2020,500\n2050,580",
    "comment": "# Concentration, {}\n2020,500\n2050,580",
    "two rows": "Year,2020,2050\n{},500,580",
    "wide variable": IAMC + "M,S,World,{},ppm,500,520,580,600",
    "wide unit": IAMC + f"M,S,World,{CONCENTRATION},{{}},500,520,580,600",
    "long variable": LONG + rows("M,S,World,{0},ppm"),
    "long unit": LONG + rows(f"M,S,World,{CONCENTRATION},{{0}}"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_co2_equivalent_is_never_read(layout):
    for words in EQUIVALENTS:
        for select in (None, "value"):
            with pytest.raises(cs.InputError, match="is CO₂-equivalent"):
                cs.Scenario.parse(LAYOUTS[layout].format(words), select=select)


@pytest.mark.parametrize(
    "text",
    ["2020,500 ppm CO2e\n2050,580 ppm CO2e", "Units: ppm CO2-eq\nyear,co2\n2020,500\n2050,580"],
)
def test_nor_is_it_read_when_only_the_cells_or_the_title_say_so(text):
    with pytest.raises(cs.InputError, match="is CO₂-equivalent"):
        cs.Scenario.parse(text)


@pytest.mark.parametrize(
    "title",
    ["# CO2 only, not CO2e", "Meeting the 550 ppm CO2-eq target", "Low emissions", "Net 5 Gt CO2",
     "# Global Greenhouse Gas Reference Network", "# scenario: custom"],
)  # fmt: skip
def test_a_title_about_something_else_does_not_spoil_a_column_of_co2(title):
    assert cs.Scenario.parse(f"{title}\nyear,co2\n" + rows("")[1:].replace("\n,", "\n")) == EXPECTED


@pytest.mark.parametrize(
    "top",
    [
        "# N2O in ppb\nyear,mean",
        "# CH4 in ppb, measured with CO2\nyear,mean",
        "year,methane",
        "year,CO2 forcing",
        "year,Mt CO2/day",
    ],
)
def test_another_quantity_is_not_taken_for_co2(top):
    with pytest.raises(cs.InputError, match="is not a CO₂ concentration"):
        cs.Scenario.parse(f"{top}\n2020,333\n2021,334")
