"""Writes seeded inventory models with their optima in exact or 50-digit arithmetic, as lines of JSON.

    python3 field_formulas.py 300 > ../Fixtures/field-formulas.jsonl

They have what doubles get wrong: a threshold in several spellings, equalities with large offsets, and large constants.
"""
import itertools
import json
import math
import random
import re
import sys
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from typing import Any

import mpmath  # type: ignore

mpmath.mp.dps = 50
Real = Any  # mpmath's numbers have no annotations.


@dataclass
class Case:
    """The cost is `varying` plus a constant. The optimum is that of `varying`, and None if nothing is feasible."""

    family: str
    varying: str
    reals: dict[str, list[float]]
    integers: dict[str, list[int]]
    constraints: list[str] = field(default_factory=list)
    optimum: float | None = None
    cost: str = ""
    constant: float = 0


def real(value: Fraction | str) -> Real:
    exact = Fraction(value)
    return mpmath.mpf(exact.numerator) / exact.denominator


def exactly(text: str) -> Callable[..., Fraction]:
    """A formula of x and n in rational arithmetic, with its decimals as typed."""
    python = re.sub(r"\d+\.?\d*", r"F('\g<0>')", text).replace("^", "**").replace("if(", "choose(")
    names = {"F": Fraction, "ceil": math.ceil, "floor": math.floor, "choose": lambda test, a, b: a if test else b}
    function: Callable[..., Fraction] = eval(f"lambda x, n: {python}", names)
    return function


def decimal(rng: random.Random, low: float, high: float) -> str:
    value = math.exp(rng.uniform(math.log(low), math.log(high)))
    return f"{value:.{max(0, rng.choice([1, 2, 3]) - math.floor(math.log10(value)) - 1)}f}"


def spelling(rng: random.Random, sign: str, rate: str, level: str) -> str:
    """One way to write `rate * x SIGN level`."""
    mirrored = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}[sign]
    offset = rng.choice(["1", "250", "70000"])
    forms = [
        f"{rate} * x {sign} {level}",
        f"x {sign} {level} / ({rate})",
        f"{rate} * x - {level} {sign} 0",
        f"x - {level} / ({rate}) {sign} 0",
        f"{rate} * x / {level} {sign} 1",
        f"{level} / x {mirrored} {rate}",
        f"{rate} * x + {offset} {sign} {level} + {offset}",
        f"({rate} * x)^2 {sign} {level}^2",
    ]
    if sign in ("<", ">="):
        forms.append(f"floor({rate} * x / {level}) {sign} 1")
    else:
        forms.append(f"ceil({rate} * x / {level}) {sign} 1")
    return rng.choice(forms)


def least_between(cost: Callable[[Fraction], Fraction], low: Fraction, high: Fraction) -> Real:
    """The infimum on an open interval where the cost is a/x + b*x + c, which three points give and a fourth tests."""
    x = [low + (high - low) * Fraction(k, 5) for k in (1, 2, 3, 4)]
    times_x = [point * cost(point) for point in x]
    slopes = [(times_x[k + 1] - times_x[k]) / (x[k + 1] - x[k]) for k in (0, 1)]
    b = (slopes[1] - slopes[0]) / (x[2] - x[0])
    c = slopes[0] - b * (x[0] + x[1])
    a = times_x[0] - b * x[0] ** 2 - c * x[0]
    assert a / x[3] + b * x[3] + c == cost(x[3])
    candidates = [real(low), real(high)]
    if a > 0 and b > 0 and low**2 < a / b < high**2:
        candidates.append(mpmath.sqrt(real(a / b)))
    return min(real(a) / point + real(b) * point + real(c) for point in candidates)


def piecewise_optimum(case: Case, thresholds: Callable[[int], list[Fraction]]) -> float | None:
    cost = exactly(case.varying)
    constraints = [exactly(text) for text in case.constraints]
    low, high = (Fraction(repr(end)) for end in case.reals["x"])
    values = []
    for n in range(1, case.integers["n"][1] + 1):
        ends = sorted({low, high, *(x for x in thresholds(n) if low < x < high)})
        values += [real(cost(x, n)) for x in ends if all(holds(x, n) for holds in constraints)]
        for left, right in zip(ends, ends[1:]):
            if all(holds((left + right) / 2, n) for holds in constraints):
                values.append(least_between(lambda x: cost(x, n), left, right))
    return float(min(values)) if values else None


def tiers(rng: random.Random) -> Case:
    """All-units prices or trucks, in a cycle time or a quantity x. Each side of a threshold is spelt on its own."""
    demand = rng.choice(["1", decimal(rng, 3, 9000)])
    rate = rng.choice([demand, f"n * {demand}"])
    typed_levels = [decimal(rng, 50, 900) for _ in range(rng.randint(1, 3))]
    levels = sorted({Fraction(text): text for text in typed_levels}.items())
    first = levels[0][1]

    def side(sign: str, level: str) -> str:
        return f"({spelling(rng, sign, rate, level)})"

    setup, holding, shipping = decimal(rng, 500, 90000), decimal(rng, 0.05, 3), decimal(rng, 1, 30)
    terms = [f"{setup} / ({rate} * x) + {holding} * {demand} * x + {shipping} * n"]
    for _, level in levels:
        below, above = rng.choice([("<", ">="), ("<=", ">"), ("<", ">"), ("<=", ">=")])
        dear, cheap = decimal(rng, 200, 900), decimal(rng, 100, 900)
        terms.append(rng.choice([
            f"{dear} * {side(below, level)} + {cheap} * {side(above, level)}",
            f"if({side(below, level)}, 0, {dear}) + if({side(above, level)}, 0, {cheap})",
        ]))
    if rng.random() < 0.3:
        terms.append(f"{decimal(rng, 20, 400)} * {rng.choice(['ceil', 'floor'])}({rate} * x / {first})")

    bounds = [float(f"{size / float(demand):.2g}") for size in (5, 1500)]
    case = Case("tiers", " + ".join(terms), {"x": bounds}, {"n": [1, rng.choice([1, 3])]})
    for _ in range(rng.choice([0, 0, 1, 2])):
        case.constraints.append(side(rng.choice(["<", "<=", ">", ">="]), rng.choice(levels)[1]))
    steps = [level for level, _ in levels] + [k * Fraction(first) for k in range(1, 100)]
    case.optimum = piecewise_optimum(case, lambda n: [step / exactly(rate)(0, n) for step in steps])
    return case


