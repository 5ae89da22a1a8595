"""Write a BatchSizingLab solver as one function. Keep this file beside your script; it needs only Python 3.8.

    import batchlab

    def solve(run):
        while True:  # It ends when the budget does.
            run.evaluate(run.random_point())

    batchlab.serve(solve)

The run's answer is the best point that was evaluated. A point that `solve` returns is evaluated too, if the budget
allows. What you print goes to the log.
"""

from __future__ import annotations

import io
import json
import numbers
import os
import random
import sys
from typing import Any, BinaryIO, Callable, Iterable, NamedTuple

PROTOCOL = 1

INFEASIBLE = 1e100
"""An infeasible point scores this or more, and more the further it is from feasible."""

# Its square is still a number, which optimisers that take a variance need.
_WORST_SCORE = 1e150

# Keeps a line far below batchlab's limit.
_MOST_VALUES_IN_LINE = 100_000


class BudgetSpent(BaseException):
    """Ends a run that asks for more than its budget. Like KeyboardInterrupt, it passes `except Exception`."""


class Variable(NamedTuple):
    """Its type is "integer" or "real". A binary variable is an integer from 0 to 1."""

    name: str
    type: str
    min: float
    max: float

    def nearest(self, value: float) -> float:
        """The nearest value that the variable can take."""
        within = min(max(value, self.min), self.max)
        return round(within) if self.type == "integer" else within


class Run:
    """One run on one instance. A point is a sequence with a value for each of `variables`, in their order."""

    def __init__(self, given: dict[str, Any], lab: _Lab) -> None:
        self.variables = [Variable(v["name"], v["type"], v["min"], v["max"]) for v in given["variables"]]
        self.settings: dict[str, Any] = given["settings"]
        self.parameters: dict[str, Any] = given["parameters"]
        self.items: list[str] = given.get("items", [])
        self.seed: int = given["seed"]
        self.random = random.Random(self.seed)
        self.budget: int = given["budget"]
        self.left = self.budget
        self.violations: list[float] = []
        """How far from feasible each point of the last call was; 0 if it was feasible."""
        self._lab = lab

    def random_point(self) -> list[float]:
        """A point drawn uniformly within the bounds."""
        return [self._draw(variable) for variable in self.variables]

    def evaluate(self, point: Iterable[float]) -> float:
        """The point's cost, or minus its profit: lower is better. INFEASIBLE or more if it breaks a constraint."""
        reply = self._ask([point])
        self.violations = reply["violations"]
        cost = reply["costs"][0]
        return _score_of(self.violations[0]) if cost is None else float(cost)

    def evaluate_many(self, points: Iterable[Iterable[float]]) -> list[float]:
        """As `evaluate`, and several times as fast. If the budget ends among the points, the first are evaluated."""
        wanted = list(points)
        at_once = _MOST_VALUES_IN_LINE // max(1, len(self.variables))
        costs: list[Any] = []
        violations: list[float] = []
        while len(costs) < len(wanted):
            reply = self._ask(wanted[len(costs):len(costs) + at_once])
            costs += reply["costs"]
            violations += reply["violations"]

        self.violations = violations
        try:
            return list(map(float, costs))
        except TypeError:  # An infeasible point's cost is None.
            return [_score_of(violation) if cost is None else float(cost) for cost, violation in zip(costs, violations)]

    def _ask(self, points: list[Iterable[float]]) -> Any:
        if self.left == 0:
            raise BudgetSpent
        self._lab.send({"evaluate": points})
        reply = self._lab.receive()
        self.left = reply["left"]
        return reply

    def _draw(self, variable: Variable) -> float:
        if variable.type == "integer":
            return self.random.randint(int(variable.min), int(variable.max))
        return variable.nearest(self.random.uniform(variable.min, variable.max))


def serve(solve: Callable[[Run], object]) -> None:
    """Calls `solve` for each run that batchlab sends. One process makes many runs, so keep nothing between them."""
    if sys.stdin.isatty():
        script = os.path.basename(sys.argv[0])
        sys.exit(
            f"{script} is a solver, which batchlab starts. List it under `solvers` in an experiment file:\n"
            f"  - {{name: mine, type: program, command: [python3, {script}]}}\n"
            "Then: batchlab run FILE --allow-programs"
        )

    lab = _Lab()
    try:
        while True:
            _make_run(solve, lab)
    except _LabGone:
        pass


def _make_run(solve: Callable[[Run], object], lab: _Lab) -> None:
    given = lab.receive()["run"]
    if given["protocol"] != PROTOCOL:
        sys.exit(f"This batchlab.py speaks protocol {PROTOCOL}, not {given['protocol']}. Get a new one.")

    _seed_shared_generators(given["seed"])
    try:
        run = Run(given, lab)
        answer = _point_in(solve(run), run.variables)
        if answer is not None:
            run.evaluate(answer)
    except BudgetSpent:
        pass
    lab.send({"done": True})


def _point_in(returned: Any, variables: list[Variable]) -> list[float] | None:
    """None unless it is a point within the bounds, since `solve` may return anything."""
    values = returned.tolist() if hasattr(returned, "tolist") else returned
    if not isinstance(values, (list, tuple)) or len(values) != len(variables):
        return None

    point: list[float] = list(values)
    if not all(isinstance(value, numbers.Real) for value in values):
        return None
    is_within = all(v.min <= x <= v.max and v.nearest(x) == x for v, x in zip(variables, point))
    return point if is_within else None


def _seed_shared_generators(seed: int) -> None:
    """So that code which draws from `random` or `numpy.random` is reproducible too, by a stream of its own."""
    random.seed(seed + 2**31)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed + 2**31)


def _score_of(violation: float) -> float:
    return min(INFEASIBLE * (1 + violation), _WORST_SCORE)


def _plain(value: Any) -> Any:
    """What JSON can write of a NumPy value, a generator, a Fraction and their like."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if hasattr(value, "__iter__") else float(value)


class _LabGone(BaseException):
    """The input has ended."""


class _Lab:
    """Takes standard input and output for itself, so that no print, library or child process can disturb them."""

    def __init__(self) -> None:
        self._input: BinaryIO = os.fdopen(os.dup(0), "rb")
        self._output: BinaryIO = os.fdopen(os.dup(1), "wb")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)

        # An earlier print may have left its line open.
        self._output.write(b"\n")
        self._encode = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=_plain).encode
        self._decode = json.JSONDecoder().raw_decode

    def send(self, message: dict[str, Any]) -> None:
        self._output.write((self._encode(message) + "\n").encode())
        self._output.flush()

    def receive(self) -> Any:
        line = self._input.readline()
        if not line:
            raise _LabGone
        return self._decode(line.decode())[0]
