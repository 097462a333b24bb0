"""Function fields of curves over finite fields."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, SupportsIndex, TypeAlias

from . import _native, _numbers
from ._errors import InputError
from ._explanation import Explanation
from ._pickles import Stored
from ._places import Differential, Divisor, Function, GroundPolynomial, Place, Residue

Prime: TypeAlias = str | float | Function | GroundPolynomial


def prime_text(prime: object) -> str:
    if isinstance(prime, str | Function | GroundPolynomial):
        return str(prime)
    if prime == math.inf:
        return "infinity"
    raise TypeError(f'a prime is a polynomial such as "t + 1", or "infinity", not {type(prime).__name__}')


def prime_texts(primes: Prime | Iterable[Prime] | None) -> tuple[str, ...] | None:
    if primes is None:
        return None
    if isinstance(primes, str):
        return tuple(primes.split(","))
    return tuple(map(prime_text, primes)) if isinstance(primes, Iterable) else (prime_text(primes),)


class FunctionField(Stored):
    """The field of a curve: a root of a polynomial or an equation `over` a field such as "GF(9)(t)".

    The polynomial must be irreducible and separable. It may have denominators in t, and need not be monic.
    Degrees and dimensions are over the given GF(q), also where the field of constants is larger. A prime is
    an irreducible polynomial in t, or "infinity". A homogeneous equation in three variables is a plane curve,
    and equations with commas between them are the steps of a tower.

    >>> K = FunctionField("y^3 = x^2*(x + 1)^4*(x + 2)^2", over="GF(7)(x)")
    >>> K.genus(), K.index(), K.place_counts(1)
    (2, x^5 + 5*x^4 + 2*x^3 + 2*x, [4])
    """

    __slots__ = ("__weakref__", "_raw")

    def __init__(self, polynomial: object, over: str) -> None:
        self._raw = _native.Curve(str(polynomial), str(over))

    def degree(self) -> int:
        """The degree over the ground field."""
        return self._raw.degree()

    def gen(self) -> Function:
        """The root of the polynomial."""
        return self.gens()[1]

    def gens(self) -> tuple[Function, Function]:
        """The variable of the ground field, and the root."""
        variable, root = self._raw.names()
        return self(variable), self(root)

    def __call__(self, value: object) -> Function:
        """The function for an integer, a string such as "(x + z)/t", a value in GF(q), or a function of a lower step."""
        if isinstance(value, Function):
            if value._field == self:
                return Function(self, value._raw)
            if len(self.variable_names()) == 1:
                raise InputError("the function belongs to a different field")
            return Function(self, self._raw.embed(value._raw))
        if isinstance(value, Residue):
            return Function(self, self._raw.constant(value._raw))
        if not isinstance(value, str | GroundPolynomial):
            value = _native.decimal(_numbers.integer(value, "a function that is no string"))
        return Function(self, self._raw.element(str(value)))

    def extension(self, equation: object) -> FunctionField:
        """The next field of a tower: this one with a root of `equation`, which may use all earlier names.

        >>> K = FunctionField("x^2 + x = t^2/(t + 1)", over="GF(4)(t)").extension("y^2 + y = x^2/(x + 1)")
        >>> K.degree(), K.genus(), K.variable_names(), K("x^2 + x")
        (4, 3, ['x', 'y'], t^2/(t + 1))
        """
        field = object.__new__(FunctionField)
        field._raw = self._raw.extension(str(equation))
        return field

    def variable_names(self) -> list[str]:
        """The names of the roots that the steps of its tower added."""
        return self._raw.variables()

    def genus(self) -> int:
        """The genus, over the full field of constants."""
        return self._raw.genus()

    def constant_degree(self) -> int:
        """The degree over GF(q) of the full field of constants."""
        return self._raw.constant_degree()

    def polynomial_discriminant(self) -> GroundPolynomial:
        """The monic discriminant of the equation order."""
        return GroundPolynomial(*self._raw.polynomial_discriminant())

    def discriminant(self) -> GroundPolynomial:
        """The monic discriminant of the integral closure of GF(q)[t]."""
        return GroundPolynomial(*self._raw.discriminant())

    def index(self) -> GroundPolynomial:
        """The index of the equation order in that closure."""
        return GroundPolynomial(*self._raw.index())

    def index_valuation(self, p: Prime) -> int:
        """The exponent of a prime in the index."""
        return self._raw.index_valuation(prime_text(p))

    def discriminant_valuation(self, p: Prime) -> int:
        """The exponent of a prime in the discriminant, also of infinity."""
        return self._raw.discriminant_valuation(prime_text(p))

    def integral_basis(self, primes: Prime | Iterable[Prime] | None = None) -> list[Function]:
        """The Hermite basis of the closure; of the order that is maximal at `primes`; or a basis at "infinity"."""
        return [Function(self, function) for function in self._raw.basis(prime_texts(primes))]

    def places_above(self, p: Prime) -> list[Place]:
        """The places above a prime, by ramification index and then residue degree."""
        return self._places(self._raw.places_above(prime_text(p)))

    def places(self, degree: SupportsIndex = 1) -> list[Place]:
        """The places of this degree, with those at infinity last."""
        return self._places(self._raw.places(_numbers.positive(degree, "the degree")))

    def place_counts(self, most: SupportsIndex) -> list[int]:
        """The numbers of places of degree 1 to `most`. This is much quicker than listing them."""
        return self._raw.place_counts(_numbers.positive(most, "the degree"))

    def L_polynomial(self) -> list[int]:
        """The ascending coefficients of the numerator of the zeta function, over the full field of constants."""
        return self._raw.l_polynomial()

    l_polynomial = L_polynomial

    def class_number(self) -> int:
        """The number of divisor classes of degree 0."""
        return sum(self.L_polynomial())

    def base_place(self) -> Place:
        """The place along which `Divisor.reduced` reduces: the first of least degree, with infinity first."""
        return Place(self, self._raw.base_place())

    def _places(self, raws: Iterable[_native.Place]) -> list[Place]:
        return [Place(self, raw) for raw in raws]

    def place(self, text: str) -> Place:
        """The place "(p, g)" above p at which g vanishes, or the only one above a prime."""
        return Place(self, self._raw.place(prime_text(text)))

    def divisor(self, text: str | int) -> Divisor:
        """A sum such as "3*infinity - 2*(t, x + 1)". A prime alone is the places above it, each e times."""
        return Divisor(
            self,
            self._raw.divisor("0" if isinstance(text, SupportsIndex) and text == 0 else prime_text(text)),
        )

    def divisor_of(self, terms: Iterable[tuple[Place, SupportsIndex]]) -> Divisor:
        """The sum of these places with their multiplicities, as `Divisor.list` gives them."""
        return sum((place * k for place, k in terms), self(1).divisor())

    def conorm(self, p: Prime) -> Divisor:
        """The sum of the places above a prime, each e times.

        >>> K = montes.FunctionField("x^2 = t^3 + 1", over="GF(7)(t)")
        >>> K.conorm("t") - K.conorm("infinity") == K("t").divisor()
        True
        """
        return self.divisor_of((place, place.e) for place in self.places_above(p))

    def canonical_divisor(self) -> Divisor:
        """The divisor of dt."""
        return Divisor(self, self._raw.canonical_divisor())

    def basis_of_holomorphic_differentials(self) -> list[Differential]:
        """A basis over the given GF(q) of the differentials that have no pole."""
        return self.divisor(0).basis_differential_space()

    holomorphic_differentials = basis_of_holomorphic_differentials

    def explain(
        self, primes: Prime | Iterable[Prime] | None = None, *, label: str | None = None
    ) -> Explanation:
        """The derivation at `primes`; by default at each whose square divides the polynomial's discriminant."""
        return CurveExplanation(self, prime_texts(primes), label)

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, FunctionField) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._raw.over(), self.degree()))

    def __repr__(self) -> str:
        return f"FunctionField({self._raw.text()!r}, over={self._raw.over()!r})"

    def _state(self) -> tuple[Any, ...]:
        return self._raw.text(), self._raw.over()


class CurveExplanation(Explanation):
    """The derivation for a function field, which has no rational `primes` to list."""

    __slots__ = ()

    def __init__(self, field: Any, primes: Any, label: str | None) -> None:
        self._field, self._primes, self._label = field, primes, label
        self._raw, self._unfactored = field._raw.explain(primes), []
