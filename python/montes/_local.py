"""Finite extensions of Q_p, and lists of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _numbers
from ._display import Formulas
from ._element import Element
from ._errors import InputError
from ._numbers import Rational
from ._pickles import Stored
from ._polynomial import Polynomial, native_polynomial
from ._reports import Report

if TYPE_CHECKING:
    from ._native import _Family


@dataclass(frozen=True, repr=False)
class LocalFamily(Report):
    """The p-adic fields with one e, f and list of slopes. Its `mass` is the sum of f/|Aut| over them."""

    label: str
    e: int
    f: int
    c: int
    slopes: tuple[Rational, ...]
    means: tuple[Rational, ...]
    rams: tuple[Rational, ...]
    ramification_polygon: tuple[tuple[int, int], ...]
    mass: int


def _family(raw: _Family) -> LocalFamily:
    label, e, f, c, lists, polygon, mass = raw
    slopes, means, rams = (tuple(_numbers.reduced(*pair) for pair in pairs) for pairs in lists)
    return LocalFamily(label, e, f, c, slopes, means, rams, tuple(polygon), mass)


class LocalField(Stored):
    """A finite extension of Q_p, given by a polynomial over Q that is irreducible over Q_p.

    It also comes from `PrimeIdeal.completion` and from `LocalFields`. Every invariant is exact. An element is a
    `Polynomial` in x, which is a root of the canonical polynomial.

    >>> L = LocalField("x^4 + 1", 2)
    >>> L.family(), L.slopes(), L.canonical_polynomial()
    ('2.1.4.8b', [2, 3], x^4 + 2*x^2 + 4*x + 2)
    """

    __slots__ = ("_number", "_p", "_polynomial", "_raw")

    def __init__(self, polynomial: object, p: SupportsIndex | str) -> None:
        self._polynomial, self._p, self._number = Polynomial(polynomial), _numbers.prime(p), 0
        self._raw = _native.LocalField(self._polynomial._raw, self._p)

    @classmethod
    def _wrap(cls, raw: _native.LocalField, polynomial: Polynomial, p: int, number: int) -> LocalField:
        """The completion of `polynomial` with this `number`, in the order of its prime ideals above p."""
        field = cls.__new__(cls)
        field._raw, field._polynomial, field._p, field._number = raw, polynomial, p, number
        return field

    @staticmethod
    def completions(polynomial: object, p: SupportsIndex | str) -> list[LocalField]:
        """One field for each factor over Q_p of a squarefree polynomial, in the order of `primes_above`."""
        given, prime = Polynomial(polynomial), _numbers.prime(p)
        found = _native.LocalField.completions(given._raw, prime)
        return [LocalField._wrap(raw, given, prime, number) for number, raw in enumerate(found)]

    @property
    def p(self) -> int:
        """The prime."""
        return self._p

    @property
    def e(self) -> int:
        """The ramification index."""
        return self._raw.numbers()[0]

    @property
    def f(self) -> int:
        """The residue degree."""
        return self._raw.numbers()[1]

    @property
    def c(self) -> int:
        """The exponent of p in the discriminant."""
        return self._raw.numbers()[2]

    def degree(self) -> int:
        """The degree e*f over Q_p."""
        return self.e * self.f

    def ramification_index(self) -> int:
        """Sage's name for `e`."""
        return self.e

    def residue_class_degree(self) -> int:
        """Sage's name for `f`."""
        return self.f

    def automorphisms(self) -> int:
        """The number of its automorphisms over Q_p."""
        return self._raw.numbers()[3]

    def is_galois(self) -> bool:
        """Whether it is Galois over Q_p."""
        return self.automorphisms() == self.degree()

    def family(self) -> str:
        """The label of its family, as in the LMFDB."""
        return self._raw.family()[0]

    def slopes(self) -> list[Rational]:
        """The visible Artin slopes, ascending."""
        return list(_family(self._raw.family()).slopes)

    def means(self) -> list[Rational]:
        """The means, ascending."""
        return list(_family(self._raw.family()).means)

    def rams(self) -> list[Rational]:
        """The rams, ascending: the positive slopes of the ramification polygon."""
        return list(_family(self._raw.family()).rams)

    def ramification_polygon(self) -> list[tuple[int, int]]:
        """The vertices, from (-e, 0) to the abscissa -1."""
        return self._raw.family()[5]

    def polygon_svg(self) -> str:
        """A picture of the ramification polygon."""
        return self._raw.svg()

    def residual_polynomials(self) -> list[str]:
        """One for each side of the polygon, in z over the residue field, whose generator is t."""
        return [text for text, _ in self._raw.residual_polynomials()]

    def associated_inertia(self) -> list[int]:
        """For each residual polynomial, the least common multiple of the degrees of its factors."""
        return [inertia for _, inertia in self._raw.residual_polynomials()]

    def indices_of_inseparability(self) -> list[int]:
        """The indices i_0, ..., i_w, where w is the exponent of p in e."""
        return self._raw.indices_of_inseparability()

    def canonical_polynomial(self) -> Polynomial:
        """The polynomial over Z that stands for this field and every isomorphic one, in every release."""
        return Polynomial(self._raw.canonical())

    def eisenstein_polynomial(self) -> Polynomial:
        """A polynomial in Eisenstein form that defines the field: the canonical one, unless e is 1."""
        return Polynomial(self._raw.eisenstein())

    def unramified_polynomial(self) -> Polynomial:
        """The polynomial of the unramified subfield, which is the Conway polynomial where one is tabulated."""
        return Polynomial(self._raw.unramified())

    def is_isomorphic(self, other: object) -> bool:
        """Whether it is isomorphic over Q_p to another `LocalField`, or to that of a polynomial."""
        return self._raw.is_isomorphic(self._other(other))

    def count_embeddings_of(self, other: object) -> int:
        """The number of embeddings in it of another `LocalField`, or of that of a polynomial."""
        return self._raw.count_embeddings_of(self._other(other))

    def roots(self, polynomial: object, precision: SupportsIndex) -> list[Polynomial]:
        """The roots in it of a squarefree polynomial over Q, each right modulo p^precision.

        >>> LocalField("x^2 + 2", 2).roots("x^2 - 14", 4)
        [5*x, 11*x]
        """
        found = self._raw.roots(native_polynomial(polynomial), _numbers.positive(precision, "the precision"))
        return Formulas(map(Polynomial, found))

    def image(self, element: object, precision: SupportsIndex) -> Polynomial:
        """The image modulo p^precision of an element of the number field that it completes.

        The element may also be a number, or a polynomial in the root of the polynomial that gave this field.
        """
        if isinstance(element, Element):
            if element.number_field().polynomial() != self._polynomial:
                raise InputError("the element belongs to another field than the one that was completed")
            element = element.polynomial()
        elif (number := _numbers.as_rational(element)) is not None:
            element = [number]
        digits = _numbers.positive(precision, "the precision")
        return Polynomial(self._raw.image(native_polynomial(element), digits))

    def _other(self, other: object) -> _native.LocalField:
        return (other if isinstance(other, LocalField) else LocalField(other, self._p))._raw

    def __repr__(self) -> str:
        return f"<the extension of Q_{_native.decimal(self._p)} by {self.canonical_polynomial()}>"

    def _state(self) -> tuple[Any, ...]:
        return self._polynomial, self._p, self._number

    @classmethod
    def _restore(cls, *state: Any) -> LocalField:
        polynomial, p, number = state
        return cls.completions(polynomial, p)[int(number)]


