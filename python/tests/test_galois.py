"""Factors over a number field, subfields, splitting fields and towers."""

import pickle

import cypari2
import pytest
import sympy

import montes

pari = cypari2.Pari()


def test_the_questions_about_a_field():
    def answers(text):
        K = montes.NumberField(text)
        return len(K.automorphisms()), K.is_galois(), K.is_abelian(), K.is_CM(), K.number_of_roots_of_unity()

    assert answers("x^4 - 2*x^2 + 9") == (4, True, True, True, 8)
    assert answers("x^6 + 108") == (6, True, False, False, 6)
    assert answers("x^4 + 5*x^2 + 2") == (2, False, False, True, 2)
    assert answers("3*x - 1") == (1, True, True, False, 2)


def test_roots_and_factors():
    K = montes.NumberField("y^4 + 1", "y")
    y = K.gen()
    assert set(K.roots("(x^2 + 1)^2*(x^2 - 3)")) == {y**2, -(y**2)}
    assert K.factor_polynomial([0, 0, 2 * y]) == [([0, 1], 2)]
    with pytest.raises(montes.InputError):
        K.roots([0])


def test_subfields_are_a_sequence():
    K = montes.NumberField("x^6 + 108")
    found = K.subfields()
    assert [subfield.degree for subfield in found] == [1, 2, 3, 3, 3, 6]
    assert all(subfield.polynomial(subfield.root) == 0 for subfield in found)
    assert list(K.subfields(3)) == found[2:5] and not K.subfields(4) and found[-1].root == K.gen()
    assert pickle.loads(pickle.dumps(found[1])) == found[1]
    with pytest.raises(montes.InputError):
        K.subfields(0)


def test_the_galois_group_permutes_the_roots():
    S = montes.SplittingField("(x^4 - 2)*(x^2 + 1)*(2*x - 1)^2")
    roots, images = S.roots(), S.field().automorphisms()
    permutations = [[roots.index(root.polynomial()(image)) for root in roots] for image in images]
    assert S.degree() == len(images) == 8 and len(set(roots)) == 7
    assert len(S.galois_generators()) >= 2 and all(g in permutations for g in S.galois_generators())
    assert pickle.loads(pickle.dumps(S)).roots() == roots


def test_a_tower_of_three_steps():
    K = montes.NumberField("y^2 - 2", "a")
    L = K.extension("x^2 - a", "b")
    M = L.extension([-L.gen() - K.gen(), 0, 1])
    N = M.extension("x^2 + c*x + b", "d")
    a, b, c, d = K.gen(), L.gen(), M.gen(), N.gen()
    assert c**2 == b + a and b * c == c * b and d * d + c * d == -b and N("b^2") == a
    assert (b - d) / (b - d) == 1 and hash(N(b)) == hash(b) and c != K.extension("x^2 - 3").gen()
    assert N(repr(1 / d)) * d == 1 and N.absolute_field().field.degree() == 16
    assert pickle.loads(pickle.dumps(d)) == d
    with pytest.raises(montes.ReducibleError):
        M.extension("x^2 - a - b")
    with pytest.raises(montes.InputError, match="further down"):
        M.extension("x^2 - c", "a")


def test_polynomials_of_other_systems_with_coefficients_in_the_field():
    K = montes.NumberField("y^2 + 5", "y")
    (hilbert,) = pari("bnrclassfield(bnfinit(y^2 + 5))")
    assert K.extension(hilbert).relative_discriminant() == 1
    x, y = sympy.symbols("x y")
    expected = K.extension("x^2 - y/2 - 1")
    for given in [pari("x^2 - y/2 - 1"), pari("x^2 - Mod(y/2 + 1, y^2 + 5)"), x**2 - y / 2 - 1]:
        assert K.extension(given) == expected
    assert montes.NumberField("y^2 - 2").extension(x**2 - sympy.sqrt(2)).coefficients()[0] ** 2 == 2
    for foreign in [pari("x^2 - Mod(y, y^2 + 1)"), x**2 - sympy.sqrt(2), x**2 - y - sympy.Symbol("z")]:
        with pytest.raises(montes.InputError):
            K.extension(foreign)


def test_a_polynomial_of_sage_in_the_generator():
    from passagemath_pari import QQ

    K, y = montes.NumberField("y^2 + 5", "y"), QQ["y"].gen()
    assert K.extension(QQ["y"]["x"]([-y, 0, 1])) == K.extension("x^2 - y")
