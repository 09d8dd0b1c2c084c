"""Each quantity's record and data. All but the first travel only when they are asked for."""

from climsketch.quantities.record import AGREEMENT, Quantity
from climsketch.quantities.selection import Selection
from climsketch.response.base import Response
from climsketch_dashboard.packets.sea import sea_field
from climsketch_dashboard.style.scales import count_stops


def record_of(quantity: Quantity) -> dict[str, object]:
    return {
        "name": quantity.name,
        "words": quantity.words,
        "label": quantity.label,
        "symbol": quantity.symbol or quantity.unit,
        "isTemperature": quantity.is_temperature,
        "isLength": quantity.is_length,
        "isShare": quantity.is_share,
        "decimals": quantity.decimals,
        "reference": quantity.reference if quantity.has_fixed_reference else None,
        "seasons": quantity.seasons,
        "rise": quantity.rise,
        "directions": quantity.directions,
        "amountUnit": quantity.amount and quantity.amount.unit,
        "scarceBelow": quantity.amount.scarce_below if quantity.amount else None,
        "count": _count_of(quantity),
        "parts": _parts_of(quantity),
        "mask": quantity.mask,
        "agreement": quantity.agreement,
        "leastAgreement": AGREEMENT,
        "palette": quantity.palette,
        "limit": quantity.limit,
        "leastAxis": quantity.least_axis,
        "grain": quantity.grain,
        "caveat": f"{quantity.omits} {quantity.caveat}".strip(),
        "credit": quantity.credit,
    }


def _count_of(quantity: Quantity) -> dict[str, object] | None:
    if (count := quantity.count) is None or quantity.limit is None:
        return None
    return {
        "words": count.words,
        "thresholds": count.thresholds,
        "inDegrees": count.of == "mean",
        "leastDays": count.least_days,
        "stops": count_stops(quantity.limit).tolist(),
    }


def _parts_of(quantity: Quantity) -> dict[str, object] | None:
    if not quantity.parts:
        return None
    return {
        "words": quantity.parts,
        "omits": quantity.omits,
        "assessedUntil": quantity.assessed_until,
    }


def field_of(response: Response, selection: Selection) -> dict[str, object]:
    portable = response.portable_field(selection)
    return {
        "quantity": record_of(selection.quantity),
        "season": selection.season,
        "threshold": selection.threshold if selection.quantity.count else None,
        "hasWeather": selection.has_weather,
        **(sea_field(portable, response.grid) if selection.quantity.parts else portable),
    }
