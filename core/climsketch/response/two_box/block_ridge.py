"""Ridge regression of many cells on the same regressors, validated over blocks of years."""

from collections.abc import Iterable
from functools import cached_property, reduce

import numpy as np

Block = tuple[np.ndarray, np.ndarray, int]  # regressors (year, k), targets (year, cell), weight


class BlockRidge:
    """Regressor 0 is the intercept. Only each block's sums are kept."""

    def __init__(self, area: np.ndarray, blocks: Iterable[Block]) -> None:
        self._area = area
        grams, self._sums = zip(*((w * x.T @ x, w * x.T @ y) for x, y, w in blocks), strict=True)
        self._grams = np.array(grams)
        self._gram, self._total = self._grams.sum(axis=0), reduce(np.add, self._sums)
        self.n_blocks = len(grams)

    def solve(self, ridge: np.ndarray) -> np.ndarray:
        """The coefficients, (k, cell)."""
        return np.linalg.solve(self._gram + np.diag(ridge), self._total)

    def inverse(self, ridge: np.ndarray) -> np.ndarray:
        """The coefficients' posterior covariance for noise of unit variance, (k, k)."""
        return np.linalg.inv(self._gram + np.diag(ridge))

    def intercept(self, slopes: np.ndarray) -> np.ndarray:
        """The best intercept, given the other coefficients."""
        return (self._total[0] - self._gram[0, 1:] @ slopes) / self._gram[0, 0]

    def long_run_variance(self, ridge: np.ndarray) -> float:
        """A year's effective variance, from the blocks' mean residuals, averaged over the globe."""
        coefficients = self.solve(ridge)
        squares = sum(
            self._area @ (sums[0] - gram[0] @ coefficients) ** 2 / gram[0, 0]
            for gram, sums in zip(self._grams, self._sums, strict=True)
        )
        fitted = np.linalg.matrix_rank(self._gram) / 2  # the other half act within blocks
        return float(squares / max(self.n_blocks - fitted, 1))

    def left_out_error(self, ridge: np.ndarray) -> float:
        """Area-weighted squared error of predicting each block from the rest, less a constant."""
        rest_rest, rest_own = self._products
        inverse = np.linalg.inv(self._gram - self._grams + np.diag(ridge))
        terms = inverse @ (self._grams @ inverse @ rest_rest - 2 * rest_own)
        return float(np.einsum("bii->", terms))

    @cached_property
    def _products(self) -> np.ndarray:
        """Area means of the other blocks' sums times themselves, and times this block's."""
        products = []
        for own in self._sums:
            rest = self._total - own
            products.append([rest * self._area @ rest.T, rest * self._area @ own.T])
        return np.swapaxes(products, 0, 1)
