"""Fields, orders, elements and ideals, against PARI."""

import json
import math
from fractions import Fraction

import pytest

import montes
from montes import NumberField, Polynomial


def some_element(field, rng):
    return field([Fraction(rng.randint(1, 30), rng.choice([1, 1, 2, 3])) for _ in range(field.degree())])


def lattice(nf, ideal):
    return nf.idealhnf(*(generator.to_pari() for generator in ideal.gens_two()))


def test_orders(fields, pari):
    for field, nf in fields:
        assert type(field.discriminant()) is int
        assert (field.discriminant(), field.index()) == (nf[2], nf[3])
        assert field.polynomial_discriminant() == nf[0].poldisc()
        primes, exponents = abs(nf[2]).factor()
        assert field.discriminant_factors() == list(zip(primes, exponents, strict=True))
        assert field.critical_primes() == list(abs(nf[0].poldisc()).factor()[0])
        for form in "hnf", "triangular":
            coordinates = pari.matconcat(
                [nf.nfalgtobasis(b.to_pari()) for b in field.integral_basis(form=form)]
            )
            assert coordinates.mathnf() == pari.matid(field.degree())
        for p in 2, 3:
            assert field.index_valuation(p) == field.maximal_order().index_valuation(p) == nf[3].valuation(p)
            assert field.discriminant_valuation(p) == nf[2].valuation(p)
            assert field.maximal_order(p).index() == p ** nf[3].valuation(p)
        assert field.maximal_order(field.critical_primes()) == field.ring_of_integers()


def test_stem_and_membership():
    field = NumberField("x^4 + 72*x + 27")
    order, a = field.maximal_order(), field.gen()
    assert [b.polynomial().denominator() for b in field.integral_basis(3, "stem")] == [1, 3, 9]
    assert (a**2 + 3) / 6 in order and a / 2 not in order and 0.5 not in order
    assert order.coordinates(a**2 / 12) == [Fraction(-1, 4), 0, Fraction(1, 2), 0]
    with pytest.raises(montes.InputError, match="one prime"):
        field.integral_basis(form="stem")


def test_elements(fields, rng):
    for field, nf in fields:
        u, v = some_element(field, rng), some_element(field, rng)
        s, t = u.to_pari(), v.to_pari()
        assert (3 - u * v + 2 / u - v**-2 + (-u) / v).to_pari() == 3 - s * t + 2 / s - t**-2 + (-s) / t
        assert (u.norm(), u.trace()) == (Fraction(str(s.norm())), Fraction(str(s.trace())))
        assert (u.charpoly().to_pari(), u.minpoly().to_pari()) == (
            s.charpoly(),
            s.minpoly() / s.minpoly().pollead(),
        )
        assert u.is_integral() == (nf.nfalgtobasis(s).denominator() == 1)
        assert u.minpoly()(u) == 0 and field(u.list()) == field(repr(u)) == field(s) == u


def test_rational_elements_equal_and_hash_as_numbers():
    field = NumberField("x^2 + 1")
    assert {field(2), field("1/2"), field.gen() ** 2, field(0)} == {2, Fraction(1, 2), -1, 0}
    assert Fraction(1, 2) * field.gen() == field.gen() / 2


def test_prime_ideals(fields, rng):
    for field, nf in fields:
        u = some_element(field, rng)
        for p in 2, 3:
            theirs = {str(nf.idealhnf(prime)): prime for prime in nf.idealprimedec(p)}
            for prime in field.primes_above(p):
                twin = theirs.pop(str(lattice(nf, prime)))
                assert (prime.p, prime.e, prime.f, prime.norm()) == (p, twin[2], twin[3], nf.idealnorm(twin))
                assert u.valuation(prime) == nf.nfeltval(u.to_pari(), twin)
                assert nf.nfeltval(prime.uniformizer().to_pari(), twin) == 1
                assert prime.different_exponent() == nf.idealval(nf.nf_get_diff(), twin)
                assert (
                    prime.is_prime()
                    and prime == field.ideal(prime.gens())
                    and field(0).valuation(prime) == math.inf
                )
                assert hash(prime) == hash(field.ideal(prime.gens()))
                residues, b = prime.residue_field(), field.integral_basis()[-1]
                assert residues.lift(residues.reduce(b)) - b in prime
                assert residues.modulus().degree() == prime.f
            assert not theirs


def test_ideals(fields, rng):
    for field, nf in fields:
        u, v = some_element(field, rng), some_element(field, rng)
        one, two = field.ideal(u, 12), field.ideal(v)
        first, second = nf.idealadd(u.to_pari(), 12), nf.idealhnf(v.to_pari())
        assert lattice(nf, one * two) == lattice(nf, v * one) == nf.idealmul(first, second)
        assert lattice(nf, one / two) == lattice(nf, ~two * one) == nf.idealdiv(first, second)
        assert lattice(nf, one + two) == nf.idealadd(first, second)
        assert lattice(nf, one & two) == nf.idealintersect(first, second)
        assert lattice(nf, 1 / one**2) == nf.idealpow(first, -2)
        assert lattice(nf, field.different()) == nf.nf_get_diff()
        assert one.norm() == Fraction(str(nf.idealnorm(first)))
        assert (
            field.ideal_from_factors(one.factor())
            == field.ideal(one.basis())
            == one
            == one.part_above([2, 3])
        )
        assert all(two.valuation(prime) == k == v.valuation(prime) for prime, k in field.factor(v))
        assert one.divides(u) and one.divides(one * 2) and not one.divides(one / 2)