class LocalFields(Stored):
    """The extensions of Q_p of one degree up to isomorphism, to iterate over in a fixed order.

    `e`, `c` and the label of a `family` choose among them. A list of more than 10^10 fields is refused.

    >>> [L.canonical_polynomial() for L in LocalFields(3, 2)]
    [x^2 + 2*x + 2, x^2 + 3, x^2 + 6]
    """

    __slots__ = ("_arguments", "_raw")

    def __init__(
        self,
        p: SupportsIndex | str,
        degree: SupportsIndex,
        e: SupportsIndex | None = None,
        c: SupportsIndex | None = None,
        family: str | None = None,
    ) -> None:
        exponent = None if c is None else _numbers.exponent(c)
        if exponent is not None and exponent < 0:
            raise InputError("c must not be negative")
        index = None if e is None else _numbers.positive(e, "e")
        self._arguments = _numbers.prime(p), _numbers.positive(degree, "the degree"), index, exponent, family
        self._raw = _native.LocalFields(*self._arguments)

    def count(self) -> int:
        """The number of fields. It comes from a formula, unless `c` or `family` was given."""
        return self._raw.count()

    def families(self) -> list[LocalFamily]:
        """Their families, in order. No field is computed."""
        return list(map(_family, self._raw.families()))

    def __iter__(self) -> Iterator[LocalField]:
        batches, p = self._raw.fields(), self._arguments[0]
        fields = (raw for batch in iter(batches.take, []) for raw in batch)
        return (LocalField._wrap(raw, Polynomial(raw.canonical()), p, 0) for raw in fields)

    def __repr__(self) -> str:
        p, degree, *conditions = self._arguments
        given = zip(["e", "c", "family"], conditions, strict=True)
        named = "".join(f", {name}={value!r}" for name, value in given if value is not None)
        return f"LocalFields({_native.decimal(p)}, {degree}{named})"

    def _state(self) -> tuple[Any, ...]:
        return self._arguments
