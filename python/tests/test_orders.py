"""Generated orders, elements modulo ideals, and ideals by norm, against PARI and against formulas."""

import pickle
from fractions import Fraction

import pytest

import montes
from montes import NumberField


def some_integer(field, rng):
    return sum(rng.randint(-3, 3) * b for b in field.integral_basis())


def lattice(pari, nf, elements):
    return pari.matconcat([nf.nfalgtobasis(element.to_pari()) for element in elements]).mathnf()


def test_the_order_of_one_element(fields, rng):
    for field, _ in fields:
        g = some_integer(field, rng)
        f = g.minpoly()
        if f.degree() < field.degree():
            with pytest.raises(montes.InputError, match=f"rank {f.degree()}, and an order has rank"):
                field.order(g)
            continue
        order = field.order(g)
        assert order.discriminant() == f.to_pari().poldisc()
        assert order.index_in(field.maximal_order()) ** 2 * field.discriminant() == order.discriminant()
        # Dedekind: the conductor of Z[g] is f'(g) over the different.
        derivative = field(f.to_pari().deriv().subst("x", g.to_pari()))
        assert order.conductor() == derivative / field.different()
        assert all(g**k in order for k in range(2 * field.degree())) and g / 2 not in order
        assert pickle.loads(pickle.dumps(order)) == order


def test_the_order_of_several_elements(fields, rng, pari):
    for field, nf in fields:
        n, maximal, m = field.degree(), field.maximal_order(), rng.choice([2, 6, 35])
        g, h = 2 * field.gen(), 3 * some_integer(field, rng)
        monomials = [g**i * h**j for i in range(n) for j in range(n)]
        assert lattice(pari, nf, field.order(g, h).basis()) == lattice(pari, nf, monomials)
        order = field.order([m * b for b in maximal.basis()])
        assert (order.conductor(), order.index_in(maximal)) == (field.ideal(m), m ** (n - 1))
        assert maximal.index_in(order) == Fraction(1, m ** (n - 1))
        whole = field.order(maximal.basis()[::-1])
        assert whole == maximal and maximal == whole and hash(whole) == hash(maximal) and order != maximal
        assert (whole.basis(), whole.index()) == (maximal.basis(), field.index())
        assert (whole.index_valuation(2), maximal.conductor()) == (field.index_valuation(2), field.ideal(1))


def test_orders_of_a_polynomial_that_is_not_monic():
    field = NumberField("6*x^3 + x + 4")
    equation_order, a = field.maximal_order([]), field.gen()
    assert field.order(6 * a, 6 * a**2) == equation_order
    assert field.order(6 * a, 6 * a**2).discriminant() == field.polynomial_discriminant()
    assert field.order(6 * a).index_in(equation_order) == 6
    with pytest.raises(montes.InputError, match="generator 2 of the order is not an algebraic integer"):
        field.order(6 * a, a)
    with pytest.raises(montes.InputError, match="does not contain the equation order"):
        field.order(6 * a).index()


def test_an_element_modulo_an_ideal(fields, rng):
    for field, nf in fields:
        ideal = field.ideal(2**4 * 3**2 * 5, some_integer(field, rng) * 6)
        x, basis = some_integer(field, rng) ** 3, ideal.basis()
        small = ideal.reduce(x)
        hnf = nf.idealhnf(*(g.to_pari() for g in ideal.gens()))
        assert nf.nfeltreduce((x - small).to_pari(), hnf) == 0
        assert all(-b.list()[i] < 2 * small.list()[i] <= b.list()[i] for i, b in enumerate(basis))
        assert small == (x + 77 * basis[-1]).mod(ideal) == (7 * ideal.reduce(x / 7)).mod(ideal)
        for prime in field.primes_above(2) + field.primes_above(7):
            assert prime.f > 1 or any(x.mod(prime) == r for r in range(-3, 4))


def test_poles_modulo_an_ideal():
    field = NumberField("x^2 + 1")
    x = 1 / field("a + 2")
    assert x.mod(field("a - 2")) == -1
    with pytest.raises(montes.InputError, match="pole at a factor of the ideal above 5"):
        x.mod(5)
    with pytest.raises(montes.InputError, match="integral ideal"):
        field.gen().mod(Fraction(1, 2))


def test_ideals_by_norm(fields, pari):
    for field, nf in fields[:6]:
        ours = field.ideals_of_bdd_norm(40)
        assert list(ours) == list(range(1, 41))
        for ideals, expected in zip(ours.values(), nf.ideallist(40), strict=True):
            assert sorted(str(lattice(pari, nf, ideal.basis())) for ideal in ideals) == sorted(
                map(str, expected)
            )
    assert field.ideals_of_bdd_norm(0) == {}
    with pytest.raises(montes.TooLargeError):
        field.ideals_of_bdd_norm(10**30)
