"""A coarse-to-fine order of points on the sphere, and each point's nearest earlier ones."""

import heapq
from dataclasses import dataclass

import numpy as np
import scipy

_JITTER = 0.1
_CLUSTER_SIZE = 16


@dataclass(frozen=True)
class Neighbourhoods:
    order: np.ndarray  # (rank,) the points, coarse to fine
    neighbours: np.ndarray  # (point, neighbour), nearest first; -1 where there are too few
    clusters: list[np.ndarray]  # a partition into points that share most of their neighbours


def neighbourhoods(points: np.ndarray, count: int) -> Neighbourhoods:
    order = maxmin_order(points).astype(np.int32)
    ranks = earlier_neighbours(points[order], count)
    neighbours = np.where(ranks < 0, -1, order[ranks])[np.argsort(order)]
    clusters = []
    for level in np.split(order, sorted(len(order) >> 2 * k for k in range(1, 6))):
        if level.size:
            nearby = level[scipy.spatial.KDTree(points[level], leafsize=_CLUSTER_SIZE).indices]
            clusters += np.array_split(
                nearby, 2 ** int(np.log2(level.size / _CLUSTER_SIZE + 1) + 0.5)
            )
    return Neighbourhoods(order, neighbours, clusters)


def maxmin_order(points: np.ndarray) -> np.ndarray:
    """Each point in turn is the furthest from all those before it, to within 10%. O(n log n).

    The slack scatters the many ties of a regular grid. Taken in grid order they would form long
    chains of dependence, and a simulation would have to follow those one link at a time.
    """
    tree = scipy.spatial.KDTree(points)
    favour = (1 + _JITTER * np.random.default_rng(0).random(len(points))).tolist()
    first = len(points) // 2
    distance = np.linalg.norm(points - points[first], axis=1)
    heap = [(-d * favour[i], i) for i, d in enumerate(distance.tolist()) if i != first]
    heapq.heapify(heap)
    order = [first]
    while heap:
        claimed, index = heap[0]
        actual = distance.item(index) * favour[index]
        if actual < -claimed:
            heapq.heapreplace(heap, (-actual, index))
            continue
        heapq.heappop(heap)
        order.append(index)
        near = np.array(tree.query_ball_point(points[index], actual), int)
        if near.size > 1:
            gaps = points[near] - points[index]
            distance[near] = np.minimum(distance[near], np.sqrt(np.vecdot(gaps, gaps)))
    return np.array(order)


def earlier_neighbours(points: np.ndarray, count: int) -> np.ndarray:
    """For each point, the `count` nearest among those before it, nearest first; -1 if too few."""
    neighbours = np.full((len(points), count), -1)
    start = 1
    while start < len(points):
        # In each round most of the tree precedes every query, so a modest search is enough.
        stop = min(max(start * 5 // 4 + 1, 2 * count), len(points))
        tree, pending, reach = (
            scipy.spatial.KDTree(points[:stop]),
            np.arange(start, stop),
            count * 3 // 2,
        )
        while pending.size:
            reach = min(reach, stop)
            distance, found = tree.query(points[pending], np.arange(1, reach + 1))
            earlier = found < pending[:, None]
            ranks = np.lexsort((found, distance.round(9), ~earlier))[:, :count]
            nearest = np.take_along_axis(np.where(earlier, found, -1), ranks, axis=1)
            neighbours[pending, : nearest.shape[1]] = nearest
            pending = pending[earlier.sum(axis=1) < np.minimum(pending, count)]
            reach *= 2
        start = stop
    return neighbours
