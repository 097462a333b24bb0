"""Fractional ideals, prime ideals and residue fields."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _numbers
from ._display import Factors, Formula, Formulas, bracketed
from ._element import Element
from ._errors import LEAVES_OUT, ConditionalError, InputError, TooLargeError, complete
from ._local import LocalField
from ._numbers import Primes, Rational
from ._polynomial import Polynomial, native_polynomial

if TYPE_CHECKING:
    from ._field import NumberField

Operation = Callable[[_native.Ideal, _native.Ideal], _native.Ideal]


class Ideal(Formula):
    """A fractional ideal of the ring of integers, other than zero. It comes from `NumberField.ideal`.

    It has * / **, + for the sum, & for the intersection, and `in`. An element or a number beside it
    stands for its principal ideal, also in ==, but has its own hash. Its norm is factored when that is first needed.

    >>> K = montes.NumberField("x^2 + 5")
    >>> K.ideal(2, K.gen() + 1) ** 2 == K.ideal(2)
    True
    """

    __slots__ = ("_field", "_generators", "_raw")

    def __init__(self, field: NumberField, raw: _native.Ideal, generators: tuple[object, ...] = ()) -> None:
        self._field = field
        self._raw = raw
        self._generators = generators

    def number_field(self) -> NumberField:
        """The field."""
        return self._field

    def gens(self) -> tuple[Element, ...]:
        """The generators that it was made from, or else those of `gens_two` that are not zero."""
        return tuple(
            map(self._field, self._generators) if self._generators else filter(None, self.gens_two())
        )

    def gens_two(self) -> tuple[Element, Element]:
        """Two generators: the least positive rational in it, and an element, which is 0 if none is needed."""
        (first, second), unfactored = self._raw.two_generators(self._field)
        return complete((first, second), unfactored)

    def basis(self) -> list[Element]:
        """The basis over Z in Hermite form. It needs the ring of integers."""
        basis, unfactored = self._raw.basis(self._field)
        return complete(Formulas(basis), unfactored) if unfactored else Formulas(basis)

    def reduce(self, element: object) -> Element:
        """The small algebraic integer that is congruent to an element modulo this integral ideal.

        Its coefficient of a^i lies in (-h/2, h/2], where h leads element i of `basis()`. So it depends only on the
        class, and at a prime ideal of degree 1 it is an integer. The element may have poles outside the ideal.

        >>> K = montes.NumberField("x^2 + 1")
        >>> K.ideal("3*a + 2").reduce(K.gen()), K.ideal(7).reduce("10*a + 1/2")
        (-5, 3*a - 3)
        """
        raw, unfactored = self._raw.reduce(self._field(element)._raw)
        return complete(Element(self._field, raw), unfactored)

    def norm(self) -> Rational:
        """The norm, which is positive."""
        return complete(*self._raw.norm())

    def factor(self, primes: Primes | None = None) -> list[tuple[PrimeIdeal, int]]:
        """Its prime ideals with their exponents, by p, e and f.

        With `primes`, only those above them. That computes no norm and no discriminant.
        """
        unfactored: list[int] = []
        if primes is None:
            found, unfactored = self._raw.factors()
        else:
            found = self._raw.factors_above(_numbers.primes(primes))
        return complete(
            Factors([(PrimeIdeal(self._field, raw), k) for raw, k in found]), unfactored, LEAVES_OUT
        )

    def part_above(self, primes: Primes) -> Ideal:
        """The product of its factors above these primes."""
        return self._field.ideal_from_factors(self.factor(primes))

    def valuation(self, prime: PrimeIdeal) -> int:
        """The exponent of a prime ideal in it."""
        return self._raw.valuation(self._field._prime(prime))

    def is_integral(self) -> bool:
        """Whether it lies in the ring of integers."""
        return self._raw.is_integral()

    def is_prime(self) -> bool:
        """Whether it is a prime ideal, which needs no factoring. If so, `factor` gives it as a `PrimeIdeal`."""
        return self._raw.is_prime()

    def ramification_index(self) -> int:
        """The e of a prime ideal."""
        return self._field._prime(self).ramification_index()

    def residue_class_degree(self) -> int:
        """The f of a prime ideal."""
        return self._field._prime(self).residue_degree()

    def residue_field(self) -> ResidueField:
        """The ring of integers modulo a prime ideal."""
        return ResidueField(PrimeIdeal(self._field, self._field._prime(self)))

    def inverse(self) -> Ideal:
        """The inverse."""
        return self**-1

    def intersection(self, other: Ideal | Element | Rational) -> Ideal:
        """The intersection, which is the least common multiple."""
        return self & other

    def divides(self, other: Ideal | Element | Rational) -> bool:
        """Whether it contains the other."""
        return (other / self).is_integral() if isinstance(other, Ideal) else self._field(other) in self

    def to_pari(self) -> Any:
        """The Hermite form on the basis of the field's `nf`, from `to_pari`; for a `PrimeIdeal`, PARI's structure."""
        nf = self._field._nf()
        return nf.prime(self) if isinstance(self, PrimeIdeal) else nf.ideal(self)

    def __pari__(self) -> Any:
        return self.to_pari()

    def to_sage(self) -> Any:
        """The ideal in the field's `to_sage`."""
        return self._field.to_sage().ideal([generator.to_sage() for generator in self.gens()])

    def _combine(self, operation: Operation, other: object, reflected: bool = False) -> Ideal:
        if not isinstance(other, Ideal):
            if not isinstance(other, Element) and _numbers.as_rational(other) is None:
                return NotImplemented  # type: ignore[no-any-return]
            if operation is _native.Ideal.sum and not self._field(other):
                return self
            other = self._field.ideal(other)
        left, right = (other, self) if reflected else (self, other)
        return Ideal(self._field, operation(left._raw, right._raw))

    def __mul__(self, other: Ideal | Element | Rational) -> Ideal:
        return self._combine(_native.Ideal.product, other)

    def __truediv__(self, other: Ideal | Element | Rational) -> Ideal:
        return self._combine(_native.Ideal.quotient, other)

    def __rtruediv__(self, other: Element | Rational) -> Ideal:
        return self._combine(_native.Ideal.quotient, other, reflected=True)

    def __add__(self, other: Ideal | Element | Rational) -> Ideal:
        return self._combine(_native.Ideal.sum, other)

    def __and__(self, other: Ideal | Element | Rational) -> Ideal:
        return self._combine(_native.Ideal.intersection, other)

    def __pow__(self, exponent: SupportsIndex) -> Ideal:
        return Ideal(self._field, self._raw.power(_numbers.exponent(exponent)))

    __radd__, __rmul__, __invert__ = __add__, __mul__, inverse

    def __contains__(self, element: object) -> bool:
        return self._raw.contains(self._field(element)._raw)

    def __eq__(self, other: object) -> bool:
        if isinstance(self, PrimeIdeal) and isinstance(other, PrimeIdeal):
            return self._prime == other._prime
        if not isinstance(other, Ideal):
            if other not in self._field:
                return NotImplemented
            try:
                other = self._field.ideal(other)
            except InputError:
                return False
        return self._field == other._field and self._raw.equals(other._raw)

    def __hash__(self) -> int:
        return hash((self._field, self.norm()))

    def __repr__(self) -> str:
        try:
            return f"Fractional ideal ({', '.join(map(repr, self.gens()))})"
        except ConditionalError as error:
            return f"Fractional ideal {error.value} if {_numbers.text(error.unfactored)} are squarefree"
        except TooLargeError:
            return f"Fractional ideal, too large to write out, in {self._field}"

    def _latex_(self) -> str:
        return bracketed(generator._latex_() for generator in self.gens())

    def _repr_latex_(self) -> str | None:
        try:
            return super()._repr_latex_()
        except (ConditionalError, TooLargeError):
            return None

    def _state(self) -> tuple[Any, ...]:
        if self._generators:
            return self._field, self.gens(), None
        try:
            return self._field, None, self.factor()
        except ConditionalError:
            return self._field, tuple(self._raw.generators(self._field)), None

    @classmethod
    def _restore(cls, *state: Any) -> Ideal:
        field: NumberField = state[0]
        generators, factors = state[1:]
        return field.ideal(*generators) if generators else field.ideal_from_factors(factors)


