"""One scenario as people save it, and files that must be refused."""

import io

import openpyxl

import climsketch as cs

POINTS = [(2020, 414.25), (2050, 560.5), (2100, 1135.2)]
EXPECTED = cs.Scenario.from_co2(*zip(*POINTS, strict=True))
ROWS = "2020,414.25\n2050,560.5\n2100,1135.2\n"
PLAIN = "year,co2\n" + ROWS
IAMC = "Model,Scenario,Region,Variable,Unit,2020,2030,2050,2100\n"
CONCENTRATION = "Atmospheric Concentrations|CO2,ppm,414.25,,560.5,1135.2\n"
CARBON = 44.009 / 12.011
UNITS = {
    "Gt CO2/yr": 1, "GtCO₂": 1, "Pg CO2 yr-1": 1, "billion tonnes of CO2": 1, "gt_co2": 1,
    "Mt CO2/yr": 1e-3, "MtCO2/year": 1e-3, "million metric tons of carbon dioxide": 1e-3,
    "Mio. t CO2": 1e-3, "kt CO2": 1e-6, "tonnes CO2": 1e-9, "GtC/yr": CARBON, "Gt C": CARBON,
    "PgC": CARBON, "gigatonnes of carbon": CARBON, "Mt C/yr": CARBON / 1e3, "TgC": CARBON / 1e3,
    "Mt CO2-C": CARBON / 1e3, "Gt C02": 1, "10^6 t CO2": 1e-3,
}  # fmt: skip
EQUIVALENTS = [
    "CO2e", "CO₂-eq", "CO2 eq.", "co2_equiv", "CO2 (ppm-eq)", "CO2 (ppm CO2e)", "Equivalent CO2",
    "eqCO2", "CO2-Äquivalent", "CO2 équivalent", "GHG (ppm)", "Kyoto gases (Mt CO2/yr)",
    "emissions (GtCO2e/yr)", "emissions (Gt CO2-eq)", "GHG emissions (Gt CO2)", "MtCeq",
    "Emissions|Kyoto Gases (AR6-GWP100)",
]  # fmt: skip


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


SAME = {
    "plain": PLAIN,
    "no header": ROWS,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": PLAIN.encode("utf-16-be"),
    "Windows-1252": ("Année,CO2 (µmol/mol)\n" + ROWS).encode("cp1252"),
    "Windows-1251": ("Год,CO2\n" + ROWS).encode("cp1251"),
    "Shift JIS": ("年,濃度\n" + ROWS).encode("cp932"),
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "decimal commas": "Jahr;CO₂\n2020;414,25\n2050;560,5\n2100;1135,2",
    "quoted decimal commas": 'year,co2\n2020,"414,25"\n2050,"560,5"\n2100,"1135,2"',
    "thousands, English": 'year,co2\n"2,020",414.25\n"2,050",560.5\n"2,100","1,135.2"',
    "thousands, German": "sep=;\nyear;co2\n2020;414,25\n2050;560,5\n2100;1.135,2",
    "thousands, French": "year;co2\n2020;414,25\n2050;560,5\n2100;1\u202f135,2",
    "thousands, Swiss": "year;co2\n2020;414.25\n2050;560.5\n2100;1'135.2",
    "titles and comments": "My path, 2024\n\n# by hand\nYEAR , CO2\n\n"
    + ROWS
    + "# end\n,\nSource: me",
    "a row of units": "Year,Concentration\nyr,ppm\n" + ROWS,
    "descending": "2100,1135.2\n2050,560.5\n2020,414.25",
    "columns swapped": "CO2,Year\n414.25,2020\n560.5,2050\n1135.2,2100",
    "index column": ",year,co2\n0,2020,414.25\n1,2050,560.5\n2,2100,1135.2",
    "beside emissions": "year,CO2 emissions,CO2\n2020,400,414.25\n2050,300,560.5\n2100,200,1135.2",
    "with uncertainty": "year,mean,unc\n2020,414.25,0.1\n2050,560.5,0.1\n2100,1135.2,0.1",
    "pasted": "  year  co2 (ppm)\n 2020   414.25\n 2050\t560.5\n 2100  1135.2",
    "units in cells": "2020,414.25 ppm\n2050,560.5ppm\n2100,1135.2 PPM",
    "numpy.savetxt": "".join(f"{year:.18e} {ppm:.18e}\n" for year, ppm in POINTS),
    "dates": "date,co2\n2020-07-01,414.25\n15/07/2050,560.5\n2 Jul 2100,1135.2",
    "in two rows": "Year,2020,2050,2100\nCO2,414.25,560.5,1135.2",
    "IAMC": IAMC
    + "M,custom,World,Emissions|CO2,Mt CO2/yr,4000,3000,2000,1000\n"
    + "M,custom,World,Price|Carbon,US$2010/t,100,200,300,400\n"
    + "M,custom,World|Northern Hemisphere,Atmospheric Concentrations|CO2,ppm,416,,562,1137\n"
    + f"M,custom,World,{CONCENTRATION}",
    "xlsx": workbook(
        [["Read me"]], [["My path"], [], [None, "Year", "CO2"], *([None, *p] for p in POINTS)]
    ),
}


REFUSED = {
    "'co2 emissions.*not a CO₂ concentration": "year,CO2 emissions\n2030,400\n2050,500",
    "'co2 \\(ppb\\)' is not": "year,CO2 (ppb)\n2030,900\n2050,800",
    "'carbon gt/yr' is not": "year,carbon\n,Gt/yr\n2030,120\n2050,130",
    "'co2-eq.*is not": "year,CO2-eq (ppm)\n2030,520\n2050,600",
    "'Global emissions' is not": "Global emissions\n2030,400\n2050,500",
    "2020 is 9500.*look like emissions": "year,co2\n2020,9500\n2050,8000",
    "2030 is 9500.*look like emissions": "2030,9500\n2050,8000",
    "is 36.*not emissions": "2020,36\n2050,20",
    "mole fraction": "year,co2\n2020,0.000414\n2050,0.00056",
    "Line 3: CO₂ 'n/a' is not a number": "year,co2\n2020,414\n2050,n/a",
    "Line 1: CO₂ 'about 414' is not": "2020,about 414\n2050,560\n2100,600",
    "Line 3: '20S0' is not a year": "year,co2\n2020,414\n20S0,500\n2100,600",
    "heading '#REF!' is not a year": IAMC.replace("2020", "#REF!") + f"M,S,World,{CONCENTRATION}",
    "more cells than the header": "year,co2\n2020,414\n2100,1,135",
    "could be a decimal or a number of thousands": "year;co2\n0;1.135\n10;1.200",
    "one decimal mark": "year;co2\n2020;414.25\n2050;560,5",
    "no header to tell them apart": "2020,414,500\n2050,560,600",
    "code for a date": "date,co2\n44013,414\n44378,416",
    "2020 has two different values": "date,co2\n2020-01-15,414\n2020-02-15,415\n2021-01-15,416",
    "No years with CO₂": "",
    "old Excel": b"\xd0\xcf\x11\xe0" + bytes(100),
    "workbook cannot be read": SAME["xlsx"][:900],
    "newer format": "# format: 4\n" + PLAIN,
    "over 200,000 lines": "\n" * 200_001,
}
