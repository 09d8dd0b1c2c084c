"""What the values of runs say against their labels. Each check gives a warning, or ""."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from climsketch.runs.reading.jumps import sources_of
from climsketch.runs.reading.sources import names_of
from climsketch.spatial.grid import Grid

_TOO_MANY_STANDARD_ERRORS = 4.5
_FEWEST_YEARS = 20
_YEARS_PER_READ = 50
# K over the run. Members of one CMIP6 ensemble warm up to 0.56 K apart, and mostly under 0.25.
SUSPICIOUSLY_APART, SURELY_APART = 0.25, 0.7
_CONTROL_CHANGE, _CONTROL_CHANGE_A_YEAR = 0.3, 0.003  # K: a control may drift, but more slowly
_CONTROL_OFFSET = 0.6  # K
_MOST_KELVIN_PER_FORCING = 1.5  # for each W/m2
_FIRST_YEARS = 10
# A cell's annual mean varies by about 0.5 K in real runs, and by 0.4 K if it is 22° wide.
_LEAST_WEATHER = 0.2
_LEAST_SHARE_OF_WEATHER = 0.6  # of another run's; a mean of three members has 0.58


def global_means(runs: xr.DataArray, years: np.ndarray) -> np.ndarray:
    """(member, year) for the years at these positions, read a few at a time."""
    grid, parts = Grid.of(runs), np.array_split(years, -(-years.size // _YEARS_PER_READ))
    return np.array(
        [
            np.concatenate([grid.global_mean(member[part].values) for part in parts])
            for member in runs.variable
        ]
    )


def _trend(series: np.ndarray, years: np.ndarray) -> tuple[float, bool]:
    """The linear change from the first year to the last, and whether noise cannot explain it."""
    time = (years - years.mean()) / np.ptp(years)
    change = series @ time / (time @ time)
    residual = series - series.mean() - change * time
    memory = np.clip(residual[1:] @ residual[:-1] / max(residual @ residual, 1e-12), 0, 0.8)
    error = residual.std() * np.sqrt((1 + memory) / (1 - memory) / (time @ time))
    return float(change), bool(abs(change) >= _TOO_MANY_STANDARD_ERRORS * error)


def different_forcings(
    series: np.ndarray, members: Sequence[object], scenario: str, apart: float
) -> str:
    """Whether the members' global means, (member, year), drift `apart` beyond their noise."""
    if len(series) < 2 or series.shape[1] < _FEWEST_YEARS:
        return ""
    years = np.arange(series.shape[1])
    warming = np.array([_trend(member, years)[0] for member in series])
    least, most = int(warming.argmin()), int(warming.argmax())
    gap, is_clear = _trend(series[most] - series[least], years)
    if gap < apart or not is_clear:
        return ""
    return (
        f"Members {members[most]} and {members[least]} were both taken as {scenario}, "
        f"but warm by {warming[most]:.2f} and {warming[least]:.2f} K: they seem to have had "
        "different forcings. Give each its own scenario, as in --scenario 'PATTERN=hist-nat'."
    )


def forced_control(control: xr.DataArray) -> str:
    """Whether a control run warms or cools. Of a long one, only the two ends are read."""
    years = np.arange(control.sizes["year"])
    years = np.union1d(years[:_YEARS_PER_READ], years[-_YEARS_PER_READ:])
    if years.size < _FIRST_YEARS:
        return ""
    least = max(_CONTROL_CHANGE, _CONTROL_CHANGE_A_YEAR * years[-1])
    for member, series in zip(control["member"].values, global_means(control, years), strict=True):
        change, is_clear = _trend(series, years)
        if is_clear and abs(change) > least:
            files = sources_of(control).get(str(member))
            name = names_of(files) if files else member
            return (
                f"The control run {name} {'warms' if change > 0 else 'cools'} by "
                f"{abs(change):.2f} K in {years[-1] + 1} years, so it was forced or had not "
                "settled. The fit takes it for the unforced climate. Use another, or none."
            )
    return ""


def misplaced_control(control: float, series: np.ndarray, forcing: np.ndarray, name: str) -> str:
    """Whether a scenario's runs can have set out from the control's global mean.

    `series` is their global means, (member, year), and `forcing` that of each year in W/m2.
    """
    warming = series[:, :_FIRST_YEARS].mean() - control
    most = _MOST_KELVIN_PER_FORCING * forcing[:_FIRST_YEARS].mean()
    if min(most, 0) - _CONTROL_OFFSET < warming < max(most, 0) + _CONTROL_OFFSET:
        return ""
    return (
        f"The control run is {abs(warming):.1f} K {'cooler' if warming > 0 else 'warmer'} than "
        f"the first years of {name}, which their forcing does not explain. Use the pre-industrial "
        "run that they branched from, or none."
    )


def weather_in(fields: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """For each year of (year, cell) but the first, a cell's typical s.d., from its change."""
    changes = np.diff(fields, axis=0)
    changes = changes - np.average(changes, 1, weights)[:, None]
    return np.sqrt(np.average(changes**2, 1, weights) / 2)


def averaged_runs(weather: dict[str, float], *, is_real: bool) -> str:
    """Whether a run is too calm to be one run. `is_real` is whether it claims Earth's weather."""
    if not weather:
        return ""
    calmest, *_ = ranked = sorted(weather, key=weather.__getitem__)
    if weather[calmest] < _LEAST_SHARE_OF_WEATHER * weather[ranked[-1]]:
        against = f"{weather[ranked[-1]]:.2f} K in {ranked[-1]}"
    elif is_real and weather[calmest] < _LEAST_WEATHER:
        against = "about 0.5 K in a climate model's run"
    else:
        return ""
    return (
        f"The cells of {calmest} vary by only {weather[calmest]:.2f} K from year to year, against "
        f"{against}. If it is an ensemble mean, or was smoothed, the fitted variability is too "
        "small: use the members themselves."
    )
