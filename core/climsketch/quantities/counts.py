"""The quantities that are counted from a place's observed climate, as it warms."""

from climsketch.credits import cite
from climsketch.quantities.record import TODAY, Count, Quantity

FINENESS = (
    "Today's climate is fitted to stations at 0.5°, and at the place's own height. Its change is "
    "the climate models', at about 300 km."
)
_DAYS_CAVEAT = (
    "It leaves out humidity, a city's own added heat, and any change in day-to-day weather."
)
OBSERVED_CREDIT = cite("Today's climate", "era5", "stations", "geonames", "terrain")


def _counted(name: str, words: str, count: Count, limit: float, **others: object) -> Quantity:
    usual = {
        "unit": "days year-1",
        "symbol": "days a year",
        "reference": TODAY,
        "decimals": 0,
        "directions": ("more", "fewer"),
        "mask": "the sea",
        "palette": "amount",
        "least_axis": 5,
        "grain": "At a town itself; for an area, over its people.",
        "caveat": _DAYS_CAVEAT,
        "credit": OBSERVED_CREDIT,
    }
    return Quantity(name, words, count=count, limit=limit, **usual | others)  # type: ignore[arg-type]


_DEGREE_DAYS = {"unit": "K day", "symbol": "°C days a year", "least_axis": 50}
COUNTS = (
    _counted(
        "hot_days",
        "hot days",
        Count("high", True, 35, "days that reach {}", others=(30, 25, 40)),
        365,
    ),
    _counted(
        "warm_nights",
        "warm nights",
        Count("low", True, 20, "nights that stay above {}", others=(25,)),
        365,
    ),
    _counted(
        "frost_days", "frost days", Count("low", False, 0, "nights below {}"), 365, palette="cold"
    ),
    _counted(
        "cooling_degree_days",
        "cooling degree days",
        Count("mean", True, 18, "cooling degree days above {}"),
        6000,
        **_DEGREE_DAYS,
    ),
    _counted(
        "heating_degree_days",
        "heating degree days",
        Count("mean", False, 18, "heating degree days below {}"),
        10000,
        palette="cold",
        **_DEGREE_DAYS,
    ),
    _counted(
        "people_in_heat",
        "people in heat",
        Count("high", True, 35, "people with 30 or more days a year that reach {}", least_days=30),
        1e7,
        unit="1",
        symbol="people",
        least_axis=1000,
        caveat="It counts today's people where they live now, and leaves out a growing population, "
        "humidity, a city's own added heat, and any change in day-to-day weather.",
    ),
)
