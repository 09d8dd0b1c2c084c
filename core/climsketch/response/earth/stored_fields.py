"""Earth's fields, from the groups of its file. docs/reference/formats.md describes them."""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from climsketch.quantities.catalogue import QUANTITIES, TEMPERATURE
from climsketch.quantities.record import Quantity
from climsketch.quantities.seasons import ANNUAL, SEASONS
from climsketch.quantities.selection import Selection
from climsketch.response.earth.field import Field
from climsketch.spatial.grid import Grid

_PARTS = ("mean", "offset_mean", "modes", "offset_modes", "scores", "offset_scores")


def joint_fields(parameters: xr.Dataset) -> Iterator[Field]:
    """Those whose modes were found together. A season's are the year's times a gain, and more."""
    for variable in parameters["variable"].values:
        for season in SEASONS:
            yield _joint_field(parameters, Selection(QUANTITIES[str(variable)], season))


def _joint_field(parameters: xr.Dataset, selection: Selection) -> Field:
    variable, season = selection.key
    grid, stored = Grid.of(parameters), parameters.sel(variable=variable, season=season)
    mean, offset_mean, modes, offset_modes, scores, offset_scores = (
        stored[name].values.astype(float) for name in _PARTS
    )
    if selection.quantity == TEMPERATURE:
        # Stored maps are rounded, and the world's annual warming must be exactly the sample's.
        modes, offset_modes = (
            m - grid.global_mean(m)[:, None, None] for m in (modes, offset_modes)
        )
        mean += (1 - grid.global_mean(mean)) * (season == ANNUAL)
    if season != ANNUAL:
        own = stored.sel(part=season)
        modes = np.concatenate([modes * own["gain"].values, own["season_modes"].values])
        scores = np.hstack([scores, stored["season_scores"].values])
    return Field(
        selection,
        *(mean, offset_mean, modes, offset_modes, scores, offset_scores),
        stored["agreement"].values,
        stored["rainfall"].values.astype(float) if selection.quantity.amount else None,
    )


def with_record(quantity: Quantity, data: xr.Dataset) -> xr.Dataset:
    """The group of a quantity that the catalogue lacks."""
    return data.assign(record=quantity.to_json())


def own_fields(name: str, group: xr.Dataset) -> Iterator[Field]:
    """Those of a quantity with a group of its own. What has no `season` serves for all."""
    # The catalogue comes first, so that better wording reaches older files.
    quantity = QUANTITIES.get(name) or Quantity.from_json(group["record"].item())
    for season in quantity.seasons:
        stored = group.sel(season=season) if "season" in group.dims else group
        yield Field(
            Selection(quantity, season),
            **{part: stored[part].values.astype(float) for part in _PARTS},
            agreement=stored["agreement"].values,
            present=stored["amount"].values.astype(float) if quantity.amount else None,
            undefined=stored["undefined"].values.astype(bool) if "undefined" in stored else None,
        )
