"""The splitting of many primes, against PARI."""

import itertools

import cypari2
import pytest

import montes

pari = cypari2.Pari()


@pytest.mark.parametrize(
    "text", ["x - 3", "x^3 - x^2 - 2*x - 8", "6*x^5 + 10*x + 45", "x^12 + 4*x^6 + 16*x^3 + 64"]
)
def test_types_and_zeta_coefficients_are_those_of_pari(text):
    field, nf = montes.NumberField(text), pari(f"nfinit(poltomonic({text}))")
    primes = [int(p) for p in pari.primes([2, 1009])]
    types = [sorted((int(P[2]), int(P[3])) for P in nf.idealprimedec(p)) for p in primes]
    assert list(field.splitting_types(1009)) == list(zip(primes, types, strict=True))
    assert [field.splitting_type(p) for p in primes] == types
    assert field.zeta_coefficients(2000) == list(nf.dirzetak(2000))


def test_types_are_streamed_in_blocks_that_lose_no_prime():
    field = montes.NumberField("x^2 + 1")
    first = itertools.islice(field.splitting_types(10**18), 50_000)
    assert [p for p, _ in first] == list(pari.primes(50_000))
    assert list(field.splitting_types(1)) == field.zeta_coefficients(0) == []


def test_bad_bounds_are_refused():
    field = montes.NumberField("x^2 + 1")
    with pytest.raises(montes.InputError, match="at least 0"):
        field.splitting_types(-1)
    with pytest.raises(montes.TooLargeError):
        field.zeta_coefficients(10**12)
    with pytest.raises(ValueError, match="not a prime"):
        field.splitting_type(6)
