"""Text and spreadsheets -> rows of cells, and cells -> numbers, however they were saved."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from climsketch import limits
from climsketch.errors import InputError, warn
from climsketch.files import PathLike

Row = tuple[int, list[str]]  # the line's number, and its cells

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a\0"))
_GROUPING = re.compile(r"(?<=\d)[ '’_](?=\d{3}(?!\d))")
_NUMBER = re.compile(r"[+-]?(\d[\d.,]*|[.,]\d+)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_SPACES = re.compile(r"(?<!\s)\s++(?![(\[])")  # a unit in brackets stays with its heading
_MAX_CELLS = 10_000_000
_MAX_LINES = 200_000
_MAX_CELL_CHARACTERS = 1_000
NAME_NOTE = "# scenario: "


@contextmanager
def opened(path: PathLike) -> Iterator[tuple[str, bytes]]:
    """A file's name without its ending, and its content. An error about it names the file."""
    file = Path(path).expanduser()
    try:
        with file.open("rb") as stream:
            content = stream.read(limits.MAX_SCENARIO_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}. Check the path.") from error
    try:
        yield file.stem, content
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from error


def decode(content: bytes, *, legacy: bool = True) -> str:
    """Text from bytes. A legacy code page is read as Windows-1252: digits are the same in all.

    Where letters matter too, `legacy=False` refuses one, since it cannot be told which it is.
    """
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    start = content[:200]
    if start.count(0) > len(start) / 4:
        little_endian = start[1::2].count(0) > start[::2].count(0)
        return content.decode("utf-16-le" if little_endian else "utf-16-be", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        if not legacy:
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(f"Line {line} is not UTF-8 text. Save it as UTF-8.") from error
        return content.decode("cp1252", errors="replace")


def sheets(
    content: str | bytes, evidence: Callable[[list[Row]], float], *, of_names: bool = False
) -> dict[str, list[Row]]:
    """A workbook's, by name. Text is one sheet with no name, split at whichever separator
    gives the most `evidence` of being the table that is wanted. `of_names` keeps text as it is
    written, and does not split it at spaces without cause.
    """
    clean = _trimmed if of_names else _clean
    if len(content) > limits.MAX_SCENARIO_BYTES:
        raise InputError(
            f"The file is over {limits.MAX_SCENARIO_BYTES // 10**6} MB. Keep only what is needed."
        )
    if isinstance(content, bytes):
        if content.startswith(b"PK\x03\x04"):
            return _workbook(content, clean)
        if content.startswith((b"\xd0\xcf\x11\xe0", b"CDF\x01", b"CDF\x02", b"\x89HDF")):
            raise InputError("This is an old Excel or a NetCDF file. Save it as CSV or xlsx.")
        if of_names and _is_legacy(content):
            warn("The file is not UTF-8, so some letters may be wrong. Save it as 'CSV UTF-8'.")
        content = decode(content)
    text = content.translate(_INVISIBLE)
    n_lines = max(text.count("\n"), text.count("\r"))
    if n_lines > _MAX_LINES or sum(map(text.count, "\t;,| ")) > _MAX_CELLS:
        raise InputError(
            f"The file has over {_MAX_LINES:,} lines or {_MAX_CELLS:,} cells. "
            "Keep only what is needed."
        )
    return {"": max(_splittings(text, clean, of_names), key=evidence)}


def _splittings(text: str, clean: Callable[[str], str], of_names: bool) -> Iterator[list[Row]]:
    for separator in "\t;,|":
        if separator in text:
            reader = csv.reader(
                io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True
            )
            try:
                yield [(reader.line_num, [clean(cell) for cell in cells]) for cells in reader]
            except csv.Error:
                continue
    lines = [(n, clean(line)) for n, line in enumerate(io.StringIO(text, newline=None), start=1)]
    if of_names:
        yield [(n, [line.strip('"')]) for n, line in lines]
    yield [(n, _SPACES.split(line)) for n, line in lines]


def _workbook(content: bytes, clean: Callable[[str], str]) -> dict[str, list[Row]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > 4 * limits.MAX_SCENARIO_BYTES:
            raise ValueError("it is too large")
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        found: dict[str, list[Row]] = {}
        cells_left = _MAX_CELLS // 2
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # some programs claim that every row is in use
            rows = found[sheet.title] = []
            for number, cells in enumerate(sheet.iter_rows(values_only=True), start=1):
                if (cells_left := cells_left - len(cells) - 1) < 0:
                    raise ValueError("it is too large")
                rows.append((number, ["" if c is None else clean(str(c)) for c in cells]))
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError(f"The workbook cannot be read ({error}). Save it again as CSV.") from error
    return found


def _is_legacy(content: bytes) -> bool:
    try:
        decode(content, legacy=False)
    except InputError:
        return True
    return False


def _trimmed(cell: str) -> str:
    """Without what keeps a spreadsheet from taking it for a number or a formula."""
    text = " ".join(cell[:_MAX_CELL_CHARACTERS].split())
    return re.sub(r"""^="(.*)"$|^'([=+@\d-].*)""", r"\1\2", text)


def _clean(cell: str) -> str:
    if cell.startswith(NAME_NOTE):
        return cell[:_MAX_CELL_CHARACTERS]
    text = unicodedata.normalize("NFKC", cell[:_MAX_CELL_CHARACTERS]).replace("−", "-").strip()
    if text[:1] == "–" and text[1:2].isdigit():  # a word processor's minus
        text = f"-{text[1:]}"
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.lstrip("'")


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if 0 <= column < len(cells) else ""


def digits(cell: str) -> str | None:
    """The cell without spaces or apostrophes between thousands, if it is written like a number."""
    text = _GROUPING.sub("", cell)
    return text if _NUMBER.fullmatch(text) else None


def numbers(cells: list[tuple[int, str]], what: str, *, thousands: bool) -> list[float]:
    """A column's values, read with the one decimal mark that the whole column supports.

    `thousands` says whether values can reach 1,000, so that "1,135" may be a grouped number.
    """
    texts = []
    for line, cell in cells:
        if (text := digits(cell)) is None:
            raise InputError(
                f"Line {line}: {what} {cell[:40]!r} is not a number. Mend or remove it."
            )
        texts.append(text)
    unclear = [t for t in texts if thousands and re.fullmatch(r"[1-9][.,]\d{3}", t)]
    marks = {m[1] for t in texts if t not in unclear and (m := re.search(r"([.,])[^.,]*$", t))}
    if unclear and not marks:
        if len(unclear) == len(texts):
            raise InputError(
                f"{what} {unclear[0]} could be a decimal or a number of thousands. "
                "Write it without a thousands separator."
            )
        marks = {"." if "," in unclear[0] else ","}
    decimal = "," if marks == {","} else "."
    grouping = "." if decimal == "," else ","
    form = re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}(\{grouping}\d{{3}})+)(\{decimal}\d*)?(e[+-]?\d+)?",
        re.IGNORECASE,
    )
    for (line, cell), text in zip(cells, texts, strict=True):
        if not form.fullmatch(text):
            raise InputError(
                f"Line {line}: {what} {cell[:40]!r} does not use the decimal mark {decimal!r} "
                "of the other values. Use one decimal mark throughout."
            )
    return [float(text.replace(grouping, "").replace(decimal, ".")) for text in texts]
