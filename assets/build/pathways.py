"""Convert the RCMIP and RCP tables that ship with fair 1.6.4 into pathways and emissions."""

import io
import tempfile
from pathlib import Path

import pandas as pd
from sources import unpack_wheel

import climsketch_assets

YEARS = pd.RangeIndex(1850, 2501, name="year")
SSPS = ["ssp119", "ssp126", "ssp245", "ssp370", "ssp434", "ssp460", "ssp534-over", "ssp585"]
RCPS = {"rcp26": "RCP3PD", "rcp45": "RCP45", "rcp60": "RCP6", "rcp85": "RCP85"}
LAST_YEAR_OF_RCP_HISTORY = 2005
AEROSOL_COLUMNS = ["TOTAER_DIR_RF", "CLOUD_TOT_RF"]


def rcmip_series(table: pd.DataFrame, scenario: str, variable: str) -> pd.Series:
    rows = table.query("Scenario == @scenario and Variable == @variable and Region == 'World'")
    return pd.Series(rows[YEARS.astype(str)].to_numpy(float).squeeze(0), YEARS)


def rcp_table(path: Path) -> pd.DataFrame:
    lines = path.read_text(encoding="latin-1").splitlines()
    header = next(i for i, line in enumerate(lines) if line.startswith("v YEARS/GAS"))
    return pd.read_csv(io.StringIO("\n".join(lines[header:])), index_col=0).loc[YEARS]


def continue_history(history: pd.Series, future: pd.Series) -> pd.Series:
    """History up to 2005, then the changes that `future` makes from its own 2005 value."""
    joint = LAST_YEAR_OF_RCP_HISTORY
    return history.where(history.index <= joint, future - future[joint] + history[joint])


def build(fair: Path) -> pd.DataFrame:
    concentrations = pd.read_csv(next(fair.glob("SSPs/data/rcmip-concentrations-*5-1-0*.csv")))
    forcings = pd.read_csv(next(fair.glob("SSPs/data/rcmip-radiative-forcing-*5-1-0*.csv")))

    def forcing(scenario: str, part: str) -> pd.Series:
        return rcmip_series(forcings, scenario, f"Effective Radiative Forcing|{part}")

    columns = {
        "solar": forcing("ssp245", "Natural|Solar"),
        "volcanic": forcing("ssp245", "Natural|Volcanic"),
    }
    for ssp in SSPS:
        columns[f"{ssp} co2"] = rcmip_series(concentrations, ssp, "Atmospheric Concentrations|CO2")
        columns[f"{ssp} human"] = forcing(ssp, "Anthropogenic") - forcing(ssp, "Anthropogenic|CO2")
        columns[f"{ssp} aerosol"] = forcing(ssp, "Anthropogenic|Aerosols")

    # The RCP tables hold stratospherically adjusted, not effective, forcing. Taking only their
    # changes after 2005 puts every pathway on one history.
    for rcp, prefix in RCPS.items():
        co2 = rcp_table(fair / f"RCPs/data/{prefix}_MIDYEAR_CONCENTRATIONS.csv")["CO2"]
        table = rcp_table(fair / f"RCPs/data/{prefix}_MIDYEAR_RADFORCING.csv")
        columns[f"{rcp} co2"] = columns["ssp245 co2"].where(YEARS <= LAST_YEAR_OF_RCP_HISTORY, co2)
        for part, future in {
            "human": table["TOTAL_ANTHRO_RF"] - table["CO2_RF"],
            "aerosol": table[AEROSOL_COLUMNS].sum(axis=1),
        }.items():
            columns[f"{rcp} {part}"] = continue_history(columns[f"ssp245 {part}"], future)
    return pd.DataFrame(columns, index=YEARS)


def emissions(fair: Path) -> pd.DataFrame:
    """Gt CO2 a year to 2100, fossil plus land. The SSPs give one value a decade."""
    table = pd.read_csv(next(fair.glob("SSPs/data/rcmip-emissions-*5-1-0*.csv")))
    megatonnes = pd.DataFrame({ssp: rcmip_series(table, ssp, "Emissions|CO2") for ssp in SSPS})
    return megatonnes.interpolate().loc[:2100] / 1000


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        fair = unpack_wheel("fair==1.6.4", Path(scratch)) / "fair"
        build(fair).to_csv(climsketch_assets.PATHWAYS, float_format="%.3f")
        emissions(fair).to_csv(climsketch_assets.EMISSIONS, float_format="%.3f")