def test_ideals_as_in_sage():
    field = NumberField("x^2 + 1")
    [three], above_five = field.primes_above(3), field.primes_above(5)
    assert (three.gens(), three.gens_two()) == ((3,), (3, 0))
    assert field.ideal(three) == three + 0 == three
    assert sum(above_five) == field.ideal(above_five) == field.ideal(1)
    assert sum(above_five) == 1 and field.gen() == field.ideal(1) and three == -3
    assert three != 0 and three != 9 and three != "3" and three != NumberField("x^2 + 2")(3)
    assert (field.ideal(3).ramification_index(), field.ideal(3).residue_class_degree()) == (1, 2)
    assert field.ideal(3).residue_field().order() == 9
    assert field.factor(three * 3) == [(three, 2)]


def test_chinese_remainder():
    field = NumberField("x^2 + 1")
    first, second = field.primes_above(5)
    x = field.chinese_remainder([(1, first, 3), ("a", second, 2)])
    assert x - 1 in first**3 and x - field.gen() in second**2


def test_padic_factors(fields, pari):
    for field, nf in fields:
        ours = field.polynomial().padic_factors(2, 30)
        # PARI's last digits need not be those of the true factors.
        theirs = [g.lift() * pari.Mod(1, 2**30) for g in nf[0].factorpadic(2, 200)[0]]
        assert {str(g.polynomial.to_pari()) for g in ours} == {str(g.lift()) for g in theirs}
        assert [(g.e, g.f) for g in ours] == sorted((prime[2], prime[3]) for prime in nf.idealprimedec(2))


def test_dedekinds_field_is_not_monogenic():
    field = NumberField("x^3 - x^2 - 2*x - 8")
    found = field.monogenity()
    assert (found.verdict, found.generator, found.index, found.index_divisors) == (
        "not monogenic",
        None,
        2,
        [2],
    )
    assert found.common_index_divisors == field.common_index_divisors() == [2]
    assert field.element_of_index_prime_to(2) is None
    assert NumberField("x^2 - 5").monogenity().generator.minpoly().to_pari().poldisc() == 5


@pytest.mark.parametrize("method", ["maxmin", "quotients", "quartic", "trinomial", "congruence"])
def test_methods_agree(method):
    field = NumberField("x^4 + 72*x + 27", method=method)
    assert field.integral_basis() == NumberField("x^4 + 72*x + 27").integral_basis()
    if method != "maxmin":
        report = field.method_report(method, 3)
        assert report.index_valuation == 3 and report.paper in str(report) and len(report.basis) == 4


def test_reports(pari):
    field = NumberField("x^4 + 72*x + 27")
    splitting = sorted((prime[2], prime[3]) for prime in pari("idealprimedec(nfinit(x^4 + 72*x + 27), 3)"))
    assert field.trinomial_basis().discriminant == field.trinomial_basis("congruence").discriminant == -61776
    assert sorted((e, f) for e, f, _ in field.trinomial_splitting(3).ideals) == splitting
    assert field.ore_report(3) == montes.OreReport(True, 3, splitting, None)
    with pytest.raises(montes.OutOfRangeError):
        NumberField("x^3 + 2", method="quartic").discriminant()


def test_certificates(tmp_path):
    field = NumberField("x^4 + 72*x + 27")
    path = tmp_path / "certificate.json"
    path.write_text(field.certificate())
    proved = montes.verify(path)
    assert (proved.polynomial, proved.index, proved.maximal_at) == (field.polynomial(), 108, None)
    assert montes.verify(field.certificate(3).encode()).maximal_at == [3]
    with pytest.raises(montes.CertificateError) as caught:
        montes.verify(json.dumps(json.loads(field.certificate()) | {"index": "54"}))
    assert caught.value.claim == "index"


def test_names_and_equality():
    assert repr(NumberField("x^2 + 1", "i").gen() + 1) == "i + 1"
    assert NumberField("x^2 + 1", names=("i",))._first_ngens(1)[0] == NumberField("2*x^2 + 2").gen()
    assert len({NumberField("x^2 + 1"), NumberField([2, 0, 2]), NumberField("x^2 + 2")}) == 2
    assert NumberField("x^2 - 9", allow_reducible=True).index() == 6
    assert Polynomial(0).degree() == -1


def test_an_equation_is_no_element():
    with pytest.raises(montes.ParseError, match="an equation is not an element"):
        montes.NumberField("x^2 + 1")("a=1")
