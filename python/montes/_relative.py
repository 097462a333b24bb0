"""Extensions of a number field."""

from __future__ import annotations

import builtins
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, SupportsIndex

from . import _foreign, _native, _numbers
from ._display import Formula, bracketed, checked_name, latex_name
from ._element import Element
from ._errors import LEAVES_OUT, InputError, complete
from ._ideal import Ideal, PrimeIdeal
from ._numbers import Primes
from ._operators import FieldOperators
from ._pickles import Stored
from ._polynomial import Polynomial, native_polynomial, shared_pari

if TYPE_CHECKING:
    from ._field import NumberField
    from ._tower import Tower


def read(ground: NumberField, polynomial: object) -> tuple[list[_native.Element], str | None]:
    """The coefficients of a polynomial over `ground`, and its variable if it is a text that has one."""
    if isinstance(polynomial, str):
        return _native.Extension.parse(ground._raw, polynomial, ground.variable_name())
    if isinstance(polynomial, list | tuple | Polynomial):
        given = polynomial.list() if isinstance(polynomial, Polynomial) else polynomial
        return [ground(coefficient)._raw for coefficient in given], None
    pairs = _foreign.relative_coefficients(polynomial, ground.variable_name())
    for modulus in {Polynomial(modulus) for _, modulus in pairs if modulus is not None}:
        if modulus.degree() != ground.degree() or ground(modulus):
            raise InputError(f"the coefficients belong to a different field, that of {modulus}")
    return [ground(coefficient)._raw for coefficient, _ in pairs], None


def root_name(ground: NumberField, name: str | None) -> str:
    if name == ground.variable_name():
        raise InputError(f"the name {name!r} is that of the root of the ground field")
    return checked_name(name) if name is not None else "c" if ground.variable_name() == "b" else "b"


def variable_name(ground: NumberField) -> str:
    return "y" if ground.variable_name() == "x" else "x"


def latex_sum(coefficients: Sequence[Element], name: str) -> str:
    def term(coefficient: Element, degree: int) -> str:
        factor = "" if coefficient == 1 else bracketed([coefficient._latex_()])
        return factor + latex_name(name) + f"^{{{degree}}}" * (degree > 1)

    terms = [term(c, i) if i else c._latex_() for i, c in enumerate(coefficients) if c]
    return " + ".join(reversed(terms)).replace("+ -", "-") or "0"


def extension(ground: NumberField, polynomial: object, name: str | None) -> Extension:
    (coefficients, variable), letter = read(ground, polynomial), ground.variable_name()
    if isinstance(polynomial, str) and variable is None and len(coefficients) < 2:
        raise InputError(
            f"the polynomial needs a variable of its own: {letter!r} is the root of the ground field"
        )
    raw = _native.Extension(ground._raw, coefficients, variable or variable_name(ground), letter)
    return Extension(ground, raw, root_name(ground, name))


def absolute_fields(ground: NumberField, polynomial: object, name: str) -> list[AbsoluteField]:
    found = _native.Extension.absolute_fields(ground._raw, read(ground, polynomial)[0])
    return [Extension(ground, row[0], root_name(ground, None))._absolute(row, name) for row in found]


