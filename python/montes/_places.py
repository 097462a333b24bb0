"""What a function field holds: functions, their values, places and divisors."""

from __future__ import annotations

import builtins
import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeAlias

from . import _native, _numbers
from ._errors import InputError
from ._operators import FieldOperators
from ._pickles import Stored

if TYPE_CHECKING:
    from ._curves import FunctionField

Coordinates: TypeAlias = tuple[tuple[int, ...], ...]


class GroundPolynomial(Stored):
    """A polynomial over GF(q), such as a discriminant or a denominator. The field takes it as a function.

    A constant in the prime field equals the integer that it prints as.
    """

    __slots__ = ("_coefficients", "_text")

    def __init__(self, text: str, coefficients: Iterable[Iterable[int]]) -> None:
        self._text = text
        self._coefficients: Coordinates = tuple(map(tuple, coefficients))

    def coefficients(self) -> Coordinates:
        """Its ascending coefficients, each by its coordinates in z."""
        return self._coefficients

    def degree(self) -> int:
        """The degree, and -1 for zero."""
        return len(self._coefficients) - 1

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def _key(self) -> object:
        return int(self._text) if self._text.isdecimal() else self._state()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, GroundPolynomial):
            return self._key() == other._key()
        return self._key() == other.__index__() if isinstance(other, SupportsIndex) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return self._text

    def _state(self) -> tuple[Any, ...]:
        return self._text, self._coefficients


