"""What reducing a polynomial gives."""

from __future__ import annotations

from dataclasses import dataclass

from ._element import Element
from ._polynomial import Polynomial
from ._reports import Report


@dataclass(frozen=True, repr=False)
class Reduction(Report):
    """A monic integral `polynomial` of a field, and a `root` of it there. `signature` is (r1, r2).

    `assumes_tie` says that a canonical polynomial was chosen among several whose T2 agree to over 1024 binary
    digits, but were not proved equal. It is printed only if it is true.
    """

    polynomial: Polynomial
    root: Element
    signature: tuple[int, int]
    assumes_tie: bool = False

    def __repr__(self) -> str:
        return super().__repr__().replace(", assumes_tie=False)", ")")