class Extension(Formula):
    """A field L over a number field K. It comes from `NumberField.extension`, and has K's effort and known primes.

    >>> K = montes.NumberField("y^2 + 23", "y")
    >>> K.extension("x^3 - x - 1").relative_discriminant() == 1
    True
    """

    __slots__ = ("_ground", "_height", "_maximal", "_name", "_raw")

    def __init__(self, ground: NumberField, raw: _native.Extension, name: str) -> None:
        self._ground = ground
        self._raw = raw
        self._name = name
        self._height = 1
        self._maximal: tuple[_native.RelativeOrder, list[int]] | None = None

    def base_field(self) -> NumberField:
        """The ground field K."""
        return self._ground

    def coefficients(self) -> list[Element]:
        """Those of the polynomial as it was given, from the constant term up."""
        return self._ground._elements(self._raw.coefficients())

    def relative_degree(self) -> int:
        """The degree over K."""
        return len(self._raw.coefficients()) - 1

    def variable_name(self) -> str:
        """What the generator prints as."""
        return self._name

    def gen(self) -> RelativeElement:
        """The root of the polynomial."""
        return self([0, 1])

    def _first_ngens(self, count: int) -> tuple[RelativeElement, ...]:
        return (self.gen(),)[:count]

    def __call__(self, value: object) -> RelativeElement:
        """The element for one of K, a string in the two generators, or a list of coefficients in K."""
        if isinstance(value, RelativeElement):
            if value._extension != self:
                raise InputError("the element belongs to a different field")
            return RelativeElement(self, value._raw)
        is_constant = isinstance(value, Element) or _numbers.as_rational(value) is not None
        coefficients, variable = read(self._ground, [value] if is_constant else value)
        if variable not in (None, self._name):
            raise InputError(f"{variable!r} is neither {self._name!r} nor {self._ground.variable_name()!r}")
        return RelativeElement(self, self._raw.element(coefficients))

    def _order(self, primes: Primes | None) -> tuple[_native.RelativeOrder, list[int]]:
        if primes is not None:
            return self._raw.order_maximal_at(_numbers.primes(primes)), []
        self._maximal = self._maximal or self._raw.maximal_order()
        return self._maximal

    def relative_discriminant(self, primes: Primes | None = None) -> Ideal:
        """The discriminant, an ideal of K. With `primes`, its part above them, which factors nothing."""
        order, unfactored = self._order(primes)
        return complete(Ideal(self._ground, order.discriminant()), unfactored, LEAVES_OUT)

    def absolute_discriminant(self) -> int:
        """The discriminant over Q."""
        order, unfactored = self._order(None)
        discriminant = order.absolute_discriminant()
        assert discriminant is not None
        return complete(discriminant, unfactored)

    def pseudo_basis(self, primes: Primes | None = None) -> list[tuple[RelativeElement, Ideal]]:
        """Pairs of an element and an ideal of K, whose products add up to the ring of integers.

        Element i is monic of degree i. With `primes`, the order is maximal above them, and nothing is factored.
        """
        (order, unfactored), ground = self._order(primes), self._ground
        pairs = [
            (RelativeElement(self, b), ground.ideal(ground._elements(g))) for b, g in order.pseudo_basis()
        ]
        return complete(pairs, unfactored)

    def primes_above(self, prime: PrimeIdeal | SupportsIndex | str) -> list[RelativePrime]:
        """The prime ideals above one of K, or above a rational prime. This factors nothing."""
        ground = self._ground
        below = (
            [PrimeIdeal(ground, ground._prime(prime))]
            if isinstance(prime, Ideal)
            else ground.primes_above(prime)
        )
        return [
            RelativePrime(ideal, e, f, RelativeElement(self, generator))
            for ideal in below
            for e, f, generator in self._raw.primes_above(ideal._prime)
        ]

    def extension(self, polynomial: object, name: str | None = None) -> Tower:
        """The extension of this field by a root of an irreducible polynomial, which prints as `name`.

        The polynomial is a string in the generators so far and one more variable, or a list of coefficients.
        """
        from ._tower import Tower

        return Tower(self, polynomial, name)

    def _names(self) -> list[str]:
        return [self._ground.variable_name(), self._name]

    def _from_base(self, element: Element) -> Element | RelativeElement:
        return element

    def _text(self, element: _native.RelativeElement) -> str:
        return element.text(self._name, self._ground.variable_name())

    def absolute_field(self, name: str = "z") -> AbsoluteField:
        """The same field over Q, whose generator prints as `name`, with the maps both ways."""
        return self._absolute(self._raw.absolute(), name)

    def _absolute(self, row: _native._Absolute, name: str) -> AbsoluteField:
        _, raw, polynomial, base_root, root, generator = row
        effort, _, known, _ = self._ground._options
        field = self._ground._of_raw(raw, polynomial, name, (effort, "auto", known, False))
        roots = field._element(base_root), field._element(root)
        return AbsoluteField(self, field, *roots, RelativeElement(self, generator))

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Extension) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._raw)

    def __repr__(self) -> str:
        polynomial = self._raw.text(variable_name(self._ground), self._ground.variable_name())
        return f"Extension in {self._name} by {polynomial} of the {self._ground}"

    def _latex_(self) -> str:
        modulus = bracketed([latex_sum(self.coefficients(), self._name)])
        return f"{bracketed([self._ground._latex_()])}[{latex_name(self._name)}]/{modulus}"

    def _state(self) -> tuple[Any, ...]:
        return self._ground, self.coefficients(), self._name

    @classmethod
    def _restore(cls, *state: Any) -> Extension:
        return extension(*state)


