"""What the methods of the papers, the search for a power basis and the checker of certificates report.

The labels of rows, the choice of parameters and the texts for people may change.
"""

from __future__ import annotations

import dataclasses
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from . import _native, _numbers
from ._element import Element
from ._errors import InputError, complete
from ._pickles import Stored
from ._polynomial import Polynomial


class Report(Stored):
    """A record that prints as its `text`, or else as its attributes."""

    def __repr__(self) -> str:
        assert dataclasses.is_dataclass(self)
        values = {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}
        if "text" in values:
            return str(values["text"]).rstrip("\n")
        return f"{self._kind}({', '.join(f'{name}={_numbers.text(v)}' for name, v in values.items())})"


@dataclass(frozen=True, repr=False)
class Monogenity(Report):
    """Whether the ring of integers is Z[generator] for some element.

    `common_index_divisors` divide the index of every element. `index` is that of the equation order,
    and `index_divisors` are its primes. Only these two can be conditional. `field_index` is the
    greatest common divisor of the indices of all generators, or None if the search for it is too long.
    """

    verdict: Literal["monogenic", "not monogenic", "undecided"]
    reason: str
    generator: Element | None
    common_index_divisors: list[int]
    index: int
    index_divisors: list[int]
    field_index: int | None = None


@dataclass(frozen=True, repr=False)
class MethodReport(Report):
    """How the method of a paper arrives at a p-integral basis.

    `rows` are the labels of the cases that applied, outermost first. The paper writes `basis_text` in the
    generator `root`, a name with its value. `basis` has the same elements, and `stem` the p-stem.
    """

    paper: str
    rows: list[str]
    parameters: dict[str, Polynomial]
    root: tuple[str, Element]
    basis_text: list[str]
    basis: list[Element]
    stem: list[Element]
    index_valuation: int
    text: str


@dataclass(frozen=True, repr=False)
class OreReport(Report):
    """What Ore's polygons of the first order say at one prime.

    `index_bound` is at most the valuation of the index. If the polynomial is regular it is exact, and
    `splitting` has the sorted pairs (e, f). If not, `irregularity` names a side that is at fault.
    """

    is_regular: bool
    index_bound: int
    splitting: list[tuple[int, int]] | None
    irregularity: str | None


@dataclass(frozen=True, repr=False)
class TrinomialBasis(Report):
    """An integral basis of the field of x^4 + ax + b, as the `theorem` of a paper writes it."""

    theorem: str
    parameters: dict[str, int]
    basis: list[Element]
    discriminant: int
    text: str


@dataclass(frozen=True, repr=False)
class TrinomialSplitting(Report):
    """The primes above p for x^4 + ax + b in El Fadil's tables, each as (e, f, β) for the ideal (p, β)."""

    rows: list[str]
    ideals: list[tuple[int, int, Element]]
    text: str


@dataclass(frozen=True, repr=False)
class Verified(Report):
    """What was proved about the ring that a certificate's basis spans.

    `maximal_at` is None for the ring of integers, and otherwise the primes at which the ring is maximal.
    `probable_primes` are above 2^1024, and passed the Baillie-PSW test without being proved prime.
    """

    polynomial: Polynomial
    is_irreducible: bool
    discriminant: int
    index: int
    maximal_at: list[int] | None
    probable_primes: list[int]
    text: str


def verify(certificate: str | bytes | os.PathLike[str]) -> Verified:
    """Proves every claim of a certificate, by other algorithms than those that made it.

    It takes the text, the bytes or a `pathlib.Path`. A false claim raises `CertificateError`, and a
    certificate that is true but conditional raises `ConditionalError`.

    >>> verify(montes.NumberField("x^2 - 5").certificate()).discriminant
    5
    """
    if isinstance(certificate, os.PathLike):
        certificate = Path(certificate).read_bytes()
    elif isinstance(certificate, str):
        if certificate.endswith(".json") and "{" not in certificate:
            raise InputError("a string is taken as the certificate's text: give a file as a pathlib.Path")
        certificate = certificate.encode(errors="replace")
    (polynomial, *rest), unfactored = _native.verify(certificate)
    return complete(Verified._restore(Polynomial(polynomial), *rest), unfactored)
