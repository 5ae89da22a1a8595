"""SciPy's differential_evolution as a solver, for integer and real variables. It needs SciPy 1.9 or later."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.optimize import differential_evolution  # type: ignore

import batchlab


def solve(run: batchlab.Run) -> None:
    if not run.variables:
        run.evaluate([])
        return

    lowest = np.array([variable.min for variable in run.variables])
    highest = np.array([variable.max for variable in run.variables])
    generator = np.random.default_rng(run.seed)

    def scores(columns: Any) -> Any:
        # Constraints need no code: an infeasible point scores above every cost, and higher the further off it is.
        # SciPy's scaling can overstep a bound by a rounding.
        return np.array(run.evaluate_many(np.clip(columns.T, lowest, highest).tolist()))

    while True:  # It starts afresh whenever the population has converged, until the budget ends.
        differential_evolution(
            scores,
            list(zip(lowest, highest)),
            integrality=[variable.type == "integer" for variable in run.variables],
            strategy=run.settings.get("strategy", "best1bin"),
            popsize=round(run.settings.get("popsize", 15)),  # Members for each variable.
            mutation=run.settings.get("mutation", (0.5, 1)),
            recombination=run.settings.get("recombination", 0.7),
            seed=generator,
            maxiter=run.budget,
            tol=1e-12,
            polish=False,
            vectorized=True,
            updating="deferred",
        )


if __name__ == "__main__":
    batchlab.serve(solve)
