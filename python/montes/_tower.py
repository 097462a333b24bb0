"""Extensions of an extension."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import Any

from . import _native
from ._element import Element
from ._errors import InputError
from ._relative import AbsoluteField, Extension, RelativeElement, extension


class Tower(Extension):
    """An extension of an `Extension`, from `Extension.extension`.

    Its `base_field` is the step `below` as a field over Q, where its ideals, norms and coefficients lie. Strings
    may hold the generators of all steps, and elements print in them.

    >>> L = montes.NumberField("y^2 - 2", "a").extension("x^2 - a", "b")
    >>> M = L.extension("x^2 - b - a", "c")
    >>> M.gen() ** 3, M.absolute_field().field.degree()
    ((b + a)*c, 8)
    """

    __slots__ = ("_below",)

    def __init__(self, below: Extension, polynomial: object, name: str | None) -> None:
        taken = below._names()
        if name in taken:
            raise InputError(f"the name {name!r} is that of a generator further down the tower")
        name = next(free for free in _names("bcdefgh") if free not in taken) if name is None else name
        written = polynomial if isinstance(polynomial, str) else ""
        letter = next(free for free in _names("zwv") if free not in [*taken, name, *_NAME.findall(written)])
        self._below = below.absolute_field(letter)
        step = extension(self._below.field, self._flattened(polynomial), name)
        super().__init__(step._ground, step._raw, name)
        self._height = below._height + 1

    def below(self) -> AbsoluteField:
        """The step below, with its maps to and from `base_field`."""
        return self._below

    def _names(self) -> list[str]:
        return [*self._below.extension._names(), self._name]

    def _from_base(self, element: Element) -> RelativeElement:
        return self._below.to_relative(element)

    def _lowered(self, value: object) -> object:
        """An element of a lower step as one of the base field. Anything else stays as it is."""
        if isinstance(value, Element) and value._field == self._below.field:
            return value
        return self._below.to_absolute(value) if isinstance(value, Element | RelativeElement | str) else value

    def _flattened(self, value: object) -> object:
        """A string or a list of coefficients, written over the base field."""
        if isinstance(value, str):
            names = self._below.extension._names()
            return _NAME.sub(lambda m: f"({self._lowered(m[0])})" if m[0] in names else m[0], value)
        return [self._lowered(c) for c in value] if isinstance(value, list | tuple) else value

    def __call__(self, value: object) -> RelativeElement:
        """The element for one of a lower step, a string in the generators, or a list of coefficients."""
        is_lower = isinstance(value, Element) or (
            isinstance(value, RelativeElement) and value._extension != self
        )
        return super().__call__(self._lowered(value) if is_lower else self._flattened(value))

    def _sum(self, coefficients: list[_native.Element], name: str) -> str:
        def term(coefficient: RelativeElement, degree: int) -> str:
            power, text = name + f"^{degree}" * (degree > 1), repr(coefficient)
            if text in ("1", "-1"):
                return text[:-1] + power
            return f"({text})*{power}" if " " in text else f"{text}*{power}"

        lower = [self._below.to_relative(Element(self._ground, c)) for c in coefficients]
        terms = [term(c, i) if i else repr(c) for i, c in enumerate(lower) if c]
        return " + ".join(reversed(terms)).replace("+ -", "- ") or "0"

    def _text(self, element: _native.RelativeElement) -> str:
        return self._sum(element.coefficients(), self._name)

    def __repr__(self) -> str:
        variable = next(free for free in _names("xyt") if free not in self._names())
        polynomial = self._sum(self._raw.coefficients(), variable)
        return f"Extension in {self._name} by {polynomial} of the {self._below.extension}"

    def _state(self) -> tuple[Any, ...]:
        return self._below.extension, [self._below.to_relative(c) for c in self.coefficients()], self._name

    @classmethod
    def _restore(cls, *state: Any) -> Tower:
        return cls(*state)


_NAME = re.compile(r"[^\W\d]\w*")


def _names(letters: str) -> Iterator[str]:
    return itertools.chain(letters, (f"{letters[0]}{number}" for number in itertools.count(1)))
