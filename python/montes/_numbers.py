"""Exact numbers from Python and from other systems. No system is imported to recognise its objects."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._errors import InputError, TooLargeError

Rational: TypeAlias = int | Fraction
Primes: TypeAlias = SupportsIndex | str | Iterable[SupportsIndex | str]


def is_a(value: object, module: str, *names: str) -> bool:
    """Whether `value` is of one of these classes. It cannot be if nobody has imported them."""
    loaded = sys.modules.get(module)
    return loaded is not None and any(isinstance(value, getattr(loaded, name, ())) for name in names)


def pari_type(value: Any) -> str | None:
    return str(value.type()) if is_a(value, "cypari2.gen", "Gen") else None


def described(value: object) -> str:
    return pari_type(value) or type(value).__name__


def reduced(numerator: int, denominator: int) -> Rational:
    if denominator == 1:
        return numerator
    quotient = Fraction(numerator, denominator)
    return quotient.numerator if quotient.denominator == 1 else quotient


def as_rational(value: Any) -> Rational | None:
    """The value if it is an integer or a fraction. Floats and residue classes are neither."""
    if type(value) is int:
        return value
    if is_a(value, "sage.rings.finite_rings.integer_mod", "IntegerMod_abstract"):
        return None
    if isinstance(value, numbers.Integral) or is_a(value, "flint", "fmpz") or pari_type(value) == "t_INT":
        return int(value)
    if isinstance(value, numbers.Rational) or is_a(value, "flint", "fmpq") or pari_type(value) == "t_FRAC":
        parts: list[Any] = [value.numerator, value.denominator]
        return reduced(*(int(part if hasattr(part, "__index__") else part()) for part in parts))
    return None


def integer(value: object, role: str) -> int:
    number = as_rational(value)
    if not isinstance(number, int):
        raise TypeError(f"{role} must be an integer, not {described(value)}")
    return number


def exponent(value: object) -> int:
    number = integer(value, "an exponent")
    if abs(number) >= 1 << 62:
        raise TooLargeError("an exponent must be below 2^62 in absolute value")
    return number


def positive(value: object, role: str) -> int:
    number = integer(value, role)
    if not 1 <= number < 1 << 62:
        raise InputError(f"{role} must be at least 1, and below 2^62")
    return number


def natural(value: object, role: str) -> int:
    number = integer(value, role)
    if not 0 <= number < 1 << 62:
        raise InputError(f"{role} must be at least 0, and below 2^62")
    return number


def prime(value: object) -> int:
    """An integer, or an expression such as "10^69 + 9". The native module tests that it is prime."""
    return _native.parse_integer(value) if isinstance(value, str) else integer(value, "a prime")


def primes(values: Any) -> tuple[int, ...]:
    """One prime or several, ascending. A text may also be a list or a range, as in "2,3" or "2..20"."""
    if isinstance(values, str) and (".." in values or "," in values):
        return tuple(_native.Question.primes(values))
    if isinstance(values, str) or as_rational(values) is not None or not hasattr(values, "__iter__"):
        return (prime(values),)
    return tuple(sorted(set(map(prime, values))))


def text(value: object) -> str:
    """Like `repr`, but for integers of any length, also inside lists, tuples and dictionaries."""
    match value:
        case bool():
            return repr(value)
        case int():
            return _native.decimal(value)
        case list():
            return f"[{', '.join(map(text, value))}]"
        case tuple():
            return f"({', '.join(map(text, value))}{',' * (len(value) == 1)})"
        case dict():
            return "{" + ", ".join(f"{key!r}: {text(item)}" for key, item in value.items()) + "}"
    return repr(value)
