"""Temperature units, checked against the values themselves."""

import re

from climsketch.errors import InputError, warn

# For each scale: spellings, the global means it can plausibly show, and (scale, offset) to kelvin.
_SCALES = {
    "K": ({"k", "kelvin", "kelvins"}, (200.0, 350.0), (1.0, 0.0)),
    "°C": ({"c", "celsius", "centigrade"}, (-15.0, 42.0), (1.0, 273.15)),
    "°F": ({"f", "fahrenheit"}, (35.0, 110.0), (5 / 9, 273.15 - 32 * 5 / 9)),
}
_COLDEST_ALOFT = 160.0  # K: the upper air is colder than any surface
_ANOMALY_BELOW = 4.0  # no Earth-like field in °C has both its mean and its spread under this


def scale_named(units: object) -> str | None:
    bare = re.sub(r"degrees?|deg|[°º_ .]", "", str(units).lower())
    return next((scale for scale, (spellings, *_) in _SCALES.items() if bare in spellings), None)


def names_no_scale(units: object) -> bool:
    return re.fullmatch(r"(deg(rees?)?)?", "" if units is None else str(units).lower()) is not None


def look_like_anomalies(mean: float, spread: float) -> bool:
    return max(abs(mean), spread) < _ANOMALY_BELOW


def to_kelvin(
    units: object, mean: float, spread: float, where: str, *, aloft: bool = False
) -> tuple[float, float]:
    """(scale, offset) for a field with this label, global mean and spatial s.d."""
    label = scale_named(units)
    fitting = [scale for scale, (_, (low, high), _) in _SCALES.items() if low <= mean <= high]
    said = f"is labelled {str(units)!r}" if units is not None else "has no units"
    if look_like_anomalies(mean, spread):
        raise InputError(
            f"its temperature averages {mean:.2g} and hardly varies over the globe: these look "
            "like anomalies, or another quantity. Use absolute temperatures, or add the "
            "climatology that they depart from."
        )
    if aloft and label and fitting != ["K"]:
        scale, offset = _SCALES[label][2]
        if _COLDEST_ALOFT < mean * scale + offset < 273.15:
            return scale, offset
    if label in fitting:
        return _SCALES[str(label)][2]
    if fitting == ["K"] and (label or names_no_scale(units)):
        warn(f"{where}: the temperature {said} but averages {mean:.0f}, so it was read as kelvin.")
        return _SCALES["K"][2]
    raise InputError(
        f"its temperature {said} but averages {mean:.4g}. Check that it is a temperature, and set "
        "its units attribute to K, degC or degF, whichever is true."
    )
