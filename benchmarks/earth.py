"""Print earth's checks, as in docs/how-it-works/validation.md.

Those against maps are made with the emulator.
"""

import numpy as np
import pandas as pd

import climsketch as cs
from climsketch.climate.checks import station_checks
from climsketch.metrics import assessed
from climsketch.response.earth.response import EarthResponse


def show(title: str, table: pd.DataFrame | pd.Series) -> None:
    print(f"\n{title}\n{table.round(3).to_string()}")


if __name__ == "__main__":
    earth = cs.load("earth")
    response, summaries = earth.response["extended"], earth.summaries
    assert isinstance(response, EarthResponse)
    show("Global warming (K)", assessed.warming_table(response))
    show("2015-2024 (K)", assessed.record_table(response).loc[slice(*assessed.RECENT)].mean())
    show("Precipitation over land (%)", assessed.land_rain_table(response))
    for variable in ("tas", "tas_DJF", "tas_JJA", "pr", "pr_DJF", "pr_JJA"):
        scores, names = summaries[f"left_out_{variable}"], ["rmse", "yardstick", "coverage"]
        show(
            f"Left out, {variable}",
            scores[[*names, "n_runs", "n_models"]].to_dataarray().to_series(),
        )
        for by in ("pathway", "family"):
            show(f"By {by}", scores[[f"{by}_{name}" for name in names]].to_dataframe())
    show("A pathway left out too, or CMIP5", summaries["further"].to_dataframe())
    show("Seasons (K per K)", summaries["seasons"].drop_dims("region").to_dataframe())
    weather = summaries["weather"]
    show("Global s.d. (K)", weather.sel(region="world", drop=True).to_dataframe())
    ratios = (weather[["earth", "pcm"]] / weather["models"]).drop_sel(region="world").to_dataframe()
    show("Regional s.d. over the models'", ratios.groupby("years").quantile([0.05, 0.5, 0.95]))
    show("Share within a factor 1.3", (np.log(ratios).abs() <= np.log(1.3)).groupby("years").mean())
    regions = summaries["observed_regions"].to_dataframe()
    inside = regions["observed"].between(regions["lower"], regions["upper"])
    show(f"GISTEMP: {inside.sum()} of {inside.size} trends inside. Outside:", regions[~inside])
    show("S.d. over GISTEMP's", regions["sd_ratio"].quantile([0.05, 0.5, 0.95]))
    show("Today's climate at stations", station_checks().drop_dims(["lat", "lon"]).to_dataframe())
    show("Cells against GISTEMP", earth.validation.drop_dims(["lat", "lon"]).to_dataframe())