class RelativeElement(Formula, FieldOperators):
    """An element of an `Extension`, made by calling it. It has + - * / and **, also with elements of K.

    >>> b = montes.NumberField("y^2 + 1", "i").extension("x^3 - i - 2").gen()
    >>> (b + 1).norm(), (b**3).trace()
    (i + 3, 3*i + 6)
    """

    __slots__ = ("_extension", "_raw")

    def __init__(self, extension: Extension, raw: _native.RelativeElement) -> None:
        self._extension = extension
        self._raw: _native.RelativeElement = raw

    def extension(self) -> Extension:
        """The field."""
        return self._extension

    def list(self) -> builtins.list[Element]:
        """The coordinates in K on the powers of the generator, as many as the relative degree."""
        ground, found = self._extension._ground, self._raw.coefficients()
        return ground._elements(found) + [ground(0)] * (self._extension.relative_degree() - len(found))

    def __pari__(self) -> Any:
        # As PARI's relative functions want it: in x, over a ground field in y.
        value, modulus = (
            shared_pari().Polrev([c.to_pari("y") for c in part])
            for part in (self.list(), self._extension.coefficients())
        )
        return value.Mod(modulus)

    def norm(self) -> Element:
        """The norm to K."""
        return Element(self._extension._ground, self._raw.norm())

    def trace(self) -> Element:
        """The trace to K."""
        return Element(self._extension._ground, self._raw.trace())

    def _like(self, raw: _native.RelativeElement) -> Self:
        return type(self)(self._extension, raw)

    def _operand(self, other: object) -> _native.RelativeElement | None:
        is_known = isinstance(other, RelativeElement | Element) or _numbers.as_rational(other) is not None
        return self._extension(other)._raw if is_known else None

    def _lifted(self, other: object) -> RelativeElement:
        """This element, in the field of `other` if that is higher up a tower."""
        if isinstance(other, RelativeElement) and other._extension._height > self._extension._height:
            return other._extension(self)
        return self

    def _combine(self, operation: str, other: object, reflected: bool = False) -> RelativeElement:
        return FieldOperators._combine(self._lifted(other), operation, other, reflected)

    def __pow__(self, exponent: SupportsIndex) -> RelativeElement:
        return RelativeElement(self._extension, self._raw.power(_numbers.exponent(exponent)))

    def __bool__(self) -> bool:
        return bool(self._raw.coefficients())

    def __eq__(self, other: object) -> bool:
        if self._extension._height > 1 or (
            isinstance(other, RelativeElement) and other._extension._height > 1
        ):
            try:
                own = self._lifted(other)
                return (same := own._operand(other)) is not None and own._raw == same
            except InputError:
                return False
        if isinstance(other, RelativeElement):
            return self._raw == other._raw
        return len(self._raw.coefficients()) < 2 and self.list()[0] == other

    def __hash__(self) -> int:
        is_constant = len(self._raw.coefficients()) < 2
        return hash(self._extension._from_base(self.list()[0]) if is_constant else self._raw)

    def __repr__(self) -> str:
        return self._extension._text(self._raw)

    def _latex_(self) -> str:
        return latex_sum(self.list(), self._extension._name)

    def _state(self) -> tuple[Any, ...]:
        return self._extension, self.list()

    @classmethod
    def _restore(cls, *state: Any) -> RelativeElement:
        field: Extension = state[0]
        return field(state[1])


