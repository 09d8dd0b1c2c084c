"""The members that lie along one dimension of a file, and what to call them."""

from collections import Counter
from dataclasses import replace

import xarray as xr

from climsketch.errors import InputError
from climsketch.runs.reading import variables
from climsketch.runs.reading.labels import commands, experiments, names
from climsketch.runs.reading.labels.identity import Identity
from climsketch.runs.variants import variant_in

MEMBER_LABELS = ("member_id", "variant_label")


def stacked_dimensions(dataset: xr.Dataset) -> list[str]:
    """Those that `ncecat` may have made: its default, and any that it was told to name."""
    stack = commands.stacking(commands.commands_in(dataset.attrs))
    return ["record", *(word.removeprefix("ulm_nm=") for word in (stack.words if stack else []))]


def members_along(dataset: xr.Dataset, dim: str, file: Identity) -> list[Identity]:
    coordinate = dataset[dim]
    is_named = file.member_is_stated or file.averaging
    if coordinate.size == 1 and is_named and coordinate.dtype.kind in "iuf":
        return [file]
    labels = variables.texts_of(coordinate)
    if dim not in coordinate.coords:  # positions mean nothing outside this file
        labels = _of_stacked_files(dataset, dim) or [f"{file.member}-{label}" for label in labels]
    if repeated := [label for label, count in Counter(labels).items() if count > 1]:
        raise InputError(
            f"several of its members along {dim!r} are called {repeated[0]!r}. Label each its own."
        )
    beside = [key for key in MEMBER_LABELS if key in dataset and dataset[key].dims == (dim,)]
    official = variables.texts_of(dataset[beside[0]]) if beside else labels
    return [
        replace(
            file,
            member=label,
            member_is_stated=True,
            parent_member=None,
            variant=variant_in(name) or file.variant,
        )
        for label, name in zip(labels, official, strict=True)
    ]


def _of_stacked_files(dataset: xr.Dataset, dim: str) -> list[str] | None:
    """The members in the names that `ncecat` was given. It keeps the first's attributes only."""
    stack = commands.stacking(commands.commands_in(dataset.attrs))
    if stack is None or len(stack.inputs) != dataset.sizes[dim]:
        return None
    if stack.is_over_time:
        raise InputError(
            f"`ncecat` stacked different times along {dim!r}, and kept the dates of the first. "
            "Join those files with `ncrcat`, or give them as they are."
        )
    named = [names.by_name(name) for name in stack.names]
    ran = [experiments.named_in(name)[-1:] for name in stack.names]
    for kind, found in {
        "experiments": {experiments.catalogued(each[0]) for each in ran if each},
        "models": {each.model for each in named if each.model},
    }.items():
        if len(found) > 1:
            raise InputError(
                f"`ncecat` stacked different {kind} along {dim!r}: {', '.join(sorted(found))}. "
                "They are not members of one ensemble. Give the files that it was made from."
            )
    members = [each.member or "" for each in named]
    return members if all(members) and len(set(members)) == len(members) else None