class OverFiniteField(FieldOperators):
    """A function or a value. A constant in the prime field equals the integer that it prints as."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return not self._raw.is_zero()

    def __eq__(self, other: object) -> bool:
        raw = self._operand(other)
        return NotImplemented if raw is None else bool(self._raw == raw)

    def __hash__(self) -> int:
        text = repr(self)
        return hash(int(text)) if text.isdecimal() else hash(self._raw)

    def __repr__(self) -> str:
        return str(self._raw.text())


class Function(OverFiniteField):
    """An element of a function field, made by calling the field. It has + - * / and **.

    >>> t, x = montes.FunctionField("x^2 = t^3 + 1", over="GF(5)(t)").gens()
    >>> f = t / (x + 1)
    >>> f, f.norm(), f.divisor().degree()
    ((x + 4)/t^2, 4/t, 0)
    """

    __slots__ = ("_field", "_raw")

    def __init__(self, field: FunctionField, raw: _native.Function) -> None:
        self._field = field
        self._raw: _native.Function = raw

    def function_field(self) -> FunctionField:
        """The field."""
        return self._field

    def numerator(self) -> list[GroundPolynomial]:
        """The ascending coefficients of its numerator, as a polynomial in the generator."""
        return [GroundPolynomial(*spelled) for spelled in self._raw.fraction()[0]]

    def denominator(self) -> GroundPolynomial:
        """Its monic denominator, in lowest terms."""
        return GroundPolynomial(*self._raw.fraction()[1])

    def norm(self) -> Function:
        """The norm to the ground field."""
        return self._like(self._raw.norm())

    def trace(self) -> Function:
        """The trace to the ground field."""
        return self._like(self._raw.trace())

    def divisor(self) -> Divisor:
        """Its zeros less its poles."""
        return Divisor(self._field, self._raw.divisor())

    def valuation(self, place: Place) -> int | float:
        """Its order at a place; `math.inf` for zero."""
        order = Place._checked(place).valuation(self._raw)
        return math.inf if order is None else order

    def __call__(self, place: Place) -> Residue:
        """Its value at a place where it has no pole."""
        return Residue(self._field, Place._checked(place).residue(self._raw))

    def __pow__(self, exponent: SupportsIndex) -> Function:
        return self._like(self._raw.power(_numbers.exponent(exponent)))

    def _like(self, raw: _native.Function) -> Self:
        return type(self)(self._field, raw)

    def _operand(self, other: object) -> _native.Function | None:
        if isinstance(other, Function):
            return other._raw
        return self._field(other)._raw if isinstance(other, SupportsIndex | GroundPolynomial) else None

    def _state(self) -> tuple[Any, ...]:
        return self._field, repr(self)

    @classmethod
    def _restore(cls, *state: Any) -> Function:
        field: FunctionField = state[0]
        return field(state[1])


class Residue(OverFiniteField):
    """The value of a function at a place. It has + - * / and **.

    At a place of degree 1 it lies in GF(q), and goes with the values at all such places. At any other it is
    a polynomial in w over GF(q).
    """

    __slots__ = ("_field", "_raw")

    def __init__(self, field: FunctionField, raw: _native.Residue) -> None:
        self._field = field
        self._raw: _native.Residue = raw

    def coefficients(self) -> Coordinates:
        """Its ascending coefficients in w, as many as the degree of the place, each by its coordinates in z."""
        return tuple(map(tuple, self._raw.coefficients()))

    def modulus(self) -> GroundPolynomial:
        """The polynomial of w over GF(q)."""
        return GroundPolynomial(*self._raw.modulus())

    def __int__(self) -> int:
        first, *others = (coordinate for part in self._raw.coefficients() for coordinate in part)
        if any(others):
            raise InputError(f"{self} is not in the prime field: take its coefficients()")
        return first

    def __pow__(self, exponent: SupportsIndex) -> Residue:
        return self._like(self._raw.power(_numbers.integer(exponent, "an exponent")))

    def _like(self, raw: _native.Residue) -> Self:
        return type(self)(self._field, raw)

    def _operand(self, other: object) -> _native.Residue | None:
        if isinstance(other, Residue):
            return other._raw
        return (
            self._raw.with_coefficients([[other.__index__()]]) if isinstance(other, SupportsIndex) else None
        )

    def _state(self) -> tuple[Any, ...]:
        # The modulus is stored, since another version may choose another w at the same place.
        return self._field, self.modulus().coefficients(), self.coefficients()

    @classmethod
    def _restore(cls, *state: Any) -> Residue:
        field: FunctionField = state[0]
        return cls(field, field._raw.residue(state[1], state[2]))


class Divisor(Stored):
    """A sum of places, made by `FunctionField.divisor`, or from places with + - and integer multiples.

    >>> K = montes.FunctionField("x^2 = t^3 + 1", over="GF(7)(t)")
    >>> D = 4 * K.place("infinity") - K.place("(t, x + 1)")
    >>> D.degree(), D.dimension(), D.riemann_roch_basis()
    (3, 3, [t, t^2, x + 1])
    """

    __slots__ = ("_field", "_raw")

    def __init__(self, field: FunctionField, raw: _native.Divisor) -> None:
        self._field = field
        self._raw = raw

    def function_field(self) -> FunctionField:
        """The field."""
        return self._field

    def list(self) -> builtins.list[tuple[Place, int]]:
        """Its places with their multiplicities."""
        return [(Place(self._field, place), multiplicity) for place, multiplicity in self._raw.terms()]

    def degree(self) -> int:
        """The degree over the given GF(q)."""
        return self._raw.degree()

    def dimension(self) -> int:
        """The dimension of L(D) over the given GF(q)."""
        return self._raw.dimension()

    def riemann_roch_basis(self) -> builtins.list[Function]:
        """A basis of L(D), the functions whose poles it bounds."""
        return [Function(self._field, function) for function in self._raw.basis()]

    def __add__(self, other: Divisor | int) -> Divisor:
        if isinstance(other, Divisor):
            return Divisor(self._field, self._raw.sum(other._raw))
        # `sum` starts from 0.
        return self if other == 0 else NotImplemented

    def __mul__(self, factor: SupportsIndex) -> Divisor:
        if not isinstance(factor, SupportsIndex):
            return NotImplemented
        return Divisor(self._field, self._raw.multiple(factor.__index__()))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Divisor:
        return self * -1

    def __sub__(self, other: Divisor) -> Divisor:
        return self + -other if isinstance(other, Divisor) else NotImplemented

    def __bool__(self) -> bool:
        return bool(self._raw.terms())

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Divisor) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._raw)

    def __repr__(self) -> str:
        return self._raw.text()

    def _state(self) -> tuple[Any, ...]:
        return self._field, repr(self)

    @classmethod
    def _restore(cls, *state: Any) -> Divisor:
        field: FunctionField = state[0]
        return field.divisor(state[1])


class Place(Divisor):
    """A place of a function field, which is also a divisor. It prints as its prime and its generator."""

    __slots__ = ("_place",)

    def __init__(self, field: FunctionField, raw: _native.Place) -> None:
        super().__init__(field, raw.divisor())
        self._place = raw

    @staticmethod
    def _checked(place: object) -> _native.Place:
        if not isinstance(place, Place):
            raise TypeError(f"expected a place, as from places_above, not {type(place).__name__}")
        return place._place

    def prime(self) -> str:
        """The prime below it: an irreducible polynomial, or "infinity"."""
        return self._place.prime()

    def generator(self) -> Function:
        """A function that generates it together with its prime."""
        return Function(self._field, self._place.generator())

    def ramification_index(self) -> int:
        """The ramification index e over its prime."""
        return self._place.ramification_index()

    def residue_class_degree(self) -> int:
        """The residue degree f over its prime."""
        return self._place.residue_degree()

    @property
    def e(self) -> int:
        """The ramification index."""
        return self.ramification_index()

    @property
    def f(self) -> int:
        """The residue degree."""
        return self.residue_class_degree()

    def different_exponent(self) -> int:
        """Its exponent in the different over the ground field."""
        return self._place.different_exponent()

    @classmethod
    def _restore(cls, *state: Any) -> Place:
        field: FunctionField = state[0]
        return field.place(state[1])
