"""A spatial covariance given by local regressions: a sparse inverse Cholesky factor (Vecchia)."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

_COARSE_PROBES = 512
_FINE_PROBES = 251  # a prime, so that sites which share a probe do not line up in latitude
_PROBES_AT_A_TIME = 256
_SOURCES_AT_A_TIME = 128


class LocalFactor:
    """η_i = Σ_k weights[i, k] η_(neighbours[i, k]) + sd[i] e_i, with independent standard e.

    Every site's neighbours come before it in `order`, so any weights give a valid covariance Σ.
    A missing neighbour is -1. Vectors are the columns of (site, k) arrays.
    """

    def __init__(
        self, order: np.ndarray, neighbours: np.ndarray, weights: np.ndarray, sd: np.ndarray
    ) -> None:
        self.order, self.neighbours, self.sd = order, neighbours, sd.astype(float)
        present = neighbours >= 0
        starts = np.r_[0, present.sum(axis=1).cumsum()]
        entries = weights[present].astype(np.float32), neighbours[present], starts
        self._weights = csr_array(entries, shape=(sd.size, sd.size))

    @cached_property
    def _groups(self) -> list[np.ndarray]:
        """Groups of sites that depend on earlier groups alone. The first depends on nothing."""
        depth = np.zeros(self.sd.size + 1, int)  # the spare entry answers for missing neighbours
        for site in self.order:
            depth[site] = depth[self.neighbours[site]].max() + 1
        edges = np.bincount(depth[:-1]).cumsum()
        return np.split(np.argsort(depth[:-1], kind="stable"), edges[1:-1])

    @cached_property
    def _stages(self) -> list[tuple[np.ndarray, csr_array]]:
        """Each group after the first, with its rows of weights."""
        return _with_rows(self._groups[1:], self._weights)

    @cached_property
    def _stages_back(self) -> list[tuple[np.ndarray, csr_array]]:
        """The same for the transposed weights, from the last group but one to the first."""
        return _with_rows(self._groups[-2::-1], self._weights.T.tocsr())

    def log_determinant(self) -> float:
        return float(2 * np.log(self.sd).sum())

    def whiten(self, fields: np.ndarray) -> np.ndarray:
        """η -> e"""
        return (fields - self._weights @ fields) / self.sd[:, None]

    def colour(self, normals: np.ndarray) -> np.ndarray:
        """e -> η, in the precision of e."""
        fields = np.multiply(normals, self.sd[:, None].astype(normals.dtype), order="C")
        for sites, rows in self._stages:
            fields[sites] += rows @ fields
        return fields

    def covariance_with(self, functionals: np.ndarray) -> np.ndarray:
        """Σ @ functionals"""
        carried = np.array(functionals, float, order="C")
        for sites, rows in self._stages_back:
            carried[sites] += rows @ carried
        return self.colour(carried * self.sd[:, None])

    @cached_property
    def exact_variances(self) -> np.ndarray:
        """The diagonal of Σ, from the response to every site's e: a cost of sites²."""
        by_depth = np.concatenate(self._groups)
        ends = np.cumsum([group.size for group in self._groups])
        total = np.zeros(self.sd.size)
        for start in range(0, self.sd.size, _SOURCES_AT_A_TIME):
            sources = by_depth[start : start + _SOURCES_AT_A_TIME]
            responses = np.zeros((self.sd.size, sources.size))
            responses[sources, np.arange(sources.size)] = self.sd[sources]
            # An e reaches only the groups after its own.
            for sites, rows in self._stages[np.searchsorted(ends, start, "right") :]:
                responses[sites] += rows @ responses
            total += np.einsum("ip,ip->i", responses, responses)
        return total

    def variances(self) -> np.ndarray:
        """The diagonal of Σ: exact on small grids, and within about a percent on others.

        Each coarse site's e is probed alone. Fine ones reach only a short way, so distant ones
        share a probe.
        """
        probe = np.empty(self.sd.size, int)
        coarse, fine = self.order[:_COARSE_PROBES], np.sort(self.order[_COARSE_PROBES:])
        probe[coarse] = np.arange(coarse.size)
        probe[fine] = coarse.size + np.arange(fine.size) % _FINE_PROBES
        signs = np.random.default_rng(0).choice(np.array([-1, 1], np.float32), (probe.size, 1))
        total = np.zeros(probe.size)
        for first in range(0, probe.max() + 1, _PROBES_AT_A_TIME):
            responses = self.colour(
                signs * (probe[:, None] == first + np.arange(_PROBES_AT_A_TIME))
            )
            total += np.einsum("ip,ip->i", responses, responses)
        return total


def _with_rows(groups: list[np.ndarray], matrix: csr_array) -> list[tuple[np.ndarray, csr_array]]:
    rows = matrix[np.concatenate([np.empty(0, int), *groups])]
    edges = pairwise(np.cumsum([0, *map(len, groups)]))
    return [(sites, rows[start:stop]) for sites, (start, stop) in zip(groups, edges, strict=True)]