def loss(z: Real) -> Real:
    return mpmath.npdf(z) - z * mpmath.ncdf(-z)


def inverse_loss(y: Real) -> Real:
    return mpmath.findroot(lambda z: mpmath.log(loss(z) / y), 1)


INVERSES: dict[str, Callable[[Real], Real]] = {
    "normal_cdf({z})": lambda y: mpmath.sqrt(2) * mpmath.erfinv(2 * y - 1),
    "normal_loss({z})": inverse_loss,
    "exp(-{z})": lambda y: -mpmath.log(y),
    "ln({z})": mpmath.exp,
    "tanh({z})": mpmath.atanh,
    "{z}^2": lambda y: -mpmath.sqrt(y),
    "{z}^3": mpmath.cbrt,
    "{z}": lambda y: y,
}


def service_level(rng: random.Random) -> Case:
    """A reorder point r, far from 0, that an equality ties to a lot size Q."""
    mean, deviation = decimal(rng, 100, 1e7), decimal(rng, 2, 300)
    function = rng.choice(list(INVERSES))
    share = rng.choice(["0.001", "0.003", "0.007", "0.0093"])
    setup, holding = decimal(rng, 500, 20000), decimal(rng, 0.5, 9)
    left, right = function.format(z=f"((r - {mean}) / {deviation})"), f"{share} * Q"
    as_pair = [f"{left} <= {right}", f"{left} >= {right}"]
    constraints = rng.choice([[f"{left} == {right}"], [f"{left} - {right} == 0"], as_pair])
    reach = [float(Fraction(mean) + k * Fraction(deviation)) for k in (-4, 5)]
    case = Case("equality", f"{setup} / Q + {holding} * (Q / 2 + r - {mean})", {"r": reach}, {}, constraints)

    def cost(lot: Real) -> Real:
        return real(setup) / lot + real(holding) * (lot / 2 + real(deviation) * INVERSES[function](real(share) * lot))

    first = rng.randint(5, 80)
    lots = [mpmath.mpf(lot) for lot in range(first, first + 13)]
    if rng.random() < 0.6:
        case.integers["Q"] = [first, first + 12]
    else:
        case.reals["Q"] = [first, first + 12]
        slopes = [mpmath.diff(cost, lot) for lot in lots]
        turns = [(lots[k], lots[k + 1]) for k in range(12) if slopes[k] < 0 < slopes[k + 1]]
        for turn in turns:
            lots.append(mpmath.findroot(lambda lot: mpmath.diff(cost, lot), turn, solver="anderson", tol=1e-40))
    case.optimum = float(min(cost(lot) for lot in lots))
    return case


def joint_replenishment(rng: random.Random) -> Case:
    """Three items, of which each joins every k-th order. For given k the best cycle x has a closed form."""
    major = decimal(rng, 5, 50)
    items = [(decimal(rng, 1, 20), decimal(rng, 10, 900)) for _ in range(3)]
    setups = " + ".join(f"{setup} / k{i}" for i, (setup, _) in enumerate(items))
    holding = " + ".join(f"{rate} * k{i}" for i, (_, rate) in enumerate(items))

    def cost(multiples: tuple[int, ...]) -> Real:
        a = real(major) + sum(real(setup) / k for (setup, _), k in zip(items, multiples))
        b = sum(real(rate) * k for (_, rate), k in zip(items, multiples))
        return 2 * mpmath.sqrt(a * b)

    integers = {f"k{i}": [1, 6] for i in range(3)}
    case = Case("constant", f"({major} + {setups}) / x + x * ({holding})", {"x": [0.001, 10]}, integers)
    case.optimum = float(min(cost(multiples) for multiples in itertools.product(range(1, 7), repeat=3)))
    return case


def add_constant(rng: random.Random, case: Case) -> None:
    """As a term of its own, or hidden as purchases are in a cost per cycle."""
    x = "x" if "x" in case.reals else "Q"
    is_hidden = rng.random() < 0.3
    constant = 10 ** rng.randint(3, 9 if is_hidden else 15) * rng.choice([1, 3, -1])
    rest = case.varying
    forms = [f"{constant} + {rest}", f"{rest} + {constant}", f"({constant} * 2 + 2 * ({rest})) / 2"]
    case.cost = f"({constant} * {x} + ({rest}) * {x}) / {x}" if is_hidden else rng.choice(forms)
    case.constant = constant


def main() -> None:
    for seed in range(int(sys.argv[1])):
        rng = random.Random(seed)
        family = rng.choice([tiers, tiers, tiers, service_level, service_level, joint_replenishment])
        case = family(rng)
        case.cost = case.varying
        if family is joint_replenishment or rng.random() < 0.25:
            add_constant(rng, case)
        print(json.dumps(asdict(case)))


if __name__ == "__main__":
    main()
