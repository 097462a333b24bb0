"""Bad input, and conditional answers."""

import pickle

import pytest

import montes
from montes import ConditionalError, InputError, NumberField, Polynomial

K = NumberField("x^2 + 1")
L = NumberField("x^2 + 2")


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: NumberField("x^2 +"), montes.ParseError, r"\^"),
        (lambda: NumberField("x^2 - 1"), montes.ReducibleError, "reducible"),
        (lambda: NumberField([2] + [0] * 10_000 + [1]), montes.TooLargeError, "degree"),
        (lambda: K.ideal(2).ramification_index(), InputError, "not prime"),
        (lambda: montes.verify("proof.json"), InputError, "Path"),
        (lambda: NumberField([7]), InputError, "constant"),
        (lambda: NumberField([]), InputError, "zero"),
        (lambda: NumberField([0.5, 1]), TypeError, "float"),
        (lambda: NumberField({1: 2}), TypeError, "dict"),
        (lambda: NumberField(b"x^2+1"), TypeError, "bytes"),
        (lambda: NumberField("x^2 + 1", "$}"), InputError, "identifier"),
        (lambda: NumberField("x^2 + 1", effort="more"), InputError, "quick, normal"),
        (lambda: NumberField("x^2 + 1", known_primes=[91]), InputError, "divisible by 7"),
        (lambda: K.primes_above(-2), InputError, "not a prime"),
        (lambda: K.primes_above(2.0), TypeError, "float"),
        (lambda: K("1 + i"), montes.ParseError, "unknown name"),
        (lambda: K(L.gen()), InputError, "different field"),
        (lambda: K.gen() + L.gen(), InputError, "different fields"),
        (lambda: K.gen() + 0.5, TypeError, "unsupported"),
        (lambda: K.gen() / 0, ZeroDivisionError, "zero"),
        (lambda: (K.gen() + 2) ** 10**15, montes.TooLargeError, "MB"),
        (lambda: K.gen() ** 10**30, OverflowError, "exponent"),
        (lambda: K.ideal(0), InputError, "zero"),
        (lambda: K.ideal(2) * L.ideal(2), InputError, "different fields"),
        (lambda: K.gen().valuation(2), TypeError, "prime ideal"),
        (lambda: K.gen().valuation(K.ideal(2)), InputError, "not prime"),
        (lambda: K.gen().valuation(L.primes_above(2)[0]), InputError, "different fields"),
        (lambda: Polynomial("x^2 + 1").padic_factors(5, -1), InputError, "precision"),
        (lambda: montes.verify("{}"), montes.CertificateError, "format"),
    ],
)
def test_the_cause_is_named(call, error, words):
    with pytest.raises(error, match=words) as caught:
        call()
    assert isinstance(caught.value, TypeError | montes.MontesError)
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), again.args, vars(again)) == (
        type(caught.value),
        caught.value.args,
        vars(caught.value),
    )


def test_a_reducible_polynomial_comes_with_a_factor():
    with pytest.raises(montes.ReducibleError) as caught:
        NumberField("(x^2 + 1)^2")
    assert caught.value.factor == Polynomial("x^2 + 1")


@pytest.mark.parametrize(
    "name",
    [
        "certificate",
        "critical_primes",
        "different",
        "discriminant",
        "discriminant_factors",
        "explain",
        "index",
        "integral_basis",
        "maximal_order",
        "monogenity",
        "ring_of_integers",
    ],
)
def test_a_conditional_answer_is_never_returned(name, stubborn):
    p, q = stubborn
    polynomial = [p * p * q, 0, 0, 0, 1]
    with pytest.raises(ConditionalError) as caught:
        getattr(NumberField(polynomial, effort="quick"), name)()
    assert caught.value.unfactored == [p * p * q] and caught.value.value is not None
    assert repr(caught.value.value)
    getattr(NumberField(polynomial, effort="quick", known_primes=p), name)()


def test_a_conditional_value_may_be_wrong(stubborn):
    p, q = stubborn
    with pytest.raises(ConditionalError, match="no square of a prime") as caught:
        NumberField([-2 * p * p * q, 0, 1], effort="quick").index()
    assert caught.value.value == 1
    assert NumberField([-2 * p * p * q, 0, 1], known_primes=[p]).index() == p


def test_conditional_certificates_and_ideals(stubborn):
    p, q = stubborn
    with pytest.raises(ConditionalError) as made:
        NumberField([-p * q, 0, 1], effort="quick").certificate()
    with pytest.raises(ConditionalError) as checked:
        montes.verify(made.value.value)
    assert checked.value.unfactored == [p * q]
    ideal = NumberField("x^2 + 1", effort="quick").ideal(3 * p * q)
    with pytest.raises(ConditionalError, match="leaves out") as caught:
        ideal.factor()
    assert caught.value.value == ideal.factor(3)
    assert pickle.loads(pickle.dumps(ideal * 2)).norm() == (6 * p * q) ** 2


def test_an_ideal_that_cannot_be_factored_pickles_and_equals_itself(stubborn):
    p, q = stubborn
    field = NumberField([-2 * p * q, 0, 1], effort="quick")
    ideal = field.ideal(p * q, field.gen()) * 3
    again = pickle.loads(pickle.dumps(ideal))
    assert again == ideal and again.gens() == (3 * p * q, 3 * field.gen())


def test_primality_of_an_ideal_is_never_conditional(stubborn):
    p, q = stubborn
    field = NumberField("x^2 + 5", effort="quick")
    assert field.ideal(2 * p * q).is_prime() is False
    assert field.ideal(p * q).is_prime() is False
    assert field.ideal(2 * p * q, field.gen() + 1).is_prime() is True
