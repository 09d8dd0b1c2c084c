"""A scenario as the text of its file. Each is in the oldest format that can hold it."""

import csv
import io
import re

import pandas as pd

from climsketch.physics.gases import GASES
from climsketch.scenarios import best_estimate, joining, scenario_files


def csv_of(name: str, idealised: bool, source: str, credit: str, table: pd.DataFrame) -> str:
    """`source` is that of the other forcing."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    notes = {
        "scenario": name,
        "years": "idealised" if idealised else "calendar",
        "other forcing": source,
        **({"credit": credit} if credit else {}),
    }
    headers = dict(scenario_files.HEADERS)
    if "emissions" in table:
        notes = {"format": "2"} | notes
        headers = {"emissions": scenario_files.EMISSIONS_HEADER} | headers
        del headers["co2"]
    if gases := joining.gases_of(table):
        # The forcing follows from these, so a column of it would only contradict an edit.
        notes = {"format": "3"} | {key: notes[key] for key in notes if key != "format"}
        headers = {role: headers[role] for role in headers if role not in best_estimate.FORCING}
        headers |= {gas: GASES[gas].header for gas in gases}
    # Quoted whole, a note stays one text cell whichever separator a spreadsheet expects.
    csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(
        [f"# {key}: {value}"] for key, value in notes.items()
    )
    writer.writerow(["year", *headers.values()])
    writer.writerows(table[list(headers)].itertuples())
    return text.getvalue()


def without_credit(text: str) -> str:
    """For a link, which should be short, and the same from one release to the next."""
    return re.sub(r'(?m)^"# credit: .*\n', "", text)
