"""The entries that were given as the control -> one unforced ensemble, if they can be that."""

import xarray as xr

from climsketch.errors import InputError, warn
from climsketch.runs import plausibility
from climsketch.runs.reading import sorting
from climsketch.runs.reading.labels import experiments
from climsketch.runs.reading.runs import as_array
from climsketch.runs.study.entries import Entry


def control_of(entries: list[Entry]) -> xr.DataArray | None:
    if not entries:
        return None
    sources = [_unforced(entry).corrected(experiments.CONTROL) for entry in entries]
    runs = sorting.counted_alike(sorting.sort_into_runs(sources)[experiments.CONTROL])
    control = as_array(runs, experiments.CONTROL)
    if doubt := plausibility.forced_control(control):
        warn(doubt)
    return control


def _unforced(entry: Entry) -> Entry:
    """Refuse a run that is known to be forced, unless the user has said that it is not."""
    identity = entry.source.identity
    stated = None if identity.inferred_from else identity.experiment
    ran = entry.scenario_name if entry.confirmed else stated
    # Natural forcing leaves no trend, and has long stood in for a control.
    if experiments.is_forced(ran) and ran != "hist-nat":
        raise InputError(
            f"{entry.file} ran {ran}, so it cannot be the control, which has no forcing. A fit "
            "needs no control. If the file's label is wrong, give it piControl as its scenario."
        )
    if experiments.is_forced(identity.experiment):
        warn(
            f"{entry.file} seems to have run {identity.experiment}, but is used as the control. "
            "The fit takes it for the unforced climate."
        )
    return entry
