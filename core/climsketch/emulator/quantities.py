"""What an emulator can be asked for, and how each answer is labelled."""

from dataclasses import dataclass

from climsketch.errors import InputError
from climsketch.response.earth_field import DESERT_MM_A_YEAR, SEASON_DAYS, VARIABLES

SEASON_NAMES = {"annual": "annual", "DJF": "December-February", "JJA": "June-August"}
FORCED_ONLY = "Forced change only: there is no model of weather for precipitation or for seasons."


@dataclass(frozen=True)
class Quantity:
    variable: str = "tas"
    season: str = "annual"

    @classmethod
    def named(cls, variable: object, season: object) -> "Quantity":
        """In any case."""
        variables, seasons = ({name.lower(): name for name in x} for x in (VARIABLES, SEASON_DAYS))
        if not isinstance(variable, str) or variable.lower() not in variables:
            raise InputError(
                f"There is no variable {variable!r}. Use 'tas' for temperature or 'pr' for "
                "precipitation."
            )
        if not isinstance(season, str) or season.lower() not in seasons:
            raise InputError(f"There is no season {season!r}. Use 'annual', 'DJF' or 'JJA'.")
        return cls(variables[variable.lower()], seasons[season.lower()])

    @property
    def has_weather(self) -> bool:
        return self == ANNUAL_TEMPERATURE

    @property
    def words(self) -> str:
        what = "precipitation" if self.variable == "pr" else "temperature"
        return f"{SEASON_NAMES[self.season]} {what}"

    @property
    def attrs(self) -> dict[str, str]:
        if self.has_weather:
            return {"long_name": "Near-surface air temperature anomaly", "units": "K"}
        shared = {"season": self.season, "comment": FORCED_ONLY}
        if self.variable == "tas":
            return shared | {
                "standard_name": "air_temperature_anomaly",
                "long_name": f"Forced change in {self.words} from 1850-1900",
                "units": "K",
            }
        return shared | {
            "long_name": f"Forced change in {self.words} from 1995-2014",
            "units": "%",
            "comment": f"{FORCED_ONLY} Missing before 1995, and on maps where under "
            f"{DESERT_MM_A_YEAR:g} mm a year falls.",
        }


ANNUAL_TEMPERATURE = Quantity()


def unavailable(quantity: Quantity, emulator: str, *, by_method: bool) -> InputError:
    if by_method:
        return InputError(
            f"The paper's method has no {quantity.words}: it models annual temperature only. Use "
            "the extended method."
        )
    return InputError(
        f"{emulator} has no {quantity.words}: it was fitted to annual temperature only. The "
        "emulator 'earth' has precipitation and seasons."
    )
