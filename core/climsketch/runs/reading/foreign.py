"""Files that hold model output in a form that must first be unpacked or converted."""

from pathlib import Path

GRIB = "it is a GRIB file. Convert it with `cdo -f nc copy`."
ARCHIVE = "it is not a NetCDF file but a compressed archive. Unpack it."

_ARCHIVES = (b"PK", b"\x1f\x8b", b"BZh", b"\xfd7zX", b"7z\xbc\xaf", b"\x28\xb5\x2f\xfd", b"Rar!")
_TAR = slice(257, 262)
_GRIB_SUFFIXES = {".grib", ".grib1", ".grib2", ".grb", ".grb1", ".grb2"}
# These are packed as archives are, and unpacking them would not help.
_DOCUMENTS = {".xlsx", ".docx", ".pptx", ".ods", ".odt", ".npz", ".csv", ".txt", ".log"}


def refusal_of(path: Path) -> str | None:
    """`GRIB` or `ARCHIVE`, by the file's first bytes."""
    with path.open("rb") as stream:
        head = stream.read(_TAR.stop)
    # A bulletin's heading may stand before the first message.
    if head.startswith(b"GRIB") or (path.suffix.lower() in _GRIB_SUFFIXES and b"GRIB" in head):
        return GRIB
    is_packed = head.startswith(_ARCHIVES) or head[_TAR] == b"ustar"
    return ARCHIVE if is_packed and _DOCUMENTS.isdisjoint(map(str.lower, path.suffixes)) else None
