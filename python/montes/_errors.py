"""The exceptions. The native module raises them by name."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native

if TYPE_CHECKING:
    from ._polynomial import Polynomial

T = TypeVar("T")


class MontesError(Exception):
    """The base of montes' exceptions. The messages are for people, and their wording may change."""


class InputError(MontesError, ValueError):
    """An argument is of the right type, but breaks the function's contract."""


class ParseError(InputError):
    """A text is no polynomial. The message points at the cause."""


class ReducibleError(InputError):
    """The polynomial has the proper, irreducible `factor`. Over a number field, only the message has it."""

    factor: Polynomial | None

    def __init__(self, message: str, factor: Polynomial | None = None) -> None:
        super().__init__(message)
        self.factor = factor


class OutOfRangeError(InputError):
    """The named method does not cover this polynomial or prime."""


class NotInvertibleError(MontesError, ZeroDivisionError):
    """A division by zero, or by a zero divisor of an étale algebra."""


class TooLargeError(MontesError, OverflowError):
    """The result would be over a limit, most often that of 256 MB."""


class ConditionalError(MontesError):
    """The composites `unfactored` resisted factoring, and the answer depends on them.

    `value` is the conditional answer, or None if there is none. The message says what it is worth.
    """

    unfactored: list[int]
    value: Any

    def __init__(self, message: str, unfactored: Iterable[int] = (), value: Any = None) -> None:
        super().__init__(message)
        self.unfactored = list(unfactored)
        self.value = value


class CertificateError(MontesError):
    """A certificate is wrong. `claim` names the first claim that fails."""

    claim: str

    def __init__(self, message: str, claim: str = "") -> None:
        super().__init__(message)
        self.claim = claim


class UnfinishedSweepError(MontesError):
    """A sweep lacks these `parts`, for want of workers. The others are written, and a second run goes on."""

    parts: list[int]

    def __init__(self, message: str, parts: list[int] | None = None) -> None:
        super().__init__(message)
        self.parts = parts or []


class InternalError(MontesError):
    """One of montes' checks on its own work failed. This is a fault in montes."""


# Tracebacks and pickles then use the public names.
for _class in [MontesError, *MontesError.__subclasses__(), *InputError.__subclasses__()]:
    _class.__module__ = "montes"

IF_SQUAREFREE = "is right if no square of a prime divides {}"
LEAVES_OUT = "leaves out the primes that divide {}"


def abridged(text: str) -> str:
    return text if len(text) <= 300 else f"{text[:120]}…{text[-60:]}"


def complete(value: T, unfactored: Sequence[int], worth: str = IF_SQUAREFREE) -> T:
    """The value, unless it is conditional."""
    if not unfactored:
        return value
    numbers = " or ".join(abridged(_native.decimal(number)) for number in unfactored)
    message = f"the answer is conditional: the `value` of this exception {worth.format(numbers)}"
    raise ConditionalError(f"{message}. Raise `effort`, or give `known_primes`.", unfactored, value)
