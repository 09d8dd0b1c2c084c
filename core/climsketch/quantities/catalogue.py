"""The quantities that climsketch knows. An emulator's file may bring records of its own."""

from climsketch.quantities.record import Amount, Quantity
from climsketch.quantities.seasons import SEASONS

TEMPERATURE = Quantity(
    "tas",
    "temperature",
    "K",
    seasons=tuple(SEASONS),
    rise="Warming",
    weather=True,
    standard_name="air_temperature_anomaly",
    long_name="Near-surface air temperature anomaly",
)
PRECIPITATION = Quantity(
    "pr",
    "precipitation",
    "%",
    reference=(1995, 2014),
    seasons=tuple(SEASONS),
    decimals=0,
    directions=("wetter", "drier"),
    amount=Amount("mm", "lwe_thickness_of_precipitation_amount", scarce_below=100.0),
    mask="desert",
    agreement="sign",
    palette="rain",
    limit=80,
    least_axis=5,
)

QUANTITIES = {quantity.name: quantity for quantity in (TEMPERATURE, PRECIPITATION)}
DEFAULT_VARIABLE = TEMPERATURE.name
