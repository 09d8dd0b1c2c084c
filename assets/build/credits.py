"""Write CREDITS.md from sources.toml: python assets/build/credits.py"""

import climsketch_assets
from climsketch.credits import FILES, SOURCES

PATH = climsketch_assets.DIRECTORY / "CREDITS.md"
PAGE = """\
# Credits

<!-- Written by assets/build/credits.py. Edit sources.toml, and run that. -->

climsketch implements Castruccio, S. and Stein, M. L. (2013), Global space-time models for climate
ensembles, *Annals of Applied Statistics* 7(3), 1593-1611, doi:10.1214/13-AOAS656.

## Sources

The page has this list too, under Model, "Sources and licences".

| Gives | Credit | Licence |
|---|---|---|
{sources}

If you pass on data under [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/), keep its
credit. [CC BY-SA 4.0](https://creativecommons.org/licenses/by-sa/4.0/) also asks that you pass it
on, changed or not, under that same licence. A saved scenario in calendar years holds RCMIP's
history, so it and each result of it name RCMIP. "Published figures" are a few numbers quoted from
a report.

## Bundled files

The scripts in `assets/build/` make every one. No climate-model output is bundled: the emulators
hold only fitted parameters, per-cell summary statistics and global-mean series. A file has the
licences of its sources. If one of them is share-alike, the whole file is, and the others keep
their credit.

| File | Holds | Sources | Licence |
|---|---|---|---|
{files}

## In the tests

`tests/support/left-out-ssps.csv` is from RCMIP 5.1.0 (CC BY-SA 4.0). The tests also read
ACCESS-ESM1-5 (CC BY 4.0; CSIRO; coarsened by Climate-REF/ref-sample-data; WCRP CMIP6), and sample
files from NCAR/geocat-datafiles, NCAR/ldcpy, Ouranosinc/xclim-testdata and iris-sample-data (UK
Open Government Licence). None of those is part of the project.
"""


def page() -> str:
    sources = [f"| {each.gives} | {each.credit} | {each.licence} |" for each in SOURCES.values()]
    files = []
    for name, file in FILES.items():
        named = "; ".join(source.brief.split(", doi:")[0] for source in file.sources) or "None"
        files.append(f"| `{name}` | {file.holds} | {named} | {file.licence} |")
    return PAGE.format(sources="\n".join(sources), files="\n".join(files))


if __name__ == "__main__":
    PATH.write_text(page(), encoding="utf-8")
