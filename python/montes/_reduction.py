"""What reducing a polynomial gives."""

from __future__ import annotations

from dataclasses import dataclass

from ._element import Element
from ._polynomial import Polynomial
from ._reports import Report


@dataclass(frozen=True, repr=False)
class Reduction(Report):
    """A monic integral `polynomial` of a field, and a `root` of it there. `signature` is (r1, r2)."""

    polynomial: Polynomial
    root: Element
    signature: tuple[int, int]
