"""What the page needs of the sea besides its field: the land to paint over it, and the shores."""

from functools import cache
from typing import Any

import numpy as np
import scipy

from climsketch.metrics.ipcc import IPCC_SEA_LEVEL
from climsketch.spatial.geography import bundled_raster
from climsketch.spatial.grid import Grid
from climsketch.spatial.shores import stored_shores
from climsketch_dashboard.packets.encoding import pack


def sea_field(portable: dict[str, Any], grid: Grid) -> dict[str, object]:
    """Cells with no sea take the nearest that has, so that colours are smooth up to the coast."""
    dry, raster = portable["masked"].astype(bool), Grid.of(bundled_raster())
    nearest = scipy.ndimage.distance_transform_edt(dry, return_distances=False, return_indices=True)
    lakes = dry[np.ix_(grid.band_of(raster.lat), grid.column_of(raster.lon))]
    land = np.roll(bundled_raster()["land"].values | lakes, raster.lon.size // 2, axis=1)
    return portable | {
        "masked": None,
        "maps": [each[tuple(nearest)] for each in portable["maps"][: len(portable["drivers"])]],
        "land": _raster(np.packbits(land, axis=1)),
        "assessed": {
            name: [[year, *values] for year, values in years.items()]
            for name, years in IPCC_SEA_LEVEL.items()
        },
    }


@cache
def shores_packet() -> bytes:
    stored = stored_shores()
    return pack(
        stored
        | {
            "gauges": stored["gauges"].tolist(),
            "numbers": list(stored["numbers"]),
            "sites": stored["sites"].astype(np.int32),
            "coastal": _raster(stored["coastal"]),
        }
    )


def _raster(bits: np.ndarray) -> dict[str, object]:
    return {"rows": len(bits), "bits": bits}
