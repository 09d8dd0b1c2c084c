"""A table of 20 scenarios x 1,000 sites x 3 quantities, from files to a file.

    python benchmarks/tables.py [--variables tas pr hot_days] [--ending .csv]

The scenarios and sites are SYNTHETIC: each scenario has its own CO2, methane and sulphur, and each
site is a town's position. The figures are those of a whole `climsketch table` process.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SCENARIOS, SITES = 20, 1_000
TARGET_SECONDS, TARGET_GB = 30.0, 1.0


def write_inputs(folder: Path) -> None:
    import numpy as np

    from climsketch.spatial.gazetteer import gazetteer

    rows = ["Model,Scenario,Region,Variable,Unit,2025,2050,2100"]
    for number, share in enumerate(np.linspace(0, 2, SCENARIOS)):
        for gas, unit, today in (("CO2", "CO2", 41e3), ("CH4", "CH4", 390), ("Sulfur", "SO2", 80)):
            values = ",".join(f"{today * part:.1f}" for part in (1, (1 + share) / 2, share))
            rows.append(f"Toy,Plan {number},World,Emissions|{gas},Mt {unit}/yr,{values}")
    (folder / "plans.csv").write_text("\n".join(rows))
    places = gazetteer()
    towns = np.random.default_rng(0).choice(np.arange(len(places.areas), places.lat.size), SITES)
    sites = (f"Site {n},{places.lat[at]:.3f},{places.lon[at]:.3f}" for n, at in enumerate(towns))
    (folder / "sites.csv").write_text("\n".join(["name,lat,lon", *sites]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variables", nargs="+", default=["tas", "pr", "hot_days"])
    parser.add_argument("--ending", default=".csv")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_inputs(folder)
        command = ["table", "--scenario", "plans.csv", "--places", "sites.csv", "--variable"]
        command += [*given.variables, "-o", f"table{given.ending}"]
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, "-m", "climsketch", *command], cwd=folder)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        sys.exit("The command failed.")
    gigabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    print(f"{seconds:.1f} s, of which {usage.ru_utime + usage.ru_stime:.1f} s of processor time")
    print(f"{gigabytes:.2f} GB at most. The targets are {TARGET_SECONDS:g} s and {TARGET_GB:g} GB.")
    if seconds > TARGET_SECONDS or gigabytes > TARGET_GB:
        sys.exit("A target was missed.")


if __name__ == "__main__":
    main()
