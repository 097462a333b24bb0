"""Derivations."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._pickles import Stored

if TYPE_CHECKING:
    from ._field import NumberField


class Explanation(Stored):
    """How the Montes algorithm finds the primes, the index and the basis. It comes from `NumberField.explain`.

    It prints as text, and a notebook shows it with its Newton polygons.
    """

    __slots__ = ("_field", "_label", "_primes", "_raw", "_unfactored")

    def __init__(self, field: NumberField, primes: tuple[int, ...] | None, label: str | None) -> None:
        self._field = field
        self._primes = primes
        self._label = label
        self._raw, self._unfactored = _native.Explanation.at(field._raw, primes)

    def primes(self) -> list[int]:
        """The primes that it covers, ascending."""
        return self._raw.primes()

    def render(self, format: Literal["text", "json", "latex", "html", "svg"] = "text") -> str:
        """The whole document. Only the JSON is for programs: the others may change in wording and looks."""
        return self._raw.render(format, self._label)

    def __repr__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.render("html")

    def _state(self) -> tuple[Any, ...]:
        return self._field, self._primes, self._label
