"""Sage's side of the comparisons on curves. Run it with a Python that has Sage.

`curves_peer.py JOB SECONDS` reads JSON lines with `over` and `polynomial`, and writes a JSON line for each.
A curve that takes more than SECONDS of CPU time gets `{"cut_off": true}`, one that is reducible or
inseparable `{"field": false}`, and one on which Sage fails `{"failed": ...}`.
"""

import importlib
import json
import re
import signal
import sys
import time
from collections.abc import Callable
from typing import Any

for name in ("passagemath_flint", "passagemath_singular"):
    importlib.import_module(name)
sage = importlib.import_module("passagemath_modules")

Answer = dict[str, Any]


class CutOff(BaseException):
    """The time for one curve is over. Sage must not catch this."""


def cut_off(*_: object) -> None:
    raise CutOff


def read(case: Answer) -> Any:
    """The polynomial in x over GF(q)(t)."""
    ground = re.fullmatch(r"GF\((\d+)(?:, ([\dz^*+ ]+))?\)\(t\)", case["over"])
    if not ground or not re.fullmatch(r"[\dxtz^*+\-() ]+", case["polynomial"]):
        raise ValueError(f"not a curve in x, t and z: {case}")
    size = sage.ZZ(ground[1])
    modulus = ground[2] and sage.GF(size.radical())["z"](ground[2])
    constants = sage.GF(size, "z", modulus=modulus) if modulus else sage.GF(size, "z")
    return sage.FunctionField(constants, "t")["x"](case["polynomial"])


def conorm(order: Any, prime: Any = None) -> Any:
    """The sum of the places above a prime, or above infinity, each e times."""
    above = order.decomposition() if prime is None else order.decomposition(prime)
    return sum(sage.ZZ(e) * ideal.place() for ideal, _, e in above)


def invariants(field: Any) -> Answer:
    """Sage's `genus` is wrong when the constants grow, so this takes Hurwitz's formula from the different."""
    ground = field.base_field()
    t, finite, infinite = ground.gen(), field.maximal_order(), field.maximal_order_infinite()
    zero, one = ground.maximal_order().ideal(t), ground.maximal_order().ideal(t + 1)
    constant_degree = field.divisor_group().zero().dimension()
    discriminant = finite.different().norm().numerator().monic()
    different = field.different().degree()
    divisors = [
        sage.ZZ(2) * conorm(infinite),
        conorm(infinite) + sage.ZZ(2) * conorm(finite, zero) - conorm(finite, one),
    ]
    return {
        "genus": int(1 + (different // 2 - field.degree()) // constant_degree),
        "constant_degree": int(constant_degree),
        "discriminant": str(discriminant),
        "infinity": sorted([int(e), int(f)] for _, f, e in infinite.decomposition()),
        "t": sorted([int(e), int(f)] for _, f, e in finite.decomposition(zero)),
        "places": len(field.places(1)),
        "dimensions": [int(divisor.dimension()) for divisor in divisors],
    }


def sections(field: Any) -> Answer:
    """Differentials, gaps, residues, the L-polynomial and a code. Functions and divisors are as Sage prints them."""
    t, x = field(field.base_field().gen()), field.gen()
    if field.divisor_group().zero().dimension() > 1:
        return {"field": False}
    differentials = field.divisor_group().zero().basis_differential_space()
    genus, q = len(differentials), field.constant_base_field().order()
    poles, points = conorm(field.maximal_order_infinite()), field.places(1)
    omega = (x / t) * t.differential()
    chosen = [place for place in points if t.valuation(place) != 0][:2]
    points = [place for place in points if t.valuation(place) >= 0]
    rows = [[f.evaluate(point) for point in points] for f in poles.basis_function_space()]
    return {
        "differentials": [str(form._f) for form in differentials],
        "divisor": str(x.divisor()),
        "places": [
            [str(place), [int(gap) for gap in place.gaps()], str(omega.residue(place))] for place in chosen
        ],
        "l_polynomial": [int(c) for c in field.L_polynomial()] if q**genus <= 64 else None,
        "points": [str(point) for point in points],
        "code": [[str(c) for c in row] for row in sage.matrix(rows).rref() if row] if points else [],
    }


def times(field: Any) -> Answer:
    """The CPU time of the genus, and of the genus' maximal orders together with L(3·infinity)."""
    start = time.process_time()
    poles = conorm(field.maximal_order_infinite())
    field.maximal_order()
    orders = time.process_time()
    genus = field.genus()
    middle = time.process_time()
    dimension = len((sage.ZZ(3) * poles).basis_function_space())
    return {
        "genus": int(genus),
        "genus_seconds": middle - start,
        "dimension": dimension,
        "space_seconds": orders - start + time.process_time() - middle,
    }


def answer(job: Callable[[Any], Answer], case: Answer, seconds: float) -> Answer:
    try:
        signal.setitimer(signal.ITIMER_PROF, seconds, 0.1)
        polynomial = read(case)
        if polynomial.degree() < 2 or polynomial.derivative() == 0 or not polynomial.is_irreducible():
            return {"field": False}
        return job(polynomial.base_ring().extension(polynomial, "x"))
    except CutOff:
        return {"cut_off": True}
    except IndexError as fault:  # from `decomposition`, on some curves
        return {"failed": repr(fault)}
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def main() -> None:
    job, seconds = (
        {job.__name__: job for job in (invariants, sections, times)}[sys.argv[1]],
        float(sys.argv[2]),
    )
    signal.signal(signal.SIGPROF, cut_off)
    # Sage imports much of itself on first use, which is no part of a curve's time.
    answer(job, {"over": "GF(4)(t)", "polynomial": "x^2 + t*x + t^5"}, 600)
    for line in sys.stdin:
        print(json.dumps(answer(job, json.loads(line), seconds)), flush=True)


if __name__ == "__main__":
    main()
