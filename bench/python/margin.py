"""Times SciPy's SLSQP on the paper's bilinear programme DREFC-L, with its default finite-difference gradients."""

import json
import statistics
import sys
import time

import numpy as np
from scipy.optimize import minimize
from scipy.stats import norm


def solve(case):
    weights, means, widths = (np.array(case["mixture"][key]) for key in ("weights", "means", "stdDevs"))
    size, z = len(weights), norm.ppf(case["confidence"])

    # The variables are the transport plan, then the means and the widths of the worst case.
    def parts(x):
        return x[: size * size].reshape(size, size), x[-2 * size : -size], x[-size:]

    def negative_margin(x):
        plan, new_means, new_widths = parts(x)
        return -plan.sum(axis=1) @ (new_means + z * new_widths)

    def budget_left(x):
        plan, new_means, new_widths = parts(x)
        costs = (new_means[:, None] - means) ** 2 + (new_widths[:, None] - widths) ** 2
        return case["gamma"] - (plan * costs).sum()

    result = minimize(
        negative_margin,
        np.concatenate([np.diag(weights).ravel(), means, widths]),
        method="SLSQP",
        bounds=[(0, 1)] * size**2 + [(None, None)] * size + [(0, None)] * size,
        constraints=[
            {"type": "ineq", "fun": budget_left},
            {"type": "eq", "fun": lambda x: parts(x)[0].sum(axis=0) - weights},
        ],
    )
    return -result.fun


def measure(case):
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        margin = solve(case)
        seconds.append(time.perf_counter() - start)
    return {"ms": 1000 * statistics.median(seconds), "margin": margin}


json.dump([measure(case) for case in json.load(sys.stdin)], sys.stdout)
