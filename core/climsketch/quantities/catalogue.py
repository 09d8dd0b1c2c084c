"""The quantities that climsketch knows. An emulator's file may bring records of its own."""

from climsketch.credits import cite
from climsketch.quantities.counts import COUNTS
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

_NOT_A_LAND_REGION = "the sea, remote islands or Antarctica"
_BY_REGION = "It is known only as land means of 44 IPCC regions."
_OF_REGIONS = "By IPCC region."
_EXTREMES_CREDIT = cite("Extremes", "cmip6-extremes")
HOTTEST_DAY = Quantity(
    "hottest_day",
    "hottest day",
    "K",
    reference=(1995, 2014),
    mask=_NOT_A_LAND_REGION,
    agreement="sign",
    caveat=f"The highest temperature of a typical year, without a city's own heat. {_BY_REGION}",
    credit=_EXTREMES_CREDIT,
    grain=_OF_REGIONS,
)
HEAVY_RAIN = Quantity(
    "heavy_rain",
    "heavy rain",
    "%",
    reference=(1995, 2014),
    decimals=0,
    directions=("heavier", "lighter"),
    mask=_NOT_A_LAND_REGION,
    agreement="sign",
    palette="rain",
    limit=40,
    least_axis=5,
    caveat=f"The wettest day of a typical year; brief cloudbursts may grow faster. {_BY_REGION}",
    credit=_EXTREMES_CREDIT,
    grain=_OF_REGIONS,
)
SOIL_MOISTURE = Quantity(
    "soil_moisture",
    "soil moisture",
    "1",
    reference=(1995, 2014),
    symbol="s.d.",
    directions=("wetter", "drier"),
    mask=_NOT_A_LAND_REGION,
    agreement="sign",
    palette="rain",
    limit=4,
    least_axis=1,
    caveat="The year's mean through the whole soil, in standard deviations between years. The "
    f"models disagree widely, above all over frozen ground and deserts. {_BY_REGION}",
    credit=_EXTREMES_CREDIT,
    grain=_OF_REGIONS,
)
EXTREMES = (HOTTEST_DAY, HEAVY_RAIN, SOIL_MOISTURE)

SEA_LEVEL = Quantity(
    "sea_level",
    "sea level",
    "m",
    reference=(1995, 2014),
    decimals=0,
    rise="Rise",
    mask="land",
    palette="sea",
    limit=3.2,
    least_axis=0.5,
    caveat="It is mean sea level, and says nothing of surges or of which streets flood. After 2150 "
    "it is beyond the IPCC's projections, and the ice sheets no longer quicken.",
    credit=cite("Sea level", "ar6-sea"),
    parts=(
        "warmer water",
        "glaciers",
        "Greenland",
        "Antarctica",
        "water from land",
        "currents",
        "the land's motion",
    ),
    omits="The range leaves out a collapse of ice cliffs and shelves, for which the IPCC cannot "
    "rule out nearly 2 m by 2100.",
    assessed_until=2150,
)

QUANTITIES = {
    quantity.name: quantity
    for quantity in (TEMPERATURE, PRECIPITATION, *EXTREMES, *COUNTS, SEA_LEVEL)
}
DEFAULT_VARIABLE = TEMPERATURE.name
