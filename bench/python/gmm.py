"""Times scikit-learn's EM on each case, from the given start and for a fixed number of iterations."""

import json
import statistics
import sys
import timeit
import warnings

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore", ConvergenceWarning)


def measure(case):
    samples = np.array(case["samples"])
    start = case["start"]
    model = GaussianMixture(
        len(start["weights"]),
        tol=0,
        reg_covar=1e-10,
        max_iter=case["iterations"],
        init_params="random_from_data",  # The cheapest; the start below replaces its result.
        weights_init=start["weights"],
        means_init=start["means"],
        precisions_init=np.linalg.inv(start["covariances"]),
        random_state=1,
    )
    seconds = timeit.repeat(lambda: model.fit(samples), number=1, repeat=7)
    return {"ms": 1000 * statistics.median(seconds), "meanLogLikelihood": model.score(samples)}


json.dump([measure(case) for case in json.load(sys.stdin)], sys.stdout)
