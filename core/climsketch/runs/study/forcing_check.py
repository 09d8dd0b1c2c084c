"""Whether runs that were put into one scenario can have felt the same forcing."""

import numpy as np
import xarray as xr

from climsketch.errors import InputError, warn
from climsketch.spatial.grid import Grid

_TOO_MANY_STANDARD_ERRORS = 4.5
_TOO_FAR_APART = 0.25  # K over the run; slow natural swings of the global mean stay below this
_YEARS_PER_READ = 50


def require_one_forcing(runs: xr.DataArray, *, insist: bool) -> None:
    """Refuse, or only warn of, members whose global means drift apart beyond their noise."""
    n_members, n_years = runs.sizes["member"], runs.sizes["year"]
    if n_members < 2 or n_years < 20:
        return
    grid, series = Grid.of(runs), np.empty((n_members, n_years))
    for member in range(n_members):
        for first in range(0, n_years, _YEARS_PER_READ):
            years = slice(first, first + _YEARS_PER_READ)
            series[member, years] = grid.global_mean(runs.variable[member, years].values)
    time = np.linspace(-0.5, 0.5, n_years)
    warming = series @ time / (time @ time)
    least, most = warming.argmin(), warming.argmax()
    gap, difference = warming[most] - warming[least], series[most] - series[least]
    residual = difference - difference.mean() - gap * time
    if gap < _TOO_FAR_APART:
        return
    memory = np.clip(residual[1:] @ residual[:-1] / max(residual @ residual, 1e-12), 0, 0.8)
    error = residual.std() * np.sqrt((1 + memory) / (1 - memory) / (time @ time))
    if gap < _TOO_MANY_STANDARD_ERRORS * error:
        return
    names = runs["member"].values
    finding = (
        f"Members {names[most]} and {names[least]} were both taken as {runs.attrs['experiment']}, "
        f"but warm by {warming[most]:.2f} and {warming[least]:.2f} K: they seem to have had "
        "different forcings. Give each its own scenario, as in --scenario 'PATTERN=hist-nat'."
    )
    if insist:
        raise InputError(finding)
    warn(finding)
