"""What a function field holds: functions, their values, differentials, places and divisors."""

from __future__ import annotations

import builtins
import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeAlias

from . import _native, _numbers
from ._codes import Code
from ._errors import InputError
from ._operators import FieldOperators
from ._pickles import Stored

if TYPE_CHECKING:
    from ._curves import FunctionField

Coordinates: TypeAlias = tuple[tuple[int, ...], ...]

# A long sum and its last term. They are merged only when the sum is used, so that `sum` takes linear time.
PendingSum: TypeAlias = "tuple[_native.Divisor | PendingSum, _native.Divisor]"
LONG_SUM = 16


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

    def differential(self) -> Differential:
        """The differential df."""
        return Differential(self._field, self._raw.differential())

    def derivative(self) -> Function:
        """The derivative df/dt."""
        return self.differential().coefficient()

    def expansion(self, place: Place, terms: SupportsIndex = 10) -> Expansion:
        """Its first terms as a Laurent series in the `local_uniformizer` of a place."""
        count = _numbers.positive(terms, "the number of terms")
        text, valuation, coefficients = Place._checked(place).expansion(self._raw, count)
        return Expansion(text, valuation, [Residue(self._field, c) for c in coefficients])

    def __call__(self, place: Place) -> Residue:
        """Its value at a place where it has no pole."""
        return Residue(self._field, Place._checked(place).residue(self._raw))

    def __pow__(self, exponent: SupportsIndex) -> Function:
        return self._like(self._raw.power(_numbers.exponent(exponent)))

    def _like(self, raw: _native.Function) -> Self:
        return type(self)(self._field, raw)

    def _combine(self, operation: str, other: object, reflected: bool = False) -> Self:
        # A value in GF(q) is a constant in arithmetic, but never equal to a function, whose hash differs.
        return super()._combine(
            operation, self._field(other) if isinstance(other, Residue) else other, reflected
        )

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


class Expansion(Stored):
    """The first terms of a Laurent series in pi, from `Function.expansion`. `series[i]` is the coefficient of pi^i."""

    __slots__ = ("_coefficients", "_text", "_valuation")
    __iter__ = None

    def __init__(self, text: str, valuation: int, coefficients: Iterable[Residue]) -> None:
        self._text, self._valuation, self._coefficients = text, valuation, tuple(coefficients)

    def valuation(self) -> int:
        """The exponent of the first term."""
        return self._valuation

    def coefficients(self) -> tuple[Residue, ...]:
        """The ascending coefficients, from that of the first term on."""
        return self._coefficients

    def __getitem__(self, exponent: SupportsIndex) -> Residue:
        position = exponent.__index__() - self._valuation
        if position >= len(self._coefficients):
            raise IndexError("that term was not computed: ask for more terms")
        return self._coefficients[position] if position >= 0 else 0 * self._coefficients[0]

    def __repr__(self) -> str:
        return self._text

    def _state(self) -> tuple[Any, ...]:
        return self._text, self._valuation, self._coefficients


class Differential(Stored):
    """A differential u·dt, made by `Function.differential`. It has + and -, and * and / with a function.

    >>> K = montes.FunctionField("x^2 = t^3 + 1", over="GF(7)(t)")
    >>> t, x = K.gens()
    >>> omega = t.differential() / (t * x)
    >>> omega, omega.residue(K.place("(t, x - 1)")), omega.divisor()
    ((x/(t^4 + t)) dt, 1, -(t, x + 1) - (t, x + 6) + 2*(infinity, x/t^2))
    """

    __slots__ = ("_field", "_raw")

    def __init__(self, field: FunctionField, raw: _native.Differential) -> None:
        self._field, self._raw = field, raw

    def function_field(self) -> FunctionField:
        """The field."""
        return self._field

    def coefficient(self) -> Function:
        """The function u for which it is u·dt."""
        return Function(self._field, self._raw.coefficient())

    def numerator(self) -> Function:
        """The function A for which it is A·dt/F'(θ). On a large curve A is much shorter than u."""
        return Function(self._field, self._raw.numerator())

    def divisor(self) -> Divisor:
        """Its zeros less its poles."""
        return Divisor(self._field, self._raw.divisor())

    def valuation(self, place: Place) -> int | float:
        """Its order at a place; `math.inf` for zero."""
        order = self._raw.valuation(Place._checked(place))
        return math.inf if order is None else order

    def residue(self, place: Place) -> Residue:
        """Its residue at a place, in the residue field."""
        return Residue(self._field, self._raw.residue(Place._checked(place)))

    def __add__(self, other: Differential | int) -> Differential:
        if isinstance(other, Differential):
            return Differential(self._field, self._raw.sum(other._raw))
        # `sum` starts from 0.
        return self if other == 0 else NotImplemented

    def __mul__(self, factor: Function | Residue | int) -> Differential:
        if not isinstance(factor, Function | Residue | SupportsIndex):
            return NotImplemented
        return Differential(self._field, self._raw.product(self._field(factor)._raw))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor: Function | Residue | int) -> Differential:
        if not isinstance(divisor, Function | Residue | SupportsIndex):
            return NotImplemented
        return self * self._field(divisor) ** -1

    def __neg__(self) -> Differential:
        return self * -1

    def __sub__(self, other: Differential) -> Differential:
        return self + -other if isinstance(other, Differential) else NotImplemented

    def __bool__(self) -> bool:
        return not self._raw.is_zero()

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Differential) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._raw)

    def __repr__(self) -> str:
        return f"({self.coefficient()}) d{self._field._raw.names()[0]}"

    def _state(self) -> tuple[Any, ...]:
        return (self.coefficient(),)

    @classmethod
    def _restore(cls, *state: Any) -> Differential:
        u: Function = state[0]
        return cls(u._field, u._field._raw.differential(u._raw))