@dataclass(frozen=True)
class RelativePrime(Stored):
    """A prime ideal of an extension, with e and f over the prime ideal `below`. It is (p, `generator`)."""

    below: PrimeIdeal
    e: int
    f: int
    generator: RelativeElement

    def ramification_index(self) -> int:
        """The ramification index e over `below`."""
        return self.e

    def residue_class_degree(self) -> int:
        """The residue degree f over `below`."""
        return self.f

    @cached_property
    def _raw(self) -> _native.RelativePrime:
        return self.generator._extension._raw.prime(self.below._prime, self.generator._raw)

    def valuation(self, element: object) -> int | float:
        """The exponent of this ideal in an element of the extension, and `math.inf` for zero."""
        value = self._raw.valuation(self.generator._extension(element)._raw)
        return math.inf if value is None else value

    def residue_field(self) -> RelativeResidueField:
        """The ring of integers modulo this ideal."""
        return RelativeResidueField(self)


class RelativeResidueField(Stored):
    """The residue field of a `RelativePrime`, as F_p[x] modulo `modulus()`. A residue is a `Polynomial`.

    >>> L = montes.NumberField("y^2 + 1", "i").extension("x^2 - i - 1")
    >>> residues = L.primes_above(3)[0].residue_field()
    >>> residues.order(), residues.reduce(L.gen() ** 80)
    (81, 1)
    """

    __slots__ = ("_ideal",)

    def __init__(self, ideal: RelativePrime) -> None:
        self._ideal = ideal

    def ideal(self) -> RelativePrime:
        """The prime ideal."""
        return self._ideal

    def characteristic(self) -> int:
        """The prime p."""
        return self._ideal.below.p

    def degree(self) -> int:
        """The degree over F_p."""
        return self._ideal.f * self._ideal.below.f

    def order(self) -> int:
        """The number of its elements."""
        return int(self.characteristic() ** self.degree())

    def modulus(self) -> Polynomial:
        """The monic irreducible polynomial that defines it over F_p."""
        return Polynomial(self._ideal._raw.modulus())

    def reduce(self, element: object) -> Polynomial:
        """The class of an element whose valuation here is not negative."""
        return Polynomial(self._ideal._raw.reduce(self._ideal.generator._extension(element)._raw))

    def lift(self, residue: object) -> RelativeElement:
        """An algebraic integer in this class, which need not be reduced."""
        lift = self._ideal._raw.lift(native_polynomial(residue))
        return RelativeElement(self._ideal.generator._extension, lift)

    def __repr__(self) -> str:
        return f"Residue field of {self._ideal}"

    def _state(self) -> tuple[Any, ...]:
        return (self._ideal,)


@dataclass(frozen=True)
class AbsoluteField(Stored):
    """An `extension` as a `field` over Q.

    `base_root` and `root` are the images there of the generators of K and of the extension. `generator` is
    that of `field`, as an element of the extension.
    """

    extension: Extension
    field: NumberField
    base_root: Element
    root: Element
    generator: RelativeElement

    def to_absolute(self, element: object) -> Element:
        """The image of an element of the extension, or of K."""
        image = self.field(0)
        for coefficient in reversed(self.extension(element).list()):
            image = image * self.root + coefficient.polynomial()(self.base_root)
        return image

    def to_relative(self, element: object) -> RelativeElement:
        """The inverse of `to_absolute`."""
        return self.extension(self.field(element).polynomial()(self.generator))
