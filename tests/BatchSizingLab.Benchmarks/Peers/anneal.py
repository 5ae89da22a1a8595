"""SciPy's dual_annealing at its defaults, on equation 4 with rounded variables.

Prints the evaluations made, and the share of runs that found (14, 11).
"""
import sys

from scipy.optimize import dual_annealing


def cost(point):
    q, n = 1000 * round(point[0]), round(point[1])
    return 4e6 / q * (50 + 3000 / n) + q / 2 * (1.96 + n) - 600


runs = [dual_annealing(cost, [(1, 1000), (1, 1000)], seed=seed) for seed in range(int(sys.argv[1]))]
print(sum(run.nfev for run in runs), sum([round(value) for value in run.x] == [14, 11] for run in runs) / len(runs))
