"""What the browser needs in order to draw emissions, of CO2 and of other gases."""

import numpy as np

from climsketch import limits
from climsketch.physics.gases import GASES, Gas
from climsketch.scenarios import best_estimate, history, pathways


def carbon_cycle() -> dict[str, object]:
    return {
        "centre": best_estimate.parameters(),
        "ladder": best_estimate.LADDER,
        "partingYear": best_estimate.PARTING_YEAR,
        "history": pathways.DEFAULT_OTHER_FORCING,
        "limits": [limits.MIN_CO2_PPM, limits.MAX_CO2_PPM],
        "measured": {
            "first": pathways.FIRST_YEAR,
            "co2": history.measured_co2().to_numpy(),
            "within": best_estimate.AS_MEASURED_PPM,
        },
        "record": {kind: history.plausible(kind) for kind in ("co2", "emissions")},
        "gases": [_gas(gas) for gas in GASES.values()],
    }


def _gas(gas: Gas) -> dict[str, object]:
    return {
        "name": gas.name,
        "header": gas.header,
        "unit": gas.unit,
        "effect": gas.effect,
        "memory": gas.memory,
        "natural": gas.natural,
        "perRoot": gas.per_root,
        "perMt": gas.per_mt,
        "isAerosol": gas.is_aerosol,
        "most": gas.most,
        "tenths": {
            name: np.rint(10 * pathways.gases(name)[gas.name].to_numpy()).astype(np.int16)
            for name in pathways.FUTURES
        },
    }
