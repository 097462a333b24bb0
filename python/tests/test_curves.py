"""Function fields."""

import copy
import itertools
import json
import math
import multiprocessing
import pickle
from pathlib import Path

import pytest

import montes

# Written once from `samples`. It must load for ever.
VERSION_1 = Path(__file__).with_name("curves-version-1.pickle")


def hermitian():
    return montes.FunctionField("y^2 + y = x^3", over="GF(4)(x)")


def test_the_hermitian_code_of_length_8_is_self_dual_with_distance_4():
    *points, infinity = hermitian().places()
    rows = [[f(point) for point in points] for f in (4 * infinity).riemann_roch_basis()]
    assert all(sum(a * b for a, b in zip(u, v, strict=True)) == 0 for u in rows for v in rows)
    scalars = set(itertools.chain(*rows))
    words = [
        [
            sum(c * entry for c, entry in zip(message, column, strict=True))
            for column in zip(*rows, strict=True)
        ]
        for message in itertools.product(scalars, repeat=len(rows))
    ]
    assert len(words) == 4**4 and sorted(sum(map(bool, word)) for word in words)[:2] == [0, 4]


def test_arithmetic():
    field = hermitian()
    x, y = field.gens()
    assert y**2 + y == x**3 and 1 / y == field("1/y") == y**-1 and 1 - y == -(y - 1)
    assert (y.norm(), y.trace()) == (x**3, 1) and not x - x and {field(1), 1} == {1}
    assert (y / x).numerator() == [0, 1] and (y / x).denominator().degree() == 1
    origin, infinity = field.place("(x, y)"), field.place("infinity")
    assert y.divisor() == 3 * (origin - infinity) == sum([origin] * 3) - infinity * 3
    assert y.divisor().list() == [(origin, 3), (infinity, -3)] and field(0).valuation(origin) == math.inf
    assert field.places_above(math.inf) == [infinity] and origin in field.places_above(x)
    assert int((y + 1)(origin)) == 1 and (1 / field("z")(origin)).coefficients() == ((1, 1),)
    assert field.index() == 1 and {field.index()} == {1} and (y / x).denominator() not in (0, 1)
    assert (
        (infinity.e, infinity.f) == (infinity.ramification_index(), infinity.residue_class_degree()) == (2, 1)
    )
    assert field.canonical_divisor().dimension() == field.genus() == 1
    assert field.integral_basis("infinity") == [1, y / x**2] and field.integral_basis([x, "x + 1"]) == [1, y]
    assert json.loads(field.explain("infinity").render("json"))["local"][0]["discriminant_valuation"] == 4


def test_errors():
    field = hermitian()
    infinity = field.place("infinity")
    for error, cause, call in [
        (montes.ReducibleError, "the factor", lambda: montes.FunctionField("x^2 - t^2", "GF(5)(t)")),
        (montes.InputError, "exchange", lambda: montes.FunctionField("x^5 - t", "GF(5)(t)")),
        (montes.InputError, "power of a prime", lambda: montes.FunctionField("x^2 - t", "GF(10)(t)")),
        (montes.ParseError, "two variables", lambda: montes.FunctionField("x^2 - y", "GF(5)(t)")),
        (montes.NotInvertibleError, "zero", lambda: field.gen() / 2),
        (montes.InputError, "pole", lambda: field.gen()(infinity)),
        (montes.InputError, "prime field", lambda: int(field("z")(infinity))),
        (
            montes.InputError,
            "different",
            lambda: field.gen() + montes.FunctionField("x - t", "GF(2)(t)").gen(),
        ),
        (montes.TooLargeError, "2\\^31", lambda: 10**30 * infinity),
        (montes.TooLargeError, "1000", lambda: field.place_counts(10**9)),
        (TypeError, "a prime is", lambda: field.places_above(2)),
        (TypeError, "a place", lambda: field.gen().valuation("x")),
        (TypeError, "unsupported", lambda: infinity + 1),
    ]:
        with pytest.raises(error, match=cause):
            call()


def samples():
    field = montes.FunctionField("t*x^3 + z*x = (t + 1)^4/t", over="GF(9, z^2 + 1)(t)")
    place = field.places(2)[0]
    return [
        field,
        field("1/(x + t)"),
        place,
        2 * place - field.divisor("t"),
        field.gen()(place),
        field.index(),
        field.explain("t"),
    ]


def test_pickles():
    assert pickle.loads(pickle.dumps(samples())) == copy.deepcopy(samples()) == samples()
    field, function, place, divisor, value, index, explanation = pickle.loads(VERSION_1.read_bytes())
    assert (field, function, index) == (samples()[0], 1 / (field.gen() + field("t")), field.index())
    assert divisor == 2 * place - field.divisor("t") and explanation == field.explain("t")
    # The norm and the trace from GF(81) to GF(9) do not depend on the choice of w.
    stored, fresh = ((repr(r**10), repr(r**9 + r)) for r in (value, field.gen()(place)))
    assert stored == fresh and value.modulus().degree() == 2


def test_a_forked_child():
    field = montes.FunctionField("x^30 + t^30 = 1", over="GF(31)(t)")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(montes.FunctionField.genus, [field]).get(60) == 29 * 28 // 2
