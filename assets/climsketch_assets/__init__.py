"""Data that ships with climsketch. CREDITS.md says where each file comes from."""

from pathlib import Path

DIRECTORY = Path(__file__).parent
PATHWAYS = DIRECTORY / "pathways.csv"
GEOGRAPHY = DIRECTORY / "geography.nc"
COASTLINES = DIRECTORY / "coastlines.json"
PLACES = DIRECTORY / "places.json"
CITIES = DIRECTORY / "cities.json"
OBSERVED = DIRECTORY / "observed.csv"
EMULATORS = DIRECTORY / "emulators"
