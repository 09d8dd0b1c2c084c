"""Fit the five rivals by REML, each starting from the simpler model that it contains.

The partial-derivative likelihoods have many local maxima, one for each pattern of signs that a(L)
and b(L) can take, so the starts cover those patterns.
"""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import scipy
from numpy.polynomial.legendre import legfit, legval

from climsketch.errors import InputError
from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import shared_parameters
from climsketch.variability.departures import Departures
from climsketch.variability.rivals.circulant import BlockCirculant, Profile
from climsketch.variability.rivals.covariances import (
    Covariance,
    DerivedField,
    Isotropic,
    PartialDerivative,
    independent,
)
from climsketch.variability.rivals.multistart import best_of_starts
from climsketch.variability.rivals.pair_spectra import PairSpectra
from climsketch.variability.rivals.sphere import Sphere
from climsketch.variability.tabulated import TabulatedVariability

RIVALS = ("ind", "mat", "h3", "h10", "h3,2")
# For each field, the highest Legendre order of a, b and c.
ORDERS = {"h3": [(3, 3, 1)], "h10": [(10, 10, 1)], "h3,2": [(3, 3, 1), (3, 3, 0)]}
# Memory goes as bands² × longitudes, and time as bands³ × longitudes. This allows 96 x 192.
MAX_PAIRS = 96 * 96 * 192

_FLIP_LATITUDES = np.radians([-60, -30, 0, 30, 60])


@dataclass(frozen=True)
class Rival:
    name: str
    by_lag: np.ndarray  # the innovations' covariance in K², (lag, band, band)
    ar: np.ndarray  # ocean, land
    sites: Sites
    x: np.ndarray  # the optimiser's parameters
    cost: float  # -loglik a value
    n_spatial: int  # free parameters of `by_lag`
    converged: bool = True
    starts: int = 1
    seconds: float = 0.0  # of processor time, with that of the fits it starts from
    same_as: str = ""  # the simpler model that it came down to, if it found nothing better

    def as_model(self, departures: Departures, land: np.ndarray) -> TabulatedVariability:
        parameters = shared_parameters(departures, self.sites, land, self.ar)
        spectra = scipy.fft.rfft(self.by_lag, axis=0)
        return TabulatedVariability.of(spectra, parameters, self.name, self.n_spatial)

    def log_density(self, statistics: PairSpectra) -> float:
        return BlockCirculant(self.by_lag, self.sites).log_density(statistics, self.ar)


def fits_in_reason(sites: Sites) -> bool:
    n_lat, n_lon = sites.grid.shape
    return n_lat**2 * n_lon <= MAX_PAIRS


def require_reasonable(sites: Sites, what: str) -> None:
    if not fits_in_reason(sites):
        raise InputError(
            "{} costs the cube of the number of bands, and this {}x{} grid is too fine. Regrid to "
            "96x192 or coarser, or fit 'sp-smooth'.".format(what, *sites.grid.shape)
        )


def fit_rivals(statistics: PairSpectra, sites: Sites, only: str = "") -> Iterator[Rival]:
    """The models of `RIVALS`, one by one as each is fitted; or one, after those it starts from."""
    search = _Search(statistics, sites, Sphere(sites))

    def extend(simpler: Rival, name: str, step: Callable[[str, Rival], Rival]) -> Rival:
        began = time.process_time()
        rival = step(name, simpler)
        return _at_least(replace(rival, seconds=time.process_time() - began), simpler)

    steps: dict[str, tuple[str, Callable[[str, Rival], Rival]]] = {
        "mat": ("ind", search.isotropic),
        "h3": ("mat", search.first_derived),
        "h10": ("h3", search.higher_orders),
        "h3,2": ("h3", search.second_field),
    }
    wanted = [only] if only else list(RIVALS)
    while wanted[0] in steps:
        wanted.insert(0, steps[wanted[0]][0])
    fitted = {"ind": search.independent()}
    yield fitted["ind"]
    for name in wanted[1:]:
        simpler, step = steps[name]
        fitted[name] = extend(fitted[simpler], name, step)
        yield fitted[name]


def _at_least(rival: Rival, simpler: Rival) -> Rival:
    """The simpler model is a member of the richer family, though one that a search may not reach.

    The Matérn is h3 with a = b = 0, for example, and only there may ν be 1 or less.
    """
    rival = replace(rival, seconds=rival.seconds + simpler.seconds)
    if rival.cost <= simpler.cost:
        return rival
    return replace(
        rival,
        by_lag=simpler.by_lag,
        ar=simpler.ar,
        cost=simpler.cost,
        converged=simpler.converged and np.isfinite(rival.cost),
        same_as=simpler.same_as or simpler.name,
    )


