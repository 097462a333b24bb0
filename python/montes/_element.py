"""Elements of a number field."""

from __future__ import annotations

import builtins
import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _numbers
from ._display import Formula, latex_polynomial
from ._numbers import Rational
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from ._field import NumberField
    from ._ideal import PrimeIdeal

Operation = Callable[[_native.Element, _native.Element], _native.Element]


class Element(Formula):
    """An element of a number field, made by calling the field. It has + - * / and **.

    >>> a = montes.NumberField("x^2 - 5").gen()
    >>> golden = (1 + a) / 2
    >>> golden**2 == golden + 1, golden.minpoly()
    (True, x^2 - x - 1)
    """

    __slots__ = ("_field", "_raw")

    def __init__(self, field: NumberField, raw: _native.Element) -> None:
        self._field = field
        self._raw = raw

    def number_field(self) -> NumberField:
        """The field."""
        return self._field

    def polynomial(self) -> Polynomial:
        """The element as a polynomial in the generator, of degree below the field's."""
        return Polynomial(self._raw.polynomial())

    def list(self) -> builtins.list[Rational]:
        """The coordinates on the powers of the generator, as many as the degree of the field."""
        coefficients = self.polynomial().list()
        return coefficients + [0] * (self._field.degree() - len(coefficients))

    def inverse(self) -> Element:
        """The inverse."""
        return self**-1

    def norm(self) -> Rational:
        """The norm to Q."""
        return _numbers.reduced(*self._raw.norm())

    def trace(self) -> Rational:
        """The trace to Q."""
        return _numbers.reduced(*self._raw.trace())

    def charpoly(self) -> Polynomial:
        """The characteristic polynomial over Q."""
        return Polynomial(self._raw.characteristic_polynomial())

    def minpoly(self) -> Polynomial:
        """The monic minimal polynomial over Q. In an étale algebra it may be reducible."""
        return Polynomial(self._raw.minimal_polynomial())

    def is_integral(self) -> bool:
        """Whether it is an algebraic integer. This needs no basis, and factors nothing."""
        return self._raw.is_integral()

    def valuation(self, prime: PrimeIdeal) -> int | float:
        """The exponent of a prime ideal in it; `math.inf` where it vanishes."""
        exponent = self._field._prime(prime).valuation(self._raw)
        return math.inf if exponent is None else exponent

    def to_pari(self, variable: str = "x") -> Any:
        """The element as a `cypari2.Gen` of the form `Mod(g, f)`."""
        return self.polynomial().to_pari(variable).Mod(self._field.polynomial().to_pari(variable))

    def _combine(self, operation: Operation, other: object, reflected: bool = False) -> Element:
        if not isinstance(other, Element):
            number = _numbers.as_rational(other)
            if number is None:
                return NotImplemented  # type: ignore[no-any-return]
            other = self._field(number)
        left, right = (other, self) if reflected else (self, other)
        return Element(self._field, operation(left._raw, right._raw))

    def __add__(self, other: Element | Rational) -> Element:
        return self._combine(_native.Element.sum, other)

    def __sub__(self, other: Element | Rational) -> Element:
        return self._combine(_native.Element.difference, other)

    def __rsub__(self, other: Rational) -> Element:
        return self._combine(_native.Element.difference, other, reflected=True)

    def __mul__(self, other: Element | Rational) -> Element:
        return self._combine(_native.Element.product, other)

    def __truediv__(self, other: Element | Rational) -> Element:
        return self._combine(_native.Element.quotient, other)

    def __rtruediv__(self, other: Rational) -> Element:
        return self._combine(_native.Element.quotient, other, reflected=True)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: SupportsIndex) -> Element:
        return Element(self._field, self._raw.power(_numbers.exponent(exponent)))

    def __neg__(self) -> Element:
        return Element(self._field, self._raw.negative())

    def __pos__(self) -> Element:
        return self

    __invert__ = inverse

    def __bool__(self) -> bool:
        return not self._raw.is_zero()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self._raw == other._raw
        number = _numbers.as_rational(other)
        return NotImplemented if number is None else self.polynomial() == number

    def __hash__(self) -> int:
        return hash(self.polynomial())

    def __repr__(self) -> str:
        return self._raw.polynomial().text(self._field.variable_name())

    def _latex_(self) -> str:
        return latex_polynomial(self._raw.polynomial(), self._field.variable_name())

    def _state(self) -> tuple[Any, ...]:
        return self._field, self.polynomial()

    @classmethod
    def _restore(cls, *state: Any) -> Element:
        field: NumberField = state[0]
        return field(state[1])
