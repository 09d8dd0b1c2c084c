"""Calibrated patterns and each sample's scores, as the parameters of an EarthResponse."""

import numpy as np
import xarray as xr
from left_out import CrossValidation
from left_out_seasons import SeasonalCrossValidation
from patterns import annual_patterns
from scipy.special import ndtri
from seasons import SEASONS, seasonal_patterns

from climsketch.quantities import seasons
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.scenarios.scenario import Scenario

VARIABLES = ("tas", "pr")
SEASON_DAYS = {name: season.days for name, season in seasons.SEASONS.items()}
_CELLS = ("lat", "lon")


def rounded(values: np.ndarray, bits: int) -> np.ndarray:
    """In single precision with only that many significant bits, so that it compresses well."""
    mantissa, exponent = np.frexp(values)
    return np.ldexp(np.round(mantissa * 2**bits) / 2**bits, exponent).astype(np.float32)


def balanced_scores(count: int, apart_from: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Gaussian (sample, count), with exactly no mean, unit variance and no correlation.

    They are uncorrelated with the columns of `apart_from` too. No model's own scores are used.
    """
    n_samples = len(apart_from)
    evenly = ndtri((np.arange(n_samples) + 0.5) / n_samples)
    draws = np.column_stack([rng.permutation(evenly) for _ in range(count)])
    basis = np.linalg.qr(np.column_stack([np.ones(n_samples), apart_from, draws]))[0]
    return basis[:, -count:] * np.sqrt(n_samples)


def pattern_parameters(
    folds: CrossValidation, seasonal: SeasonalCrossValidation, balance: EnergyBalance, seed: int
) -> xr.Dataset:
    evidence = folds.evidence
    raw = annual_patterns(evidence)
    scales = {v: folds.scales(v) for v in VARIABLES}
    annual = [raw[v].widened(scales[v]) for v in VARIABLES]
    by_season = seasonal_patterns(evidence, raw)
    parts = [[by_season[v, season] for season in SEASONS] for v in VARIABLES]

    def every_season(name: str) -> np.ndarray:
        return np.array(
            [
                [getattr(x, name) for x in (year, *own)]
                for year, own in zip(annual, parts, strict=True)
            ]
        )

    wetness = np.array([np.ones_like(raw["pr"].present), *(part.wetness for part in parts[1])])
    rainfall = raw["pr"].present * wetness * np.reshape(list(SEASON_DAYS.values()), (-1, 1, 1))
    own_scales = np.array([[seasonal.scales(v, s)[2] for s in SEASONS] for v in VARIABLES])
    season_modes = own_scales[..., None, None, None] * [[x.modes for x in own] for own in parts]
    maps = {
        "mean": (("variable", "season"), every_season("mean"), 14),
        "agreement": (("variable", "season"), every_season("agreement"), 24),
        "offset_mean": (("variable",), [x.offset_mean for x in annual], 10),
        "modes": (("variable", "mode"), [x.modes for x in annual], 7),
        "offset_modes": (("variable", "offset_mode"), [x.offset_modes for x in annual], 7),
        "gain": (("variable", "part"), [[x.gain for x in own] for own in parts], 7),
        "season_modes": (("variable", "part", "season_mode"), season_modes, 7),
        "rainfall": (("season",), rainfall, 10),
    }
    parameters = xr.Dataset(
        {
            name: ((*dims, *_CELLS), rounded(np.array(x), bits))
            for name, (dims, x, bits) in maps.items()
        },
        {"variable": list(VARIABLES), "season": list(SEASON_DAYS), "part": list(SEASONS)},
    ).assign_coords(evidence.sphere.grid.coords)

    counts = [parameters.sizes[d] for d in ("mode", "season_mode", "offset_mode", "offset_mode")]
    late = [
        balance.warming(Scenario.named(name, until=2100))[:, -1] for name in ("ssp126", "ssp585")
    ]
    apart_from = np.column_stack([balance.ecs, balance.tcr, *late])
    drawn = balanced_scores(sum(counts), apart_from, np.random.default_rng(seed)).astype(np.float32)
    scores, season_scores, *offset_scores = np.split(drawn, np.cumsum(counts)[:-1], axis=1)
    return parameters.assign(
        scores=(("sample", "mode"), scores),
        season_scores=(("sample", "season_mode"), season_scores),
        offset_scores=(("variable", "sample", "offset_mode"), np.array(offset_scores)),
        calibration=(("variable", "term"), np.array(list(scales.values()))),
        season_calibration=(("variable", "part"), own_scales),
    )
