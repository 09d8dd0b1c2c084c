"""Print the validation tables and sensitivities that the bundled emulators store."""

import climsketch as cs
from climsketch.emulator.methods import METHODS
from climsketch.emulator.storage import FITTED

COLUMNS = ["scenario", "held_out", "rmse", "bias", "median_index", "coverage", "total_coverage"]

if __name__ == "__main__":
    for name in FITTED:
        emulator = cs.load(name)
        table = emulator.validation.drop_dims(["lat", "lon"]).to_dataframe()
        print(emulator, table[COLUMNS].round(3).to_string(), sep="\n")
        for method in METHODS:
            transient, equilibrium = emulator.sensitivity(method)
            print(f"{method}: transient {transient:.2f} K, equilibrium {equilibrium:.2f} K")
