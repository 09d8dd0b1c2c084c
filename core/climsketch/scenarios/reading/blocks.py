"""A sheet may hold several tables, one under another, as MAGICC's has one for each region."""

from itertools import pairwise

from climsketch.scenarios.reading.dates import year_within
from climsketch.scenarios.reading.headers import is_comment, is_data, is_header
from climsketch.scenarios.reading.labels import REGION, is_world
from climsketch.scenarios.reading.long import long_table
from climsketch.scenarios.reading.series import Table
from climsketch.scenarios.reading.wide import wide_header_at, wide_table
from climsketch.scenarios.tables import Row


def tables_of(rows: list[Row]) -> list[Table]:
    """`rows` are those of a sheet that are not blank."""
    if (at := wide_header_at(rows)) is not None:
        return [wide_table(rows, at)]
    headers = _headers(rows)
    if len(headers) < 2:
        return [long_table(rows)]
    captions = [_caption(rows, at) for at in headers]
    starts = [at - bool(caption) for at, caption in zip(headers, captions, strict=True)]
    blocks = [rows[start:end] for start, end in pairwise([*starts, len(rows)])]
    if _continue_each_other(blocks, [rows[at][1] for at in headers]):
        return [long_table(rows)]
    of_regions = any(caption and is_world(caption) for caption in captions) or all(
        REGION.fullmatch(caption.lower()) for caption in captions
    )
    tables = []
    for block, caption in zip(blocks, captions, strict=True):
        tables.append(long_table(rows[: starts[0]] + block))
        label = caption or f"from line {block[0][0]}"
        for series in tables[-1].series:
            key = "region" if of_regions else "table" if "scenario" in series.labels else "scenario"
            series.labels.setdefault(key, label)
    return tables


def _headers(rows: list[Row]) -> list[int]:
    """The first header above each run of data."""
    found, waiting = [], None
    for at, (_, cells) in enumerate(rows):
        if waiting is not None and is_data(cells):
            found.append(waiting)
            waiting = None
        elif not cells[0][:1].isdigit() and is_header(cells):
            waiting = at if waiting is None or at - waiting > 1 else waiting
    return found


def _caption(rows: list[Row], header: int) -> str:
    filled = [cell for cell in rows[header - 1][1] if cell] if header else []
    is_text = filled and not is_data(filled) and not is_header(filled)
    is_note = is_comment(filled) and ":" in filled[0]
    return " ".join(filled).lstrip("# ") if is_text and not is_note and len(filled) <= 6 else ""


def _continue_each_other(blocks: list[list[Row]], headers: list[list[str]]) -> bool:
    """As when a header is repeated on each page, or above a history and above its future."""
    if any(header != headers[0] for header in headers):
        return False
    seen: set[tuple[str, ...]] = set()
    for block in blocks:
        times = {_up_to_the_year(cells) for _, cells in block if is_data(cells)}
        if len(times & seen) > (len(times) > 2):  # one year may end one and begin the next
            return False
        seen |= times
    return True


def _up_to_the_year(cells: list[str]) -> tuple[str, ...]:
    return tuple(cells[: 1 + next(i for i, c in enumerate(cells) if year_within(c) is not None)])
