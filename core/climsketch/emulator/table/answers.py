"""One tidy table: a row for each scenario, place, quantity and period."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from climsketch import limits
from climsketch.emulator.parts import Parts
from climsketch.emulator.table import questions, small_print
from climsketch.emulator.table.sites import Site, Sites
from climsketch.errors import InputError, collected_warnings, warn
from climsketch.quantities.selection import Selection
from climsketch.response.base import Response
from climsketch.response.periods import Period, Periods
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.lookup import WORLD

Report = Callable[[str, float], None]
PERCENTILES = {"median": 50, "p05": 5, "p17": 17, "p83": 83, "p95": 95}
_YEARS_AT_ONCE = 2_000  # of all the periods in hand, which bounds the memory


class Case(NamedTuple):
    name: str
    period: Period

    @property
    def is_covered(self) -> bool:
        scenario, first, last = self.period
        return bool(scenario.years[0] <= first and last <= scenario.years[-1])


@dataclass
class _Cells:
    """Each is (case, site, selection)."""

    statistics: np.ndarray  # with a last axis for PERCENTILES
    today: np.ndarray
    notes: np.ndarray


def tabulate(
    emulator: Parts,
    scenarios: dict[str, Scenario],
    sites: Sites,
    selections: list[Selection],
    periods: list[questions.Years] | None,
    progress: Report | None = None,
) -> pd.DataFrame:
    sites.report()
    cases = list(_cases(scenarios, periods))
    if not any(case.is_covered for case in cases):
        raise InputError("No scenario covers any of the periods. Choose years that they have.")
    shape = len(cases), len(sites.placed), len(selections)
    if (count := int(np.prod(shape))) > limits.MAX_TABLE_ROWS:
        raise InputError(
            f"That is {count:,} rows; the limit is {limits.MAX_TABLE_ROWS:,}. Ask for fewer "
            "scenarios, places, variables or periods at a time."
        )
    cells = _Cells(
        np.full((*shape, len(PERCENTILES)), np.nan), np.full(shape, np.nan), np.full(shape, "", "O")
    )
    response, report = emulator.response["extended"], progress or (lambda step, done: None)
    report("Running the scenarios", 0.0)
    with collected_warnings() as remarks:
        spreads = _fill(cells, response, cases, sites.placed, selections, report)
    for remark in remarks:
        warn(remark)
    if np.isnan(cells.statistics).all():
        raise InputError(str(cells.notes[cells.notes != ""][0]))
    if blank := int(np.isnan(cells.statistics[..., 0]).sum()):
        warn(f"{blank:,} of the table's rows have no value. The column 'note' says why.")
    _note_extrapolation(cells, emulator, cases, selections)
    frame = _frame(cells, emulator, cases, sites, selections)
    frame.attrs = small_print.of_table(emulator, scenarios, spreads, sites)
    report("Done", 1.0)
    return frame


def _cases(scenarios: dict[str, Scenario], periods: list[questions.Years] | None) -> Iterator[Case]:
    for name, scenario in scenarios.items():
        own = questions.periods_of(name, scenario, periods)
        needed = questions.cut(scenario, max(last for _, last in own))
        yield from (Case(name, Period(needed, *years)) for years in own)


def _batches(cases: list[Case]) -> list[list[int]]:
    """Those of a batch can all answer the same quantities, or none of them can."""
    batches: dict[tuple, list[list[int]]] = {}
    for number, case in enumerate(cases):
        scenario, first, last = case.period
        if case.is_covered:
            span = scenario.idealised, scenario.years[0], min(scenario.years[-1], 2100)
            alike = batches.setdefault((*span, last - first), [[]])
            if len(alike[-1]) * max(last - first + 1, 20) >= _YEARS_AT_ONCE:
                alike.append([])
            alike[-1].append(number)
    return [batch for alike in batches.values() for batch in alike]


def _fill(
    cells: _Cells,
    response: Response,
    cases: list[Case],
    sites: list[Site],
    selections: list[Selection],
    report: Report,
) -> dict[Selection, str]:
    """Returns what each selection's range includes."""
    cells.notes[[not case.is_covered for case in cases]] = "The scenario lacks these years."
    spreads, batches = dict.fromkeys(selections, ""), _batches(cases)
    for done, batch in enumerate(batches):
        periods = response.over([cases[number].period for number in batch])
        for at, site in enumerate(sites):
            report("Working out the places", (done + at / len(sites)) / len(batches))
            for column, selection in enumerate(selections):
                attrs = _answer(cells, (batch, at, column), periods, selection, site)
                spreads[selection] = spreads[selection] or str(attrs.get("uncertainty", ""))
    return spreads


