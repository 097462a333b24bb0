"""Other systems' polynomials and numbers, and large integers."""

import subprocess
import sys
from fractions import Fraction

import flint
import numpy
import pytest
import sympy
from passagemath_pari import GF, QQ, ZZ

import montes
from montes import NumberField, Polynomial

LARGE = 7**120_000 + 2
COEFFICIENTS = [Fraction(-LARGE, 3), 0, Fraction(1, 2), 5]


def test_each_system_gives_the_same_polynomial(pari):
    t, y = sympy.Symbol("t"), QQ["y"].gen()
    whole = [
        "t^3 + 2t - 7",
        (-7, 2, 0, 1, 0),
        numpy.array([-7, 2, 0, 1]),
        [ZZ(-7), sympy.Integer(2), flint.fmpz(0), pari(1)],
        t * (t**2 + 2) - 7,
        sympy.Poly(t**3 + 2 * t - 7),
        flint.fmpz_poly([-7, 2, 0, 1]),
        pari("y^3 + 2*y - 7"),
        ZZ["x"]([-7, 2, 0, 1]),
        QQ["u,v"]({(0, 3): 1, (0, 1): 2, (0, 0): -7}),
    ]
    assert [Polynomial(f).list() for f in whole] == [[-7, 2, 0, 1]] * len(whole)
    halves = [t**2 / 2 + 1, flint.fmpq_poly([2, 0, 1], 2), pari("x^2/2 + 1"), y**2 / 2 + 1]
    assert [Polynomial(f).list() for f in halves] == [[1, 0, Fraction(1, 2)]] * len(halves)
    assert [NumberField(f).discriminant() for f in halves] == [-8] * len(halves)


@pytest.mark.parametrize("system", ["sympy", "flint", "pari", "sage"])
@pytest.mark.parametrize("coefficients", [[], [2**70], COEFFICIENTS], ids=["zero", "constant", "large"])
def test_there_and_back(system, coefficients):
    assert Polynomial(getattr(Polynomial(coefficients), f"to_{system}")()).list() == coefficients


def test_conversions_give_the_systems_own_types(pari):
    f, t = Polynomial("x^2/2 + 1"), sympy.Symbol("t")
    assert f.to_sympy("t") == sympy.Poly(t**2 / 2 + 1)
    assert f.to_flint() == flint.fmpq_poly([2, 0, 1], 2)
    assert f.to_pari("y") == pari("y^2/2 + 1")
    assert f.to_sage("t").parent() is QQ["t"]
    assert pari.stacksizemax() == 1 << 30


def test_a_polynomial_is_evaluated_at_their_numbers(pari):
    f, y = Polynomial("x^2/3 + 1/2"), QQ["y"].gen()
    for two in 2, ZZ(2), QQ(2), sympy.Integer(2), flint.fmpz(2), pari(2):
        assert f(two) == Fraction(11, 6)
    assert f(y) == y**2 / 3 + QQ((1, 2)) and f(GF(7)(2)) == 3


def test_their_numbers_work_as_ours(pari):
    field = NumberField("x^2 + 1")
    a = field.gen()
    for five in ZZ(5), sympy.Integer(5), flint.fmpz(5), pari(5), numpy.int64(5):
        assert field.primes_above(five) == field.primes_above("2^2 + 1")
        assert field.maximal_order(five) == field.maximal_order([five])
        assert a**five * five == 5 * a
    assert ZZ(2) * a + QQ((1, 2)) == QQ((1, 2)) + a + a == field("2*a + 1/2")
    assert sympy.Rational(1, 2) * a == a / 2


def test_what_is_not_over_q_is_refused(pari):
    t, u = sympy.symbols("t u")
    wrong = [
        t**2 + 0.5,
        t**2 + sympy.sqrt(2),
        t + u,
        1 / t,
        sympy.sin(t) ** 2 + 1,
        sympy.Poly(t**2 + 2, modulus=5),
        flint.nmod_poly([2, 0, 1], 5),
        pari("x^2 + 2.0"),
        pari("Mod(1, 5)*x^2 + 2"),
        pari("x^2 + y"),
        pari("1/x"),
        GF(5)["x"]([2, 0, 1]),
        GF(2**127 - 1)["x"]([2, 0, 1]),
        sum(QQ["u,v"].gens()),
        numpy.array([2.0, 0.0, 1.0]),
    ]
    for polynomial in wrong:
        with pytest.raises((TypeError, montes.InputError)):
            Polynomial(polynomial)
    with pytest.raises(montes.InputError, match="different field"):
        NumberField("x^2 + 1")(pari("Mod(x, x^2 + 2)"))


def test_integers_at_the_edges_of_words():
    edges = [
        sign * (2**bits + step)
        for bits in (62, 63, 64, 71, 72, 128)
        for step in (-1, 0, 1)
        for sign in (1, -1)
    ]
    assert Polynomial(edges).list() == edges


def test_large_integers_pass_pythons_limit_on_digits():
    with pytest.raises(ValueError, match="limit"):
        str(LARGE)
    field = NumberField([-2 * LARGE**2, 0, 1])
    assert field.polynomial_discriminant() == 8 * LARGE**2
    assert (field.gen() / LARGE).norm() == -2
    assert Polynomial(repr(field.polynomial())) == field.polynomial()
    shown = [field, field.gen() * LARGE, field.ideal(LARGE), montes.Family("x^2 - d", d=[LARGE])]
    assert all(len(repr(thing)) > 100_000 for thing in shown)
    assert field._repr_latex_() is None


def test_importing_montes_imports_no_other_system():
    code = "import sys, montes; montes.NumberField((1, 0, 1)); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True).stdout
    assert not {"sympy", "flint", "cypari2", "sage", "numpy", "pandas", "pyarrow", "dask"} & set(
        loaded.split()
    )
