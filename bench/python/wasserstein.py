"""Times MW2 squared by POT's exact solver, with the Gaussian costs by SciPy and by batched NumPy."""

import json
import statistics
import sys
import timeit

import numpy as np
import ot
from scipy.linalg import sqrtm
from scipy.spatial.distance import cdist


def cross_by_scipy(first, second):
    roots = [sqrtm(covariance).real for covariance in first]
    return np.array([[np.trace(sqrtm(root @ other @ root)).real for other in second] for root in roots])


def cross_by_numpy(first, second):
    lower = np.linalg.cholesky(first)[:, None]
    return np.sqrt(np.linalg.eigvalsh(lower.swapaxes(2, 3) @ second[None] @ lower)).sum(axis=2)


def distance_squared(a, b, cross):
    costs = cdist(a["means"], b["means"], "sqeuclidean")
    first, second = a["covariances"], b["covariances"]
    if first.shape[1] == 1:
        costs += (np.sqrt(first[:, 0]) - np.sqrt(second[:, 0]).T) ** 2
    else:
        costs += np.einsum("kii->k", first)[:, None] + np.einsum("kii->k", second) - 2 * cross(first, second)
    return float(ot.emd2(a["weights"], b["weights"], costs))


def measure(case):
    cross = cross_by_numpy if case["batched"] else cross_by_scipy
    pairs = [[{key: np.array(value) for key, value in side.items()} for side in pair] for pair in case["pairs"]]

    def work():
        return sum(distance_squared(a, b, cross) for a, b in pairs)

    seconds = timeit.repeat(work, number=1, repeat=15)
    return {"ms": 1000 * statistics.median(seconds) / len(pairs), "total": work()}


json.dump([measure(case) for case in json.load(sys.stdin)], sys.stdout)
