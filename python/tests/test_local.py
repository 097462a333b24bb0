"""p-adic fields."""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from montes import InputError, LocalField, LocalFields, NumberField, TooLargeError, table


def test_a_completion_has_the_invariants_of_its_polynomial():
    [prime] = NumberField("x^4 + 2*x^2 + 6").primes_above(2)
    L = prime.completion()
    assert (L.p, L.e, L.f, L.c, L.automorphisms(), L.is_galois()) == (2, 4, 1, 9, 2, False)
    assert (L.slopes(), L.means(), L.rams()) == (
        [2, Fraction(7, 2)],
        [Fraction(1, 2), Fraction(3, 2)],
        [1, 4],
    )
    assert (L.ramification_polygon(), L.indices_of_inseparability()) == (
        [(-4, 0), (-2, 2), (-1, 6)],
        [6, 2, 0],
    )
    assert (L.residual_polynomials(), L.associated_inertia()) == (["z^2 + 1", "z + 1"], [1, 1])
    assert LocalField("x^4 + 2*x^2 + 6", 2) == L and L.is_isomorphic(L.canonical_polynomial())
    assert L.count_embeddings_of("x^2 + 2*x + 6") == 2 and L.polygon_svg().startswith("<svg")


def test_an_image_has_the_valuation_of_its_element():
    K = NumberField("3*x^3 - x^2 - 6*x - 72")
    element = (K.gen() ** 2 + 4) / 24
    for prime in K.primes_above(2):
        L = pickle.loads(pickle.dumps(prime.completion()))
        [image] = map(Fraction, L.image(element, 30).list())
        twos = [(n & -n).bit_length() for n in (image.numerator, image.denominator)]
        assert twos[0] - twos[1] == element.valuation(prime)
        assert L.image(Fraction(1, 3), 4).list() == [11]
    with pytest.raises(InputError, match="another field"):
        L.image(NumberField("x^2 + 1").gen(), 5)


def test_a_list_satisfies_the_mass_formula():
    fields = LocalFields(3, 6, e=6)
    assert sum(Fraction(1, L.automorphisms() * 3 ** (L.c - 5)) for L in fields) == 1
    assert sum(Fraction(family.mass, 3 ** (family.c - 5)) for family in fields.families()) == 1
    assert LocalFields(2, 8).count() == len({L.canonical_polynomial() for L in LocalFields(2, 8)}) == 1823
    with pytest.raises(TooLargeError):
        iter(LocalFields(2, 32))
    with pytest.raises(InputError, match="no family"):
        LocalFields(2, 4, family="2.1.4.7a")


def test_tables_have_a_column_for_each_prime():
    columns = ["completions", "slopes", "local_family", "local_automorphisms", "local_canonical"]
    [row] = table(["x^4 - 17"], columns, primes=[2, 17])
    assert [row[f"{column}_2"] for column in columns] == [
        "[[1, 1, 0], [1, 1, 0], [2, 1, 2]]",
        "[[], [], [2]]",
        "[2.1.1.0a, 2.1.1.0a, 2.1.2.2a]",
        "[1, 1, 2]",
        "[x, x, x^2 + 2*x + 2]",
    ]
    # -1 is a fourth power modulo 17.
    assert row["local_canonical_17"] == "[x^4 + 17]"


def test_pickles_of_version_1_open():
    stored = pickle.loads(Path(__file__).with_name("local-version-1.pickle").read_bytes())
    request = LocalFields(2, 4, c=8, e=4)
    assert stored == [LocalField.completions("x^4 - 17", 2)[2], request, request.families()[0]]
