"""The files of one member, end to end over whole years."""

import calendar

import numpy as np

from climsketch import limits
from climsketch.errors import InputError
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.overlaps import settle
from climsketch.runs.reading.sources import Source, names_of

_COMPLETE = 0.9985  # a year that lacks one day has 0.9973


def join(member: str, own: list[Source], history: list[Source]) -> Run:
    """The member's own files, after those of its history. No time is counted twice."""
    sources = history + own
    positions, notes = settle(member, history, own)
    owner = np.repeat(np.arange(len(sources)), [kept.size for kept in positions])
    position = np.concatenate(positions)
    year, start, share = (
        np.concatenate([getattr(s.steps, part)[p] for s, p in zip(sources, positions, strict=True)])
        for part in ("year", "start", "share")
    )
    order = np.argsort(start, kind="stable")
    # An annual mean needs no stray month of another file.
    order = order[(share[order] == 1) | ~np.isin(year[order], year[share == 1])]
    years, first, index = np.unique(year[order], return_index=True, return_inverse=True)
    is_complete = np.bincount(index, share[order]) >= _COMPLETE
    _require_unbroken(member, sources, years[is_complete], order.size)
    dropped = [(sources[owner[step]], int(year[step])) for step in order[first[~is_complete]]]
    kept = order[is_complete[index]]
    return Run(
        member,
        sources,
        owner[kept],
        position[kept],
        year[kept],
        share[kept],
        tuple(notes),
        tuple(dropped),
    )


def _require_unbroken(member: str, sources: list[Source], years: np.ndarray, n_steps: int) -> None:
    if years.size == 0:
        raise InputError(
            f"{names_of(sources)}: there is no complete year, January to December, in its "
            f"{n_steps} time steps. Add the files that hold the rest of the run."
        )
    if years[-1] - years[0] > limits.MAX_YEARS:
        raise InputError(
            f"{names_of(sources)}: the run is over {limits.MAX_YEARS:,} years long. "
            "Use a part of it."
        )
    if (missing := np.setdiff1d(np.arange(years[0], years[-1]), years)).size:
        when = f"from {missing[0]} to {missing[-1]}" if missing.size > 1 else missing[0]
        raise InputError(
            f"{names_of(sources)}: member {member} has a gap: {missing.size} missing or incomplete "
            f"year(s), {when}. Add the missing files, or use one unbroken period."
            + " If these are different members, name them."
            * (len(sources) > 1 and not sources[-1].identity.member_is_stated)
        )


def remarks_on(run: Run) -> list[str]:
    """All that was left out of a run, or is unusual about its years."""
    remarks = list(run.notes)
    shifted = [source for source in run.sources if source.steps.first_month]
    if run.dropped and not shifted:
        years = ", ".join(str(year) for _, year in run.dropped)
        files = names_of([source for source, _ in run.dropped])
        remarks.append(f"{files}: dropped incomplete year(s) {years}.")
    if shifted:
        month = shifted[0].steps.first_month
        span = f"{calendar.month_name[month + 1]} to {calendar.month_name[month]}"
        first = run.origin_of(run.span[0])[1]
        ends = dict.fromkeys("first" if year < first else "last" for _, year in run.dropped)
        short = f"dropped its short {' and '.join(ends)} step{'s' * (len(ends) > 1)}, and "
        remarks.append(
            f"{names_of(shifted)}: {short * bool(ends)}its years run from {span}. Each is counted "
            "as the calendar year that holds most of it. For calendar years, use monthly files."
        )
    return remarks
