"""Methane and sulphur against what they were not fitted to, for docs/how-it-works/gases.md."""

import sys
from pathlib import Path

import numpy as np

import climsketch as cs

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.gas_checks import LEFT_OUT, NAMES, as_reported, cooling_by_a_cut, forcing_error

WAYS: dict[str, dict] = {
    "CO2 alone, from 2015": {},
    "with both gases": {"methane": 1, "sulphur": 1},
    "from 2020, a value a decade": {"first": 2020, "step": 10, "methane": 1, "sulphur": 1},
    "from 2005, another inventory": {"first": 2005, "step": 10, "methane": 0.85, "sulphur": 1.2},
}


def with_published_forcing(name: str) -> cs.Scenario:
    """The same CO2 emissions, under RCMIP's own other forcing and aerosols."""
    lines = as_reported(name).to_csv().splitlines()
    header, *rows = (line.split(",") for line in lines if not line.startswith('"#'))
    published = LEFT_OUT.loc[name]
    for row in rows[2015 - 1850 :]:
        row[2:4] = published.loc[int(row[0]), ["other", "aerosol"]].astype(str)
    return cs.Scenario.parse("\n".join(map(",".join, [header, *rows])))


def main() -> None:
    earth = cs.load("earth")

    def in_2100(scenario: cs.Scenario) -> float:
        return float(earth.global_mean(scenario).sel(year=2100))

    published = np.array([in_2100(with_published_forcing(name)) for name in NAMES])
    print(f"RMS error of other forcing in 2020-2100, W/m², for {', '.join(NAMES)}")
    for title, options in WAYS.items():
        scenarios = [as_reported(name, **options) for name in NAMES]
        errors = [forcing_error(*pair) for pair in zip(NAMES, scenarios, strict=True)]
        misses = np.array([in_2100(scenario) for scenario in scenarios]) - published
        print(
            f"  {title:<30}{np.round(errors, 2)}, mean {np.mean(errors):.3f} (target 0.15); "
            f"warming in 2100 {np.sqrt(np.mean(misses**2)):.2f} K RMS"
        )
    print(f"30 % less methane by 2030 cools 2050 by {cooling_by_a_cut(earth):.3f} K (0.08-0.14)")
    for name in ("current-policies", "pledges"):
        print(f"{name}: {in_2100(cs.Scenario.named(name)):.2f} K in 2100")


if __name__ == "__main__":
    main()
