"""Small polynomials, signatures and embeddings. The expected polynomials are those of PARI's polredabs."""

import pickle

import pytest

import montes
from montes import NumberField, Polynomial

HARD = (10**59 + 19) * (10**60 + 7)

# Two polynomials of this field have the least T2, and no proof of that is found.
TIED = (
    "x^36 - 18*x^34 - 60*x^33 + 155*x^32 + 475*x^31 + 819*x^30 - 1049*x^29 - 1333*x^28 - 20373*x^27 - "
    "21604*x^26 + 2720*x^25 + 214716*x^24 + 152725*x^23 - 223184*x^22 - 993956*x^21 + 688289*x^20 + "
    "3312309*x^19 - 1358817*x^18 + 35032*x^17 - 2499272*x^16 + 2364848*x^15 + 12169840*x^14 - "
    "10520096*x^13 + 5911488*x^12 + 7105920*x^11 - 5635328*x^10 + 12528128*x^9 - 2953216*x^8 + 925696*x^7 "
    "+ 7299072*x^6 - 2269184*x^5 + 1507328*x^4 + 1900544*x^3 + 327680*x^2 + 131072*x + 262144 "
)


@pytest.mark.parametrize("canonical", [False, True])
def test_a_reduction_has_a_root_in_the_field(canonical):
    K = NumberField("x^3/2 - 3*x^2 - 264*x + 49166", "t")
    found = K.reduce(canonical=canonical)
    assert (found.polynomial, found.signature, K.signature()) == (Polynomial("x^3 - 60"), (1, 1), (1, 1))
    assert found.root in K and found.root**3 == 60
    assert pickle.loads(pickle.dumps(found)) == found


def test_only_the_canonical_polynomial_can_be_conditional():
    K = NumberField(f"x^2 - 4*{HARD}", effort="quick")
    with pytest.raises(montes.ConditionalError) as raised:
        K.reduce(canonical=True)
    assert raised.value.value == K.reduce()


def test_an_assumed_tie_is_stated():
    assert not NumberField("x^2 - 45").reduce(canonical=True).assumes_tie
    found = NumberField(TIED).reduce(canonical=True)
    assert found.assumes_tie and repr(found).endswith("assumes_tie=True)")
    assert pickle.loads(pickle.dumps(found)).assumes_tie
    assert montes.table([TIED], columns=["canonical"])["canonical"] == [None]


def test_embeddings():
    K = NumberField("x^4 + 1")
    a = K.gen()
    assert K.embeddings_of(K)[0] == a and set(K.embeddings_of(K)) == {a, -a, a**3, -(a**3)}
    assert set(K.embeddings_of("x^2 + 1")) == {a**2, -(a**2)}
    assert K.embeddings_of([3, 0, 1]) == []
    assert K.is_isomorphic("x^4 + 16") and not K.is_isomorphic("x^2 + 1")
    assert not NumberField("x^8 - 3").is_isomorphic(NumberField("x^8 - 48"))


def test_an_algebra_is_refused():
    algebra = NumberField("x^2 - 9", allow_reducible=True)
    for call in (
        algebra.reduce,
        lambda: algebra.is_isomorphic("x^3 - 2"),
        lambda: algebra.integral_basis(form="lll"),
    ):
        with pytest.raises(montes.ReducibleError):
            call()


def test_columns():
    rows = montes.table(["x^2 - 45", "x^3 + 4"], columns=["reduced", "canonical", "signature"])
    assert rows["canonical"] == rows["reduced"] == ["x^2 - x - 1", "x^3 - 2"]
    assert rows["signature"] == ["[2, 0]", "[1, 1]"]
