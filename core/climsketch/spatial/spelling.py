"""Names and coordinates as people type them. The page's `gazetteer/spelling.js` does the same."""

import re
import unicodedata

# Letters that Unicode does not take apart into a base and an accent, and signs inside a word.
_PLAIN = str.maketrans(
    dict(zip("øłđðıħəς", "olddihaσ", strict=True))
    | {"ß": "ss", "æ": "ae", "œ": "oe", "þ": "th", "&": " and ", "'": "", "’": "", "‘": "", "`": ""}
)
_WORD = re.compile(r"[^\W_]+")
_NUMBER = r"[0-9]+(?:\.[0-9]*)?|\.[0-9]+"
_ANGLE = rf"([+-]?)({_NUMBER})(?: ?°(?: ?({_NUMBER}) ?'(?: ?({_NUMBER}) ?(?:\"|''))?)?)?"
_BETWEEN = r"(?: ?[,;/] ?| )"
_SIGNS = str.maketrans("−–º˚′’″”()[]", "--°°''\"\"    ")
_POINTS = [
    re.compile(rf"(){_ANGLE}(){_BETWEEN}(){_ANGLE}()"),
    re.compile(rf"(){_ANGLE} ?([NSEW]){_BETWEEN}?(){_ANGLE} ?([NSEW])"),
    re.compile(rf"([NSEW]) ?{_ANGLE}(){_BETWEEN}?([NSEW]) ?{_ANGLE}()"),
]


def words_of(text: str) -> list[str]:
    """In lower case and without accents or punctuation. "Saint" is "st"."""
    letters = unicodedata.normalize("NFKD", text).lower()
    if not letters.isascii():
        unseen = ("Mn", "Mc", "Me", "Lm", "Cf")
        letters = "".join(c for c in letters if unicodedata.category(c) not in unseen)
    return _WORD.findall(letters.translate(_PLAIN).replace("saint", "st"))


def folded(text: str) -> str:
    return "".join(words_of(text))


def edits_between(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped with the next."""
    earlier: list[int] = []
    last = list(range(len(b) + 1))
    for i, letter in enumerate(a, 1):
        row = [i]
        for j, other in enumerate(b, 1):
            cost = min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (letter != other))
            swapped = i > 1 and j > 1 and letter == b[j - 2] and other == a[i - 2]
            row.append(min(cost, earlier[j - 2] + 1) if swapped else cost)
        earlier, last = last, row
    return last[-1]


def typed_point(text: str) -> tuple[float, float] | None:
    """Latitude and longitude from "38.7, -9.1", "38.7°N 9.1°W" or "38°43′N 9°08′W"."""
    plain = " ".join(text.translate(_SIGNS).upper().split())
    if "." not in plain and len(re.findall(r"[0-9],[0-9]", plain)) == 2:
        plain = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", plain)
    match = next(filter(None, (form.fullmatch(plain) for form in _POINTS)), None)
    if match is None:
        return None
    angles = {}
    for half, unmarked in [(match.groups("")[:6], "N"), (match.groups("")[6:], "E")]:
        before, sign, degrees, minutes, seconds, after = half
        letter = before or after or unmarked
        sixtieths = [float(minutes or 0), float(seconds or 0)]
        if max(sixtieths) >= 60 or (sign == "-" and letter in "SW"):
            return None
        size = float(degrees) + sixtieths[0] / 60 + sixtieths[1] / 3600
        angles[letter in "NS"] = -size if sign == "-" or letter in "SW" else size
    return (angles[True], angles[False]) if len(angles) == 2 else None


def point_name(lat: float, lon: float) -> str:
    return f"{abs(lat):g}°{'S' if lat < 0 else 'N'} {abs(lon):g}°{'W' if lon < 0 else 'E'}"
