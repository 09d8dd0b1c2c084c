"""Data that ships with climsketch. sources.toml says where each file comes from."""

from pathlib import Path

DIRECTORY = Path(__file__).parent
SOURCES = DIRECTORY / "sources.toml"
PATHWAYS = DIRECTORY / "pathways.csv"
EMISSIONS = DIRECTORY / "emissions.csv"
GASES = DIRECTORY / "gases.csv"
MEASURED_CO2 = DIRECTORY / "measured_co2.csv"
CARBON_CYCLE = DIRECTORY / "carbon_cycle.json"
GEOGRAPHY = DIRECTORY / "geography.nc"
COASTLINES = DIRECTORY / "coastlines.json"
PLACES = DIRECTORY / "places.json"
GAZETTEER = DIRECTORY / "gazetteer/places.json.gz"
STATES = DIRECTORY / "gazetteer/states.npz"
PEOPLE = DIRECTORY / "gazetteer/people.npz"
HEIGHTS = DIRECTORY / "heights.nc"
CLIMATE = DIRECTORY / "climate.nc"
STATION_CHECKS = DIRECTORY / "station_checks.nc"
OBSERVED = DIRECTORY / "observed.csv"
OBSERVED_CHANGE = DIRECTORY / "observed_change.npz"
EMULATORS = DIRECTORY / "emulators"
SPREADS = DIRECTORY / "spreads"
