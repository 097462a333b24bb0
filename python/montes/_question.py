"""What a table or a sweep asks of each field, and the columns that this gives."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator
from typing import Literal, TypeAlias

from . import _native, _numbers
from ._errors import InputError
from ._field import Effort, Method, native_options
from ._numbers import Primes
from ._sources import Family, File

# A "word" fits 64 bits in every row. An "integer" may not.
Kind: TypeAlias = Literal["word", "integer", "text"]


def _columns(scope: str, over: str | None = None) -> dict[str, Kind]:
    kinds: dict[str, Kind] = {}
    for name, kind, its_scope in _native.Question.columns(over):
        if its_scope == scope:
            kinds.setdefault(name, kind)
    return kinds


GLOBAL, AT_EACH_PRIME, AT_ALL_PRIMES = map(_columns, ["field", "eachprime", "allprimes"])

# The usual columns over each kind of ground field.
USUAL = {
    "Rationals": ["discriminant", "index"],
    "NumberField": ["norm", "absolute_discriminant"],
    "FunctionField": ["genus"],
}


def usual_columns(source: object, over: str | None) -> list[str]:
    """The columns that suit the ground field `over`, and those that the first records of a file name."""
    own: list[str | None] = []
    if isinstance(source, File) and os.path.isfile(source._path):
        own = source._open(None).first_grounds()
    kinds = {_native.Question.kind_of(name or over or "Q") for name in own or [None]}
    names = [name for kind, usual in USUAL.items() if kind in kinds for name in usual]
    return ["over"] * any(own) + names


class Question:
    """The arguments that decide the rows, checked and in a normal form. A sweep stores them by these names."""

    def __init__(
        self,
        columns: str | Iterable[str] | None,
        primes: Primes,
        effort: Effort,
        method: Method,
        known_primes: Primes,
        allow_reducible: bool,
        conditional: bool,
        timeout: float | None,
        over: str | None = None,
        source: object = None,
    ) -> None:
        if over is not None and not isinstance(over, str):
            raise TypeError(f'`over` is a text such as "y^2 + 5" or "GF(7)(t)", not {type(over).__name__}')
        at = _numbers.primes(primes)
        if columns is None:
            columns = ["index_valuation", "discriminant_valuation"] if at else usual_columns(source, over)
        names = tuple(dict.fromkeys([columns] if isinstance(columns, str) else columns))
        known = GLOBAL | AT_EACH_PRIME | AT_ALL_PRIMES
        for name in names:
            if name not in known:
                raise InputError(f"unknown column {name!r}: use any of {', '.join(known)}")
            if name not in GLOBAL and not at:
                raise InputError(f"the column {name} needs `primes`")
        if at and all(name in GLOBAL for name in names):
            raise InputError(f"`primes` affects only the columns {', '.join(AT_EACH_PRIME | AT_ALL_PRIMES)}")
        if over is not None and (at or method != "auto" or allow_reducible):
            raise InputError(
                "`primes`, `method` and `allow_reducible` are for fields over Q, and cannot go with `over`"
            )
        if timeout is not None and not timeout > 0:
            raise InputError("the timeout must be a positive number of seconds")
        self.columns, self.primes, self.effort, self.method = names, at, effort, method
        self.over = over
        self.known_primes = _numbers.primes(known_primes)
        self.allow_reducible, self.conditional = bool(allow_reducible), bool(conditional)
        self.timeout = None if timeout is None or timeout == math.inf else float(timeout)

    def asks(self) -> Iterator[tuple[str, Kind, str, tuple[int, ...]]]:
        """For each column of answers: its name and kind, what it asks, and at which primes."""
        for column in self.columns:
            if column in GLOBAL:
                yield column, _columns("field", self.over)[column], column, ()
            elif column in AT_ALL_PRIMES:
                yield column, AT_ALL_PRIMES[column], column, self.primes
            else:
                for p in self.primes:
                    yield f"{column}_{_native.decimal(p)}", AT_EACH_PRIME[column], column, (p,)

    def kinds(self, source: object) -> dict[str, Kind]:
        """All the columns, in the order in which the native module gives them."""
        first: dict[str, Kind] = {"input": "text"}
        if isinstance(source, Family):
            first = {name: "integer" if source._is_wide(name) else "word" for name in source._parameters}
        elif isinstance(source, File):
            first = {"line": "word", "label": "text", "input": "text"}
        rest: dict[str, Kind] = {name: kind for name, kind, _, _ in self.asks()}
        rest |= {"unfactored": "text", "error": "text"}
        if shared := first.keys() & rest.keys():
            raise InputError(f"the parameter {min(shared)} has the name of a column: rename it")
        return first | rest

    def native(self) -> _native.Question:
        known = tuple(sorted({*self.known_primes, *self.primes}))
        options = native_options(self.effort, self.method, known, self.allow_reducible)
        asks = [(column, primes) for _, _, column, primes in self.asks()]
        return _native.Question(options, asks, self.conditional, self.timeout, self.over)


def thread_count(threads: int | None) -> int:
    if threads is not None:
        return _numbers.positive(threads, "the number of threads")
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