def _answer(
    cells: _Cells,
    where: tuple[list[int], int, int],
    periods: Periods,
    selection: Selection,
    site: Site,
) -> dict[str, object]:
    quantity = selection.quantity
    try:
        values, attrs, span = periods.means(selection, site.place)
    except InputError as error:
        cells.notes[where] = str(error)
        return {}
    statistics = _percentiles(values.T)
    if len(values) == 1:  # one sample is no range
        statistics[:, 1:] = np.nan
    cells.statistics[where] = statistics
    cells.today[where] = attrs.get("today", np.nan)
    scarce = f"So little falls here ({quantity.mask}) that a percentage means little."
    early = f"{quantity.label} is not given before {quantity.reference[0]}."
    notes = [scarce if attrs.get(quantity.mask) == "true" else attrs.get("note", "")] * len(
        values.T
    )
    if span is not None:
        spans = (f" It spans {low:.2f} to {high:.2f} {quantity.unit}." for low, high in span.T)
        notes = [f"{note}{words}" for note, words in zip(notes, spans, strict=True)]
    cells.notes[where] = np.where(np.isnan(statistics[:, 0]), early, np.array(notes, object))
    return attrs


def _percentiles(values: np.ndarray) -> np.ndarray:
    """As np.percentile along the last axis, which is several times slower on rows this short."""
    ordered = np.sort(values)
    rank = np.array([*PERCENTILES.values()]) / 100 * (values.shape[1] - 1)
    below, above = ordered[:, np.floor(rank).astype(int)], ordered[:, np.ceil(rank).astype(int)]
    return below + (above - below) * (rank % 1)


def _note_extrapolation(
    cells: _Cells, emulator: Parts, cases: list[Case], selections: list[Selection]
) -> None:
    words = f"These years are beyond {emulator.response['extended'].caveats.evidence}."
    alike: dict[int | None, list[int]] = {}  # the quantities that are flagged in the same years
    for column, selection in enumerate(selections):
        alike.setdefault(selection.quantity.assessed_until, []).append(column)
    for (number, case), columns in product(enumerate(cases), alike.values()):
        scenario, name = case.period.scenario, selections[columns[0]].quantity.name
        if (
            case.is_covered
            and emulator.extrapolated(scenario, variable=name)[case.period.years].any()
        ):
            notes = cells.notes[number, :, columns]
            cells.notes[number, :, columns] = np.where(notes == "", words, notes + f" {words}")


def _frame(
    cells: _Cells,
    emulator: Parts,
    cases: list[Case],
    sites: Sites,
    selections: list[Selection],
) -> pd.DataFrame:
    case, site, selection = (index.ravel() for index in np.indices(cells.today.shape))
    places = [each.place for each in sites.placed]

    def column(index: np.ndarray, values: list, kind: type = object) -> np.ndarray:
        return np.array(values, kind)[index]

    columns = {
        "scenario": column(case, [each.name for each in cases]),
        "place": column(site, [each.name for each in sites.placed]),
        "variable": column(selection, [each.quantity.name for each in selections]),
        "season": column(selection, [each.season for each in selections]),
        "period": column(case, ["{1}-{2}".format(*each.period) for each in cases]),
        **dict(zip(PERCENTILES, cells.statistics.reshape(-1, len(PERCENTILES)).T, strict=True)),
        "unit": column(selection, [small_print.unit(each) for each in selections]),
        "quantity": column(selection, [small_print.meaning(emulator, each) for each in selections]),
        "today": cells.today.ravel(),
        "found_as": column(site, [place.name for place in places]),
        "lat": column(site, [np.nan if p == WORLD else p.lat for p in places], float),
        "lon": column(site, [np.nan if p == WORLD else p.lon for p in places], float),
        "note": cells.notes.ravel(),
    }
    for heading in dict.fromkeys(key for each in sites.placed for key in each.details):
        taken = heading in columns or heading in small_print.COLUMNS
        own = [each.details.get(heading, "") for each in sites.placed]
        columns[f"site {heading}" if taken else heading] = column(site, own)
    return pd.DataFrame(columns)
