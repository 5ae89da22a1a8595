"""A solver to start from: it moves the best point so far at random, and keeps what is no worse."""

import batchlab


def solve(run: batchlab.Run) -> None:
    step = run.settings.get("step", 0.3)  # The longest move, as a share of a variable's range.
    share = run.settings.get("share", 0.5)  # The chance that a variable moves.
    best = run.random_point()
    least = run.evaluate(best)
    while True:  # It ends when the budget does.
        reach = step * run.random.random() ** 6  # Mostly short moves, and now and then a long one.
        point = list(best)
        for i, variable in enumerate(run.variables):
            if run.random.random() < share:
                width = max(reach * (variable.max - variable.min), 1 if variable.type == "integer" else 0)
                point[i] = variable.nearest(best[i] + run.random.uniform(-width, width))
        cost = run.evaluate(point)
        if cost <= least:
            best, least = point, cost


if __name__ == "__main__":
    batchlab.serve(solve)
