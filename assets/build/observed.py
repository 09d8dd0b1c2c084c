"""Make observed.csv: NASA GISTEMP's global mean, as warming since 1850-1900.

python assets/build/observed.py
"""

import tempfile
from pathlib import Path

import pandas as pd
from sources import unpack_npm

import climsketch_assets

# GISTEMP starts in 1880, so it is tied to the IPCC's assessed warming of 1995-2014.
ASSESSED_1995_2014 = 0.85
PUBLISHED = {2024: 1.51, 2025: 1.39}  # Indicators of Global Climate Change

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        package = unpack_npm("vega-datasets@3.3.1", Path(scratch))
        record = pd.read_csv(package / "data" / "global-temp.csv", index_col="year")["temp"]
    record += ASSESSED_1995_2014 - record.loc[1995:2014].mean()
    record = pd.concat([record, pd.Series(PUBLISHED)]).rename_axis("year").rename("warming")
    record.to_csv(climsketch_assets.OBSERVED, float_format="%.3f")
