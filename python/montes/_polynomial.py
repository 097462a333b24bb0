"""Polynomials over Q, and their factors over Q_p."""

from __future__ import annotations

import builtins
import functools
import math
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

from . import _foreign, _native, _numbers
from ._display import Formula, Formulas, checked_name, latex_polynomial
from ._foreign import need
from ._numbers import Rational


@functools.cache
def shared_pari() -> Any:
    """One `cypari2.Pari`, since making another takes milliseconds."""
    return need("cypari2", "cypari2").Pari()


def native_polynomial(value: object) -> _native.Polynomial:
    """Reads anything that `Polynomial` takes."""
    if isinstance(value, str):
        return _native.Polynomial.parse(value)[0]
    if isinstance(value, Polynomial):
        return value._raw
    if isinstance(value, _native.Polynomial):
        return value
    if type(value) is int:
        return _native.Polynomial([value], 1)
    if type(value) is list and all(type(c) is int for c in value):
        return _native.Polynomial(value, 1)
    coefficients = _foreign.coefficients(value)
    denominator = math.lcm(*(c.denominator for c in coefficients))
    return _native.Polynomial(
        [c.numerator * (denominator // c.denominator) for c in coefficients], denominator
    )


class Polynomial(Formula):
    """A polynomial over Q in one variable. It prints in x.

    It is made from a string, a list of coefficients from the constant term up, or a polynomial of
    SymPy, python-flint, cypari2 or Sage. Coefficients are integers or fractions, never floats.

    >>> Polynomial([27, 72, 0, 0, 1])
    x^4 + 72*x + 27
    """

    __slots__ = ("_raw",)

    def __init__(self, polynomial: object) -> None:
        self._raw = polynomial if type(polynomial) is _native.Polynomial else native_polynomial(polynomial)

    def degree(self) -> int:
        """The degree; -1 for the zero polynomial."""
        return self._raw.degree() or len(self._raw.numerator()) - 1

    def list(self) -> builtins.list[Rational]:
        """All the coefficients, from the constant term up to the leading one."""
        denominator = self._raw.denominator()
        return [_numbers.reduced(c, denominator) for c in self._raw.numerator()]

    def numerator(self) -> Polynomial:
        """The polynomial times its denominator."""
        return Polynomial(self._raw.numerator())

    def denominator(self) -> int:
        """The least positive integer that clears the fractions."""
        return self._raw.denominator()

    def padic_factors(self, p: SupportsIndex | str, precision: SupportsIndex) -> builtins.list[PadicFactor]:
        """The irreducible factors over Q_p of a squarefree polynomial, each right modulo p^precision.

        They are sorted by e, then f. Their number, e and f are exact at any precision. `primes_above` has
        another order: the ideal of a factor is `primes_above(p)[factor.ideal_position]`.

        >>> [factor.polynomial for factor in Polynomial("x^2 + 1").padic_factors(5, 3)]
        [x + 57, x + 68]
        """
        found = self._raw.padic_factors(_numbers.prime(p), _numbers.positive(precision, "the precision"))
        return Formulas(PadicFactor(Polynomial(factor), *rest) for factor, *rest in found)

    def to_sympy(self, variable: str = "x") -> Any:
        """The polynomial as a `sympy.Poly`."""
        variable, sympy = checked_name(variable), need("sympy", "sympy")
        terms = [sympy.Rational(c.numerator, c.denominator) for c in reversed(self.list())]
        return sympy.Poly(terms or [0], sympy.Symbol(variable))

    def to_flint(self) -> Any:
        """The polynomial as a `flint.fmpq_poly`."""
        return need("flint", "python-flint").fmpq_poly(self._raw.numerator(), self.denominator())

    def to_pari(self, variable: str = "x") -> Any:
        """The polynomial as a `cypari2.Gen`."""
        variable, pari = checked_name(variable), shared_pari()
        return pari.Polrev(self._raw.numerator(), variable) / self.denominator()

    def __pari__(self) -> Any:
        return self.to_pari()

    def to_sage(self, variable: str = "x") -> Any:
        """The polynomial as an element of Sage's `QQ[variable]`."""
        variable, rationals = checked_name(variable), need("sage.rings.rational_field", "passagemath-pari").QQ
        return rationals[variable](list(map(rationals, self._raw.numerator()))) / self.denominator()

    def __call__(self, point: Any) -> Any:
        """The value at a number, or at an element of a field."""
        # Other systems' numbers need not mix with Fraction, so the denominator comes last.
        number = _numbers.as_rational(point)
        point = point if number is None else number
        value = point * 0
        for coefficient in reversed(self._raw.numerator()):
            value = value * point + coefficient
        if number is not None:
            return _numbers.reduced(value.numerator, value.denominator * self.denominator())
        return value if self.denominator() == 1 else value / self.denominator()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._raw == other._raw
        number = _numbers.as_rational(other)
        return NotImplemented if number is None else self._raw == native_polynomial(number)

    def __hash__(self) -> int:
        return hash(self._raw) if self._raw.degree() else hash(self(0))

    def __bool__(self) -> bool:
        return self.degree() >= 0

    def __repr__(self) -> str:
        return self._raw.text("x")

    def _latex_(self) -> str:
        return latex_polynomial(self._raw, "x")

    def _state(self) -> tuple[Any, ...]:
        return self._raw.numerator(), self.denominator()

    @classmethod
    def _restore(cls, *state: Any) -> Polynomial:
        return cls(_native.Polynomial(*state))


@dataclass(frozen=True)
class PadicFactor(Formula):
    """An irreducible factor over Q_p, with the ramification index and residue degree of its field.

    The leading coefficient is exact: 1, or for roots that are not integral the power of p that makes
    the factor primitive. The others lie in [0, p^precision).

    `ideal_position` is the position of its prime ideal in `primes_above(p)`, for the field of the same
    polynomial. It is None only in a pickle from version 0.1.
    """

    polynomial: Polynomial
    e: int
    f: int
    ideal_position: int | None = field(default=None, compare=False)

    def _latex_(self) -> str:
        return self.polynomial._latex_()
