"""A table as CSV or xlsx, in which a user's text stays text."""

import io
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from climsketch.disks import require_temporary_room
from climsketch.errors import InputError
from climsketch.files import PathLike, atomic_write

ENDINGS = (".csv", ".xlsx")
_DRAFT_BYTES_A_CELL = 100
_MOST_ROWS = 1_048_575  # of a sheet
_DECIMALS = 4
_FORMULA = re.compile(r"^(?=\s*[=+\-@]|[\t\r])")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def checked_ending(path: PathLike) -> str:
    if (ending := Path(path).suffix.lower()) not in ENDINGS:
        raise InputError(f"A table is written as .csv or .xlsx, not {Path(path).name!r}.")
    return ending


def write_table(frame: pd.DataFrame, path: PathLike) -> None:
    content = table_bytes(frame, checked_ending(path))
    with atomic_write(path) as scratch:
        scratch.write_bytes(content)


def table_bytes(frame: pd.DataFrame, ending: str) -> bytes:
    """The frame's `attrs` go with it. A row that could not be placed is listed with no values."""
    about, rows = frame.attrs, frame.copy(deep=False)
    rows.attrs = {}
    if unplaced := about.get("unplaced"):
        notes = [f"Not placed. {why}" for why in unplaced.values()]
        rows = pd.concat([rows, pd.DataFrame({"place": [*unplaced], "note": notes})])
    rows = rows.reset_index(drop=True).round(_DECIMALS)
    return _workbook(rows, about) if ending == ".xlsx" else _csv(rows, about)


def _csv(rows: pd.DataFrame, about: Mapping[str, Any]) -> bytes:
    """The small print is in two last columns, in each quantity's first row, so that any program
    reads the file as it is. The byte-order mark tells Excel that it is UTF-8."""
    first = ~rows["quantity"].duplicated()
    caveats = rows["quantity"][first].map(about["caveats"]).dropna()
    rows["caveats"] = f"Emulator: {about['emulator']} " + caveats + f" {about['comment']}"
    rows["credits"] = pd.Series(f"{about['source']}. {about['credits']}", caveats.index)
    for heading in rows.select_dtypes(exclude="number"):
        texts = rows[heading].fillna("")
        rows[heading] = texts.map({text: _inert(text) for text in texts.unique()})
    rows.columns = rows.columns.map(_inert)
    return rows.to_csv(index=False, lineterminator="\n").encode("utf-8-sig")


def _inert(text: str) -> str:
    """A spreadsheet would run text that starts as a formula does."""
    return _FORMULA.sub("'", _CONTROL.sub("", text).replace("\r", " "))


def _workbook(rows: pd.DataFrame, about: Mapping[str, Any]) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    if len(rows) > _MOST_ROWS:
        raise InputError(f"{len(rows):,} rows are more than a sheet holds. Write a .csv file.")
    # openpyxl drafts each sheet in the temporary folder, and may not notice that it was cut short.
    require_temporary_room(_DRAFT_BYTES_A_CELL * rows.size)
    book = openpyxl.Workbook(write_only=True)
    table, notes = book.create_sheet("Table"), book.create_sheet("About")

    def cell(sheet: Any, value: object) -> object:
        if not isinstance(value, str):
            return None if value != value else value
        if not (text := _CONTROL.sub("", value)).startswith(("=", "#")):
            return text or None
        kept = WriteOnlyCell(sheet, text)
        kept.data_type = "s"  # openpyxl took it for a formula, or for an error's code
        return kept

    for number, heading in enumerate(rows, start=1):
        longest = max(len(str(value)) for value in [heading, *rows[heading][:200]])
        table.column_dimensions[get_column_letter(number)].width = min(longest + 3, 45)
    table.freeze_panes = "A2"
    table.auto_filter.ref = f"A1:{get_column_letter(rows.shape[1])}{len(rows) + 1}"
    notes.column_dimensions["A"].width, notes.column_dimensions["B"].width = 45, 160
    for sheet, lines in ((table, [rows.columns, *rows.to_numpy(object)]), (notes, _lines(about))):
        for line in lines:
            sheet.append([cell(sheet, value) for value in line])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _lines(about: Mapping[str, Any]) -> Iterator[tuple[str, ...]]:
    for topic, said in about.items():
        if not isinstance(said, Mapping):
            yield topic.capitalize(), said
        elif said:
            yield from [(), (topic.capitalize(),), *said.items(), ()]
