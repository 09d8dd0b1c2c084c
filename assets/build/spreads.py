"""Simulate the widths of the bundled emulators' bands. Run it after changing one, or the places.

python assets/build/spreads.py
"""

import shutil

import numpy as np

import climsketch as cs
import climsketch_assets
from climsketch.emulator.storage import BUNDLED
from climsketch.metrics.spread import estimate_spread
from climsketch.metrics.stored_spread import spread_file
from climsketch.spatial.places import place_weights


def main() -> None:
    shutil.rmtree(climsketch_assets.SPREADS, ignore_errors=True)
    climsketch_assets.SPREADS.mkdir()
    for name in BUNDLED:
        emulator = cs.load(name)
        model, weights = emulator.variability["extended"], place_weights(emulator.grid)
        np.savez_compressed(spread_file(model, weights), **vars(estimate_spread(model, weights)))


if __name__ == "__main__":
    main()
