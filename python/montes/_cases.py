"""The table of cases of a family at a prime."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, SupportsIndex

from . import _native, _numbers
from ._errors import InputError
from ._pickles import Stored
from ._polynomial import Polynomial
from ._reports import Report

MOST_DENSITIES = 1000


@dataclass(frozen=True, repr=False)
class DiscriminantCondition(Report):
    """v(Δ) is `least_valuation` + k * `step` for some k ≥ 0, and Δ/p^v(Δ) is one of `units` modulo `modulus`.

    `units` is None if the unit is free.
    """

    least_valuation: int
    step: int
    modulus: int
    units: list[int] | None

    def __hash__(self) -> int:
        return hash((self.least_valuation, self.step, self.modulus, *(self.units or ())))


@dataclass(frozen=True, repr=False)
class LastElement(Report):
    """The element Q(θ)/p^m of a basis, with m = (v(Δ) - `offset`)/2 and Q(x) = (f(x) - f(t))/(x - t).

    Modulo p^m, t is `Cases.double_root`, plus 2^(m - `shift`) if there is a shift.
    """

    offset: int
    shift: int | None


@dataclass(frozen=True, repr=False)
class Case(Report):
    """One row of a table. It is decided, or it has a `scale`, or it `is_open`.

    A member lies in one of the `classes`, which give a residue and a modulus for each parameter that is
    not free, and meets `disc`. The value of each polynomial in `factors` meets its condition, in place of Δ.
    `conditions` says the same for people. `basis` is in θ, which prints as x, and goes on with `last_element` if
    there is one. With `scale`, the parameters over these powers of p give the same algebra.
    `field_index_valuation` is that of the index of the field, i(K), and comes with the splitting. What a row
    does not have, or was not asked for, is None.
    """

    conditions: str
    classes: list[dict[str, tuple[int, int]]]
    disc: DiscriminantCondition | None
    density: Fraction
    discriminant_valuation: int | None
    index_valuation: int | None
    is_common_index_divisor: bool | None
    splitting: list[tuple[int, int]] | None
    basis: list[Polynomial] | None
    last_element: LastElement | None
    scale: dict[str, int] | None
    is_open: bool
    factors: dict[str, DiscriminantCondition] = field(default_factory=dict)
    field_index_valuation: int | None = None

    def __hash__(self) -> int:
        return hash((self.conditions, self.density))


@dataclass(frozen=True, repr=False)
class CaseMember(Report):
    """What a table says of one member.

    `row` is the one that holds the `scaled` parameters, so it is decided or open. The other facts are
    those of `polynomial` itself, also if its row is open.
    """

    polynomial: Polynomial
    scaled: dict[str, int]
    row: Case
    index_valuation: int | None
    basis: list[Polynomial] | None
    text: str
    discriminant_valuation: int | None = None
    is_common_index_divisor: bool | None = None
    splitting: list[tuple[int, int]] | None = None
    field_index_valuation: int | None = None

    def __hash__(self) -> int:
        return hash((self.polynomial, self.row))


def _polynomials(raw: list[_native.Polynomial] | None) -> list[Polynomial] | None:
    return None if raw is None else [Polynomial(element) for element in raw]


def _case(raw: dict[str, Any], names: list[str]) -> Case:
    def bound(cell: list[tuple[int, int]]) -> dict[str, tuple[int, int]]:
        return {name: pair for name, pair in zip(names, cell, strict=True) if pair[1] > 1}

    converted: dict[str, Any] = {
        "classes": [bound(cell) for cell in raw["classes"]],
        "disc": raw["disc"] and DiscriminantCondition(**raw["disc"]),
        "factors": {polynomial: DiscriminantCondition(**own) for polynomial, own in raw["factors"]},
        "density": Fraction(*raw["density"]),
        "basis": _polynomials(raw["basis"]),
        "last_element": raw["last_element"] and LastElement(*raw["last_element"]),
        "scale": raw["scale"] and dict(zip(names, raw["scale"], strict=True)),
    }
    return Case(**(raw | converted))


class Cases(Stored):
    """The cases of a family at a prime. It comes from `cases`, and prints as a table."""

    __slots__ = ("_question", "_raw", "_rows")

    def __init__(
        self, family: str, p: int, splitting: bool, basis: bool, depth: int | None, complete: bool = False
    ) -> None:
        self._raw = _native.Cases(family, p, splitting, basis, depth, complete)
        self._question = (self._raw.family(), p, splitting, basis, depth, complete)
        names = self._raw.variables()
        self._rows = tuple(_case(row, names) for row in self._raw.rows())

    @property
    def family(self) -> str:
        """The polynomial, expanded."""
        return self._question[0]

    @property
    def p(self) -> int:
        """The prime."""
        return self._question[1]

    @property
    def variables(self) -> list[str]:
        """The names of the parameters, in alphabetical order."""
        return self._raw.variables()

    @property
    def rows(self) -> tuple[Case, ...]:
        """The rows. Every member whose discriminant is not 0 lies in exactly one."""
        return self._rows

    @property
    def open_density(self) -> Fraction:
        """The density of the open row; 0 if the table is complete."""
        return Fraction(*self._raw.open_density())

    @property
    def depth(self) -> int | None:
        """The depth at which the search stopped, if it left an open row."""
        return self._raw.depth()

    @property
    def double_root(self) -> str | None:
        """The approximate double root as a formula in the parameters, if a row has a `last_element`."""
        return self._raw.double_root()

    def index_densities(self, most: SupportsIndex) -> list[Fraction]:
        """The densities of the members whose index has the valuation 0, 1, ..., `most`. No row may be open.

        >>> cases("x^5 + a*x + b", 3).index_densities(1)
        [Fraction(8, 9), Fraction(22, 243)]
        """
        last = _numbers.integer(most, "the last valuation")
        if not 0 <= last <= MOST_DENSITIES:
            raise InputError(f"the last valuation must be from 0 to {MOST_DENSITIES}")
        densities = self._raw.index_densities(last)
        if densities is None:
            raise InputError("the densities need no open row, and one scaling at most: try complete=True")
        return [Fraction(*density) for density in densities]

    def lookup(self, /, **values: SupportsIndex) -> CaseMember:
        """The row of the member with these parameters, and what it gives for that member."""
        names = self.variables
        if sorted(values) != sorted(names):
            raise InputError(f"a member needs one value for each parameter, and no other: {', '.join(names)}")
        raw = self._raw.lookup([_numbers.integer(values[name], f"the parameter {name}") for name in names])
        converted: dict[str, Any] = {
            "polynomial": Polynomial(raw["polynomial"]),
            "scaled": dict(zip(names, raw["scaled"], strict=True)),
            "row": self._rows[raw["row"]],
            "basis": _polynomials(raw["basis"]),
        }
        return CaseMember(**(raw | converted))

    def latex(self) -> str:
        """The table as a LaTeX article, whose body can be pasted into a paper."""
        return self._raw.latex()

    def __repr__(self) -> str:
        return self._raw.text().rstrip("\n")

    def _state(self) -> tuple[Any, ...]:
        return self._question


def cases(
    family: object,
    p: SupportsIndex | str,
    *,
    splitting: bool = False,
    basis: bool = False,
    depth: SupportsIndex | None = None,
    complete: bool = False,
) -> Cases:
    """The table of cases of a family at the prime p, with every row proved.

    The family is a string or a SymPy expression that is monic in x. Every other letter runs over Z.
    With a `depth`, the parameters are read modulo at most p^depth, and what that leaves is an open row.
    With `complete`, rows may have `factors`, and none is open if the family has one parameter, or two and scales.

    >>> table = cases("x^4 + a*x + b", 2, splitting=True)
    >>> table.lookup(a=72, b=27).row.splitting, table.open_density
    ([(2, 2)], Fraction(0, 1))
    """
    if not isinstance(family, str) and not _numbers.is_a(family, "sympy", "Expr"):
        raise TypeError(f"a family must be a string or a SymPy expression, not {_numbers.described(family)}")
    digits = None if depth is None else _numbers.positive(depth, "the depth")
    return Cases(str(family), _numbers.prime(p), bool(splitting), bool(basis), digits, bool(complete))