class PrimeIdeal(Ideal):
    """A prime ideal. It comes from `NumberField.primes_above` or `Ideal.factor`, and needs no basis.

    >>> [(P.p, P.e, P.f) for P in montes.NumberField("x^3 - 2").primes_above(5)]
    [(5, 1, 1), (5, 1, 2)]
    """

    __slots__ = ("_held", "_prime")
    _generators = ()

    def __init__(self, field: NumberField, prime: _native.PrimeIdeal) -> None:
        self._field = field
        self._prime = prime
        self._held: _native.Ideal | None = None

    @property
    def _raw(self) -> _native.Ideal:  # type: ignore[override]
        if self._held is None:
            self._held = self._prime.ideal()
        return self._held

    @property
    def p(self) -> int:
        """The rational prime below it."""
        return self._prime.prime()

    @property
    def e(self) -> int:
        """The ramification index."""
        return self._prime.ramification_index()

    @property
    def f(self) -> int:
        """The residue degree."""
        return self._prime.residue_degree()

    def smallest_integer(self) -> int:
        """Sage's name for `p`."""
        return self.p

    def gens_two(self) -> tuple[Element, Element]:
        """p, and an algebraic integer that generates the ideal with it; 0 if p is inert."""
        if self.f == self._field.degree():
            return self._field(self.p), self._field(0)
        return self._field(self.p), Element(self._field, self._prime.generator())

    def norm(self) -> int:
        """The norm p^f."""
        return int(self.p**self.f)

    def uniformizer(self) -> Element:
        """An algebraic integer of valuation 1 here, and 0 at the other prime ideals above p."""
        return Element(self._field, self._prime.uniformizer())

    def different_exponent(self) -> int:
        """Its exponent in the different: e - 1, or more where p divides e."""
        return self._prime.different_exponent()

    def completion(self) -> LocalField:
        """The completion of the field at this ideal."""
        number = [ideal._prime for ideal in self._field.primes_above(self.p)].index(self._prime)
        return LocalField._wrap(_native.LocalField.at(self._prime), self._field.polynomial(), self.p, number)

    def _state(self) -> tuple[Any, ...]:
        return self._field, self.p, self.gens_two()[1]

    @classmethod
    def _restore(cls, *state: Any) -> PrimeIdeal:
        field: NumberField = state[0]
        p, generator = state[1:]
        found = [prime for prime in field.primes_above(p) if generator.valuation(prime) > 0]
        if len(found) != 1:
            raise InputError("the generators in this pickle give no prime ideal")
        return found[0]


