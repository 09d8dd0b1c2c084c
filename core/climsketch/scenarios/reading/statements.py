"""What a user may say of a table, where the table does not say it or says it wrongly."""

from dataclasses import dataclass

from climsketch.errors import InputError
from climsketch.scenarios.reading import series_kinds
from climsketch.scenarios.reading.series_kinds import SeriesKind

KINDS = {"concentration": SeriesKind.CONCENTRATION, "emissions": SeriesKind.EMISSIONS}
UNITS = ("ppm", "Gt CO2/yr", "Mt CO2/yr", "kt CO2/yr", "t CO2/yr", "Gt C/yr", "Mt C/yr")


@dataclass(frozen=True)
class Stated:
    select: str | None = None
    sheet: str | None = None
    kind: str | None = None
    unit: str | None = None

    def __post_init__(self) -> None:
        for name, text in vars(self).items():
            if not isinstance(text, str | None):
                raise InputError(f"{name} must be text, not {text!r}.")
        if self.kind is not None and self.kind not in KINDS:
            raise InputError(f"kind is 'concentration' or 'emissions', not {self.kind[:40]!r}.")
        if self.kind and self.unit and KINDS[self.kind] is not self.series_kind:
            raise InputError(f"{self.unit!r} is not a unit of {self.kind}. Change one of the two.")
        if self.unit is not None and self.series_kind is None:
            raise InputError(
                f"{self.unit[:40]!r} is not a unit of CO₂ that is known. "
                f"Use one of {', '.join(UNITS)}."
            )

    @property
    def series_kind(self) -> SeriesKind | None:
        if self.unit is None:
            return KINDS.get(self.kind or "")
        unit = self.unit.lower().replace("₂", "2")
        kind = series_kinds.kind_of("", unit)
        is_whole = series_kinds.PPM.search(unit) or series_kinds.mass_in("", unit)
        return kind if is_whole and kind in KINDS.values() else None
