"""A user's spectrum and coherence: which arguments are fitted, from where, and within what."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from climsketch.errors import InputError

# The arguments that climsketch fills in. A function's others are its parameters.
SUPPLIED = {
    "spectrum": ("c", "n_lon", "frequency", "lat"),
    "coherence": ("c", "n_lon", "frequency", "lat", "other_lat", "distance"),
}
# The fitted model's `parameters` has these already.
_TAKEN = ("lon", "land", "scale", "single_valued", "ar_ocean", "ar_land", "wavenumber")
_INSIDE = 1e-3  # a start on a bound is moved this share of the way off it
_FURTHEST = 300.0  # of a logarithm: exp still has room in double precision

Bounds = tuple[float | None, float | None]


class InvalidCovariance(np.linalg.LinAlgError):
    """Why some values of the parameters give no covariance. A search steps back from them."""


@dataclass(frozen=True)
class Spectral:
    """The paper's model with your own spectrum, coherence or both, for `fit_variability`.

    Each is a plain function of numpy arrays. Name among its arguments whichever it needs of

        c          the wavenumber, 0 to n_lon // 2
        n_lon      the number of longitudes
        frequency  2 sin(πc / n_lon), which the paper's formulas square
        lat        the band's latitude in degrees
        other_lat, distance    coherence only: the second band's, and |lat - other_lat|

    Its other arguments are fitted: the spectrum's for each band, and the coherence's for the whole
    globe. They start from `start`, or else from their defaults, and stay within `bounds`, in which
    None is no limit. A function that is left out is the paper's.
    """

    spectrum: Callable[..., ArrayLike] | None = None
    coherence: Callable[..., ArrayLike] | None = None
    _: KW_ONLY
    start: Mapping[str, float] = field(default_factory=dict)
    bounds: Mapping[str, Bounds] = field(default_factory=dict)
    name: str = "your spectral model"

    def __post_init__(self) -> None:
        if self.spectrum is None and self.coherence is None:
            raise InputError("Give a spectrum, a coherence or both. With neither, fit 'sp'.")
        for what, given in {"start": self.start, "bounds": self.bounds}.items():
            if not isinstance(given, Mapping):
                raise InputError(f"{what} must be a dict by parameter name, not {given!r}.")
        names = [name for role in SUPPLIED if (f := self._function(role)) for name in f.names]
        if unknown := sorted({*self.start, *self.bounds} - {*names}, key=str):
            raise InputError(
                f"Neither function has a parameter {unknown[0]!r}. They have "
                f"{', '.join(names) or 'none'}."
            )
        paper = ("phi", "alpha", "nu") * (self.spectrum is None)
        paper += ("xi", "tau") * (self.coherence is None)
        for name in names:
            if [*names, *paper, *_TAKEN].count(name) > 1:
                raise InputError(
                    f"The name {name!r} is used twice in this model. Rename that parameter."
                )

    def _function(self, role: str) -> "Function | None":
        given = getattr(self, role)
        return None if given is None else Function(role, given, self.start, self.bounds)


class Function:
    """One function, seen by a search: each parameter is a number x for which 1 is a large step.

    A bounded parameter is searched in the logarithm of its distance from the bound, and a free
    one in steps of its starting size, which lengthen as it grows.
    """

    def __init__(
        self,
        role: str,
        function: Callable[..., ArrayLike],
        start: Mapping[str, float],
        bounds: Mapping[str, Bounds],
    ) -> None:
        self.role, self._function = role, function
        arguments = _arguments(role, function)
        self._supplied = [name for name in arguments if name in SUPPLIED[role]]
        self.names = [name for name in arguments if name not in SUPPLIED[role]]
        self._limits = [_checked_bounds(name, bounds.get(name)) for name in self.names]
        first = [
            self._checked_start(name, start.get(name, arguments[name].default), *limits)
            for name, limits in zip(self.names, self._limits, strict=True)
        ]
        self._units = [abs(value) or 1.0 for value in first]
        self.start = np.array(list(map(_searched, first, self._limits, self._units)))
        self.bounds = np.tile([-_FURTHEST, _FURTHEST], (len(first), 1))

    def _checked_start(self, name: str, value: object, low: float, high: float) -> float:
        if value is inspect.Parameter.empty:
            raise InputError(
                f"The {self.role}'s parameter {name!r} has no starting value. Give it a default, "
                f"or start={{{name!r}: ...}}. The arguments that climsketch fills in are named "
                f"{', '.join(SUPPLIED[self.role])}."
            )
        if not isinstance(value, Real) or not np.isfinite(float(value)):
            raise InputError(f"{name!r} must start from one finite number, not {value!r}.")
        if not low <= float(value) <= high:
            raise InputError(
                f"{name!r} starts from {value}, outside its bounds of {low:g} and {high:g}. "
                "Change one or the other."
            )
        return float(value)

    def values(self, x: np.ndarray) -> dict[str, float]:
        return dict(zip(self.names, map(_natural, x, self._limits, self._units), strict=True))

    def described(self, x: np.ndarray) -> str:
        values = ", ".join(f"{name}={value:.4g}" for name, value in self.values(x).items())
        return f" with {values}" if values else ""

    def __call__(
        self, x: np.ndarray, supplied: Mapping[str, ArrayLike], shape: tuple[int, ...]
    ) -> np.ndarray:
        # Copies, as a function may work in place.
        arguments = {name: np.array(supplied[name])[()] for name in self._supplied}
        try:
            with np.errstate(all="ignore"):
                result = np.asarray(self._function(**arguments, **self.values(x)))
        except Exception as error:
            raise InvalidCovariance(
                f"the {self.role} raised {type(error).__name__}: {error}{self.described(x)}. It "
                "is given numpy arrays, so use numpy's functions, and np.where in place of if"
            ) from error
        if result.dtype.kind not in "biufc":
            raise InvalidCovariance(f"the {self.role} must return numbers, and gave {result!r:.60}")
        try:
            return np.broadcast_to(result * 1.0, shape)
        except ValueError as error:
            raise InvalidCovariance(
                f"the {self.role} returned shape {result.shape}, where its arguments make {shape}"
            ) from error


def _arguments(role: str, function: object) -> dict[str, inspect.Parameter]:
    try:
        arguments = inspect.signature(function).parameters  # type: ignore[arg-type]
    except (TypeError, ValueError) as error:
        raise InputError(f"The {role} must be a Python function, not {function!r}.") from error
    if any(a.kind not in (a.POSITIONAL_OR_KEYWORD, a.KEYWORD_ONLY) for a in arguments.values()):
        raise InputError(f"The {role} must name each of its arguments, with no *, ** or /.")
    return dict(arguments)


def _checked_bounds(name: str, given: Bounds | None) -> tuple[float, float]:
    try:
        low, high = (None, None) if given is None else given
        low, high = -np.inf if low is None else float(low), np.inf if high is None else float(high)
    except (TypeError, ValueError):
        low = high = np.nan
    if not low < high:
        raise InputError(
            f"The bounds of {name!r} must be (lower, upper), with None for no limit, not {given!r}."
        )
    return low, high


def _searched(value: float, limits: tuple[float, float], unit: float) -> float:
    low, high = limits
    if np.isfinite(limits).all():
        share = (value - low) / (high - low)
        return logit(share if 0 < share < 1 else abs(share - _INSIDE))
    if np.isinf(limits).all():
        return np.arcsinh(value / unit)
    return np.log(min(value - low, high - value) or _INSIDE * unit)


def _natural(x: float, limits: tuple[float, float], unit: float) -> float:
    low, high = limits
    if np.isfinite(low):
        return low + ((high - low) * expit(x) if np.isfinite(high) else np.exp(x))
    return high - np.exp(x) if np.isfinite(high) else np.sinh(x) * unit
