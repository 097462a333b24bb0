"""Pickles. Each names `load` with a version, a kind and the mathematical data, and never a cache."""

from __future__ import annotations

import dataclasses
from typing import Any, ClassVar, Self

from ._errors import InputError

VERSION = 1


class Stored:
    """An object that pickles as the arguments of its `_restore`, and by default compares as they do."""

    __slots__ = ()
    _kinds: ClassVar[dict[str, type[Stored]]] = {}
    _kind: ClassVar[str]

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("montes."):
            cls._kind = cls.__name__
            Stored._kinds[cls._kind] = cls

    def _state(self) -> tuple[Any, ...]:
        assert dataclasses.is_dataclass(self)
        return tuple(getattr(self, field.name) for field in dataclasses.fields(self))

    @classmethod
    def _restore(cls, *state: Any) -> Self:
        return cls(*state)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Stored) or other._kind != self._kind:
            return NotImplemented
        return self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self._state())

    def __pari__(self) -> Any:
        # Without this, cypari2 would read the printed form as a polynomial in new variables.
        raise TypeError(f"a {type(self).__name__} of montes has no counterpart in PARI")

    def __reduce__(self) -> tuple[Any, ...]:
        return load, (VERSION, self._kind, *self._state())


def load(version: int, kind: str, *state: Any) -> Stored:
    """Stored pickles hold this function's module and name, which therefore never change."""
    if version != VERSION or kind not in Stored._kinds:
        raise InputError(f"this pickle holds a {kind} in format {version}, and needs a later montes")
    return Stored._kinds[kind]._restore(*state)
