"""The operators of a field."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

from ._numbers import Rational
from ._pickles import Stored

if TYPE_CHECKING:
    from ._element import Element


class FieldOperators(Stored):
    """The operators + - * and /, from the sum, difference, product and power of a native value."""

    __slots__ = ()
    _raw: Any

    def _like(self, raw: Any) -> Self:
        """The element of the same field with this native value."""
        raise NotImplementedError

    def _operand(self, other: object) -> Any:
        """The native value of `other`, or None if it is of a foreign type."""
        raise NotImplementedError

    def _combine(self, operation: str, other: object, reflected: bool = False) -> Self:
        raw = self._operand(other)
        if raw is None:
            return NotImplemented  # type: ignore[no-any-return]
        left, right = (raw, self._raw) if reflected else (self._raw, raw)
        if operation == "quotient":
            operation, right = "product", right.power(-1)
        return self._like(getattr(left, operation)(right))

    def __add__(self, other: Self | Element | Rational) -> Self:
        return self._combine("sum", other)

    def __sub__(self, other: Self | Element | Rational) -> Self:
        return self._combine("difference", other)

    def __rsub__(self, other: Rational) -> Self:
        return self._combine("difference", other, reflected=True)

    def __mul__(self, other: Self | Element | Rational) -> Self:
        return self._combine("product", other)

    def __truediv__(self, other: Self | Element | Rational) -> Self:
        return self._combine("quotient", other)

    def __rtruediv__(self, other: Rational) -> Self:
        return self._combine("quotient", other, reflected=True)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Self:
        return 0 - self
