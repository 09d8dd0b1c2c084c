"""Where two files of one member cover the same time: which of them gives way, if either should."""

import numpy as np

from climsketch.errors import InputError
from climsketch.runs.reading.sources import Source, told_apart
from climsketch.runs.reading.versions import identity_on_disk

_SAME_KELVIN = 1e-3
_A_MONTH = 0.09  # years


def settle(
    member: str, history: list[Source], own: list[Source]
) -> tuple[list[np.ndarray], list[str]]:
    """The positions to keep in each file of `history + own`, and what to tell the user."""
    sources = history + own
    kept = [_without_repeats(source) for source in sources]
    notes: list[str] = []
    first = np.array([source.steps.start.min() for source in sources])
    last = np.array([(source.steps.start + source.steps.share).max() for source in sources])
    overlapping = np.minimum.outer(last, last) - np.maximum.outer(first, first) > 1e-4
    pairs = np.argwhere(np.triu(overlapping, 1)).tolist()
    # Old versions and other frequencies go first, so that they clash with nothing else.
    for i, j in sorted(pairs, key=lambda pair: not _outranked(*(sources[k] for k in pair))):
        if i < len(history) <= j:
            continue
        if ranked := _outranked(sources[i], sources[j]):
            loser, winner = (i, j) if ranked[0] is sources[i] else (j, i)
            lost = _within(sources[loser], kept[loser], sources[winner], kept[winner])
            if lost.size:
                names = told_apart([sources[loser], sources[winner]])
                what = _years(sources[loser], lost)
                notes.append(f"Left out {what} of {names[0]}: {names[1]} {ranked[1]}.")
        else:
            loser, winner = (i, j) if (first[i], last[i]) <= (first[j], last[j]) else (j, i)
            lost = _within(sources[loser], kept[loser], sources[winner], kept[winner])
            notes += _between_equals(member, sources[loser], lost, sources[winner], kept[winner])
        kept[loser] = np.setdiff1d(kept[loser], lost)
    branch = min(first[len(history) :])
    for i, source in enumerate(history):
        lost = kept[i][source.steps.middle[kept[i]] > branch]
        kept[i] = np.setdiff1d(kept[i], lost)
        future = own[int(first[len(history) :].argmin())]
        if lost.size and not _same_values(source, lost, future, np.arange(future.steps.year.size)):
            notes.append(
                f"{source.name}: left out historical {_years(source, lost)}, where "
                f"{future.identity.experiment} has taken over."
            )
    return kept, notes


def _without_repeats(source: Source) -> np.ndarray:
    """Every position, but for those that only repeat an earlier step, values and all."""
    steps = source.steps
    order = np.argsort(steps.middle, kind="stable")
    shorter = np.minimum(steps.share[order][1:], steps.share[order][:-1])
    repeats = np.flatnonzero(np.diff(steps.middle[order]) < shorter / 2) + 1
    if repeats.size and not _equal(source, order[repeats], source, order[repeats - 1]):
        direction = np.sign(np.median(np.diff(steps.middle))) or 1
        back = int(np.argmax(np.diff(steps.middle) * direction <= 0)) + 2
        raise InputError(
            f"{source.name}: its own time axis repeats {_years(source, order[repeats])} with "
            f"different values (it goes back at step {back} of {order.size}). Keep one of the "
            "two stretches, as with `cdo seltimestep`, or fetch a corrected file."
        )
    return np.sort(np.delete(order, repeats))


def _outranked(one: Source, other: Source) -> tuple[Source, str] | None:
    """The file that gives way whatever its values, and why the other is better."""
    if one.steps.a_year * 2 < other.steps.a_year or other.steps.a_year * 2 < one.steps.a_year:
        # Months give the same annual means as days, and sooner; annual files are often derived.
        worse = max(one, other, key=lambda s: (not 11 <= s.steps.a_year <= 13, s.steps.a_year))
        return worse, "holds the same run at another frequency"
    ages: list[tuple] = [(one.file.version, other.file.version)]
    if one.path.name == other.path.name:
        ages += zip(one.made, other.made, strict=True)
    for age, other_age in ages:
        if age and other_age and age != other_age and one.identity.member_is_stated:
            return (one if age < other_age else other), "is a newer version"
    return None


def _between_equals(
    member: str, one: Source, shared: np.ndarray, other: Source, others: np.ndarray
) -> list[str]:
    """`one` starts no later than `other`, and is about to lose its `shared` steps to it."""
    same_file = identity_on_disk(one.path) == identity_on_disk(other.path)
    if not shared.size or (same_file and one.selection == other.selection):
        return []
    if same_file:
        raise InputError(
            f"{one.name}: several of its members were all named {member}. Give each its own name."
        )
    names = told_apart([one, other])
    if _same_values(one, shared, other, others):
        if shared.size == one.steps.year.size == others.size and one.path.name != other.path.name:
            raise InputError(
                f"{' and '.join(names)} hold the same member, {member}, twice. Give it once."
            )
        return []
    if one.steps.share[shared].sum() < _A_MONTH and shared.size < min(
        one.steps.year.size, others.size
    ):
        return [f"Left out {_years(one, shared)} of {names[0]}: {names[1]} starts with it again."]
    raise InputError(
        f"{' and '.join(names)} overlap in {_years(one, shared)} with different values for member "
        f"{member}. Remove one, or cut the overlap. If they are different members, give "
        "each its own member name or variant_label."
    )


def _within(one: Source, steps: np.ndarray, other: Source, others: np.ndarray) -> np.ndarray:
    """Those of `steps` whose middles fall in one of `others`."""
    return steps[_covering(one, steps, other, others) >= 0]


def _covering(one: Source, steps: np.ndarray, other: Source, others: np.ndarray) -> np.ndarray:
    """For each of `steps`, the one of `others` that holds its middle, or -1."""
    if not others.size:
        return np.full(steps.size, -1)
    others = others[np.argsort(other.steps.start[others], kind="stable")]
    middle, start = one.steps.middle[steps], other.steps.start
    found = others[np.maximum(np.searchsorted(start[others], middle, side="right") - 1, 0)]
    inside = (start[found] <= middle) & (middle < start[found] + 1.01 * other.steps.share[found])
    return np.where(inside, found, -1)


def _same_values(one: Source, steps: np.ndarray, other: Source, others: np.ndarray) -> bool:
    found = _covering(one, steps, other, others)
    return bool((found >= 0).all()) and _equal(one, steps, other, found)


def _equal(one: Source, steps: np.ndarray, other: Source, others: np.ndarray) -> bool:
    return all(
        np.allclose(one.read(steps[piece]), other.read(others[piece]), rtol=0, atol=_SAME_KELVIN)
        for piece in np.array_split(np.arange(steps.size), 1 + steps.size // 120)
    )


def _years(source: Source, steps: np.ndarray) -> str:
    """Such as "2015-2016", or "1 month of 2005" if the rest of that year is not meant."""
    years, length = source.steps.year[steps], source.steps.share[steps].sum()
    span = f"{years.min()}-{years.max()}" if np.ptp(years) else str(years[0])
    if length > np.ptp(years) + 0.99:
        return span
    count, unit = (round(length * 12), "month") if length > 0.07 else (round(length * 365), "day")
    return f"{max(count, 1)} {unit}{'s' * (count > 1)} of {span}"