class Divisor(Stored):
    """A sum of places, made by `FunctionField.divisor`, or from places with + - and integer multiples.

    >>> K = montes.FunctionField("x^2 = t^3 + 1", over="GF(7)(t)")
    >>> D = 4 * K.place("infinity") - K.place("(t, x + 1)")
    >>> D.degree(), D.dimension(), D.riemann_roch_basis()
    (3, 3, [t, t^2, x + 1])
    """

    __slots__ = ("_field", "_value")

    def __init__(self, field: FunctionField, value: _native.Divisor | PendingSum) -> None:
        self._field = field
        self._value = value

    @property
    def _raw(self) -> _native.Divisor:
        value, terms = self._value, []
        while isinstance(value, tuple):
            value, term = value
            terms.append(term)
        if terms:
            self._value = value = self._field._raw.sum([value, *terms])
        return value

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

    def support(self) -> builtins.list[Place]:
        """The places whose multiplicity is not 0."""
        return [place for place, _ in self.list()]

    def multiplicity(self, place: Place) -> int:
        """The multiplicity of a place."""
        return self._raw.multiplicity(Place._checked(place))

    def is_effective(self) -> bool:
        """Whether no multiplicity is negative, which `D >= 0` says too."""
        return self._raw.is_effective()

    def basis_differential_space(self) -> builtins.list[Differential]:
        """A basis of Ω(D), the differentials whose divisor is at least D."""
        return [Differential(self._field, raw) for raw in self._raw.differentials()]

    def code(self, points: Iterable[Place] | None = None) -> Code:
        """The code of the values of L(D) at `points`; by default at all places of degree 1 outside D."""
        return Code(self, self._raw.code(None if points is None else [*map(Place._checked, points)]))

    def is_principal(self) -> bool:
        """Whether it is the divisor of a function."""
        return self._raw.is_principal()

    def principal_function(self) -> Function | None:
        """A function whose divisor it is, if there is one."""
        raw = self._raw.principal_function()
        return None if raw is None else Function(self._field, raw)

    def is_equivalent(self, other: Divisor) -> bool:
        """Whether it is in the class of `other`."""
        return (self - other).is_principal()

    def reduced(self, base: Place | None = None) -> Divisor:
        """The equivalent divisor E + r·base with E effective and r as large as can be.

        For a base of degree 1 it is the same for the whole class. The default is the field's `base_place`.
        """
        along = self._field._raw.base_place() if base is None else Place._checked(base)
        return Divisor(self._field, self._raw.reduced(along))

    def order(self) -> int:
        """The order of its class, for a divisor of degree 0."""
        return self._raw.order()

    def __ge__(self, other: Divisor | int) -> bool:
        if isinstance(other, Divisor):
            return (self - other).is_effective()
        return self.is_effective() if other == 0 else NotImplemented

    def __le__(self, other: Divisor | int) -> bool:
        return (-self).__ge__(-other) if isinstance(other, Divisor | SupportsIndex) else NotImplemented

    def __gt__(self, other: Divisor | int) -> bool:
        return self >= other and not self <= other

    def __lt__(self, other: Divisor | int) -> bool:
        return self <= other and not self >= other

    def __add__(self, other: Divisor | int) -> Divisor:
        if isinstance(other, Divisor):
            if other._field is self._field and (
                isinstance(self._value, tuple) or self._value.size() > LONG_SUM
            ):
                return Divisor(self._field, (self._value, other._raw))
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
        return bool(self._raw.size())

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

    def local_uniformizer(self) -> Function:
        """A function with a simple zero here: its prime, or 1/t, if it is unramified, and else its generator."""
        return Function(self._field, self._place.uniformizer())

    def gaps(self) -> builtins.list[int]:
        """The Weierstrass gaps. At a place of higher degree they are those of a point above it."""
        return self._place.gaps()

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