class ResidueField(Formula):
    """The residue field of a prime ideal, as F_p[x] modulo `modulus()`.

    A residue is a `Polynomial` of degree below f, with coefficients in [0, p).

    >>> K = montes.NumberField("x^2 + 1")
    >>> K.primes_above(3)[0].residue_field().reduce(1 / (1 + K.gen()))
    x + 2
    """

    __slots__ = ("_ideal", "_raw")

    def __init__(self, ideal: PrimeIdeal) -> None:
        self._ideal = ideal
        self._raw = ideal._prime.residue_field()

    def ideal(self) -> PrimeIdeal:
        """The prime ideal."""
        return self._ideal

    def characteristic(self) -> int:
        """The prime p."""
        return self._ideal.p

    def degree(self) -> int:
        """The degree f over F_p."""
        return self._ideal.f

    def order(self) -> int:
        """The number p^f of its elements."""
        return self._ideal.norm()

    def modulus(self) -> Polynomial:
        """The monic irreducible polynomial of degree f that defines it."""
        return Polynomial(self._raw.modulus())

    def reduce(self, element: object) -> Polynomial:
        """The class of an element whose valuation here is not negative."""
        return Polynomial(self._raw.reduce(self._ideal._field(element)._raw))

    def lift(self, residue: object) -> Element:
        """An algebraic integer in this class, which need not be reduced."""
        return Element(self._ideal._field, self._raw.lift(native_polynomial(residue)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ResidueField):
            return NotImplemented
        return self._ideal == other._ideal and self.modulus() == other.modulus()

    def __hash__(self) -> int:
        return hash(self._ideal)

    def __repr__(self) -> str:
        return f"Residue field of {self._ideal}"

    def _latex_(self) -> str:
        return rf"\mathbb{{F}}_{{{_numbers.text(self._ideal.p)}}}[x]/" + bracketed([self.modulus()._latex_()])

    def _state(self) -> tuple[Any, ...]:
        return (self._ideal,)
