"""Elements of a number field."""

from __future__ import annotations

import builtins
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

from . import _native, _numbers
from ._display import Formula, latex_polynomial
from ._numbers import Rational
from ._operators import FieldOperators
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from ._field import NumberField
    from ._ideal import Ideal, PrimeIdeal

Class = TypeVar("Class", bound=type)


def native_class(methods: Class) -> Class:
    """Gives the native class of elements whatever it lacks of `methods`, which it then replaces."""
    native: Any = _native.element_class()
    left_out = {*vars(native), "__slots__", "__init_subclass__", "_combine", "_like", "_operand"} - {
        "__doc__"
    }
    for base in reversed(methods.__mro__[:-1]):
        for name in vars(base).keys() - left_out:
            setattr(native, name, vars(base)[name])
    return native  # type: ignore[no-any-return]


@native_class
class Element(Formula, FieldOperators):
    """An element of a number field, made by calling the field. It has + - * / and **.

    >>> a = montes.NumberField("x^2 - 5").gen()
    >>> golden = (1 + a) / 2
    >>> golden**2 == golden + 1, golden.minpoly()
    (True, x^2 - x - 1)
    """

    __slots__ = ()

    # These are native, as are the `FieldOperators`.
    if TYPE_CHECKING:
        _field: NumberField
        _raw: _native.Element

        def __init__(self, field: NumberField, raw: _native.Element) -> None: ...
        def __pow__(self, exponent: SupportsIndex) -> Element: ...
        def __bool__(self) -> bool: ...
        def inverse(self) -> Element: ...
        def norm(self) -> Rational: ...
        def trace(self) -> Rational: ...
        def valuation(self, prime: PrimeIdeal) -> int | float: ...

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

    def charpoly(self) -> Polynomial:
        """The characteristic polynomial over Q."""
        return Polynomial(self._raw.characteristic_polynomial())

    def minpoly(self) -> Polynomial:
        """The monic minimal polynomial over Q. In an étale algebra it may be reducible."""
        return Polynomial(self._raw.minimal_polynomial())

    def is_integral(self) -> bool:
        """Whether it is an algebraic integer. This needs no basis, and factors nothing."""
        return self._raw.is_integral()

    def mod(self, ideal: Ideal | Element | Rational) -> Element:
        """The small element of its class modulo an integral ideal, as `Ideal.reduce` gives it."""
        return self._field._ideal(ideal).reduce(self)

    def to_pari(self, variable: str = "x", *, in_nf: bool = False) -> Any:
        """The element as a `cypari2.Gen` of the form `Mod(g, f)`; or `in_nf`, in the `nf` of the field's `to_pari`."""
        if in_nf:
            return self._field._nf().image(self)
        return self.polynomial().to_pari(variable).Mod(self._field.polynomial().to_pari(variable))

    def __pari__(self) -> Any:
        return self.to_pari()

    def to_sage(self) -> Any:
        """The element in the field's `to_sage`."""
        return self._field.to_sage()(self.polynomial().to_sage())

    def _number(self, other: object) -> _native.Element | None:
        """For the native operators: `other` as an element, if it is an integer or a fraction."""
        number = _numbers.as_rational(other)
        return None if number is None else self._field(number)._raw

    _exponent = staticmethod(_numbers.exponent)

    def __pos__(self) -> Element:
        return self

    def __invert__(self) -> Element:
        return self.inverse()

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