@dataclass(frozen=True)
class _Search:
    statistics: PairSpectra
    sites: Sites
    sphere: Sphere

    def independent(self) -> Rival:
        began, covariance = time.process_time(), independent(self.sphere, self.sites.single_valued)
        rival = self._rival("ind", covariance, np.empty(0), 1)
        return replace(rival, seconds=time.process_time() - began)

    def isotropic(self, name: str, ind: Rival) -> Rival:
        kappas = np.array([0.1, 1]) / self.sphere.spacing
        starts = [np.log([kappa, 0.5]) for kappa in kappas]
        return replace(self._race(name, Isotropic(self.sphere), starts), n_spatial=3)

    def first_derived(self, name: str, mat: Rival) -> Rival:
        """Start with a and b of either sign, each even or odd about the equator."""
        shape = min(mat.x[0], -np.log(self.sphere.spacing)) + 0.3, 0.8
        lines = np.vstack([np.eye(2, 4), -np.eye(2, 4)]) * [0.5, 1, 0, 0]
        starts = [np.r_[shape, a, b, 1, 0] for a, b in product(lines, repeat=2)]
        return self._race(name, self._model(name), starts)

    def higher_orders(self, name: str, h3: Rival) -> Rival:
        """Start from h3, and from h3 with a or b reversed south of some latitude."""
        model, (shape, a, b, c) = self._model(name), self._model(h3.name).fields[0].split(h3.x)
        order = model.fields[0].orders[0]
        lat = np.linspace(-np.pi / 2, np.pi / 2, 91)
        keep = np.ones_like(lat)
        flips = [np.tanh((lat - edge) * 20) for edge in _FLIP_LATITUDES] + [-keep]

        def times(coefficients: np.ndarray, sign: np.ndarray) -> np.ndarray:
            return legfit(np.sin(lat), legval(np.sin(lat), coefficients) * sign, order)

        signs = [(keep, keep), *product(flips, [keep]), *product([keep], flips)]
        signs += [(-flip, keep) for flip in flips[:-1]]
        starts = [np.r_[shape, times(a, on_a), times(b, on_b), c] for on_a, on_b in signs]
        return self._race(name, model, starts)

    def second_field(self, name: str, h3: Rival) -> Rival:
        """Start from h3 plus a weaker field of longer or shorter range, along L or along ℓ.

        A second field can also serve as white noise, which frees the first to be smoother.
        """
        coefficients, log_kappa = h3.x[2:] / np.linalg.norm(h3.x[2:]), h3.x[0]
        a0, a1, a2, _, b0, b1, _, _, c0 = np.eye(9)  # the second field's Legendre coefficients
        starts = [
            np.r_[h3.x[:2], coefficients, log_kappa + shift, 0.8, 0.3 * derivative + 0.15 * c0]
            for shift, derivative in product((-0.7, 0.7), (a0, a1, b0, b1))
        ]
        white = np.r_[np.log(10 / self.sphere.spacing), 0.5, 0.1 * a0 - 0.08 * a2 + 0.1 * b0]
        simple = [np.r_[0.5 * a + c0, 0] for a in (a0, a1, -a0, -a1)]
        starts += [np.r_[log_kappa + 0.7, 1.3, first, white] for first in (coefficients, *simple)]
        model = self._model(name)
        found = self._race(name, model, starts)
        # Reversing a whole a or b changes little but the phase, so it leads to a close competitor.
        again = [found.x]
        for field, part in product(range(2), (1, 2)):
            again.append(found.x.copy())
            model.fields[field].split(model.split(again[-1])[field])[part][:] *= -1
        return replace(self._race(name, model, again), starts=len(starts) + len(again) - 1)

    def _model(self, name: str) -> PartialDerivative:
        return PartialDerivative(tuple(DerivedField(self.sphere, o) for o in ORDERS[name]))

    def _race(
        self, name: str, model: Isotropic | PartialDerivative, starts: list[np.ndarray]
    ) -> Rival:
        winner, size = best_of_starts(model, starts, self.statistics, self.sites), starts[0].size
        if winner is None:
            return Rival(name, np.empty(0), np.empty(0), self.sites, starts[0], np.inf, size, False)
        # σ² is not counted: it only repeats the coefficients' common factor.
        rival = self._rival(name, model(winner.x), winner.x, size)
        return replace(rival, converged=winner.converged, starts=len(starts))

    def _rival(self, name: str, covariance: Covariance, x: np.ndarray, n_spatial: int) -> Rival:
        point = Profile(covariance, self.statistics, self.sites)
        by_lag = point.variance * covariance.by_lag
        return Rival(name, by_lag, point.ar, self.sites, x, point.cost, n_spatial)
