"""The forcing agents besides CO2 that a scenario may give as emissions. Each is one box:

    B(t) = m B(t-1) + (1 - m) (E(t) + natural),    m = exp(-1 / lifetime),    F = a √B + b B

B is the burden, as the steady emission that would sustain it. Only differences of F are used.
`assets/build/gases.py` fits a and b, and makes each pathway's emissions.
"""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Gas:
    name: str
    formula: str  # its emissions are in Mt of this a year
    lifetime: float  # years; 0 for what rains out within the year
    natural: float  # Mt a year
    per_root: float  # a
    per_mt: float  # b, in W/m² for each Mt a year
    is_aerosol: bool  # whether a world scales it by its aerosol factor
    inventory_spread: float  # inventories of one year agree within this factor
    most: float  # Mt a year; anything more is a mistaken unit
    effect: str

    @property
    def header(self) -> str:
        """Of its column in a saved scenario."""
        return f"{self.name}_mt_{self.formula.lower()}_per_year"

    @property
    def unit(self) -> str:
        return f"Mt {self.formula.translate(str.maketrans('234', '₂₃₄'))} a year"

    @property
    def memory(self) -> float:
        return math.exp(-1 / self.lifetime) if self.lifetime else 0.0

    def forcing(self, burden: float) -> float:
        return self.per_root * math.sqrt(burden) + self.per_mt * burden


GASES = {
    gas.name: gas
    for gas in (
        Gas(
            name="methane",
            formula="CH4",
            lifetime=9.3,
            natural=215.0,
            per_root=0.0622,
            per_mt=0.00089,  # the ozone and stratospheric water that it makes
            is_aerosol=False,
            inventory_spread=1.3,
            most=5000.0,
            effect="Methane warms strongly, and leaves the air in about ten years.",
        ),
        Gas(
            name="sulphur",
            formula="SO2",
            lifetime=0.0,
            natural=0.0,
            per_root=0.0,
            per_mt=-0.0113,  # with the soot and smoke that are emitted beside it
            is_aerosol=True,
            inventory_spread=1.6,
            most=1000.0,
            effect="Sulphur makes a haze that cools, and rains out in days.",
        ),
    )
}


class Departure:
    """How much more a gas forces than under the usual emissions. Both start at rest."""

    def __init__(self, gas: Gas, emission: float, usual: float) -> None:
        self.gas = gas
        self._burdens = [emission + gas.natural, usual + gas.natural]

    def step(self, emission: float, usual: float) -> float:
        """W/m², after one more year of each."""
        gas, memory = self.gas, self.gas.memory
        self._burdens = [
            memory * burden + (1 - memory) * (source + gas.natural)
            for burden, source in zip(self._burdens, (emission, usual), strict=True)
        ]
        return gas.forcing(self._burdens[0]) - gas.forcing(self._burdens[1])
