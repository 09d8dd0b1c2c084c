"""Jumps from one year to the next that no forcing explains.

An eruption cools the world at once, but it recovers over years. A quadrupling of CO2 warms it at
once, but it goes on warming. A fault in the files is a step that stays, a leap that no forcing
could cause, or a few cells that move by more than any climate does.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import xarray as xr

from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.sources import Source

ORIGINS = "origins"  # the key of `Origins` in an array's encoding

_SMALLEST_STEP = 0.8  # K in the global mean
_STEP_OVER_NOISE = 6.0
_PLAIN_STEP = 1.5  # K: from this size, a few years on either side are evidence enough
_LEAP = 4.0  # K in the global mean, whatever comes after
_LOCAL_LEAP = 20.0  # K in one cell; a lost ice edge moves an annual mean by up to half of this
_KELVIN_PER_FORCING = 1.0  # for each W/m2: about the response in equilibrium, let alone in a year
_QUADRUPLING = 8.0  # W/m2
_YEARS_AROUND = 10


@dataclass(frozen=True)
class Origins:
    """Which file each member's years came from. It does not need the files to exist."""

    runs: dict[str, Run]
    shift: int = 0  # added to their years since they were read

    def run_of(self, member: str, years: np.ndarray) -> Run | None:
        """Numbered as `years` are, unless the caller has changed labels or years."""
        if (run := self.runs.get(member)) is None:
            return None
        run = replace(run, year=run.year + self.shift)
        return run if run.span[0] <= years[0] <= years[-1] <= run.span[1] else None

    def __deepcopy__(self, memo: dict) -> "Origins":
        return self

    def __repr__(self) -> str:
        return f"<the files of {len(self.runs)} member(s)>"


def renumbered(runs: xr.DataArray, years: np.ndarray) -> xr.DataArray:
    """`runs` with these consecutive years, still knowing their files."""
    shift = int(years[0] - runs["year"].values[0])
    runs = runs.assign_coords(year=years).copy(deep=False)
    if origins := runs.encoding.get(ORIGINS):
        runs.encoding = runs.encoding | {ORIGINS: replace(origins, shift=origins.shift + shift)}
    return runs


def sources_of(runs: xr.DataArray) -> dict[str, list[Source]]:
    """The files of each member that was read from files."""
    origins, years = runs.encoding.get(ORIGINS), runs["year"].values
    if origins is None:
        return {}
    labels = map(str, runs["member"].values)
    return {label: run.sources for label in labels if (run := origins.run_of(label, years))}


def largest_changes(fields: np.ndarray) -> np.ndarray:
    """For each year but the first, the most that any cell has moved since the year before."""
    return np.array([abs(now - before).max() for before, now in pairwise(fields)])


def jumps_in(
    runs: xr.DataArray,
    global_means: np.ndarray,
    local_changes: np.ndarray,
    forcing: np.ndarray | None = None,
) -> list[str]:
    """A warning for the first jump in each file.

    `global_means` is (member, year), `local_changes` is each member's `largest_changes`, and
    `forcing` is that of each year in W/m2, if the scenario is known.
    """
    origins, years = runs.encoding.get(ORIGINS), runs["year"].values
    found: dict[object, str] = {}
    for label, series, local in zip(
        runs["member"].values, global_means, local_changes, strict=True
    ):
        run = origins.run_of(str(label), years) if origins else None
        found |= {
            source.file: source.jump for source in (run.sources if run else []) if source.jump
        }
        explained = _KELVIN_PER_FORCING * _forcing_changes(runs, run, forcing)
        for at in np.flatnonzero(_unexplained(series, explained) | (local > _LOCAL_LEAP)):
            change = series[at + 1] - series[at]
            what = f"the global mean jumps by {change:+.1f} K"
            if abs(change) < _SMALLEST_STEP:
                what = f"some cells jump by {local[at]:.0f} K"
            key, message = _worded(what, str(label), int(years[at + 1]), run)
            found.setdefault(key, message)
    return list(found.values())


def _forcing_changes(runs: xr.DataArray, run: Run | None, forcing: np.ndarray | None) -> np.ndarray:
    """For each year but the first, the change in forcing that it may be answering."""
    years = runs["year"].values
    if forcing is not None:
        changes = abs(np.diff(forcing))
        return changes + np.r_[0, changes[:-1]][: changes.size]
    if run is None or "abrupt" not in str(runs.attrs.get("experiment")).lower():
        return np.zeros(years.size - 1)
    files = np.array([id(run.origin_of(year)[0]) for year in years])
    return _QUADRUPLING * (files[1:] == files[:-1])


def _unexplained(series: np.ndarray, explained: np.ndarray) -> np.ndarray:
    changes = np.diff(series)
    flagged = np.zeros(changes.size, bool)
    if not changes.size:
        return flagged
    noise = 1.4826 * np.median(abs(changes - np.median(changes))) if changes.size > 4 else np.inf
    beyond = abs(changes) - explained
    for at in np.flatnonzero(beyond > min(max(_SMALLEST_STEP, _STEP_OVER_NOISE * noise), _LEAP)):
        around = changes[max(at - _YEARS_AROUND, 0) : at + _YEARS_AROUND]
        # As shares of the jump, from the level just before it, and less a steady trend.
        trend = np.clip(np.median(around), -0.1, 0.1) * (np.arange(series.size) - at)
        level = (series - series[at] - trend) / changes[at]
        before, after = level[: at + 1][-_YEARS_AROUND:], level[at + 1 :][:_YEARS_AROUND]
        if beyond[at] > _LEAP:
            flagged[at] = not (changes[at] < 0 and _recovers(after))
        else:
            is_plain = beyond[at] > _PLAIN_STEP and _is_flat(before, after, warmer=changes[at] > 0)
            flagged[at] = is_plain or _stays(before, after)
    return flagged


def _stays(before: np.ndarray, after: np.ndarray) -> bool:
    if before.size < 3 or after.size < 5:
        return False
    steady = abs(before).max() < 0.5 and abs(after - 1).max() < 0.5
    return bool(steady and abs(np.median(after[after.size // 2 :]) - 1) < 0.3)


def _is_flat(before: np.ndarray, after: np.ndarray, *, warmer: bool) -> bool:
    """A step near either end of a run, or into a stretch that later steps back."""
    if abs(before).max() > 0.3:
        return False
    if warmer:
        return bool(abs(after[:3] - 1).max() < 0.3)
    return bool(after.size >= 4 and abs(after[:4] - 1).max() < 0.15)


def _recovers(after: np.ndarray) -> bool:
    """Most of the way, and not in one leap back."""
    return bool(after.size > 2 and after[-1] < 0.5 and np.diff(after).min() > -0.8)


def _worded(what: str, member: str, year: int, run: Run | None) -> tuple[object, str]:
    cure = "Look for a change of units, of packing or of run there; a fit takes it as real."
    if run is None:
        return member, f"Member {member}: {what} in {year}, which no forcing explains. {cure}"
    (source, own_year), (earlier, _) = run.origin_of(year), run.origin_of(year - 1)
    whose = f" for member {member}" * bool(source.selection)
    joint = f", where it follows {earlier.name}" * (earlier.name != source.name)
    return source.file, (
        f"{source.name}: {what}{whose} in {own_year}{joint}. No forcing explains that. {cure}"
    )
