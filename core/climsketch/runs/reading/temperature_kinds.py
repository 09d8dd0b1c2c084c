"""What a temperature variable is the temperature of, where that is not the air near the surface."""

import re

import xarray as xr

USUAL = "near-surface air temperature"
# These names promise it. The general ones after them also stand for the air at any level.
_NEAR_SURFACE = ["tas", "trefht", "t2m", "2t", "temp2", "t2", "t_2m", "t_ref", "tmp2m", "tsurf2m"]
AIR_TEMPERATURES = [*_NEAR_SURFACE, "air_temperature", "air"]

_MAXIMUM, _MINIMUM = f"daily maximum {USUAL}", f"daily minimum {USUAL}"
# For each quantity: the names that it goes by, and the words that describe it.
_OTHERS = {
    _MAXIMUM: (r"tasmax.*|trefhtmx|trefmxav|mx2t\d*|t2?m?_?max.*|tmx|tx", r"\bmax(imum)?\b"),
    _MINIMUM: (r"tasmin.*|trefhtmn|trefmnav|mn2t\d*|t2?m?_?min.*|tmn|tn", r"\bmin(imum)?\b"),
    "dew-point temperature": (r"tdps|d2m|2d|dew2", r"dew ?point"),
    "wet-bulb temperature": (r"twb", r"wet ?bulb"),
    "sea surface temperature": (r"tos|sst|tsw", r"sea surface"),
    "sea water temperature": (r"thetao", r"sea water|ocean"),
    "soil temperature": (r"tsl|tsoi|stl\d", r"\bsoil\b"),
    "potential temperature": (r"theta", r"potential"),
    "surface (skin) temperature": (r"ts|skt|tsk|t_surf", r"\bskin\b|radiative|^surface temp"),
}
_SAYS_NEAR_SURFACE = re.compile(
    r"near surface|surface air|air surface|screen|reference height|\b(2|1\.5) ?(m|met(er|re)s?)\b"
)
_EXTREME_IN_TIME = re.compile(r"\btime: +(maximum|minimum)")
_LEVEL_IN_NAME = re.compile(r"(?:t|ta|temp|air)_?([1-9]\d[05]|50|1000)(?:hpa|mb)?")
_HECTOPASCALS = {"pa": 0.01, "hpa": 1, "mb": 1, "mbar": 1, "millibar": 1, "millibars": 1}
_LEVEL_NAME = re.compile(r"p?lev(el)?s?\d*|.*pressure.*|isobaric.*|model_level.*|depth.*|p")
_HIGHEST_SCREEN = 10.0  # metres


def with_branding(data: xr.DataArray, branding: str) -> xr.DataArray:
    """CMIP7 calls the daily extremes tas too, and tells them apart as in "tmaxavg-h2m-hxy-u"."""
    if not (extreme := re.search(r"(?:^|_)t(max|min)(?:avg)?-\w+-\w+-", branding)):
        return data
    return data.assign_attrs(cell_methods=f"time: {extreme[1]}imum")


def other_quantity(data: xr.DataArray) -> str:
    """The quantity and its variable in words, or "" if nothing says that it is not the usual."""
    name = str(data.name)
    found = _quantity(name.lower(), data)
    return found and f"{found} ({name})"


def is_surely_usual(data: xr.DataArray) -> bool:
    return str(data.name).lower() in AIR_TEMPERATURES or bool(
        _SAYS_NEAR_SURFACE.search(_description(data))
    )


def is_aloft(quantity: str) -> bool:
    return bool(re.search(r"air temperature (at|above) ", quantity))


def has_known_name(name: str) -> bool:
    known = (re.fullmatch(names, name.lower()) for names, _ in _OTHERS.values())
    return name.lower() in AIR_TEMPERATURES or any(known)


def _description(data: xr.DataArray) -> str:
    said = f"{data.attrs.get('long_name', '')} {data.attrs.get('standard_name', '')}"
    return re.sub(r"[_-]", " ", said).strip().lower()


def _quantity(name: str, data: xr.DataArray) -> str:
    by_name = [each for each, (names, _) in _OTHERS.items() if re.fullmatch(names, name)]
    if by_name:
        return by_name[0]
    if extreme := _EXTREME_IN_TIME.search(str(data.attrs.get("cell_methods", ""))):
        return f"{extreme[1]} {USUAL if is_surely_usual(data) else 'temperature'}"
    said = _description(data)
    if name in _NEAR_SURFACE:
        return _despite_its_name(data, said)
    level = _level(name, data, said)
    for quantity, (_, words) in _OTHERS.items():
        if re.search(words, said) and not (name in AIR_TEMPERATURES and "skin" in quantity):
            return f"{quantity.replace('near-surface ', '')} {level}" if level else quantity
    if level:
        return f"air temperature {level}"
    return "air temperature above the surface" if name == "ta" and not is_surely_usual(data) else ""


def _despite_its_name(data: xr.DataArray, said: str) -> str:
    """People rename a field to tas. A scalar level, unlike a dimension, may be another field's."""
    extremes = [each for each in (_MAXIMUM, _MINIMUM) if re.search(_OTHERS[each][1], said)]
    level = _level("", data.drop_vars([key for key in data.coords if key not in data.dims]), said)
    if extremes:
        return extremes[0]
    return f"air temperature {level}" if level.endswith("hPa") else ""


def _level(name: str, data: xr.DataArray, said: str) -> str:
    """Such as "at 500 hPa", from a coordinate with one value, or else from the names."""
    heights = []
    for key, coordinate in data.coords.items():
        if coordinate.size != 1 or coordinate.dtype.kind not in "iuf":
            continue
        value, units = coordinate.values.item(), str(coordinate.attrs.get("units", "")).lower()
        if re.match(r"height|alt|z$", str(key)) and units in ("m", "meter", "meters", "metres", ""):
            if value <= _HIGHEST_SCREEN:
                return ""
            heights.append(f"at {value:g} m")
        elif units in _HECTOPASCALS and str(key).lower() != "p0":
            heights.append(f"at {value * _HECTOPASCALS[units]:g} hPa")
        elif (
            _LEVEL_NAME.fullmatch(str(key).lower())
            and value
            and not _SAYS_NEAR_SURFACE.search(said)
        ):
            heights.append(f"at {key} {value:g}")
    if named := _LEVEL_IN_NAME.fullmatch(name) or re.search(r"(\d+) ?(?:hpa|mb)", said):
        heights.append(f"at {named[1]} hPa")
    return heights[0] if heights else ""
