"""Codes, differentials, classes and towers from Python. The library's tests hold them against theorems."""

import pickle
from pathlib import Path

import numpy
import pytest

import montes

# Written once from `samples`. It must load for ever.
VERSION_1 = Path(__file__).with_name("codes-version-1.pickle")


def elliptic():
    return montes.FunctionField("x^2 = t^3 + 1", over="GF(7)(t)")


@pytest.mark.parametrize(("p", "dtype"), [(13, "uint8"), (257, "uint16"), (65537, "uint32")])
def test_numpy_shares_the_matrix_and_finds_it_orthogonal_to_the_dual(p, dtype):
    field = montes.FunctionField("x^2 = t^5 + 1", over=f"GF({p})(t)")
    points = [place for a in range(13) for place in field.places_above(f"t - {a}") if place.degree() == 1]
    code = field.divisor("3*infinity").code(points)
    matrix, dual = (numpy.asarray(c.generator_matrix()) for c in (code, code.dual()))
    assert matrix.dtype == dtype and numpy.shares_memory(matrix, numpy.asarray(code.generator_matrix()))
    assert matrix.tolist() == list(code.generator_matrix()) == code.generator_matrix()[:]
    assert (len(matrix), len(dual)) == (code.dimension(), code.length() - code.dimension())
    assert not (matrix.astype(int) @ dual.astype(int).T % p).any()


def test_divisors_compare_and_values_are_constants():
    field = elliptic()
    (t, x), point, zero = field.gens(), field.place("Place (t, x - 1)"), field.divisor(0)
    assert (x - x(point)).valuation(point) == 3 and x(point) * t == t
    assert point > zero and point >= 0 and -point < 0 and point >= 0 and not point <= zero
    assert not x.divisor() >= 0 and not x.divisor() <= 0
    assert (2 * point).support() == [point] and (2 * point).multiplicity(point) == 2
    assert x.expansion(point, 4)[3] == 4 and x.expansion(point)[-1] == 0
    assert sum((x.differential() / t / x).residue(place) for place in field.places()) == 0


def test_a_long_sum_is_the_divisor_of_its_function():
    field = montes.FunctionField("y^4 + y = x^5", over="GF(16)(x)")
    *points, infinity = field.places()
    total = sum(points)
    assert total - 64 * infinity == field("x^16 - x").divisor() and total + total == 2 * total


def samples():
    field = elliptic()
    tower = field.extension("y^2 = t + 2")
    code = field.divisor("2*infinity").code().dual()
    series = field("1/t").expansion(field.place("infinity"), 3)
    return [tower, tower("x*y"), code, code.generator_matrix(), field("x").differential(), series]


def test_pickles():
    for stored in pickle.loads(pickle.dumps(samples())), pickle.loads(VERSION_1.read_bytes()):
        assert stored == samples()
        assert stored[0](elliptic().gen()) ** 2 == stored[0]("t^3 + 1")
