"""Make gases.csv and measured_co2.csv, and print the fit that physics/gases.py holds.

python assets/build/gases.py DATA_FOLDER

It also writes the five SSPs that the fit leaves out, for the tests and benchmarks/other_gases.py.
"""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from pathways import RCPS, SSPS, YEARS, continue_history, rcmip_series, rcp_table
from sources import unpack_wheel

import climsketch_assets
from climsketch.physics.gases import GASES, Departure
from climsketch.scenarios.best_estimate import LADDER

LEFT_OUT = ["ssp434", "ssp460", "ssp534-over", "ssp370-lowNTCF-aerchemmip", "ssp370-lowNTCF-gidden"]
LEFT_OUT_FILE = Path(__file__).parents[2] / "tests/support/left-out-ssps.csv"
# Each gas's variable in RCMIP, its column in the RCP tables, and that column's factor.
SOURCES = {"methane": ("CH4", "CH4", 1.0), "sulphur": ("Sulfur", "SOx", 64.066 / 32.065)}
MT_PER_PPB = 2.84
FITTED_YEARS = slice(2020, 2100)


class Rcmip:
    def __init__(self, fair: Path) -> None:
        self._emissions, self._forcings = (
            pd.read_csv(next(fair.glob(f"SSPs/data/rcmip-{kind}-*5-1-0*.csv")))
            for kind in ("emissions", "radiative-forcing")
        )

    def emitted(self, ssp: str, variable: str) -> pd.Series:
        return rcmip_series(self._emissions, ssp, f"Emissions|{variable}").interpolate()

    def gas(self, ssp: str, name: str) -> pd.Series:
        return self.emitted(ssp, SOURCES[name][0])

    def forcing(self, ssp: str, part: str = "") -> pd.Series:
        return rcmip_series(self._forcings, ssp, f"Effective Radiative Forcing{part}")


def emissions(rcmip: Rcmip, fair: Path) -> pd.DataFrame:
    """Mt a year. The RCPs are put on the SSPs' history, as their forcing is."""
    columns = {f"{ssp} {name}": rcmip.gas(ssp, name) for ssp in SSPS for name in GASES}
    for rcp, prefix in RCPS.items():
        table = rcp_table(fair / f"RCPs/data/{prefix}_EMISSIONS.csv")
        for name, (_, column, factor) in SOURCES.items():
            history = columns[f"ssp245 {name}"]
            columns[f"{rcp} {name}"] = continue_history(history, factor * table[column])
    return pd.DataFrame(columns, index=YEARS)


def slope(rcmip: Rcmip, name: str, part: str, term: str, *besides: str) -> float:
    """One term, from how the five main SSPs differ among themselves in that part of the forcing.

    `besides` are other emissions that drive the part too, and whose share is kept out of the term.
    """
    unit = replace(GASES[name], per_root=float(term == "per_root"), per_mt=float(term == "per_mt"))
    usual, causes, effects = rcmip.gas("ssp245", name), {}, {}
    for ssp in LADDER:
        box = Departure(unit, usual.iloc[0], usual.iloc[0])
        causes[ssp] = rcmip.gas(ssp, name).combine(usual, box.step)
        effects[ssp] = rcmip.forcing(ssp, f"|Anthropogenic|{part}")
    others = [{ssp: rcmip.emitted(ssp, variable) for ssp in LADDER} for variable in besides]
    design = np.column_stack([_differences(each) for each in (causes, *others)])
    return float(np.linalg.lstsq(design, _differences(effects))[0][0])


def _differences(series: dict[str, pd.Series]) -> np.ndarray:
    values = pd.DataFrame(series).loc[FITTED_YEARS].to_numpy()
    return (values - values.mean(1, keepdims=True)).ravel()


def print_fit(rcmip: Rcmip, measured: pd.DataFrame) -> None:
    ppb, emitted = measured["CH4"].loc[2015:2025], rcmip.gas("ssp245", "methane").loc[2015:2025]
    sources = MT_PER_PPB * (ppb.mean() / GASES["methane"].lifetime + ppb.diff().mean())
    print(f"methane natural {sources - emitted.mean():.0f}")
    print(f"methane per_root {slope(rcmip, 'methane', 'CH4', 'per_root'):.4f}")
    ozone = slope(rcmip, "methane", "Tropospheric Ozone", "per_mt", "NOx", "CO")
    water = slope(rcmip, "methane", "Other|CH4 Oxidation Stratospheric H2O", "per_mt")
    print(f"methane per_mt {ozone + water:.5f}")
    print(f"sulphur per_mt {slope(rcmip, 'sulphur', 'Aerosols', 'per_mt'):.4f}")


def left_out(rcmip: Rcmip) -> pd.DataFrame:
    tables = {
        ssp: pd.DataFrame(
            {
                "emissions": rcmip.emitted(ssp, "CO2") / 1000,
                **{name: rcmip.gas(ssp, name) for name in GASES},
                "other": rcmip.forcing(ssp) - rcmip.forcing(ssp, "|Anthropogenic|CO2"),
                "aerosol": rcmip.forcing(ssp, "|Anthropogenic|Aerosols"),
            }
        ).loc[2005:2100]
        for ssp in LEFT_OUT
    }
    return pd.concat(tables, names=["scenario"])


if __name__ == "__main__":
    measured = pd.read_csv(Path(sys.argv[1]) / "observed/gases.csv", index_col="year")
    measured["CO2"].loc[2015:].rename("co2").to_csv(climsketch_assets.MEASURED_CO2)
    with tempfile.TemporaryDirectory() as scratch:
        fair = unpack_wheel("fair==1.6.4", Path(scratch)) / "fair"
        rcmip = Rcmip(fair)
        emissions(rcmip, fair).to_csv(climsketch_assets.GASES, float_format="%.1f")
    left_out(rcmip).to_csv(LEFT_OUT_FILE, float_format="%.3f")
    print_fit(rcmip, measured)
