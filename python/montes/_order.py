"""Orders."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias

from . import _native, _numbers, _sage
from ._display import Formula, Formulas
from ._element import Element
from ._errors import InputError, complete
from ._ideal import Ideal
from ._numbers import Rational
from ._polynomial import shared_pari

if TYPE_CHECKING:
    from ._field import NumberField

Form: TypeAlias = Literal["hnf", "triangular", "stem", "lll"]


class Order(Formula):
    """An order. It comes from `NumberField.maximal_order` or `NumberField.order`.

    >>> K = montes.NumberField("x^2 - 5")
    >>> K.maximal_order().coordinates(K.gen())
    [-1, 2]
    """

    __slots__ = ("_field", "_primes", "_raw", "_unfactored")

    def __init__(self, field: NumberField, primes: tuple[int, ...] | None) -> None:
        self._field = field
        self._primes = primes
        self._raw: _native.Order
        self._unfactored: list[int] = []
        if primes is None:
            self._raw, self._unfactored = field._raw.maximal_order()
        else:
            self._raw = field._raw.order_maximal_at(primes)

    def number_field(self) -> NumberField:
        """The field."""
        return self._field

    def basis(self, form: Form = "hnf") -> list[Element]:
        """A basis over Z, in one of the forms of `NumberField.integral_basis`."""
        return Formulas(self._raw.basis(self._field, form))

    def discriminant(self) -> int:
        """The discriminant of this order."""
        return self._raw.discriminant()

    def index(self) -> int:
        """The index of the equation order in this one."""
        return self._raw.index()

    def index_valuation(self, p: SupportsIndex | str) -> int:
        """The exponent of p in the index."""
        return self._raw.index_valuation(_numbers.prime(p))

    def index_in(self, other: Order) -> Rational:
        """Its index in another order. If that does not contain it, the quotient of their indices in the maximal one."""
        if not isinstance(other, Order):
            raise TypeError(f"expected an order, not {type(other).__name__}")
        return self._generated().index_in(other._generated())

    def conductor(self) -> Ideal:
        """The largest ideal of the ring of integers that lies in this order."""
        raw, unfactored = self._generated().conductor()
        return complete(Ideal(self._field, raw), unfactored)

    def _generated(self) -> _native.GeneratedOrder:
        return self._raw.to_generated()

    def coordinates(self, element: object) -> list[Rational]:
        """The coordinates of an element of the field on the Hermite basis."""
        return self._raw.coordinates(self._field(element)._raw)

    def certificate(self) -> str:
        """JSON text from which `verify` proves how far this order is maximal."""
        return self._raw.certificate()

    def to_pari(self) -> Any:
        """The Hermite basis as a vector of polynomials in x, like that of `nfbasis`."""
        return shared_pari()([element.polynomial().to_pari() for element in self._certain_basis()])

    def __pari__(self) -> Any:
        return self.to_pari()

    def to_sage(self) -> Any:
        """The order in the field's `to_sage`."""
        return _sage.order(self._field, self._certain_basis())

    def _certain_basis(self) -> list[Element]:
        return complete(self.basis(), getattr(self, "_unfactored", []))

    def __contains__(self, element: object) -> bool:
        try:
            return Fraction not in map(type, self.coordinates(element))
        except (TypeError, InputError):
            if isinstance(element, str):
                raise
            return False

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Order):
            return NotImplemented
        # At each prime either is maximal or the equation order, unless it is conditional.
        alike = self._field == other._field and self.index() == other.index()
        return alike and (not (self._unfactored or other._unfactored) or self.basis() == other.basis())

    def __hash__(self) -> int:
        return hash((self._field, self.index()))

    def __repr__(self) -> str:
        if self._primes is not None:
            return f"Order maximal at {_numbers.text(list(self._primes))} in {self._field}"
        if self._unfactored:
            return f"Order maximal if {_numbers.text(self._unfactored)} are squarefree in {self._field}"
        return f"Maximal Order in {self._field}"

    def _latex_(self) -> str:
        if self._field.degree() > 24:
            return rf"\mathcal{{O}} \subset {self._field._latex_()}"
        return r" \oplus ".join(rf"\mathbb{{Z}}\left({element._latex_()}\right)" for element in self.basis())

    def _state(self) -> tuple[Any, ...]:
        return self._field, self._primes


class GeneratedOrder(Order):
    """The `Order` that some elements generate. It need not contain the equation order."""

    __slots__ = ("_generators", "_lattice")

    def __init__(self, field: NumberField, generators: tuple[Element, ...]) -> None:
        self._field = field
        self._generators = generators
        self._lattice = _native.GeneratedOrder(field._raw, [generator._raw for generator in generators])

    def _generated(self) -> _native.GeneratedOrder:
        return self._lattice

    def basis(self, form: Form = "hnf") -> list[Element]:
        if form not in ("hnf", "triangular"):
            raise InputError(f"an order from generators has the forms hnf and triangular, not {form!r}")
        return Formulas(self._lattice.basis(self._field))

    def discriminant(self) -> int:
        return self._lattice.discriminant()

    def index(self) -> int:
        equation_order = Order(self._field, ())
        if not all(element in self for element in equation_order.basis()):
            raise InputError("this order does not contain the equation order: use index_in")
        return int(equation_order.index_in(self))

    def index_valuation(self, p: SupportsIndex | str) -> int:
        prime = self._field.primes_above(p)[0]
        return int(self._field(self.index()).valuation(prime)) // prime.e

    def coordinates(self, element: object) -> list[Rational]:
        return self._lattice.coordinates(self._field(element)._raw)

    def certificate(self) -> str:
        raise InputError("only an order from maximal_order has a certificate")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Order):
            return NotImplemented
        return self._field == other._field and self._lattice == other._generated()

    def __hash__(self) -> int:
        return hash((self._field, Order(self._field, ()).index_in(self)))

    def __repr__(self) -> str:
        return f"Order generated by {list(self._generators)} in {self._field}"

    def _state(self) -> tuple[Any, ...]:
        return self._field, self._generators
