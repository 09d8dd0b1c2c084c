"""Refit the bundled emulators.

    python assets/build/emulators.py [ipsl] [pcm] [synthetic] --data FOLDER

FOLDER holds the climate-model runs in ipsl/ and pcm/; CREDITS.md says where they come from.
"""

import argparse
from pathlib import Path
from typing import Any

import climsketch as cs
import climsketch_assets
from climsketch.emulator.storage import FITTED
from climsketch.runs import synthetic


def ipsl(data: Path) -> dict[str, Any]:
    def joined(scenario: str, members: str) -> tuple[cs.Scenario, Any]:
        parts = [data / "ipsl" / f"*_{part}_{members}i1*" for part in ("historical", scenario)]
        return cs.Scenario.named(scenario), cs.read_runs(parts)

    return {
        "training": [joined("ssp585", "r[12]")],
        "held_out": [joined("ssp126", "r1")],
        "name": "IPSL-CM6A-LR",
        "credit": (
            "IPSL-CM6A-LR, CC BY 4.0: Boucher et al., doi:10.22033/ESGF/CMIP6.1534 and .1532; "
            "processed by Brunner et al., doi:10.5281/zenodo.3734128; coarsened by the MESMER "
            "project; WCRP CMIP6."
        ),
    }


def pcm(data: Path) -> dict[str, Any]:
    def cases(scenario: str, *numbers: int) -> list[tuple[cs.Scenario, Any]]:
        runs = cs.read_runs([data / "pcm" / f"*.B06.{number}.*" for number in numbers])
        return [(cs.Scenario.named(scenario), runs.assign_attrs(model="NCAR PCM"))]

    return {
        "training": cases("historical", 57, 59, 60, 61),
        "held_out": cases("hist-nat", 66, 67),
        "name": "NCAR Parallel Climate Model",
        "credit": "NCAR Parallel Climate Model, from NCAR/geocat-datafiles (Apache-2.0).",
    }


def demonstration(_: Path) -> dict[str, Any]:
    pairs = {n: (cs.Scenario.named(n), synthetic.demo_runs(n)) for n in synthetic.SCENARIOS}
    return {
        "held_out": [pairs.pop(synthetic.HELD_OUT)],
        "training": list(pairs.values()),
        "control": synthetic.demo_runs(synthetic.CONTROL),
        "credit": synthetic.CREDIT,
    }


STUDIES = dict(zip(FITTED, (ipsl, pcm, demonstration), strict=True))

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Refit the bundled emulators.")
    parser.add_argument("names", nargs="*", default=FITTED, help=", ".join(FITTED))
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--no-rivals", action="store_true", help="skip the slow model comparison")
    arguments = parser.parse_args()
    for name in arguments.names:
        emulator = cs.fit(**STUDIES[name](arguments.data), compare=not arguments.no_rivals)
        emulator.save(climsketch_assets.EMULATORS / f"{name}.nc")
        print(emulator)
