"""Formulas for notebooks."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from . import _native
from ._errors import InputError
from ._pickles import Stored

T = TypeVar("T")

# A browser stalls on a longer formula, so the plain text is shown.
LONGEST_FORMULA = 20_000

GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"


def checked_name(name: str) -> str:
    """A name for a variable. Being an identifier, it means nothing else in any syntax."""
    if not isinstance(name, str) or not name.isidentifier():
        raise InputError(f"a variable's name must be an identifier, which {name!r} is not")
    return name


def latex_name(name: str) -> str:
    if len(name) == 1 and not name.isascii():
        spelled = unicodedata.name(name, "").removeprefix("GREEK SMALL LETTER ").lower()
        name = spelled if spelled in GREEK.split() else name
    if name in GREEK.split():
        return "\\" + name
    return name if len(name) == 1 and name != "_" else r"\mathit{" + name.replace("_", r"\_") + "}"


def latex_polynomial(polynomial: _native.Polynomial, name: str) -> str:
    numerator = polynomial.latex_numerator(latex_name(name))
    numerator = f"- {numerator[1:]}" if numerator[0] == "-" else numerator
    denominator = polynomial.denominator()
    return numerator if denominator == 1 else rf"\frac{{{numerator}}}{{{_native.decimal(denominator)}}}"


def formula(latex: str) -> str | None:
    return rf"$\displaystyle {latex}$" if len(latex) <= LONGEST_FORMULA else None


def bracketed(parts: Iterable[str], brackets: str = "()") -> str:
    return rf"\left{brackets[0]}" + r",\ ".join(parts) + rf"\right{brackets[1]}"


class Formula(Stored):
    """An object with a formula, under the names that Jupyter and Sage look for."""

    __slots__ = ()
    _latex_: Callable[[], str]

    def _repr_latex_(self) -> str | None:
        return formula(self._latex_())


class Formulas(list[T]):
    """A list that a notebook shows as a formula, and that is a plain list in every other way."""

    def _latex_(self) -> str:
        items: list[Any] = self
        return bracketed((item._latex_() for item in items), "[]")

    def _repr_latex_(self) -> str | None:
        try:
            return formula(self._latex_())
        except (AttributeError, TypeError, ValueError):
            # The list now holds other things.
            return None

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class Factors(Formulas[T]):
    """Pairs of a prime ideal and its exponent, shown as their product."""

    def _latex_(self) -> str:
        pairs: list[Any] = self
        return r" \cdot ".join(base._latex_() + f"^{{{k}}}" * (k != 1) for base, k in pairs) or "(1)"
