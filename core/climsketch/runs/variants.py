"""Members that differ in physics or forcing, such as p1 and p3, are not one ensemble.

They may be pooled for a mean. But the differences between them are not weather.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import xarray as xr

_IN_LABEL = re.compile(r"r\d+i\d+(p\d+(?:f\d+)?)")


def variant_in(label: str) -> str:
    """Such as "p1f2" in a CMIP label, and "" in any other."""
    return found[1] if (found := _IN_LABEL.search(label)) else ""


def variants_of(runs: xr.DataArray) -> list[str]:
    """Each member's variant: the coordinate `variant`, or else its label's, or else the array's."""
    if "variant" in runs.coords and runs["variant"].dims == ("member",):
        return [str(variant) for variant in runs["variant"].values.tolist()]
    shared = str(runs.attrs.get("variant", ""))
    return [variant_in(str(label)) or shared for label in runs["member"].values.tolist()]


def by_variant(runs: xr.DataArray) -> dict[str, xr.DataArray]:
    """The members of each variant. Unless two variants are stated, all are taken to be alike."""
    variants = variants_of(runs)
    if len(set(variants) - {""}) <= 1:
        return {max(variants): runs}
    return {
        variant: runs.isel(member=np.flatnonzero(np.array(variants) == variant))
        for variant in dict.fromkeys(variants)
    }


def mixture(all_runs: Iterable[xr.DataArray], control: xr.DataArray | None = None) -> str:
    """A warning if the members are of several stated variants, and otherwise ""."""
    members = _members_by_variant(all_runs)
    if control is not None and members:
        # A control run has its own forcing in any case, so only its physics is compared.
        physics = {_physics_and_forcing(variant)[0] for variant in members}
        for variant, labels in _members_by_variant([control]).items():
            if _physics_and_forcing(variant)[0] not in physics:
                members[variant] = dict.fromkeys(f"control run {label}" for label in labels)
    if len(members) < 2:
        return ""
    parts = {variant: _physics_and_forcing(variant) for variant in members}
    differing = [part for part in (0, 1) if len({each[part] for each in parts.values()}) > 1]
    kind = " and ".join(("physics", "forcing")[part] for part in differing)
    listed = " and ".join(
        f"{''.join(parts[variant][part] for part in differing)} ({_some(labels)})"
        for variant, labels in members.items()
    )
    largest, *_, smallest = sorted(members, key=lambda variant: -len(members[variant]))
    return (
        f"The members are of different {kind} versions: {listed}. A fit averages their responses, "
        "and does not count the differences between versions as variability. To keep one, give "
        f"only its files, as in '*{largest}*', or use --hold-out '*{smallest}*'."
    )


def _physics_and_forcing(variant: str) -> tuple[str, str]:
    physics = found[0] if (found := re.match(r"p\d+", variant)) else ""
    return physics, variant.removeprefix(physics)


def _members_by_variant(all_runs: Iterable[xr.DataArray]) -> dict[str, dict[str, None]]:
    members: dict[str, dict[str, None]] = defaultdict(dict)
    for runs in all_runs:
        for label, variant in zip(runs["member"].values.tolist(), variants_of(runs), strict=True):
            if variant:
                members[variant][str(label)] = None
    return dict(sorted(members.items()))


def _some(labels: dict[str, None]) -> str:
    return ", ".join(list(labels)[:3]) + f" and {len(labels) - 3} more" * (len(labels) > 3)
