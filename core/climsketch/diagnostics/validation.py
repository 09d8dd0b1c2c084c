"""Both methods and plain pattern scaling, scored side by side against a climate model's runs."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch.errors import InputError
from climsketch.response.lack_of_fit import Band, misfit_of
from climsketch.runs.ensembles import Ensemble, Pairs, checked_pairs, paired

YARDSTICK = "pattern scaling"
LATE_YEARS = 20
_Z_90 = 1.6448536
DESCRIPTIONS = {
    "rmse": ("K", f"area-weighted RMSE of the mean map of the last {LATE_YEARS} years"),
    "bias": ("K", f"emulated less real global mean of the last {LATE_YEARS} years"),
    "median_index": ("1", "median over cells of the lack-of-fit index"),
    "coverage": ("1", "area-weighted share of the runs' values inside the 90% band of weather"),
    "total_coverage": ("1", "the same share for the band of weather and the mean's own error"),
    "index": ("1", "lack-of-fit index"),
}


def validate(emulator: Emulator, cases: Pairs) -> xr.Dataset:
    """Score the emulator on each (scenario, runs), over dimensions `case` and `approach`.

    Runs are recognised by their values. A case is `held_out` if it has years that the fit saw in
    none of its members, and then only those years are scored.
    """
    if not isinstance(emulator, Emulator):
        raise InputError(
            "validate takes an emulator first: validate(emulator, [(scenario, runs)])."
        )
    pairs = checked_pairs(cases, "The cases")
    if not pairs:
        raise InputError("There is nothing to validate. Give at least one (scenario, runs) pair.")
    return validation_table(emulator, [paired(*pair, emulator.grid) for pair in pairs])


def validation_table(emulator: Emulator, ensembles: Sequence[Ensemble]) -> xr.Dataset:
    variances = [emulator.variability[method].cell_sd() ** 2 for method in METHODS]
    rows = [_scored(emulator, ensemble, variances) for ensemble in ensembles]
    table = xr.concat(rows, "case", coords="different", compat="equals", data_vars="all")
    table = table.assign_coords(
        {name: ("case", [row.attrs[name] for row in rows]) for name in rows[0].attrs}
    ).drop_attrs(deep=False)
    for name, (units, meaning) in DESCRIPTIONS.items():
        table[name].attrs = {"units": units, "long_name": meaning}
    table["coverage"].attrs["missing"] = "Pattern scaling has no model of variability."
    table["total_coverage"].attrs["missing"] = "Only the extended mean has a model of its error."
    return table.assign_attrs(
        yardstick="Pattern scaling is handed the runs' true global mean in every year.",
        one_member="With one member, the index is measured against the training runs' variance.",
    )


def _bands(
    emulator: Emulator, ensemble: Ensemble, rows: np.ndarray, variances: list[np.ndarray]
) -> list[Band]:
    """Each method's band of weather, and then those that also hold the error of the mean."""
    every_year = np.full((rows.size, 1), _Z_90**2)
    bands: list[Band] = [(n, (every_year, each[None])) for n, each in enumerate(variances)]
    for number, method in enumerate(METHODS):
        response = emulator.response[method]
        if response.error is not None:
            series, patterns = response.error.variance(response.series(ensemble.scenario))
            both = (
                np.c_[every_year, _Z_90**2 * series[rows]],
                np.r_[variances[number][None], patterns],
            )
            bands.append((number, both))
    return bands


def _scored(emulator: Emulator, ensemble: Ensemble, variances: list[np.ndarray]) -> xr.Dataset:
    grid, baseline, stored = emulator.grid, emulator.baseline.values, emulator.summaries["training"]
    unseen = ~np.isin(ensemble.moments.fingerprints, stored["fingerprint"].values).any(axis=0)
    scored = np.flatnonzero(unseen if unseen.any() else ~unseen)
    runs = ensemble.runs if scored.size == unseen.size else ensemble.runs.isel(year=scored)
    years = ensemble.years[scored]

    rows = years - ensemble.scenario.years[0]
    responses = [emulator.response[method] for method in METHODS]
    predictions = [(each.series(ensemble.scenario)[rows], each.patterns) for each in responses]
    true_warming = ensemble.moments.global_means.mean(axis=0)[scored] - grid.global_mean(baseline)
    scaling = emulator.summaries["pattern_scaling"]
    predictions.append(
        (
            np.column_stack([np.ones(years.size), true_warming]),
            np.stack([scaling["intercept"].values, scaling["slope"].values]),
        )
    )

    bands = _bands(emulator, ensemble, rows, variances)
    misfit = misfit_of(runs, baseline, predictions, bands)
    index = misfit.index(stored["variance"].values)
    real_late = ensemble.moments.mean[scored[-LATE_YEARS:]].mean(axis=0) - baseline
    late = [np.tensordot(s[-LATE_YEARS:].mean(axis=0), p, 1) for s, p in predictions]
    error = np.array(late) - real_late
    coverage = grid.global_mean(misfit.within_band) / (misfit.n_members * misfit.n_years)
    total_coverage = np.full(len(predictions), np.nan)
    total_coverage[[about for about, _ in bands[len(METHODS) :]]] = coverage[len(METHODS) :]
    # A dimension named "method" would collide with the keyword of xarray's `sel`.
    return xr.Dataset(
        {
            "rmse": ("approach", np.sqrt(grid.global_mean(error**2))),
            "bias": ("approach", grid.global_mean(error)),
            "median_index": ("approach", np.median(index, axis=(1, 2))),
            "coverage": ("approach", np.r_[coverage[: len(METHODS)], np.nan]),
            "total_coverage": ("approach", total_coverage),
            "index": (("approach", "lat", "lon"), index.astype(np.float32)),
        },
        {"approach": [*METHODS, YARDSTICK], **grid.coords},
        {
            "scenario": ensemble.scenario.name,
            "held_out": bool(unseen.any()),
            "members": misfit.n_members,
            "first_year": int(years[0]),
            "last_year": int(years[-1]),
        },
    )
