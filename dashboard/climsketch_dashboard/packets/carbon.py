"""What the browser needs in order to draw emissions."""

from climsketch import limits
from climsketch.scenarios import best_estimate, pathways


def carbon_cycle() -> dict[str, object]:
    return {
        "centre": best_estimate.parameters(),
        "ladder": best_estimate.LADDER,
        "partingYear": best_estimate.PARTING_YEAR,
        "history": pathways.DEFAULT_OTHER_FORCING,
        "limits": [limits.MIN_CO2_PPM, limits.MAX_CO2_PPM],
    }
