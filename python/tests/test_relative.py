"""Extensions of a number field."""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import montes

# Written once from `samples`. It must load for ever.
VERSION_1 = Path(__file__).with_name("relative-version-1.pickle")


@pytest.fixture
def gaussian():
    return montes.NumberField("y^2 + 1", "i")


def test_the_eighth_roots_of_unity_over_the_fourth(gaussian):
    L = gaussian.extension("x^2 - 2")
    assert L.relative_discriminant() == 4
    assert L.relative_discriminant(3) == 1
    assert L.absolute_discriminant() == 256
    # The ring of integers is Z[i][ζ], with ζ = √2/(1 - i).
    (one, first), (element, second) = L.pseudo_basis()
    assert one == 1
    assert (element - L.gen()).list()[0] in gaussian.ideal(1 + gaussian.gen())
    assert (first, second) == (1, gaussian.ideal(1 / (1 + gaussian.gen())))
    splitting = {p: [(P.e, P.f) for P in L.primes_above(p)] for p in (2, 3, 5)}
    assert splitting == {2: [(2, 1)], 3: [(1, 1), (1, 1)], 5: [(1, 2), (1, 2)]}
    (above,) = L.primes_above(gaussian.ideal(1 + gaussian.gen()))
    assert above.generator.norm().valuation(above.below) == 1


def test_elements_mix_with_those_below(gaussian):
    i = gaussian.gen()
    L = gaussian.extension([-i, 0, Fraction(1, 3)], "t")
    t = L.gen()
    assert (t**2, 3 / t, i - t, (t + i) / (t + i)) == (3 * i, -i * t, L("i - t"), 1)
    assert (repr(i * t - 1), (i * t - 1)._latex_()) == ("i*t - 1", r"\left(i\right)t - 1")
    assert len({L(2), 2, L(i), i, t}) == 3
    with pytest.raises(montes.NotInvertibleError):
        L.gen() / 0


def test_the_maps_to_and_from_the_absolute_field(gaussian):
    L = gaussian.extension("3*x^3 - i - 1")
    absolute, element = L.absolute_field(), L("b^2/5 + i*b - 7")
    image = absolute.to_absolute(element)
    assert absolute.to_relative(image) == element
    assert (image.norm(), image.trace()) == (element.norm().norm(), element.trace().trace())
    assert absolute.field.discriminant() == L.absolute_discriminant()


def samples():
    L = montes.NumberField("y^2 + 1", "i").extension("3*x^3 - i - 1", "t")
    return [L, L("t^2/5 + i*t - 7"), L.absolute_field(), L.primes_above(2)[0]]


def test_pickles():
    assert pickle.loads(pickle.dumps(samples())) == samples()
    L, element, absolute, prime = pickle.loads(VERSION_1.read_bytes())
    assert [L, element] == samples()[:2] and repr(L.gen()) == "t"
    assert absolute.to_relative(absolute.to_absolute(element)) == element
    # The polynomial is Eisenstein at 1 + i.
    assert (prime.ramification_index(), prime.residue_class_degree(), prime.below.p) == (3, 1, 2)
    assert prime.generator.norm().valuation(prime.below) == 1


def test_composita():
    fields = montes.NumberField("x^3 - 2").absolute_fields("x^3 - 2")
    assert [found.field.discriminant() for found in fields] == [-108, -34992]


def test_refusals(gaussian):
    with pytest.raises(montes.ReducibleError, match=r"factor t [+-] i"):
        gaussian.extension("t^2 + 1")
    with pytest.raises(montes.ParseError, match="two variables"):
        gaussian.extension("x^2 + y")
    with pytest.raises(montes.InputError, match="a variable of its own"):
        gaussian.extension("i^2 + 3")
    with pytest.raises(montes.InputError, match="root of the ground field"):
        gaussian.extension("x^2 + 3", "i")
    with pytest.raises(montes.InputError, match="neither"):
        gaussian.extension("x^2 + 3")("x + 1")


def test_a_conditional_answer_raises():
    composite = (10**59 + 19) * (10**60 + 7)
    L = montes.NumberField("y^2 + 1", effort="quick").extension([-composite, 0, 1])
    with pytest.raises(montes.ConditionalError) as raised:
        L.absolute_discriminant()
    assert (raised.value.unfactored, raised.value.value) == ([composite], 16 * composite**2)


def test_valuations_and_residues(gaussian):
    # x^3 - i - 1 is Eisenstein at 1 + i, and 5 = (2 + i)(2 - i) is unramified.
    L = gaussian.extension("x^3 - i - 1")
    b, (P,) = L.gen(), L.primes_above(2)
    assert [P.valuation(element) for element in (b, 2, b / 4, 0)] == [1, 6, -11, float("inf")]
    with pytest.raises(montes.InputError, match="negative"):
        P.residue_field().reduce(1 / b)
    primes = pickle.loads(pickle.dumps(L.primes_above(5)))
    for Q in primes:
        assert [Q.valuation(other.generator) > 0 for other in primes] == [other == Q for other in primes]
        residues = pickle.loads(pickle.dumps(Q.residue_field()))
        assert residues.modulus().degree() == residues.degree() == Q.f
        assert residues.reduce(b ** (residues.order() - 1)) == montes.Polynomial("1")
        assert Q.valuation(residues.lift(residues.reduce(1 / b)) - 1 / b) > 0


def test_a_padic_factor_leads_to_its_ideal():
    K = montes.NumberField("x^3 - x^2 - 2*x - 8")
    for factor in K.polynomial().padic_factors(2, 30):
        assert K(factor.polynomial).valuation(K.primes_above(2)[factor.ideal_position]) >= 30
